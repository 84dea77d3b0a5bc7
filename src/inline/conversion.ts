/**
 * Whether a conversion that a call made implicitly must be written out. A value that was converted to a parameter's or
 * a result's type needs none where its new place converts it alike, or does not care.
 */
import { expectedTypeOf, feedsInference } from "../analysis/expected-type.ts";
import { builtinOf, isConversion, isPredeclared } from "../analysis/referents.ts";
import type { FileContext } from "../analysis/surroundings.ts";
import type { BinaryExpr, CallExpr, Expr } from "../syntax/ast.ts";
import { unparen, withParens } from "../syntax/walk.ts";
import { assertable, assignable } from "../types/assignability.ts";
import { UNTYPED_NIL } from "../types/basic.ts";
import { isComparison } from "../types/constant.ts";
import { identical } from "../types/identity.ts";
import { substitute } from "../types/instantiate.ts";
import { lookupMember } from "../types/members.ts";
import {
  defaultType,
  isComplex,
  isFloat,
  isInteger,
  isInterface,
  isNumeric,
  isTypeParam,
  isUntyped,
} from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import { isConstantIn } from "./folding.ts";
import { typeInferredFor } from "./inference.ts";
import { ordersInitialization } from "./initialization.ts";
import { converted, ownTypeIn, type Scene, typeIn, type Value } from "./value.ts";

/** The value as it must be written in the place of `operand`, whose type was `wanted`. */
export function conform(value: Value, wanted: Type, operand: Expr, scene: Scene): Value {
  return needsConversion(value, wanted, operand, scene) ? converted(value, wanted, scene.context) : value;
}

export function needsConversion(value: Value, wanted: Type, operand: Expr, scene: Scene): boolean {
  if (identical(value.type, wanted)) return false;
  const slot = withParens(operand);
  const expected = expectedTypeOf(slot, scene.info);
  if (expected) return !assignsAlike(value.type, wanted, substitute(expected, scene.typeArgs));
  if (isConvertedAgain(value, wanted, slot, scene)) return false;
  if (!isUntyped(value.type))
    return !(isInterface(wanted) ? ignoresInterface(value, slot, scene) : ignoresTypeName(slot, scene));
  const inferred = typeInferredFor(slot, (other) => keepsOwnType(other, scene), scene);
  if (inferred) return !assignsAlike(value.type, wanted, inferred);
  return !takesTypeFromPlace(value, wanted, slot, scene) && !keepsDefaultType(value, wanted, slot, scene);
}

/** The value as it must be written to be assigned to a variable of type `target`, or to declare one. */
export function conformTo(value: Value, wanted: Type, target: Type | undefined, context: FileContext): Value {
  return assignsAlike(value.type, wanted, target) ? value : converted(value, wanted, context);
}

/** Whether assigning a value to `target` gives the same with and without a stop at `via`. */
export function assignsAlike(from: Type, via: Type, target: Type | undefined): boolean {
  if (identical(from, via)) return true;
  if (!target) return identical(defaultType(from), via);
  if (identical(via, target)) return true;
  if (!isInterface(target)) return (!isUntyped(from) || from === UNTYPED_NIL) && assignable(from, target);
  return isInterface(via) ? assignable(from, target) : identical(defaultType(from), via);
}

/** `I(1)` and not `I(I(1))`; `float64(3)` and not `float64(int8(3))`. */
function isConvertedAgain(value: Value, wanted: Type, { parent }: Expr, scene: Scene): boolean {
  if (parent.kind !== "CallExpr" || !isConversion(parent, scene.info)) return false;
  const target = typeIn(scene, parent);
  if (identical(target, wanted) || (isInterface(target) && assignsAlike(value.type, wanted, target))) return true;
  return value.constant !== undefined && isInteger(wanted) && isNumeric(target);
}

/** Whether the place calls a method that the value has either way, or looks only at what an interface holds. */
function ignoresInterface({ type }: Value, slot: Expr, scene: Scene): boolean {
  const { parent } = slot;
  if (parent.kind === "SelectorExpr") {
    const method = lookupMember(type, parent.member.name, scene.info.objectOf(parent.member)?.pkg)?.object;
    return isCalled(parent) && !ordersInitialization(method, scene.call ?? slot, scene.context);
  }
  if (!isInterface(type)) return false;
  if (parent.kind === "TypeAssertExpr") return assertable(type, typeIn(scene, parent.type));
  return parent.kind === "BinaryExpr" && isPredeclared(otherOperand(parent, slot), scene.info, "nil");
}

export function isCalled(operand: Expr): boolean {
  const callee = withParens(operand);
  return callee.parent.kind === "CallExpr" && callee.parent.callee === callee;
}

/** Whether the place looks only at the structure of a typed operand. */
function ignoresTypeName(slot: Expr, { info }: Scene): boolean {
  const { parent } = slot;
  switch (parent.kind) {
    case "CallExpr":
      return parent.callee === slot || /^(len|cap|copy|delete|clear|close)$/.test(builtinOf(parent, info) ?? "");
    case "SelectorExpr":
      return info.selectionOf(parent)?.kind === "field";
    case "BinaryExpr":
      return isPredeclared(otherOperand(parent, slot), info, "nil");
    case "UnaryExpr":
      return parent.operator === "<-";
    case "IndexExpr":
    case "StarExpr":
    case "RangeStmt":
    case "SendStmt":
      return true;
    default:
      return false;
  }
}

/** Whether an untyped value gets the wanted type from the operand beside it, or is a count whose type is irrelevant. */
function takesTypeFromPlace(value: Value, wanted: Type, slot: Expr, scene: Scene): boolean {
  const { parent } = slot;
  const isCount = value.constant !== undefined && isInteger(wanted);
  if (isInterface(wanted) && value.type !== UNTYPED_NIL) return false;
  // Of several values, the first is given the type.
  const follows = (first: Expr | undefined): boolean =>
    first !== undefined &&
    first !== slot &&
    scene.values.has(unparen(first)) &&
    value.constant !== undefined &&
    !isTypeParam(wanted) &&
    identical(typeIn(scene, first), wanted);
  switch (parent.kind) {
    case "BinaryExpr":
      if (isShift(parent)) return isCount && parent.right === slot;
      return follows(parent.left) || isAnchor(otherOperand(parent, slot), wanted, scene);
    case "CaseClause": {
      const tag = parent.parent.kind === "SwitchStmt" ? parent.parent.tag : undefined;
      return tag !== undefined && identical(typeIn(scene, tag), wanted);
    }
    case "IndexExpr":
    case "SliceExpr":
      return isCount && parent.operand !== slot;
    case "AssignStmt":
      return isCount && (parent.operator === "<<=" || parent.operator === ">>=");
    case "CallExpr":
      if (builtinOf(parent, scene.info) === "make") return isCount;
      return (
        isMinOrMax(parent, scene) &&
        (follows(parent.args[0]) || parent.args.some((other) => isAnchor(other, wanted, scene)))
      );
    default:
      return false;
  }
}

/** Whether the operand will have the type whatever becomes of the values around it. */
function isAnchor(operand: Expr, wanted: Type, scene: Scene): boolean {
  const bare = unparen(operand);
  const isOperation =
    bare.kind === "BinaryExpr" || bare.kind === "UnaryExpr" || (bare.kind === "CallExpr" && isMinOrMax(bare, scene));
  const mayTurnUntyped = isOperation && !scene.info.valueOf(bare) && mayHoldOnlyConstants(bare, scene);
  return !mayTurnUntyped && identical(ownTypeIn(scene, bare), wanted);
}

function keepsOwnType(operand: Expr, scene: Scene): boolean {
  const type = typeIn(scene, operand);
  return !isUntyped(type) && type.kind !== "Tuple" && isAnchor(operand, type, scene);
}

function mayHoldOnlyConstants(operation: Expr, scene: Scene): boolean {
  const isOpenShift = operation.kind === "BinaryExpr" && isShift(operation);
  return isConstantIn(scene, isOpenShift ? operation.left : operation);
}

/** Whether an untyped value ends up with its default type, which is the wanted one, and computes the same on the way. */
function keepsDefaultType(value: Value, wanted: Type, start: Expr, scene: Scene): boolean {
  if (!identical(defaultType(value.type), wanted)) return false;
  const isAlike = (other: Expr): boolean => identical(defaultType(ownTypeIn(scene, other)), wanted);
  // Untyped arithmetic is exact, where that of a type rounds.
  const rounds = isFloat(wanted) || isComplex(wanted);
  let isConstant = value.constant !== undefined;

  for (let slot = start; ;) {
    const { parent } = slot;
    if (parent.kind === "BinaryExpr" && isShift(parent)) {
      if (parent.right === slot) return true;
      if (!isConstantIn(scene, parent.right)) return false;
    } else if (parent.kind === "BinaryExpr") {
      const other = otherOperand(parent, slot);
      if (isAnchor(other, wanted, scene)) return true;
      if (rounds || !isAlike(other)) return false;
      if (isComparison(parent.operator)) return true;
      isConstant &&= isConstantIn(scene, other);
    } else if (parent.kind === "CallExpr") {
      if (isConversion(parent, scene.info)) return !isNumeric(wanted) || (isConstant && !rounds);
      const isFolded = isMinOrMax(parent, scene);
      if (!isFolded) return agreesWithArguments(parent, slot, isAlike, scene);
      if (rounds || !parent.args.every(isAlike)) return false;
    } else if (parent.kind !== "UnaryExpr") {
      return !declaresUntypedConstant(slot);
    }
    slot = withParens(parent);
  }
}

/** `F(1, 2.5)` infers float64 where `F(n, 2.0)` inferred int; and `complex(1.0, 2.0)` is untyped. */
function agreesWithArguments(call: CallExpr, slot: Expr, isAlike: (other: Expr) => boolean, scene: Scene): boolean {
  if (/^(complex|real|imag)$/.test(builtinOf(call, scene.info) ?? "")) return false;
  return call.args.every(
    (other, i) =>
      other === slot || !feedsInference(call, i, scene.info) || !isUntyped(ownTypeIn(scene, other)) || isAlike(other),
  );
}

function declaresUntypedConstant({ parent }: Expr): boolean {
  return (
    parent.kind === "ValueSpec" && !parent.type && parent.parent.kind === "GenDecl" && parent.parent.keyword === "const"
  );
}

function isShift({ operator }: BinaryExpr): boolean {
  return operator === "<<" || operator === ">>";
}

function isMinOrMax(call: CallExpr, { info }: Scene): boolean {
  const name = builtinOf(call, info);
  return name === "min" || name === "max";
}

function otherOperand({ left, right }: BinaryExpr, operand: Expr): Expr {
  return left === operand ? right : left;
}
