/** The opposite of one of the callee's conditions, as a person would write it. */
import { type Code, codeOf } from "../edit/code.ts";
import { COMPARISON } from "../edit/precedence.ts";
import { fit } from "../edit/splice.ts";
import { go } from "../edit/template.ts";
import type { BinaryOperator, Expr } from "../syntax/ast.ts";
import { unparen } from "../syntax/walk.ts";
import { isFloat, someType } from "../types/predicates.ts";
import type { Expansion } from "./expansion.ts";
import { typeIn } from "./value.ts";

const OPPOSITES: Partial<Record<BinaryOperator, BinaryOperator>> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

export function negate(condition: Expr, expansion: Expansion): Code {
  const expr = unparen(condition);
  if (expr.kind === "UnaryExpr" && expr.operator === "!") return expansion.code(unparen(expr.operand));
  if (expr.kind === "BinaryExpr") {
    const { left, operator, right } = expr;
    if (operator === "||") return go`${negate(left, expansion)} && ${negate(right, expansion)}`;
    if (operator === "&&") return go`${negate(left, expansion)} || ${negate(right, expansion)}`;
    const opposite = OPPOSITES[operator];
    // A NaN is neither less than a number nor greater or equal.
    if (opposite && (operator === "==" || operator === "!=" || !someType(typeIn(expansion.scene, left), isFloat))) {
      const [x, y] = [fit(expansion.code(left), left), fit(expansion.code(right), right)];
      return codeOf([...x.parts, ` ${opposite} `, ...y.parts], COMPARISON, x.hasBareLiteral || y.hasBareLiteral);
    }
  }
  return go`!${expansion.code(expr)}`;
}
