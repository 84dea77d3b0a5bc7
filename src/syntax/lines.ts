/** Converts between JavaScript's UTF-16 offsets and Go's lines and byte columns. */
import { countLeading } from "./search.ts";

/** As Go prints it, but for `//line` directives, which are ignored. */
export interface Position {
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-8 bytes. */
  readonly column: number;
  /** From 0, in UTF-8 bytes. */
  readonly offset: number;
}

/** The end of a character that is not ASCII, in both units. */
interface Anchor {
  readonly offset: number;
  readonly byte: number;
}

const START: Anchor = { offset: 0, byte: 0 };

export class Lines {
  private readonly starts = [0];
  private cachedAnchors: Anchor[] | undefined;

  constructor(private readonly text: string) {
    for (let feed = text.indexOf("\n"); feed >= 0; feed = text.indexOf("\n", feed + 1)) this.starts.push(feed + 1);
  }

  lineOf(offset: number): number {
    return countLeading(this.starts, (start) => start <= offset);
  }

  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** Before the line's CR LF or LF. */
  endOf(line: number): number {
    const next = this.starts[line];
    if (next === undefined) return this.text.length;
    return this.text.charAt(next - 2) === "\r" ? next - 2 : next - 1;
  }

  position(offset: number): Position {
    const line = this.lineOf(offset);
    const byte = this.byteAt(offset);
    return { line, column: byte - this.byteAt(this.startOf(line)) + 1, offset: byte };
  }

  /** Undefined if there is no such line, or if the column lies past its end or inside a character. */
  offsetOf(line: number, column: number): number | undefined {
    const start = this.starts[line - 1];
    if (start === undefined || !Number.isInteger(column) || column < 1) return undefined;
    const byte = this.byteAt(start) + column - 1;
    const anchor = this.lastAnchor((anchor) => anchor.byte <= byte);
    const offset = anchor.offset + byte - anchor.byte;
    const skipped = this.text.slice(Math.max(anchor.offset, start), offset);
    return offset <= this.endOf(line) && Buffer.byteLength(skipped) === skipped.length ? offset : undefined;
  }

  private byteAt(offset: number): number {
    const anchor = this.lastAnchor((anchor) => anchor.offset <= offset);
    return anchor.byte + offset - anchor.offset;
  }

  private lastAnchor(test: (anchor: Anchor) => boolean): Anchor {
    const anchors = (this.cachedAnchors ??= findAnchors(this.text));
    return anchors[countLeading(anchors, test) - 1] ?? START;
  }
}

function findAnchors(text: string): Anchor[] {
  let last = START;
  return Array.from(text.matchAll(/\P{ASCII}/gu), ({ 0: character, index }) => {
    const byte = last.byte + index - last.offset + Buffer.byteLength(character);
    return (last = { offset: index + character.length, byte });
  });
}
