/** Follows lines and positions from one version of a text to another. */
import type { LineRange } from "./changed-lines.ts";
import type { Position } from "./findings.ts";
import { diffLines, splitLines } from "./line-diff.ts";

export class LineMap {
  /** For each line of the first text, the lines of the second that stand for it. They count from 0. */
  readonly #images: { readonly first: number; readonly last: number; readonly isSame: boolean }[] = [];
  readonly #lines: readonly string[];
  readonly #offsets: readonly number[];

  constructor(from: string, to: string) {
    const source = splitLines(from);
    this.#lines = splitLines(to);
    this.#offsets = byteOffsets(this.#lines);
    let shift = 0;
    const keepUpTo = (end: number) => {
      for (let i = this.#images.length; i < end; i++)
        this.#images.push({ first: i + shift, last: i + shift, isSame: true });
    };
    for (const { oldStart, oldEnd, newStart, newEnd } of diffLines(source, this.#lines)) {
      keepUpTo(oldStart);
      const isLineForLine = oldEnd - oldStart === newEnd - newStart;
      for (let i = oldStart; i < oldEnd; i++) {
        const first = isLineForLine ? i + shift : newStart;
        this.#images.push({ first, last: isLineForLine ? first : Math.max(first, newEnd - 1), isSame: false });
      }
      shift = newEnd - oldEnd;
    }
    keepUpTo(source.length + 1);
  }

  range([first, last]: LineRange): LineRange {
    return [(this.#images[first - 1]?.first ?? first) + 1, (this.#images[last - 1]?.last ?? last) + 1];
  }

  /** Within a changed line only the line is known, so the position moves to where its text starts or ends. */
  position({ line, column }: Position, side: "start" | "end"): Position {
    const image = this.#images[line - 1] ?? { first: 0, last: 0, isSame: false };
    const index = side === "start" ? image.first : image.last;
    const text = this.#lines[index] ?? "";
    const edge = side === "start" ? text.slice(0, Math.max(0, text.search(/\S/))) : text.trimEnd();
    const newColumn = image.isSame ? column : Buffer.byteLength(edge) + 1;
    return { line: index + 1, column: newColumn, offset: (this.#offsets[index] ?? 0) + newColumn - 1 };
  }
}

/** Where each line starts, and then where the text ends. */
export function byteOffsets(lines: readonly string[]): number[] {
  let offset = 0;
  return [0, ...lines.map((line) => (offset += Buffer.byteLength(line)))];
}
