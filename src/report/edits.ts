/** Shares out each file's change among its findings, so that making every edit once gives the new files. */
import path from "node:path";
import type { FileResult, Finding, Position } from "../engine/findings.ts";
import { diffLines, type Hunk, splitLines } from "../engine/line-diff.ts";
import { byteOffsets } from "../engine/line-map.ts";
import { inSourceOrder } from "./report.ts";

export interface Edit {
  readonly file: FileResult;
  readonly start: Position;
  readonly end: Position;
  readonly text: string;
}

export interface FixWithEdits {
  readonly file: FileResult;
  readonly finding: Finding;
  /** Empty if another finding on the same lines has them. */
  readonly edits: Edit[];
}

export function fixesWithEdits(files: readonly FileResult[]): FixWithEdits[] {
  const byFile = files.map((file) =>
    inSourceOrder(file.fixed).map((finding): FixWithEdits => ({ file, finding, edits: [] })),
  );
  const all = byFile.flat();
  files.forEach((file, index) => {
    const fixes = byFile[index] ?? [];
    if (!file.change) return;
    // A fix that spans a package's files is reported in one of them.
    const fallback =
      fixes.at(-1) ?? all.find((fix) => path.dirname(fix.file.path) === path.dirname(file.path)) ?? all[0];
    let next = 0;
    for (const edit of editsOf(file, file.change.before, file.change.after)) {
      while ((fixes[next]?.finding.end.line ?? Infinity) < edit.start.line) next++;
      (fixes[next] ?? fallback)?.edits.push(edit);
    }
  });
  return all;
}

function editsOf(file: FileResult, before: string, after: string): Edit[] {
  const old = splitLines(before);
  const fresh = splitLines(after);
  const offsets = byteOffsets(old);
  return diffLines(old, fresh)
    .flatMap(lineForLine)
    .map(({ oldStart, oldEnd, newStart, newEnd }) => {
      const removed = old.slice(oldStart, oldEnd).join("");
      const added = fresh.slice(newStart, newEnd).join("");
      const { head, tail } = commonEnds(removed, added);
      const origin = { line: oldStart + 1, column: 1, offset: offsets[oldStart] ?? 0 };
      return {
        file,
        start: advance(origin, removed.slice(0, head)),
        end: advance(origin, removed.slice(0, removed.length - tail)),
        text: added.slice(head, added.length - tail),
      };
    });
}

function lineForLine(hunk: Hunk): Hunk[] {
  const { oldStart, oldEnd, newStart, newEnd } = hunk;
  if (oldEnd - oldStart !== newEnd - newStart) return [hunk];
  return Array.from({ length: oldEnd - oldStart }, (_, i) => ({
    oldStart: oldStart + i,
    oldEnd: oldStart + i + 1,
    newStart: newStart + i,
    newEnd: newStart + i + 1,
  }));
}

/** How much two texts share at their starts and at their ends, without splitting a word, a character or a CRLF. */
function commonEnds(a: string, b: string): { head: number; tail: number } {
  const shortest = Math.min(a.length, b.length);
  const isJoint = (text: string, index: number) =>
    /^(?:\w\w|\r\n|[^][\uDC00-\uDFFF])$/.test(text.slice(index - 1, index + 1));
  let head = 0;
  while (head < shortest && a[head] === b[head]) head++;
  while (head > 0 && (isJoint(a, head) || isJoint(b, head))) head--;
  let tail = 0;
  while (head + tail < shortest && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  while (tail > 0 && (isJoint(a, a.length - tail) || isJoint(b, b.length - tail))) tail--;
  return { head, tail };
}

/** `origin` starts a line. */
function advance(origin: Position, text: string): Position {
  const lines = text.split("\n");
  return {
    line: origin.line + lines.length - 1,
    column: Buffer.byteLength(lines.at(-1) ?? "") + 1,
    offset: origin.offset + Buffer.byteLength(text),
  };
}
