/** Explicit conversions. */
import type { CallExpr } from "../../syntax/ast.ts";
import { toBytes } from "../../syntax/literals.ts";
import { convertible } from "../assignability.ts";
import { UNTYPED_NIL } from "../basic.ts";
import { complexParts, representable } from "../constant.ts";
import type { Constant } from "../objects.ts";
import {
  everyType,
  isConstantType,
  isInteger,
  isInterface,
  isNumeric,
  isString,
  isTypeParam,
  underlying,
} from "../predicates.ts";
import { typeString } from "../printer.ts";
import { UNKNOWN } from "../types.ts";
import type { Type } from "../types.ts";
import { skipArguments } from "./calls.ts";
import type { Checker } from "./checker.ts";
import { value } from "./expressions.ts";
import { instantiateValue, isGenericFunction } from "./generics.ts";
import { arrayIn } from "./indexing.ts";
import { constantOperand, describe, mayBeConstant, newOperand, valueOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";
import { settle, useDefaultType } from "./untyped.ts";

export function conversion(c: Checker, expr: CallExpr, target: Type): Operand {
  const arg = expr.args[0];
  if (!arg || expr.args.length > 1 || expr.spread) {
    skipArguments(c, expr);
    return c.fail(expr, "mismatch", "a conversion takes one argument");
  }
  const x = value(c, arg);
  if (isGenericFunction(x)) instantiateValue(c, x, target);
  const exact = x.value;
  const result = convert(c, expr, x, target);
  // It is the conversion that rounds a constant; its argument only takes the type.
  x.value = exact;
  return result;
}

function convert(c: Checker, expr: CallExpr, x: Operand, target: Type): Operand {
  if (mayBeConstant(x) && underlying(target) === UNKNOWN) {
    settle(c, x, UNKNOWN);
    return newOperand(expr, "unknown", target);
  }
  if (mayBeConstant(x) && isConstantType(target)) {
    return constantOperand(expr, target, constantConversion(c, x, target));
  }
  if (x.value && isTypeParam(target)) requireFitForEveryType(c, x, x.value, target);
  else requireConvertible(c, x, target);
  if (x.value || isInterface(target)) useDefaultType(c, x);
  else if (x.type !== UNTYPED_NIL) settle(c, x, target);
  return valueOperand(expr, target);
}

function constantConversion(c: Checker, x: Operand, target: Type): Constant | undefined {
  const converted = x.value && convertConstant(c, x.value, x.type, target);
  if (x.value && !converted) cannotConvert(c, x, target);
  else if (!(isInteger(x.type) && isString(target))) settle(c, x, target);
  return converted;
}

function convertConstant(c: Checker, value: Constant, from: Type, to: Type): Constant | undefined {
  if (value.kind !== "int" || !isInteger(from) || !isString(to)) return representable(value, to, c.arch);
  const character =
    value.value >= 0n && value.value <= 0x10ffffn ? String.fromCodePoint(Number(value.value)) : "\ufffd";
  return { kind: "string", value: toBytes(character) };
}

function requireFitForEveryType(c: Checker, x: Operand, value: Constant, target: Type): void {
  const fits = (term: Type): boolean =>
    isConstantType(term) ? convertConstant(c, value, x.type, term) !== undefined : convertible(x.type, term);
  if (!everyType(target, fits)) cannotConvert(c, x, target);
}

function requireConvertible(c: Checker, x: Operand, target: Type): void {
  const { type } = x;
  c.validate(() => {
    if (!convertible(type, target)) return cannotConvert(c, x, target);
    const under = underlying(target);
    if (underlying(type).kind === "Slice" && arrayIn(under)) {
      c.requireVersion(x.expr, under.kind === "Array" ? 20 : 17, `converting a slice to ${typeString(target)}`);
    }
  });
}

function cannotConvert(c: Checker, x: Operand, target: Type): void {
  const code = x.value && complexParts(x.value) && isNumeric(target) ? "constant" : "mismatch";
  c.error(x.expr, code, `${describe(x)} cannot be converted to ${typeString(target)}`, x.type, target);
}
