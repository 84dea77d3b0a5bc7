/** The difference between two lists of lines, in near-linear time however many of them changed. */
import { diffArrays } from "diff";

/** Old lines `oldStart` to `oldEnd` became new lines `newStart` to `newEnd`. They count from 0; ends are exclusive. */
export interface Hunk {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/** The index of an old line, and that of an equal new line. */
type Match = readonly [number, number];

/** Myers's algorithm is quadratic at worst, so it sees at most this many lines of each side at a time. */
const WINDOW = 200;

/** Each line keeps its end. */
export function splitLines(text: string): string[] {
  const lines: string[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = text.indexOf("\n", start) + 1 || text.length;
    lines.push(text.slice(start, end));
  }
  return lines;
}

export function diffLines(before: readonly string[], after: readonly string[]): Hunk[] {
  const whole = { oldStart: 0, oldEnd: before.length, newStart: 0, newEnd: after.length };
  const narrow = (hunks: Hunk[], match: typeof matchUnique) =>
    hunks.flatMap((hunk) => {
      const old = before.slice(hunk.oldStart, hunk.oldEnd);
      const matches = match(old, after.slice(hunk.newStart, hunk.newEnd));
      return gapsBetween(matches, hunk).flatMap((gap) => trim(before, after, gap));
    });
  return narrow(narrow(trim(before, after, whole), matchUnique), matchShared);
}

/** The hunk without the equal lines at its start and end, if any of it is left. */
function trim(before: readonly string[], after: readonly string[], hunk: Hunk): Hunk[] {
  let { oldStart, oldEnd, newStart, newEnd } = hunk;
  for (; oldStart < oldEnd && newStart < newEnd && before[oldStart] === after[newStart]; newStart++) oldStart++;
  for (; oldStart < oldEnd && newStart < newEnd && before[oldEnd - 1] === after[newEnd - 1]; newEnd--) oldEnd--;
  return oldStart < oldEnd || newStart < newEnd ? [{ oldStart, oldEnd, newStart, newEnd }] : [];
}

/** The matches count from the start of `within`. */
function gapsBetween(matches: readonly Match[], within: Hunk): Hunk[] {
  const gaps: Hunk[] = [];
  let { oldStart, newStart } = within;
  for (const [oldIndex, newIndex] of matches) {
    const oldEnd = within.oldStart + oldIndex;
    const newEnd = within.newStart + newIndex;
    if (oldStart < oldEnd || newStart < newEnd) gaps.push({ oldStart, oldEnd, newStart, newEnd });
    oldStart = oldEnd + 1;
    newStart = newEnd + 1;
  }
  return [...gaps, { ...within, oldStart, newStart }];
}

/** Patience diff: a line that each side has once is the same line, as long as the order is kept. */
function matchUnique(before: readonly string[], after: readonly string[]): Match[] {
  const newPlaces = solePlaces(after);
  const matches: Match[] = [];
  for (const [line, oldIndex] of solePlaces(before)) {
    const newIndex = newPlaces.get(line);
    if (oldIndex !== undefined && newIndex !== undefined) matches.push([oldIndex, newIndex]);
  }
  const kept = longestAscending(matches);
  // Among thousands of repeated lines, one unique line that moved would part all the others from their equals.
  return kept.length * WINDOW < Math.min(before.length, after.length) ? [] : kept;
}

function solePlaces(lines: readonly string[]): Map<string, number | undefined> {
  const places = new Map<string, number | undefined>();
  lines.forEach((line, index) => places.set(line, places.has(line) ? undefined : index));
  return places;
}

interface Chain {
  readonly match: Match;
  readonly previous: Chain | undefined;
}

function longestAscending(matches: readonly Match[]): Match[] {
  const bestOfLength: Chain[] = [];
  for (const match of matches) {
    let low = 0;
    for (let high = bestOfLength.length; low < high;) {
      const middle = (low + high) >>> 1;
      if ((bestOfLength[middle]?.match[1] ?? 0) < match[1]) low = middle + 1;
      else high = middle;
    }
    bestOfLength[low] = { match, previous: low > 0 ? bestOfLength[low - 1] : undefined };
  }
  const longest: Match[] = [];
  for (let chain = bestOfLength.at(-1); chain; chain = chain.previous) longest.push(chain.match);
  return longest.reverse();
}

interface Numbered {
  readonly line: string;
  readonly index: number;
}

/** A line that only one side has cannot match. Without those, little is usually left to search. */
function matchShared(before: readonly string[], after: readonly string[]): Match[] {
  const old = sharedLines(before, new Set(after));
  const fresh = sharedLines(after, new Set(before));
  const matches: Match[] = [];
  for (let i = 0, j = 0; i < old.length && j < fresh.length;) {
    const steps = diffArrays(old.slice(i, i + WINDOW), fresh.slice(j, j + WINDOW), {
      comparator: (a, b) => a.line === b.line,
    });
    // Near a window's far edge the alignment is an artefact of the cut, so the next window starts halfway.
    const isLast = i + WINDOW >= old.length && j + WINDOW >= fresh.length;
    const stop = isLast ? Infinity : i + j + WINDOW;
    for (const { added, removed, count } of steps) {
      for (let n = 0; n < count && i + j < stop; n++) {
        const oldLine = added ? undefined : old[i++];
        const newLine = removed ? undefined : fresh[j++];
        if (oldLine && newLine) matches.push([oldLine.index, newLine.index]);
      }
    }
  }
  return matches;
}

function sharedLines(lines: readonly string[], other: ReadonlySet<string>): Numbered[] {
  return lines.flatMap((line, index) => (other.has(line) ? [{ line, index }] : []));
}
