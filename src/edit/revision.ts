/** A file's new text, and where each stretch of it came from. */
import { countBefore } from "../analysis/spans.ts";
import type { Span } from "../syntax/ast.ts";
import type { Fresh, Reference } from "./code.ts";
import type { Fix } from "./edits.ts";

/** A stretch of the new text. */
export interface Segment extends Span {
  /** Where it stood in the old text; for new text, the span that it replaces. */
  readonly origin: Span;
  readonly isNew: boolean;
  /** The fix that wrote or moved it. A removal leaves an empty segment. */
  readonly fix?: Fix;
  /** The name that it spells. */
  readonly name?: Reference | Fresh;
}

/** Two characters that would form another token if they met, as in `a<-b` or `a/*p`. */
const FUSING = new Set(["--", "++", "<-", "&&", "&^", "/*", "//"]);

/** Unformatted code may have `return(x)`, or `case"a"`. */
const ENDS_IN_KEYWORD = /\b(return|case|range|if|for|switch|go|defer|chan)$/;

export class Revision {
  readonly segments: Segment[] = [];
  private readonly chunks: string[] = [];
  private length = 0;

  get text(): string {
    return this.chunks.join("");
  }

  append(text: string, source: Omit<Segment, "pos" | "end">): void {
    if (this.fusesWith(text)) this.write(" ");
    const pos = this.length;
    this.write(text);
    this.segments.push({ pos, end: this.length, ...source });
  }

  private fusesWith(text: string): boolean {
    const previous = this.chunks.at(-1) ?? "";
    return (
      FUSING.has(previous.slice(-1) + text.charAt(0)) || (/^\w/.test(text) && ENDS_IN_KEYWORD.test(previous.slice(-8)))
    );
  }

  private write(text: string): void {
    if (text !== "") this.chunks.push(text);
    this.length += text.length;
  }

  segmentAt(offset: number): Segment | undefined {
    return this.segments[countBefore(offset + 1, this.segments) - 1];
  }

  /** The old offset of text that was kept or moved. */
  keptFrom(offset: number): number | undefined {
    const segment = this.segmentAt(offset);
    return segment && !segment.isNew ? segment.origin.pos + offset - segment.pos : undefined;
  }

  /** The old text that a span of the new text stands for. */
  originOf({ pos, end }: Span): Span {
    const last = Math.max(pos, end - 1);
    const start = this.keptFrom(pos) ?? this.segmentAt(pos)?.origin.pos ?? 0;
    const kept = this.keptFrom(last);
    return {
      pos: start,
      end: Math.max(start, kept === undefined ? (this.segmentAt(last)?.origin.end ?? 0) : kept + end - last),
    };
  }
}
