/** What changes when the callee's statements move into an inner block. */
import { isBlank } from "../analysis/referents.ts";
import { sharingOf } from "../analysis/sharing.ts";
import { isMemberName } from "../analysis/uses.ts";
import { join } from "../edit/code.ts";
import { go } from "../edit/template.ts";
import type { AssignStmt, Ident, Node, Stmt } from "../syntax/ast.ts";
import { contains, findAll } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import { substitute } from "../types/instantiate.ts";
import type { Var } from "../types/objects.ts";
import { defaultType } from "../types/predicates.ts";
import { declareZero } from "./declarations.ts";
import type { Expansion } from "./expansion.ts";
import { inPlaceOf, line, type Line } from "./lines.ts";

/** Whether a name of `rest` would meet one that the statement's header or this arm declares. */
export function isCapturedBy(
  statement: Stmt,
  arm: Node | undefined,
  rest: readonly Stmt[],
  expansion: Expansion,
): boolean {
  const { info } = expansion.scene;
  const isInArm = (name: Ident): boolean => arm !== undefined && declarationOf(name)?.parent === arm;
  const isInHeader = (name: Ident): boolean => name.parent === statement || declarationOf(name)?.parent === statement;
  const declared = findAll(statement, "Ident").filter(
    (name) => !isBlank(name) && (info.declaredBy(name) ?? isBinding(name)),
  );
  const [inArm, inHeader] = [isInArm, isInHeader].map((test) => new Set(declared.filter(test).map(({ name }) => name)));

  const mentions = rest.flatMap((moved) => findAll(moved, "Ident"));
  const returnsBare = expansion.site.callee.returns.some(({ results }) => results.length === 0);
  const results = returnsBare ? expansion.site.callee.results.flatMap(({ variable }) => variable?.ident ?? []) : [];
  return [...mentions, ...results].some((name) => {
    if (isMemberName(name) || expansion.argumentAt(name)) return false;
    const entity = info.objectOf(name);
    // The editor keeps the new names clear of those of packages.
    if (!entity?.ident || entity.isPackageLevel || (entity.kind === "Var" && entity.role === "field")) return false;
    const { ident } = entity;
    const isOwn = rest.some((moved) => contains(moved, ident));
    return inArm?.has(name.name) || (!isOwn && inHeader?.has(name.name));
  });
}

function isBinding(name: Ident): boolean {
  return name.parent.kind === "TypeSwitchStmt" && name.parent.binding === name;
}

/** The statement that declares the name. */
function declarationOf({ parent }: Ident): Node | undefined {
  return parent.kind === "ValueSpec" || parent.kind === "TypeSpec" ? parent.parent.parent : parent;
}

/** A moved statement. `v, err := f()` assigned `err` where it stood, but declares another one in an inner block. */
export function rescoped(statement: Stmt, neighbours: readonly Stmt[], expansion: Expansion): Line[] {
  const { info, typeArgs, context } = expansion.scene;
  if (statement.kind !== "AssignStmt" || statement.operator !== ":=") return expansion.statements([statement]);
  const names = statement.left.filter((name) => name.kind === "Ident" && !isBlank(name));
  const isHarmed = statement.left.some((name, i) => {
    const variable = name.kind === "Ident" && !info.declaredBy(name) ? info.objectOf(name) : undefined;
    if (variable?.kind !== "Var" || neighbours.some((other) => variable.ident && contains(other, variable.ident)))
      return false;
    return !maySplit(variable, statement, i, expansion);
  });
  if (!isHarmed) return expansion.statements([statement]);

  const declarations = names.flatMap((name) => {
    const variable = name.kind === "Ident" ? info.declaredBy(name) : undefined;
    if (!variable) return [];
    const own = expansion.names.enclosed(variable);
    return [declareZero(own, substitute(variable.type, typeArgs), context)];
  });
  const [left, right] = [statement.left, statement.right].map((side) =>
    join(
      side.map((node) => expansion.code(node)),
      ", ",
    ),
  );
  return inPlaceOf(statement, [...declarations, line(go`${left ?? ""} = ${right ?? ""}`, "simple")]);
}

/** Whether the variable may become two: one before the assignment, and one from there on. */
function maySplit(
  variable: Var,
  assignment: AssignStmt,
  index: number,
  { scene: { info, context }, housed }: Expansion,
): boolean {
  const { isAddressed, isCaptured } = sharingOf(variable, context);
  if (isAddressed || isCaptured || variable.role !== "local" || housed.has(variable)) return false;
  const [first] = assignment.right;
  const tuple = first && info.typeOf(first);
  const operand = assignment.right[index];
  const type = tuple?.kind === "Tuple" ? tuple.types[index] : operand && defaultType(info.ownTypeOf(operand));
  return type !== undefined && identical(type, variable.type);
}
