/** Searching lists of spans that are in the order of the text. */
import type { Span } from "../syntax/ast.ts";

/** How many of the spans start before the offset. */
export function countBefore(offset: number, spans: readonly Span[]): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[middle]?.pos ?? offset) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function startingIn<Item extends Span>({ pos, end }: Span, spans: readonly Item[]): Item[] {
  return spans.slice(countBefore(pos, spans), countBefore(end, spans));
}
