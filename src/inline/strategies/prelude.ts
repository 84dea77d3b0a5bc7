/**
 * The statements of a body that returns only at its end go before the caller's, and its result takes the place of the call.
 *
 *     show(label(s))  →  style := plain(); style.Bold = true; show(render(style, s))
 */
import { type Fix, replace } from "../../edit/edits.ts";
import type { ReturnStmt } from "../../syntax/ast.ts";
import { isStraight } from "../callee.ts";
import { prologueOf } from "../declarations.ts";
import { deliver, shortened } from "../delivery.ts";
import { Expansion } from "../expansion.ts";
import { type Hoisted, hoisting } from "../hoisting.ts";
import { adopt } from "../housing.ts";
import { inPlaceOf, type Line, line } from "../lines.ts";
import { unwritable } from "../outcome.ts";
import { store, type Yield, yieldOf } from "../results.ts";
import { DEFERS } from "../tail-position.ts";
import { destinationOf } from "../targets.ts";
import { conditionOf } from "./condition.ts";
import type { Strategy } from "./strategy.ts";

export const prelude: Strategy = (site, plan) => {
  const { callee } = site;
  if (callee.defers) return DEFERS;
  const [last] = callee.returns;
  if (last && isStraight(callee)) return hoisting(site, plan, (expansion) => straight(last, expansion));
  if (!conditionOf(new Expansion(site, plan))) return undefined;
  return hoisting(site, plan, (expansion) =>
    delivered([], conditionOf(expansion) ?? { kind: "values", values: [] }, expansion),
  );
};

function straight(last: ReturnStmt, expansion: Expansion): Hoisted {
  const { site } = expansion;
  const destination = destinationOf(expansion);
  const adopted = destination ? adopt(last, destination, expansion) : [];
  const lines = [...expansion.statements(site.callee.body.statements.slice(0, -1)), ...inPlaceOf(last, [])];
  const yielded = yieldOf(last, expansion);
  if (!destination || adopted.length === 0 || yielded.kind === "tuple") return delivered(lines, yielded, expansion);

  const { assignment, fromHeader } = destination;
  const others = yielded.values.filter(({ index }) => !adopted.includes(index));
  const remainder = others.length > 0 ? [line(shortened(assignment, others, site), "simple")] : [];
  const fix = fromHeader ? { edits: fromHeader, claims: [assignment.parent] } : { replaces: assignment };
  return { lines: [...prologueOf(expansion), ...lines, ...remainder], fix };
}

/** The results take the place of the call, through variables if need be. */
export function delivered(body: readonly Line[], yielded: Yield, expansion: Expansion): Hoisted {
  const { site, plan } = expansion;
  const direct = deliver(yielded, site, plan.style);
  if (direct) return { lines: [...prologueOf(expansion), ...body], fix: direct };
  const stored = store(yielded, expansion);
  const fix: Fix = deliver(stored.yielded, site, plan.style) ?? {
    edits: [replace(site.slot, unwritable("its results have no place"))],
  };
  return { lines: [...prologueOf(expansion), ...body, ...stored.lines], fix };
}
