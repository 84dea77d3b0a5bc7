/**
 * Respells Go so that tree-sitter-go reads it as Go does, and has little to read.
 *
 *     p.x = new([]int) // why      →      a = 'a'(a [[]a ]);
 *
 * Every name becomes `a`, so `new`, `make` and `nil` are not special. Comments go, and semicolons are written out.
 */
import type { Span } from "../ast.ts";
import type { Token } from "../tokens.ts";
import { Draft, NAME } from "./draft.ts";
import { afterBareType, mendGaps } from "./gaps.ts";
import { takeShortcuts } from "./shortcuts.ts";

const HIDDEN = -1;

export class Mask {
  text = "";
  /** The source's tokens, and those of the wrappers around type literals, which have no width. */
  readonly tokens: Token[] = [];
  /** Where each token starts in `text`. */
  readonly offsets: number[] = [];

  /** Masks a declaration, a function's signature or its body. */
  constructor(source: string, span: Span, hollow?: number) {
    const draft = new Draft(source, span, hollow);
    takeShortcuts(draft);
    mendGaps(draft);
    const wrapperEnds = [Infinity];
    let index = 0;
    for (const token of draft.tokens) {
      for (; wrapperEnds[wrapperEnds.length - 1] === index; wrapperEnds.pop()) this.closeWrapper();
      const end = afterBareType(draft, index);
      if (end !== undefined) {
        this.openWrapper(token.pos);
        wrapperEnds.push(end);
      }
      this.write(token, draft.spellings[index++] ?? "");
    }
  }

  /** The first token that tree-sitter sees at or after an offset in `text`. */
  tokenFrom(offset: number): Token | undefined {
    return this.tokens.find((token, index) => (this.offsets[index] ?? HIDDEN) >= offset && !isWrapper(token));
  }

  private openWrapper(pos: number): void {
    this.write({ kind: "name", pos, end: pos, text: "" }, NAME);
    this.write({ kind: "[", pos, end: pos, text: "" }, "[");
  }

  private closeWrapper(): void {
    const end = this.tokens.at(-1)?.end ?? 0;
    this.write({ kind: "]", pos: end, end, text: "" }, "]");
  }

  private write(token: Token, spelling: string): void {
    this.tokens.push(token);
    this.offsets.push(spelling === "" ? HIDDEN : this.text.length);
    this.text += spelling;
  }
}

function isWrapper({ kind, text }: Token): boolean {
  return text === "" && kind !== ";" && kind !== "end";
}
