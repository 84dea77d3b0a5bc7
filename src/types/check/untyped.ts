/** How untyped operands get their types. */
import { assignable } from "../assignability.ts";
import { UNTYPED_NIL, widerUntyped } from "../basic.ts";
import { complexParts, isComparison, representable } from "../constant.ts";
import { defaultType, isInteger, isNumeric, isUntyped, underlying } from "../predicates.ts";
import { typeString } from "../printer.ts";
import { UNKNOWN } from "../types.ts";
import type { Type } from "../types.ts";
import type { Checker } from "./checker.ts";
import { describe, quote } from "./operand.ts";
import type { Operand } from "./operand.ts";

/**
 * Converts an untyped operand implicitly, and tells whether its kind allows that. For an interface it takes its
 * default type, and whether that implements the interface is left to the caller.
 */
export function convertUntyped(c: Checker, x: Operand, target: Type): boolean {
  const under = underlying(target);
  if (x.type === UNTYPED_NIL) return under.kind === "Unknown" || assignable(x.type, target);
  if (under.kind === "Interface") target = defaultType(x.type);
  else if (under.kind !== "Unknown" && !assignable(x.type, target)) return false;
  settle(c, x, target);
  return true;
}

/** Gives an untyped operand its default type. */
export function useDefaultType(c: Checker, x: Operand): void {
  if (isUntyped(x.type) && x.type !== UNTYPED_NIL) settle(c, x, defaultType(x.type));
}

/** Brings two operands to one type if either is untyped, and tells whether their kinds allow that. */
export function matchTypes(c: Checker, x: Operand, y: Operand): boolean {
  const [a, b] = [x.type, y.type];
  if (a === b) return true;
  if (!isUntyped(a)) return !isUntyped(b) || convertUntyped(c, y, a);
  if (!isUntyped(b)) return convertUntyped(c, x, b);
  const wider = a.kind === "Basic" && b.kind === "Basic" && widerUntyped(a, b);
  if (wider) settle(c, wider === a ? y : x, wider);
  return Boolean(wider);
}

/** Sets the type of an untyped operand, and of the operands inside it that take theirs from it: `1<<n + 2`. */
export function settle(c: Checker, root: Operand, target: Type): void {
  // Whether the operands of 1<<C.N - 1 take a type depends on whether the whole is constant, which is not known.
  const innerType = root.mode === "unknown" && isNumeric(root.type) ? UNKNOWN : target;
  let pending: Operand[] | undefined;
  for (let x: Operand | undefined = root; x; x = pending?.pop()) {
    if (!isUntyped(x.type)) continue;
    const type = (x.type = x === root ? target : innerType);
    const { expr } = x;
    // Only the outermost parentheses round a constant.
    if (x === root || expr.parent.kind !== "ParenExpr") fitConstant(c, x);
    if (expr.kind === "ParenExpr" || (expr.kind === "UnaryExpr" && !x.value)) {
      (pending ??= []).push(c.operandOf(expr.operand));
    } else if (expr.kind === "BinaryExpr" && !x.value && !isComparison(expr.operator)) {
      (pending ??= []).push(c.operandOf(expr.left));
      if (expr.operator !== "<<" && expr.operator !== ">>") pending.push(c.operandOf(expr.right));
      else if (x.mode === "value" && type !== UNKNOWN && !isUntyped(type) && !isInteger(type)) {
        c.error(expr, "operand", `${quote(expr.left)} would be shifted as a ${typeString(type)}`, type);
      }
    }
  }
}

/** Rounds a constant to its type, or reports that the type cannot hold it. */
export function fitConstant(c: Checker, x: Operand): void {
  if (!x.value || underlying(x.type).kind === "Unknown") return;
  const fitted = representable(x.value, x.type, c.arch);
  if (fitted) x.value = fitted;
  else {
    const code = complexParts(x.value) && isNumeric(x.type) ? "constant" : "mismatch";
    c.error(x.expr, code, `${typeString(x.type)} cannot hold the constant ${describe(x)}`, x.type);
  }
}
