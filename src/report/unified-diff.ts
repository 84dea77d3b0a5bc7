/** A file's change as a unified diff that `git apply` and `patch -p1` take. */
import { splitLines } from "../engine/line-diff.ts";
import { type Change, type Splice, splicesOf } from "../engine/splices.ts";
import type { Palette } from "./palette.ts";

const CONTEXT = 3;

/** Splices whose context would touch, and the part of the old text that they span with it. */
interface Section {
  readonly splices: [Splice, ...Splice[]];
  readonly start: number;
  end: number;
}

export function unifiedDiff(name: string, change: Change, palette: Palette): string {
  const { before } = change;
  const out = [palette.heading(`--- ${header(`a/${name}`)}`), palette.heading(`+++ ${header(`b/${name}`)}`)];
  /** Returns how many lines the text has. */
  const emit = (sign: string, text: string, paint = (line: string) => line): number => {
    const lines = splitLines(text);
    for (const line of lines) {
      if (line.endsWith("\n")) out.push(paint(sign + line.slice(0, -1)));
      else out.push(paint(sign + line), "\\ No newline at end of file");
    }
    return lines.length;
  };

  let shift = 0;
  for (const { splices, start, end } of sections(before, splicesOf(change))) {
    const title = out.push("") - 1;
    let [kept, removed, added] = [0, 0, 0];
    for (const [i, splice] of splices.entries()) {
      kept += emit(" ", before.slice(splices[i - 1]?.end ?? start, splice.start));
      removed += emit("-", before.slice(splice.start, splice.end), palette.removed);
      added += emit("+", splice.text, palette.added);
    }
    kept += emit(" ", before.slice(splices.at(-1)?.end, end));
    const line = Math.max(0, splices[0].line - CONTEXT);
    out[title] = palette.place(`@@ -${range(line, kept + removed)} +${range(line + shift, kept + added)} @@`);
    shift += added - removed;
  }
  return `${out.join("\n")}\n`;
}

function sections(text: string, splices: readonly Splice[]): Section[] {
  const all: Section[] = [];
  for (const splice of splices) {
    let { start, end } = splice;
    for (let i = 0; i < CONTEXT; i++) {
      start = start < 2 ? 0 : text.lastIndexOf("\n", start - 2) + 1;
      end = text.indexOf("\n", end) + 1 || text.length;
    }
    const last = all.at(-1);
    if (last && start <= last.end) {
      last.splices.push(splice);
      last.end = end;
    } else {
      all.push({ splices: [splice], start, end });
    }
  }
  return all;
}

/** `line` counts from 0. An empty range is named by the line above it. */
function range(line: number, count: number): string {
  return `${count === 0 ? line : line + 1},${count}`;
}

/** As git writes it: an odd name is quoted as in C, and a tab ends one that has spaces. */
function header(name: string): string {
  const octal = (char: string) =>
    Array.from(Buffer.from(char), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  const escaped = name.replace(/["\\]/g, "\\$&").replace(/\p{Cc}/gu, octal);
  if (escaped !== name) return `"${escaped}"`;
  return name.includes(" ") ? `${name}\t` : name;
}
