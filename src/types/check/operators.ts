/** Unary and binary operators. */
import type { BinaryExpr, BinaryOperator, ComparisonOperator, Expr, StarExpr, UnaryExpr } from "../../syntax/ast.ts";
import { unparen } from "../../syntax/walk.ts";
import { assignable } from "../assignability.ts";
import { basic, Trait, UNTYPED_BOOL, UNTYPED_INT, UNTYPED_NIL } from "../basic.ts";
import { binaryConstant, intValue, isComparison, isZero, representable, unaryConstant } from "../constant.ts";
import { pointerTo } from "../construct.ts";
import { identical } from "../identity.ts";
import type { Constant } from "../objects.ts";
import {
  coreType,
  hasTrait,
  isComparable,
  isInteger,
  isOrdered,
  isUnsigned,
  isUntyped,
  underlying,
} from "../predicates.ts";
import { basicSize } from "../sizes.ts";
import { UNKNOWN } from "../types.ts";
import type { Type } from "../types.ts";
import type { Checker } from "./checker.ts";
import { asValue, evaluate, value } from "./expressions.ts";
import {
  constantOperand,
  describe,
  mayBeConstant,
  newOperand,
  quote,
  unknownOperand,
  valueOperand,
} from "./operand.ts";
import type { Operand } from "./operand.ts";
import { asType } from "./type-expressions.ts";
import { convertUntyped, fitConstant, matchTypes, settle, useDefaultType } from "./untyped.ts";

export function star(c: Checker, expr: StarExpr): Operand {
  const base = evaluate(c, expr.operand);
  if (base.mode === "type") return newOperand(expr, "type", pointerTo(asType(c, base)));
  const x = asValue(c, base);
  const pointer = coreType(x.type);
  if (pointer?.kind === "Pointer") return newOperand(expr, "variable", pointer.element);
  return c.fail(expr, "operand", `${describe(x)} is not a pointer`, x.type);
}

export function unary(c: Checker, expr: UnaryExpr): Operand {
  const x = value(c, expr.operand);
  switch (expr.operator) {
    case "&":
      return address(c, expr, x);
    case "<-":
      return valueOperand(expr, channelElement(c, x, "receive"));
    case "~":
      return c.fail(expr, "invalid", "~ stands outside a constraint");
    case "!":
      return unaryArithmetic(c, expr, x, Trait.boolean);
    case "^":
      return unaryArithmetic(c, expr, x, Trait.integer);
    case "+":
    case "-":
      return unaryArithmetic(c, expr, x, Trait.numeric);
  }
}

function address(c: Checker, expr: UnaryExpr, x: Operand): Operand {
  if (x.type === UNKNOWN) return unknownOperand(expr);
  if (x.mode === "variable" || unparen(x.expr).kind === "CompositeLit") return valueOperand(expr, pointerTo(x.type));
  return c.fail(expr, "operand", `${quote(x.expr)} has no address`);
}

export function channelElement(c: Checker, x: Operand, use: "send" | "receive"): Type {
  const channel = coreType(x.type);
  if (channel?.kind === "Chan" && (channel.direction === "both" || channel.direction === use)) return channel.element;
  return c.fail(x.expr, "operand", `${describe(x)} is not a channel that can ${use}`, x.type).type;
}

function unaryArithmetic(c: Checker, expr: UnaryExpr, x: Operand, traits: number): Operand {
  if (!hasTrait(x.type, traits)) return notDefined(c, expr, expr.operator, x);
  if (!mayBeConstant(x)) return valueOperand(expr, x.type);
  const under = underlying(x.type);
  const bits = under.kind === "Basic" && isUnsigned(under) ? 8 * basicSize(under, c.arch) : undefined;
  return constantResult(c, expr, x.type, x.value && unaryConstant(expr.operator, x.value, bits));
}

function notDefined(c: Checker, expr: Expr, operator: string, x: Operand): Operand {
  return c.fail(expr, "operand", `${operator} is not defined on ${describe(x)}`, x.type);
}

/** The Go compiler's limit for untyped integers. */
const MAX_INTEGER = 1n << 512n;

function constantResult(c: Checker, expr: Expr, type: Type, value: Constant | undefined): Operand {
  if (value?.kind === "int" && (value.value >= MAX_INTEGER || -value.value >= MAX_INTEGER)) {
    return c.fail(expr, "constant", `the constant ${quote(expr)} is too large`);
  }
  const result = constantOperand(expr, type, value);
  if (!isUntyped(type)) fitConstant(c, result);
  return result;
}

/** Goes up the left edge of a chain in a loop, since generated code has chains deeper than the call stack. */
export function binary(c: Checker, root: BinaryExpr): Operand {
  let expr = root;
  while (expr.left.kind === "BinaryExpr") expr = expr.left;
  let x = value(c, expr.left);
  for (;;) {
    x = operate(c, expr, x, expr.operator, value(c, expr.right));
    if (expr === root || expr.parent.kind !== "BinaryExpr") return x;
    c.record(x);
    expr = expr.parent;
  }
}

/** The result of `x operator y`, as the operand of `expr`. */
export function operate(c: Checker, expr: Expr, x: Operand, operator: BinaryOperator, y: Operand): Operand {
  if (operator === "<<" || operator === ">>") return shift(c, expr, x, operator, y);
  const matches = matchTypes(c, x, y);
  if (isComparison(operator)) return matches ? comparison(c, expr, x, operator, y) : mismatched(c, expr, x, y);
  if (!matches || !identical(x.type, y.type)) return mismatched(c, expr, x, y);
  if (!hasTrait(x.type, operandTraits(operator))) return notDefined(c, expr, operator, x);
  if ((operator === "/" || operator === "%") && y.value && isZero(y.value) && (x.value || isInteger(x.type))) {
    return c.fail(expr, "constant", `${quote(expr)} divides by zero`);
  }
  if (!mayBeConstant(x) || !mayBeConstant(y)) return valueOperand(expr, x.type);
  return constantResult(c, expr, x.type, x.value && y.value && binaryConstant(operator, x.value, y.value));
}

function operandTraits(operator: BinaryOperator): number {
  switch (operator) {
    case "+":
      return Trait.numeric | Trait.string;
    case "-":
    case "*":
    case "/":
      return Trait.numeric;
    case "&&":
    case "||":
      return Trait.boolean;
    default:
      return Trait.integer;
  }
}

export function mismatched(c: Checker, expr: Expr, x: Operand, y: Operand): Operand {
  if (x.type === UNKNOWN || y.type === UNKNOWN) return unknownOperand(expr);
  return c.fail(expr, "mismatch", `the types of ${describe(x)} and ${describe(y)} do not match`, x.type, y.type);
}

function comparison(c: Checker, expr: Expr, x: Operand, operator: ComparisonOperator, y: Operand): Operand {
  const isEquality = operator === "==" || operator === "!=";
  if (x.type === UNTYPED_NIL || y.type === UNTYPED_NIL) {
    if (!isEquality || x.type === y.type) notDefined(c, expr, operator, x.type === UNTYPED_NIL ? x : y);
    return valueOperand(expr, UNTYPED_BOOL);
  }
  const isPlain = x.type === y.type && x.type.kind === "Basic" && isOrdered(x.type);
  if (!isPlain) requireComparable(c, expr, x, operator, y, isEquality ? isComparable : isOrdered);
  if (mayBeConstant(x) && mayBeConstant(y)) {
    return constantOperand(expr, UNTYPED_BOOL, x.value && y.value && binaryConstant(operator, x.value, y.value));
  }
  useDefaultType(c, x);
  useDefaultType(c, y);
  return valueOperand(expr, UNTYPED_BOOL);
}

function requireComparable(
  c: Checker,
  expr: Expr,
  x: Operand,
  operator: string,
  y: Operand,
  test: (type: Type) => boolean,
): void {
  c.validate(() => {
    const unfit = [x, y].find(({ type }) => !test(type));
    if (!assignable(x.type, y.type) && !assignable(y.type, x.type)) mismatched(c, expr, x, y);
    else if (unfit) notDefined(c, expr, operator, unfit);
  });
}

function shift(c: Checker, expr: Expr, x: Operand, operator: "<<" | ">>", count: Operand): Operand {
  const isValidCount = shiftCount(c, count);
  const isUntypedWhole = isUntyped(x.type) && intValue(x.value) !== undefined;
  if (!isUntypedWhole && !isInteger(x.type)) return notDefined(c, expr, operator, x);
  // An untyped constant that is shifted by a variable takes its type from the context of the shift.
  if (!mayBeConstant(x) || !mayBeConstant(count)) return valueOperand(expr, x.type);
  const type = isInteger(x.type) ? x.type : UNTYPED_INT;
  if (!x.value || !count.value || !isValidCount) {
    settle(c, x, UNKNOWN);
    return constantOperand(expr, type, undefined);
  }
  const result = binaryConstant(operator, x.value, count.value);
  if (!result) return c.fail(expr, "constant", `the shift count ${quote(count.expr)} is too large`);
  return constantResult(c, expr, type, result);
}

function shiftCount(c: Checker, count: Operand): boolean {
  const { expr, type, value } = count;
  const uint = basic("uint");
  if (value && (isUntyped(type) ? !representable(value, uint, c.arch) : (intValue(value) ?? 0n) < 0n)) {
    c.error(expr, "constant", `${describe(count)} is not a valid shift count`);
    return false;
  }
  if (isInteger(type) || intValue(value) !== undefined || (isUntyped(type) && convertUntyped(c, count, uint))) {
    if (!value && !isUntyped(type) && !isUnsigned(type)) c.requireVersion(expr, 13, "a signed shift count");
    return true;
  }
  c.error(expr, "operand", `the shift count ${describe(count)} is not an integer`, type);
  return false;
}
