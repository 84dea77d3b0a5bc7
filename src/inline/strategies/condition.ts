/**
 * A body that decides between true and false with early returns becomes one condition.
 *
 *     if p == nil { return false }; return p.ok  →  p != nil && p.ok
 */
import { NO_EFFECTS, type TracedEffects } from "../../analysis/call-effects.ts";
import { isPredeclared } from "../../analysis/referents.ts";
import type { Code } from "../../edit/code.ts";
import { go } from "../../edit/template.ts";
import type { Expr, Stmt } from "../../syntax/ast.ts";
import { unparen } from "../../syntax/walk.ts";
import { BOOL, UNTYPED_BOOL } from "../../types/basic.ts";
import { identical } from "../../types/identity.ts";
import { defaultType } from "../../types/predicates.ts";
import { deliver } from "../delivery.ts";
import { Expansion } from "../expansion.ts";
import type { Yield } from "../results.ts";
import { discardingStatementOf, type Site } from "../site.ts";
import type { Strategy } from "./strategy.ts";

export const condition: Strategy = (site, plan) => {
  if (plan.bound.length > 0 || discardingStatementOf(site.slot)) return undefined;
  const yielded = conditionOf(new Expansion(site, plan));
  return yielded && deliver(yielded, site, plan.style);
};

/** `if test { return result }` */
interface Guard {
  readonly test: Expr;
  readonly result: Expr;
}

/** The body's result as one expression, if it is nothing but guards and a return. */
export function conditionOf(expansion: Expansion): Yield | undefined {
  const { site } = expansion;
  const { body, results } = site.callee;
  const guards = body.statements.slice(0, -1).flatMap((statement) => guardOf(statement, site) ?? []);
  const last = returnedBy(body.statements.at(-1));
  const isPlainBool =
    results.length === 1 && results.every(({ type, uses }) => identical(type, BOOL) && uses.length === 0);
  if (!last || !isPlainBool || guards.length === 0 || guards.length < body.statements.length - 1) return undefined;

  let rest: Code | boolean = truthOf(last, site) ?? expansion.value(last).code;
  let late: TracedEffects = NO_EFFECTS;
  for (const guard of guards.toReversed()) {
    late = typeof rest === "boolean" ? expansion.lateEffects(guard.test) : NO_EFFECTS;
    const joined = joinGuard(guard, rest, expansion);
    if (!joined) return undefined;
    rest = joined;
  }
  if (typeof rest === "boolean") return undefined;
  return { kind: "values", values: [{ index: 0, type: BOOL, value: { code: rest, type: UNTYPED_BOOL }, late }] };
}

function joinGuard({ test, result }: Guard, rest: Code | boolean, expansion: Expansion): Code | undefined {
  const holds = (truth: boolean): Code => (truth ? expansion.code(unparen(test)) : expansion.negation(test));
  const truth = truthOf(result, expansion.site);
  if (typeof rest !== "boolean") {
    if (truth === undefined) return undefined;
    return truth ? go`${holds(true)} || ${rest}` : go`${holds(false)} && ${rest}`;
  }
  if (truth !== undefined) return truth === rest ? undefined : holds(truth);
  const { code } = expansion.value(result);
  return rest ? go`${holds(false)} || ${code}` : go`${holds(true)} && ${code}`;
}

function guardOf(statement: Stmt, { callee: { info } }: Site): Guard | undefined {
  if (statement.kind !== "IfStmt" || statement.init || statement.else || statement.body.statements.length !== 1)
    return undefined;
  const result = returnedBy(statement.body.statements[0]);
  return result && identical(defaultType(info.typeOf(statement.condition)), BOOL)
    ? { test: statement.condition, result }
    : undefined;
}

function returnedBy(statement: Stmt | undefined): Expr | undefined {
  return statement?.kind === "ReturnStmt" ? statement.results[0] : undefined;
}

function truthOf(expr: Expr, { callee: { info } }: Site): boolean | undefined {
  return [true, false].find((truth) => isPredeclared(expr, info, String(truth)));
}
