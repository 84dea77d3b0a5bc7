/** A package's own `min` or `max`, from before they were built in. */
import { basename } from "node:path";
import { builtinOf, isConversion, variableOf } from "../../analysis/referents.ts";
import { packageUsesOf, type Use } from "../../analysis/uses.ts";
import { erase } from "../../edit/edits.ts";
import { tooNew } from "../../edit/reach.ts";
import type { CallExpr, FuncDecl } from "../../syntax/ast.ts";
import { withParens } from "../../syntax/walk.ts";
import { identical } from "../../types/identity.ts";
import type { Info } from "../../types/info.ts";
import type { Entity } from "../../types/objects.ts";
import { isComparison } from "../../types/constant.ts";
import { defaultType, isUntyped } from "../../types/predicates.ts";
import type { Pass } from "../pass.ts";
import { only } from "./assignment.ts";
import { isUsedAsValue } from "./binding.ts";
import { matchReturnedChoice, obstacleToChoice } from "./choice.ts";

export function isOwnMinMax({ receiver, name }: FuncDecl): boolean {
  return !receiver && (name.name === "min" || name.name === "max");
}

export function removeOwnMinMax(decl: FuncDecl, pass: Pass): void {
  const { info, file } = pass;
  const statements = decl.body?.statements ?? [];
  const [first] = statements;
  const returned = first?.kind === "IfStmt" ? matchReturnedChoice(first, info) : undefined;
  const entity = info.declaredBy(decl.name);
  if (!returned || returned.last !== statements.at(-1) || returned.choice.name !== entity?.name) return;
  const { choice } = returned;
  if (entity.type.kind !== "Signature") return;
  const { params, results } = entity.type;
  const operands = [choice.left, choice.right].map((operand) => variableOf(operand, info));
  const result = only(results);
  if (!result || params.length !== 2) return;
  if (!params.every((param) => operands.includes(param) && identical(param.type, result.type))) return;

  const obstacle = obstacleToChoice(choice, info) ?? obstacleToUses(entity, pass);
  if (obstacle) return pass.decline(decl.name, obstacle);
  const span = { pos: file.docOf(decl)[0]?.pos ?? decl.pos, end: decl.end };
  pass.fix(
    decl.name,
    { edits: [erase(file, span)], reshapesPackage: true },
    `remove ${entity.name}, which is built in`,
  );
}

function obstacleToUses(entity: Entity, pass: Pass): string | undefined {
  const { name } = entity;
  const siblings = pass.surroundings.siblingsOf(pass.file);
  const declarations = siblings.flatMap(({ outlines }) =>
    outlines.filter(({ receiver, names }) => receiver === undefined && names.includes(name)),
  );
  if (declarations.length > 1) return `another build has its own ${name}`;
  if (siblings.some(({ text }) => text.includes(`//go:linkname ${name} `) || text.includes(`//export ${name}\n`))) {
    return `${name} is used from outside the package`;
  }
  const uses = packageUsesOf(entity, pass);
  if (!uses) return `some uses of ${name} could not be checked`;
  for (const use of uses) {
    const problem = problemWith(use);
    const { file } = use.context;
    if (problem) return `${problem}, at ${basename(file.path)}:${file.lineOf(use.ident.pos)}`;
  }
  return undefined;
}

function problemWith({ ident, context }: Use): string | undefined {
  const { info } = context;
  const call = ident.parent;
  if (call.kind !== "CallExpr" || call.callee !== ident)
    return `${ident.name} is used as a value or with type arguments`;
  if (!isUsedAsValue(call)) return "a result is not used";
  if (call.args.length !== 2) return "one call supplies both arguments";

  const type = info.typeOf(call);
  const ownTypes = call.args.map((arg) => info.ownTypeOf(arg));
  const deciding = ownTypes.every(isUntyped) ? ownTypes.map(defaultType) : ownTypes.filter((own) => !isUntyped(own));
  if (!deciding.every((own) => identical(own, type))) return "the built-in would give a result of another type";
  const turnsConstant = call.args.every((arg) => info.valueOf(arg));
  if (turnsConstant && !acceptsConstant(call, info)) return "the built-in would give a constant, which may not compile";
  return tooNew(`the built-in ${ident.name}`, 21, context);
}

/** Whether the compiler checks no more of a constant in this place than of a variable. */
function acceptsConstant(call: CallExpr, info: Info): boolean {
  const { parent } = withParens(call);
  switch (parent.kind) {
    case "AssignStmt":
      return parent.operator === "=" || parent.operator === ":=";
    case "ValueSpec":
    case "ReturnStmt":
      return true;
    case "BinaryExpr":
      return isComparison(parent.operator);
    case "CallExpr": {
      const isNested = parent.callee.kind === "Ident" && /^(min|max)$/.test(parent.callee.name);
      return (
        !isNested && !isConversion(parent, info) && /^(print|println|append|)$/.test(builtinOf(parent, info) ?? "")
      );
    }
    default:
      return false;
  }
}
