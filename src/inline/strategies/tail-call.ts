/**
 * The body of a returned call becomes the rest of the caller, and keeps its returns.
 *
 *     return check(n)  →  if n == 0 { return nil }; return &Fault{n}
 */
import { isJumpedOver, listedStatementOf } from "../../analysis/control.ts";
import { expectedTypeOf } from "../../analysis/expected-type.ts";
import { type Code, join } from "../../edit/code.ts";
import { go } from "../../edit/template.ts";
import { prologueOf } from "../declarations.ts";
import { conformed } from "../delivery.ts";
import { Expansion } from "../expansion.ts";
import { block, closingLines, joinLines, line, replaceStatement } from "../lines.ts";
import { passesAlike, store, type Yield, yieldOf } from "../results.ts";
import { deferObstacle } from "../tail-position.ts";
import type { Strategy } from "./strategy.ts";

export const tailCall: Strategy = (site, plan) => {
  const { slot, call, callee } = site;
  const statement = slot.parent;
  if (statement.kind !== "ReturnStmt" || statement.results.length > 1) return undefined;
  const obstacle = deferObstacle(site);
  if (obstacle) return obstacle;

  const listed = listedStatementOf(statement) ?? statement;
  const expansion = new Expansion(site, plan, { kind: "beside", statement: listed });
  const body = expansion.statements(callee.body.statements, (node) => {
    const own = callee.returns.find((other) => other === node);
    return own && returning(yieldOf(own, expansion), expansion);
  });
  const lines = [...prologueOf(expansion), ...body, ...closingLines(callee.body)];
  const needsBlock = expansion.names.declaresInCaller && isJumpedOver(listed);
  return { edits: [replaceStatement(statement, needsBlock ? [line(block(lines))] : lines, call)] };
};

function returning(yielded: Yield, expansion: Expansion): Code {
  const { site } = expansion;
  if (yielded.kind === "values")
    return go`return ${join(
      yielded.values.map((value) => conformed(value, site)),
      ", ",
    )}`;
  const passes = site.results.every(({ type }, i) =>
    passesAlike(yielded.types[i], type, expectedTypeOf(site.slot, site.context.info, i)),
  );
  if (passes) return go`return ${yielded.call}`;
  const stored = store(yielded, expansion);
  return joinLines([...stored.lines, line(returning(stored.yielded, expansion))]);
}
