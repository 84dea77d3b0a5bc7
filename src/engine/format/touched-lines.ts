/** Formats only the lines that fixes touched, in a file that was not gofmt-clean. */
import { diffLines, type Hunk, splitLines } from "../line-diff.ts";

/** `formatted` is what gofmt makes of `after`. All three texts are plain. */
export function formatTouchedLines(before: string, after: string, formatted: string): string {
  const lines = splitLines(after);
  const tidy = splitLines(formatted);
  const touched = new Uint8Array(lines.length);
  for (const { newStart, newEnd } of diffLines(splitLines(before), lines)) touched.fill(1, newStart, newEnd);

  const pieces = [...lines];
  for (const { oldStart, oldEnd, newStart, newEnd } of counterparts(lines.map(essence), tidy.map(essence))) {
    if (touched.subarray(oldStart, oldEnd).includes(0)) continue;
    pieces.fill("", oldStart, oldEnd)[oldStart] = tidy.slice(newStart, newEnd).join("");
  }
  return pieces.join("");
}

/** What gofmt leaves of a line: `if (x>0XF) {f(a,);}` has the essence of `if x > 0xF { f(a) }`. */
function essence(line: string): string {
  return line.replace(/[\s;,()]+/g, "").toLowerCase();
}

/** The smallest runs of lines that say the same on both sides. Lines that gofmt moved, such as imports, have none. */
function* counterparts(lines: readonly string[], tidy: readonly string[]): Generator<Hunk> {
  const end = { oldStart: lines.length, oldEnd: lines.length, newStart: tidy.length, newEnd: tidy.length };
  let i = 0;
  let j = 0;
  for (const hunk of [...diffLines(lines, tidy), end]) {
    while (i < hunk.oldStart) yield { oldStart: i, oldEnd: ++i, newStart: j, newEnd: ++j };
    yield* rewrapped(lines, tidy, hunk);
    i = hunk.oldEnd;
    j = hunk.newEnd;
  }
}

/** Within a hunk, gofmt may have split lines, joined them, or added and dropped blank ones. */
function* rewrapped(lines: readonly string[], tidy: readonly string[], hunk: Hunk): Generator<Hunk> {
  for (let i = hunk.oldStart, j = hunk.newStart; i < hunk.oldEnd;) {
    const [oldStart, newStart] = [i, j];
    let said = lines[i++] ?? "";
    let tidied = "";
    while (said.length !== tidied.length) {
      if (said.length > tidied.length && j < hunk.newEnd) tidied += tidy[j++];
      else if (said.length < tidied.length && i < hunk.oldEnd) said += lines[i++];
      else return;
    }
    if (said === tidied) yield { oldStart, oldEnd: i, newStart, newEnd: j };
  }
}
