/** gofmt needs quadratic time for `a + b + …`, so the middle of a very long chain is hidden from it and kept as written. */
import type { Span } from "../../syntax/ast.ts";
import { Rejection } from "../../syntax/problem.ts";
import { Scanner } from "../../syntax/scanner.ts";
import { BINARY_OPERATORS, isCloser, isLiteral, isOpener, oneOf } from "../../syntax/tokens.ts";
import type { Gofmt } from "./gofmt.ts";

const STAND_IN = /`tsgofix hides (\d+)\n*`/g;
const isBinaryOperator = oneOf(BINARY_OPERATORS);
const endsChain = oneOf([",", ";", ":", "=", ":="]);

/** `shown` is how many operands gofmt sees at each end of a chain. */
export function sparingLongChains(gofmt: Gofmt, shown: number): Gofmt {
  return async (texts) => {
    const abridgements = texts.map((text) => abridge(text, shown));
    const formatted = await gofmt(abridgements.map(({ short }) => short));
    return new Map(
      abridgements.map(({ text, short, restore }) => {
        const outcome = formatted.get(short) ?? short;
        return [text, typeof outcome === "string" ? restore(outcome) : outcome];
      }),
    );
  };
}

function abridge(text: string, shown: number) {
  const hidden: string[] = [];
  let short = "";
  let pos = 0;
  for (const middle of mayHoldLongChain(text, shown) ? middlesOfChains(text, shown) : []) {
    if (middle.pos < pos) continue;
    const operands = text.slice(middle.pos, middle.end);
    // A raw string is an operand that can have as many lines, so syntax errors below it keep their places.
    short += `${text.slice(pos, middle.pos)}\`tsgofix hides ${hidden.length}${operands.replace(/[^\n]+/g, "")}\``;
    hidden.push(operands);
    pos = middle.end;
  }
  const restore = (formatted: string) => formatted.replace(STAND_IN, (same, index) => hidden[Number(index)] ?? same);
  return { text, short: short + text.slice(pos), restore };
}

/** A chain lies within one declaration. */
function mayHoldLongChain(text: string, shown: number): boolean {
  const hasEnough = (part: string) => part.length > 4 * shown && (part.match(/[-+*&|^]/g)?.length ?? 0) > 2 * shown;
  return text.split("\nfunc ").some(hasEnough) && !text.includes("`tsgofix hides");
}

/** In the order of the text. */
function middlesOfChains(text: string, shown: number): Span[] {
  const middles: Span[] = [];
  const outer: Span[][] = [];
  /** The gaps between the operands of the innermost chain so far. */
  let gaps: Span[] = [];
  const finish = (next: Span[]) => {
    const [first, last] = [gaps[shown - 1], gaps.at(-shown)];
    if (first && last && first.end < last.pos) middles.push({ pos: first.end, end: last.pos });
    gaps = next;
  };
  try {
    const scanner = new Scanner(text, 0);
    for (let last = scanner.take(); !scanner.at("end");) {
      const token = scanner.take();
      const followsOperand = last.kind === "name" || isLiteral(last.kind) || isCloser(last.kind);
      if (isBinaryOperator(token.kind) && followsOperand) gaps.push({ pos: last.end, end: scanner.token.pos });
      else if (isCloser(token.kind)) finish(outer.pop() ?? []);
      else if (endsChain(token.kind)) finish([]);
      else if (isOpener(token.kind)) {
        outer.push(gaps);
        gaps = [];
      }
      last = token;
    }
  } catch (error) {
    // gofmt reports it.
    if (!(error instanceof Rejection)) throw error;
  }
  return middles.sort((a, b) => a.pos - b.pos);
}
