/** A file's change as replacements of whole lines. It is worked out once, for the cache and the diff alike. */
import type { FileResult } from "./findings.ts";
import { diffLines, splitLines } from "./line-diff.ts";

export type Change = NonNullable<FileResult["change"]>;

/** Plain data. */
export interface Splice {
  /** The first line that it replaces, from 0. */
  readonly line: number;
  /** Offsets into the old text. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const known = new WeakMap<Change, readonly Splice[]>();

/** In order. */
export function splicesOf(change: Change): readonly Splice[] {
  let splices = known.get(change);
  if (!splices) known.set(change, (splices = findSplices(change)));
  return splices;
}

export function changeFrom(before: string, splices: readonly Splice[]): Change {
  const pieces = splices.map(({ start, text }, i) => before.slice(splices[i - 1]?.end ?? 0, start) + text);
  const change = { before, after: pieces.reduce((a, b) => a + b, "") + before.slice(splices.at(-1)?.end) };
  known.set(change, splices);
  return change;
}

function findSplices({ before, after }: Change): Splice[] {
  const old = splitLines(before);
  const fresh = splitLines(after);
  let offset = 0;
  const offsets = [0, ...old.map((line) => (offset += line.length))];
  return diffLines(old, fresh).map(({ oldStart, oldEnd, newStart, newEnd }) => ({
    line: oldStart,
    start: offsets[oldStart] ?? 0,
    end: offsets[oldEnd] ?? 0,
    text: fresh.slice(newStart, newEnd).join(""),
  }));
}
