/** The type to which an operand is implicitly converted by being assigned, passed, returned, stored or sent. */
import type { AssignStmt, CallExpr, CompositeLit, Expr, ReturnStmt } from "../syntax/ast.ts";
import { enclosingFunction, unparen, withParens } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { coreType, mentions } from "../types/predicates.ts";
import type { Signature, Type } from "../types/types.ts";
import { ANY } from "../types/universe.ts";
import { builtinOf, calleeOf, finalName, isBlank, isConversion } from "./referents.ts";

/**
 * Undefined where the operand's own type counts: in `x := operand`, beside an operator, or as an argument from which
 * a type is inferred. `index` picks one of the results of a call that has several.
 */
export function expectedTypeOf(operand: Expr, info: Info, index = 0): Type | undefined {
  const slot = withParens(operand);
  const { parent } = slot;
  switch (parent.kind) {
    case "AssignStmt":
      return parent.right.includes(slot) ? assignedType(parent, parent.right.indexOf(slot) + index, info) : undefined;
    case "ValueSpec":
      return parent.type && parent.type !== slot ? info.typeOf(parent.type) : undefined;
    case "ReturnStmt":
      return resultType(parent, parent.results.indexOf(slot) + index, info);
    case "CallExpr":
      return parent.callee === slot ? undefined : argumentType(parent, parent.args.indexOf(slot) + index, info);
    case "CompositeLit":
      return parent.type === slot ? undefined : elementType(parent, slot, info);
    case "KeyValueExpr": {
      if (parent.parent.kind !== "CompositeLit") return undefined;
      if (parent.value === slot) return elementType(parent.parent, parent, info);
      return keyType(parent.parent, info);
    }
    case "IndexExpr":
      return parent.operand === slot ? undefined : keyType(parent.operand, info);
    case "SendStmt": {
      const channel = parent.value === slot ? coreType(info.typeOf(parent.channel)) : undefined;
      return channel?.kind === "Chan" ? channel.element : undefined;
    }
    default:
      return undefined;
  }
}

function assignedType({ left, operator }: AssignStmt, index: number, info: Info): Type | undefined {
  const target = left[index];
  if (!target || isBlank(target) || operator === "<<=" || operator === ">>=") return undefined;
  if (target.kind !== "Ident") return info.typeOf(target);
  return info.declaredBy(target) ? undefined : info.objectOf(target)?.type;
}

function resultType(statement: ReturnStmt, index: number, info: Info): Type | undefined {
  const fields = enclosingFunction(statement)?.type.results?.list ?? [];
  const type = fields.flatMap(({ names, type }) => (names.length > 0 ? names.map(() => type) : [type]))[index];
  return type && info.typeOf(type);
}

function keyType(map: Expr, info: Info): Type | undefined {
  const type = coreType(info.typeOf(map));
  return type?.kind === "Map" ? type.key : undefined;
}

function elementType(literal: CompositeLit, element: Expr, info: Info): Type | undefined {
  let type = coreType(info.typeOf(literal));
  // The `{…}` of `[]*T{{…}}` stands for `&T{…}`.
  if (type?.kind === "Pointer") type = coreType(type.element);
  if (type?.kind !== "Struct") return type && "element" in type ? type.element : undefined;
  if (element.kind !== "KeyValueExpr") return type.fields[literal.elements.indexOf(element)]?.type;
  return element.key.kind === "Ident" ? info.objectOf(element.key)?.type : undefined;
}

function argumentType(call: CallExpr, index: number, info: Info): Type | undefined {
  if (isConversion(call, info)) return undefined;
  const builtin = builtinOf(call, info);
  if (builtin) return builtinArgumentType(builtin, call, index, info);
  const signature = coreType(info.typeOf(call.callee));
  if (signature?.kind !== "Signature" || feedsInference(call, index, info)) return undefined;
  return parameterType(signature, index, call.spread);
}

/** The type that a call's argument must have. */
export function parameterType({ params, isVariadic }: Signature, index: number, spread: boolean): Type | undefined {
  if (!isVariadic || spread || index < params.length - 1) return params[index]?.type;
  const last = params.at(-1);
  const slice = last && coreType(last.type);
  return slice?.kind === "Slice" ? slice.element : undefined;
}

/** Whether the argument's type may decide a type argument that the call does not write. */
export function feedsInference(call: CallExpr, index: number, info: Info): boolean {
  const name = finalName(call.callee);
  const generic = name && info.typeArgsOf(name) && calleeOf(call, info)?.origin.type;
  if (generic?.kind !== "Signature") return false;
  const callee = unparen(call.callee);
  const inferred = generic.typeParams.slice(callee.kind === "IndexExpr" ? callee.indices.length : 0);
  const type = generic.params[Math.min(index, generic.params.length - 1)]?.type;
  return type !== undefined && mentions(type, (part) => part.kind === "TypeParam" && inferred.includes(part));
}

function builtinArgumentType(name: string, { args, spread }: CallExpr, index: number, info: Info): Type | undefined {
  const [first] = args;
  if (name === "panic") return ANY;
  if (!first || index === 0) return undefined;
  if (name === "delete") return keyType(first, info);
  const slice = name === "append" && !spread ? coreType(info.typeOf(first)) : undefined;
  return slice?.kind === "Slice" ? slice.element : undefined;
}
