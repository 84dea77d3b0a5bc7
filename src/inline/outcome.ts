/** What an attempt to inline comes to. */
import type { FileContext } from "../analysis/surroundings.ts";
import { type Code, toCode } from "../edit/code.ts";
import type { Fix } from "../edit/edits.ts";
import { obstacleTo } from "../edit/reach.ts";

export interface Declined {
  /** For a Go programmer to act on. docs/directives.md lists them all. */
  readonly reason: string;
}

export type Outcome = Fix | Declined;

export function declined(reason: string): Declined {
  return { reason };
}

export function isDeclined(outcome: object): outcome is Declined {
  return "reason" in outcome;
}

/** Code that cannot be written, and so declines any fix that holds it. */
export function unwritable(reason: string): Code {
  return toCode({ kind: "obstacle", reason });
}

/** The fix, unless something in it cannot be written where it goes. */
export function checked(fix: Fix, context: FileContext): Outcome {
  const obstacle = obstacleTo(fix.edits, context);
  return obstacle === undefined ? fix : declined(obstacle);
}
