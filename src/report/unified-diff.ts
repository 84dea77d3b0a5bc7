/** A file's change as a unified diff that `git apply` and `patch -p1` take. */
import { diffLines, type Hunk, splitLines } from "../engine/line-diff.ts";
import type { Palette } from "./palette.ts";

const CONTEXT = 3;

/** Hunks whose context would touch, and the lines that they span with it. */
interface Section extends Hunk {
  readonly hunks: Hunk[];
  oldEnd: number;
  newEnd: number;
}

export function unifiedDiff(name: string, before: string, after: string, palette: Palette): string {
  const old = splitLines(before);
  const fresh = splitLines(after);
  const out = [palette.heading(`--- ${header(`a/${name}`)}`), palette.heading(`+++ ${header(`b/${name}`)}`)];
  const emit = (sign: string, lines: readonly string[], paint = (text: string) => text) => {
    for (const line of lines) {
      if (line.endsWith("\n")) out.push(paint(sign + line.slice(0, -1)));
      else out.push(paint(sign + line), "\\ No newline at end of file");
    }
  };
  for (const section of sections(diffLines(old, fresh), old.length)) {
    out.push(
      palette.place(`@@ -${range(section.oldStart, section.oldEnd)} +${range(section.newStart, section.newEnd)} @@`),
    );
    let next = section.oldStart;
    for (const { oldStart, oldEnd, newStart, newEnd } of section.hunks) {
      emit(" ", old.slice(next, oldStart));
      emit("-", old.slice(oldStart, oldEnd), palette.removed);
      emit("+", fresh.slice(newStart, newEnd), palette.added);
      next = oldEnd;
    }
    emit(" ", old.slice(next, section.oldEnd));
  }
  return `${out.join("\n")}\n`;
}

function sections(hunks: readonly Hunk[], oldLength: number): Section[] {
  const all: Section[] = [];
  for (const hunk of hunks) {
    const above = Math.min(CONTEXT, hunk.oldStart);
    const below = Math.min(CONTEXT, oldLength - hunk.oldEnd);
    let section = all.at(-1);
    if (!section || section.oldEnd < hunk.oldStart - above) {
      section = { ...hunk, oldStart: hunk.oldStart - above, newStart: hunk.newStart - above, hunks: [] };
      all.push(section);
    }
    section.hunks.push(hunk);
    section.oldEnd = hunk.oldEnd + below;
    section.newEnd = hunk.newEnd + below;
  }
  return all;
}

/** An empty range is named by the line above it. */
function range(start: number, end: number): string {
  return `${start === end ? start : start + 1},${end - start}`;
}

/** As git writes it: an odd name is quoted as in C, and a tab ends one that has spaces. */
function header(name: string): string {
  const octal = (char: string) =>
    Array.from(Buffer.from(char), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  const escaped = name.replace(/["\\]/g, "\\$&").replace(/\p{Cc}/gu, octal);
  if (escaped !== name) return `"${escaped}"`;
  return name.includes(" ") ? `${name}\t` : name;
}
