/** The opposite of a condition, as a person would write it. */
import { asBuiltinCall, constantInt } from "../analysis/referents.ts";
import { type Code, codeOf } from "../edit/code.ts";
import { COMPARISON } from "../edit/precedence.ts";
import { fit } from "../edit/splice.ts";
import { go } from "../edit/template.ts";
import type { BinaryOperator, Expr } from "../syntax/ast.ts";
import { unparen } from "../syntax/walk.ts";
import { substitute } from "../types/instantiate.ts";
import { isFloat, someType } from "../types/predicates.ts";
import type { Scene } from "./value.ts";

// prettier-ignore
const OPPOSITES: Partial<Record<BinaryOperator, BinaryOperator>> = {
  "==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<",
};

/** `write` gives the code of any part of the condition. */
export function negate(condition: Expr, scene: Scene, write: (node: Expr) => Code): Code {
  return opposite(unparen(condition), scene, write) ?? go`!${write(unparen(condition))}`;
}

/** The negation, if it can do without a new `!`. */
export function opposite(expr: Expr, scene: Scene, write: (node: Expr) => Code): Code | undefined {
  if (expr.kind === "UnaryExpr" && expr.operator === "!") return write(unparen(expr.operand));
  if (expr.kind !== "BinaryExpr") return scene.values.get(expr)?.negation;
  const { left, operator, right } = expr;
  if (operator === "||" || operator === "&&") {
    const x = opposite(unparen(left), scene, write);
    const y = x && opposite(unparen(right), scene, write);
    return x && y && (operator === "||" ? go`${x} && ${y}` : go`${x} || ${y}`);
  }
  // A NaN is neither less than a number nor greater or equal.
  const mayBeNaN = (): boolean => someType(substitute(scene.info.typeOf(left), scene.typeArgs), isFloat);
  const isNonEmpty =
    operator === ">" && asBuiltinCall(left, scene.info, "len") && constantInt(right, scene.info) === 0n;
  const reversed = isNonEmpty ? "==" : OPPOSITES[operator];
  if (!reversed || (operator !== "==" && operator !== "!=" && mayBeNaN())) return undefined;
  const [x, y] = [fit(write(left), left), fit(write(right), right)];
  return codeOf([...x.parts, ` ${reversed} `, ...y.parts], COMPARISON, x.hasBareLiteral || y.hasBareLiteral);
}
