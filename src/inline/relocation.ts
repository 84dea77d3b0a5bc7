/** Writes syntax of another declaration, and perhaps of another package, so that it means the same in the caller's file. */
import { isLoop } from "../analysis/control.ts";
import { featureOf } from "../analysis/features.ts";
import { isBlank } from "../analysis/referents.ts";
import { sharingOf } from "../analysis/sharing.ts";
import type { FileContext } from "../analysis/surroundings.ts";
import { freeNamesOf, isMemberName } from "../analysis/uses.ts";
import { type Code, type Piece, reference } from "../edit/code.ts";
import { tooNew } from "../edit/reach.ts";
import { type Substitution, transplant } from "../edit/splice.ts";
import type { CompositeLit, Ident, Node } from "../syntax/ast.ts";
import type { GoVersion } from "../syntax/go-version.ts";
import { sourceOf } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { type Entity, isExported, type Var } from "../types/objects.ts";
import { coreType } from "../types/predicates.ts";
import { sinceOf } from "../types/std-versions.ts";
import { unwritable } from "./outcome.ts";
import { withoutNewAny } from "./value.ts";

/** From this version on, each iteration of a loop has variables of its own. */
export const PER_ITERATION_VARIABLES: GoVersion = 22;

/** `substitute` is asked first, and must answer for the names that the declaration itself declares. */
export function relocate(root: Node, info: Info, context: FileContext, substitute: Substitution): Code {
  const code = transplant(root, (node) => {
    const obstacle = obstacleAt(node, info, context);
    return obstacle === undefined ? (substitute(node) ?? globalName(node, info, context)) : unwritable(obstacle);
  });
  return withoutNewAny(code, context);
}

/** For the value of a constant or the type of an alias, whose free local names are those of the caller's function. */
export function relocateName(root: Node, info: Info, context: FileContext, substitute?: Substitution): Code {
  const free = new Set<Node>(freeNamesOf(root, info));
  return relocate(root, info, context, (node) => {
    const entity = node.kind === "Ident" && free.has(node) ? info.objectOf(node) : undefined;
    return substitute?.(node) ?? (entity && reference(entity));
  });
}

function globalName(node: Node, info: Info, { file, surroundings }: FileContext): Piece | undefined {
  const isQualified = node.kind === "SelectorExpr" && info.modeOf(node.operand) === "package";
  const name = isQualified ? node.member : node;
  if (name.kind !== "Ident" || isBlank(name)) return undefined;
  const entity = info.objectOf(name);
  const qualifier = isQualified && !entity && node.operand.kind === "Ident" ? info.objectOf(node.operand) : undefined;
  const absence = qualifier?.kind === "PackageName" && surroundings.importObstacle(file, qualifier.spec.path);
  if (absence) return unwritable(absence);
  if (!entity) return isInSignature(name) ? undefined : unwritable(`the meaning of ${name.name} is unknown`);
  return isMember(entity) || !(entity.isPackageLevel || !entity.pkg) ? undefined : reference(entity);
}

function isInSignature({ parent }: Ident): boolean {
  return parent.kind === "Field" && parent.parent.parent?.kind === "FuncType";
}

export function isMember(entity: Entity): boolean {
  return (entity.kind === "Var" && entity.role === "field") || (entity.kind === "Func" && entity.isMethod);
}

function obstacleAt(node: Node, info: Info, context: FileContext): string | undefined {
  const feature = featureOf(node, info);
  const obstacle = feature && tooNew(feature.name, feature.since, context);
  if (obstacle) return obstacle;
  if (node.kind === "CompositeLit") return unkeyedObstacle(node, info, context);
  if (node.kind !== "Ident") return undefined;
  const entity = info.declaredBy(node) ?? info.objectOf(node);
  if (!entity) return undefined;
  if (isMember(entity)) return memberObstacle(entity, context);
  return entity.kind === "Var" && entity.ident === node && !isMemberName(node)
    ? loopObstacle(entity, node, info, context)
    : undefined;
}

/** Why a field or a method cannot be named in the file. */
export function memberObstacle(member: Entity, context: FileContext): string | undefined {
  const { name, pkg } = member;
  const what = `the ${member.kind === "Func" ? "method" : "field"} ${name}`;
  if (pkg && pkg.path !== context.info.pkg.path && !isExported(name)) return `${what} is not exported by ${pkg.path}`;
  return pkg?.path === context.info.pkg.path ? undefined : tooNew(what, sinceOf(member), context);
}

/** `T{1, 2}` assigns every field, also those that it could not name. */
function unkeyedObstacle(literal: CompositeLit, info: Info, context: FileContext): string | undefined {
  const [first] = literal.elements;
  if (!first || first.kind === "KeyValueExpr") return undefined;
  const type = coreType(info.typeOf(literal));
  const struct = type?.kind === "Pointer" ? coreType(type.element) : type;
  if (struct?.kind !== "Struct") return undefined;
  return struct.fields.map((field) => memberObstacle(field, context)).find(Boolean);
}

function loopObstacle(variable: Var, name: Ident, info: Info, context: FileContext): string | undefined {
  if (!isLoopVariable(variable)) return undefined;
  const wasPerIteration = info.source.goVersionOf(sourceOf(name)) >= PER_ITERATION_VARIABLES;
  if (wasPerIteration === context.goVersion >= PER_ITERATION_VARIABLES) return undefined;
  const { isAddressed, isCaptured } = sharingOf(variable, context);
  if (!isAddressed && !isCaptured) return undefined;
  return `the loop variable ${name.name} outlives an iteration, and Go 1.22 changed what that means`;
}

export function isLoopVariable({ ident }: Var): boolean {
  const declaration = ident?.parent;
  if (declaration?.kind === "AssignStmt") return declaration.parent.kind === "ForStmt";
  return declaration !== undefined && isLoop(declaration);
}
