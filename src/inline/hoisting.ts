/** Puts statements before the one that holds the call, behind the operands that came before the call. */
import { type Fix, replace } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import type { Stmt } from "../syntax/ast.ts";
import { withParens } from "../syntax/walk.ts";
import { type Anchor, anchorOf, vacantInitOf } from "./anchor.ts";
import { Expansion } from "./expansion.ts";
import { asHeaderStatement, isStatement, joinLines, type Line, line, replaceStatement } from "./lines.ts";
import { hintsForOperand } from "./names.ts";
import { operandsToBind } from "./neighbours.ts";
import { type Declined, declined, isDeclined, type Outcome } from "./outcome.ts";
import type { Plan } from "./plan.ts";
import type { Site } from "./site.ts";

/** The statements that go before, and what becomes of the call's own statement. */
export interface Hoisted {
  readonly lines: readonly Line[];
  /** Or the statement whose place the lines take. */
  readonly fix: Fix | { readonly replaces: Stmt };
}

/** `write` is called for each place that is tried, since the place decides the scope of the new names. */
export function hoisting(site: Site, plan: Plan, write: (expansion: Expansion) => Hoisted): Outcome {
  const anchor = anchorOf(site.call);
  const attempt = (place: Anchor | Declined): Attempt | Declined => attemptAt(place, site, plan, write);
  const plain = attempt(anchor);
  if (isDeclined(plain)) return plain;
  const vacancy = asHeaderStatement(plain.lines) && vacantInitOf(site.call);
  const inHeader = vacancy && attempt(vacancy);
  return (inHeader && !isDeclined(inHeader) ? inHeader : plain).fix;
}

interface Attempt {
  readonly lines: readonly Line[];
  readonly fix: Fix;
}

function attemptAt(
  anchor: Anchor | Declined,
  site: Site,
  plan: Plan,
  write: (expansion: Expansion) => Hoisted,
): Attempt | Declined {
  const expansion = new Expansion(site, plan, isDeclined(anchor) ? undefined : anchor.placement);
  const hoisted = write(expansion);
  if ("edits" in hoisted.fix && !hoisted.lines.some(isStatement)) return { lines: [], fix: hoisted.fix };
  if (isDeclined(anchor)) return anchor;
  const operands = operandsToBind(site);
  if (isDeclined(operands)) return operands;

  const { info } = site.context;
  const earlier = operands.map((operand) => ({
    operand,
    name: expansion.names.temporary(hintsForOperand(operand, info)),
  }));
  if (anchor.isJumpedOver && expansion.names.declaresInCaller)
    return declined("a goto would jump over the variables that it declares");
  const lines = [...earlier.map(({ operand, name }) => line(go`${name} := ${operand}`, "simple")), ...hoisted.lines];
  if ("replaces" in hoisted.fix)
    return { lines, fix: { edits: [replaceStatement(hoisted.fix.replaces, lines, site.call)] } };

  const { edits, claims = [] } = hoisted.fix;
  const replacements = earlier.map(({ operand, name }) => replace(withParens(operand), name));
  const fix = {
    ...hoisted.fix,
    edits: [...anchor.insert(joinLines(lines)), ...replacements, ...edits],
    claims: [...anchor.claims, ...claims],
  };
  return { lines, fix };
}
