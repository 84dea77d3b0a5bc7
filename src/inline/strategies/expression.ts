/**
 * A body that is one expression takes the place of the call, wherever that stands.
 *
 *     3 * span(a, b)  →  3 * (b - a)
 */
import { deliver } from "../delivery.ts";
import { Expansion } from "../expansion.ts";
import { yieldOf } from "../results.ts";
import { discardingStatementOf } from "../site.ts";
import type { Strategy } from "./strategy.ts";

export const expression: Strategy = (site, plan) => {
  const [only, ...more] = site.callee.body.statements;
  if (only?.kind !== "ReturnStmt" || more.length > 0 || plan.bound.length > 0) return undefined;
  if (discardingStatementOf(site.slot)) return undefined;
  const expansion = new Expansion(site, plan);
  const yielded = yieldOf(only, expansion);
  const namesResult = site.callee.results.some(({ variable }) => variable && expansion.mentioned.has(variable));
  return namesResult ? undefined : deliver(yielded, site, plan.style);
};
