/** A comparison that picks the lesser or the greater of its own operands. */
import { neighbourOf } from "../../analysis/control.ts";
import { isRepeatable } from "../../analysis/effects.ts";
import { sameExpr } from "../../analysis/equality.ts";
import type { BinaryExpr, Expr, IfStmt, Stmt } from "../../syntax/ast.ts";
import { glanceAt } from "../../syntax/glance.ts";
import { textOf, unparen } from "../../syntax/walk.ts";
import { identical } from "../../types/identity.ts";
import type { Info } from "../../types/info.ts";
import { hasUnknown, isFloat, someType } from "../../types/predicates.ts";
import type { Sieve } from "../rule.ts";
import { returnedBy, soleStatementOf } from "./assignment.ts";
import { pattern } from "./pattern.ts";

/** An `if` on one comparison, whose whole body assigns or returns something that the comparison names. */
export const CHOICE_TRIGGER: Sieve = {
  pattern: pattern`\bif\b(?:[^\n<>]|[,(+*-]\r?\n){0,240}[<>][^-<>]`,
  keeps(text, pos) {
    const tokens = glanceAt(text, pos)?.tokens ?? [];
    const body = tokens.find(({ kind }, i) => kind === "{" && (tokens[i + 1]?.kind ?? "else") === "else");
    if (!body || tokens.some(({ kind }) => kind === "&&" || kind === "||")) return false;
    const { tokens: branch = [], isLast = false } = glanceAt(text, body.pos + 1) ?? {};
    const start = branch.findIndex(({ kind }) => kind === "=" || kind === "return");
    const condition = text.slice(pos, body.pos);
    return (
      isLast &&
      start >= 0 &&
      branch.slice(start + 1).every((token) => condition.includes(token.text) || token.kind === "(")
    );
  },
};

export interface Choice {
  readonly name: "min" | "max";
  /** The operands, in the comparison's order. */
  readonly left: Expr;
  readonly right: Expr;
  /** Where they are written again, as results. */
  readonly results: readonly Expr[];
}

/** The condition as a comparison by `<`, `<=`, `>` or `>=`. */
export function orderingOf(condition: Expr): BinaryExpr | undefined {
  const test = unparen(condition);
  return test.kind === "BinaryExpr" && /^[<>]=?$/.test(test.operator) ? test : undefined;
}

export function matchChoice(condition: Expr, ifTrue: Expr, ifFalse: Expr, info: Info): Choice | undefined {
  const test = orderingOf(condition);
  if (!test) return undefined;
  const { left, operator, right } = test;
  const are = (a: Expr, b: Expr): boolean =>
    a.kind === unparen(ifTrue).kind && sameExpr(a, ifTrue, info) && sameExpr(b, ifFalse, info);
  const picksLeft = are(unparen(left), right);
  if ((!picksLeft && !are(unparen(right), left)) || info.valueOf(test)) return undefined;
  return { name: picksLeft === operator.startsWith("<") ? "min" : "max", left, right, results: [ifTrue, ifFalse] };
}

/** `if a < b { return a }; return b`, or the same with `else`. */
export function matchReturnedChoice(statement: IfStmt, info: Info): { choice: Choice; last: Stmt } | undefined {
  const last = statement.else ? statement : neighbourOf(statement, 1);
  const ifTrue = returnedBy(soleStatementOf(statement.body));
  const ifFalse = returnedBy(statement.else ? soleStatementOf(statement.else) : last);
  const choice = ifTrue && ifFalse && !statement.init && matchChoice(statement.condition, ifTrue, ifFalse, info);
  return choice && last ? { choice, last } : undefined;
}

/** Why the built-in would not give the same result, if it would not. */
export function obstacleToChoice({ left, right, results }: Choice, info: Info): string | undefined {
  const type = info.typeOf(left);
  if ([left, right].some((operand) => hasUnknown(info.typeOf(operand)))) return "the operands' type is unknown";
  if (someType(type, isFloat)) return "the operands may be NaN or negative zero";
  const impure = [left, right].find((operand) => !isRepeatable(operand, info));
  if (impure) return `${textOf(impure)} may have effects, and is evaluated twice`;
  // An untyped constant that goes into an interface does not take the other operand's type.
  return results.every((result) => identical(info.typeOf(result), type))
    ? undefined
    : "the result would have another type";
}
