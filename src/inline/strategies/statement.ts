/**
 * A call whose results are not used becomes the statements of the body.
 *
 *     bump(pick(i), 5)  →  m := pick(i); m.Hits++; m.Sum += 5
 */
import { isJumpedOver, listedStatementOf, listOf } from "../../analysis/control.ts";
import { toCode } from "../../edit/code.ts";
import { replace } from "../../edit/edits.ts";
import type { Stmt } from "../../syntax/ast.ts";
import { isBranching, removeInit } from "../anchor.ts";
import { isStraight } from "../callee.ts";
import { prologueOf } from "../declarations.ts";
import { Expansion } from "../expansion.ts";
import { type Sink, withoutReturns } from "../flow.ts";
import { hoisting } from "../hoisting.ts";
import {
  asHeaderStatement,
  block,
  closingLines,
  inPlaceOf,
  joinLines,
  type Line,
  line,
  replaceStatement,
} from "../lines.ts";
import type { Outcome } from "../outcome.ts";
import type { Plan } from "../plan.ts";
import { assign, yieldOf } from "../results.ts";
import { discardingStatementOf, type Site } from "../site.ts";
import { deferObstacle, DEFERS, isLastAct } from "../tail-position.ts";
import type { Strategy } from "./strategy.ts";

export const statement: Strategy = (site, plan) => {
  const { slot, call, callee } = site;
  const own = discardingStatementOf(slot);
  if (!own) return undefined;
  const isLast = isLastAct(own);
  const obstacle = isLast ? deferObstacle(site) : callee.defers && DEFERS;
  if (obstacle) return obstacle;
  if (!listOf(own) && own.parent.kind !== "LabeledStmt") return inHeader(own, site, plan);

  const listed = listedStatementOf(own) ?? own;
  const expansion = new Expansion(site, plan, { kind: "beside", statement: listed });
  const lines = linesOf(expansion, isLast && !isStraight(callee));
  const needsBlock = expansion.names.declaresInCaller && isJumpedOver(listed);
  return { edits: [replaceStatement(own, needsBlock ? [line(block(lines))] : lines, call)] };
};

function linesOf(expansion: Expansion, keepsReturns: boolean): Line[] {
  const discard: Sink = (leaving) => assign(yieldOf(leaving, expansion), [], expansion);
  const { statements } = expansion.site.callee.body;
  const body = keepsReturns ? withBareReturns(expansion, discard) : withoutReturns(statements, expansion, discard);
  return [...prologueOf(expansion), ...body];
}

function withBareReturns(expansion: Expansion, discard: Sink): Line[] {
  const { body, returns } = expansion.site.callee;
  const last = returns.find((leaving) => leaving === body.statements.at(-1));
  const lines = expansion.statements(last ? body.statements.slice(0, -1) : body.statements, (node) => {
    const leaving = returns.find((other) => other === node);
    return leaving && joinLines([...discard(leaving), line(toCode("return"))]);
  });
  return [...lines, ...(last ? inPlaceOf(last, discard(last)) : []), ...closingLines(body)];
}

/** An initializer or a post statement. */
function inHeader(own: Stmt, site: Site, plan: Plan): Outcome {
  const expansion = new Expansion(site, plan);
  const simple = asHeaderStatement(linesOf(expansion, false));
  if (simple && !expansion.names.declaresInCaller) return { edits: [replace(own, simple)] };
  const removal = isBranching(own.parent) ? removeInit(own.parent, own) : replace(own, "");
  return hoisting(site, plan, (placed) => ({ lines: linesOf(placed, false), fix: { edits: [removal] } }));
}
