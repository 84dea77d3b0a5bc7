/** The builtins that compute with numbers, and give constants for constants. */
import type { CallExpr } from "../../syntax/ast.ts";
import { basic, UNTYPED_COMPLEX, UNTYPED_FLOAT } from "../basic.ts";
import { compareConstants, complexParts, realValue, representable } from "../constant.ts";
import { identical } from "../identity.ts";
import { defaultType, isNumeric, isOrdered, isUntyped, underlying } from "../predicates.ts";
import type { BasicName } from "../types.ts";
import { invalidArgument } from "./builtins.ts";
import type { Checker } from "./checker.ts";
import { constantOperand, mayBeConstant, valueOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";
import { mismatched } from "./operators.ts";
import { convertUntyped, matchTypes, settle } from "./untyped.ts";

/** Each complex type, with the type of its parts. */
const PAIRS: readonly (readonly [whole: BasicName, part: BasicName])[] = [
  ["complex64", "float32"],
  ["complex128", "float64"],
  ["untyped complex", "untyped float"],
];

function isUntypedNumber(x: Operand): boolean {
  return isUntyped(x.type) && isNumeric(x.type);
}

export function complex(c: Checker, call: CallExpr, x: Operand, y: Operand): Operand {
  const isConstant = mayBeConstant(x) && mayBeConstant(y);
  const [real, imaginary] = [x.value && realValue(x.value), y.value && realValue(y.value)];
  const value = real && imaginary && { kind: "complex" as const, real, imaginary };
  if (isUntypedNumber(x) && isUntypedNumber(y)) {
    if (value) return constantOperand(call, UNTYPED_COMPLEX, value);
    for (const arg of [x, y]) convertUntyped(c, arg, isConstant ? UNTYPED_FLOAT : basic("float64"));
  }
  if (!matchTypes(c, x, y) || !identical(x.type, y.type)) return mismatched(c, call, x, y);
  const pair = PAIRS.find(([, part]) => basic(part) === underlying(x.type));
  if (!pair) return invalidArgument(c, call, x);
  const type = basic(pair[0]);
  return isConstant
    ? constantOperand(call, type, value && representable(value, type, c.arch))
    : valueOperand(call, type);
}

export function complexPart(c: Checker, call: CallExpr, x: Operand, part: "real" | "imaginary"): Operand {
  if (isUntypedNumber(x) && !x.value) convertUntyped(c, x, basic("complex128"));
  const whole = isUntypedNumber(x) ? UNTYPED_COMPLEX : underlying(x.type);
  const pair = PAIRS.find(([name]) => basic(name) === whole);
  if (!pair) return invalidArgument(c, call, x);
  if (!mayBeConstant(x)) return valueOperand(call, basic(pair[1]));
  const value = x.value && complexParts(x.value)?.[part === "real" ? 0 : 1];
  return constantOperand(call, basic(pair[1]), value && { kind: "float", value });
}

/** `min` or `max`. */
export function extreme(
  c: Checker,
  call: CallExpr,
  first: Operand,
  args: readonly Operand[],
  beats: "<" | ">",
): Operand {
  const typed = args.find((arg) => !isUntyped(arg.type)) ?? first;
  for (const arg of args) if (!matchTypes(c, typed, arg)) return mismatched(c, call, typed, arg);
  const isConstant = args.every(mayBeConstant);
  const type = isConstant ? typed.type : defaultType(typed.type);
  for (const arg of args) {
    settle(c, arg, type);
    if (!identical(arg.type, type)) return mismatched(c, call, typed, arg);
  }
  if (!isOrdered(type)) return invalidArgument(c, call, typed);
  if (!isConstant) return valueOperand(call, type);
  const best = args.map((arg) => arg.value).reduce((a, b) => a && b && (compareConstants(beats, b, a) ? b : a));
  return constantOperand(call, type, best);
}
