/** A Go file. Its header, outlines, trees, comments and lines are each worked out on first use. */
import type { Decl, File, Span } from "./ast.ts";
import { docComments, scanComments } from "./comments.ts";
import { readHeader } from "./header.ts";
import { MAX_FILE_BYTES, TOO_LARGE } from "./limits.ts";
import { Lines, type Position } from "./lines.ts";
import type { Comment, Header, Outline, SyntaxProblem } from "./outline.ts";
import { countLeading } from "./search.ts";
import { skim, type Skim } from "./skim.ts";
import { Trees } from "./trees.ts";

export type { Position };

export class SourceFile {
  readonly root: File;
  #header: Header | undefined;
  #skim: Skim | undefined;
  #trees: Trees | undefined;
  #comments: readonly Comment[] | undefined;
  #lines: Lines | undefined;

  /** `text` keeps its byte-order mark, as U+FEFF, and its carriage returns. */
  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.root = { kind: "File", pos: 0, end: text.length, parent: undefined, source: this };
  }

  // What needs no parser.

  get header(): Header {
    return (this.#header ??= readHeader(this.text));
  }

  /** The top-level declarations but for imports, less any whose end cannot be found. */
  get outlines(): readonly Outline[] {
    return this.skim.outlines;
  }

  /** The first error in the header, in the brackets, quotes and comments, or between the declarations. */
  get skimProblem(): SyntaxProblem | undefined {
    return this.skim.problem;
  }

  /** The declaration that holds the offset. Its doc comment counts as inside. */
  outlineAt(offset: number): Outline | undefined {
    const outline = this.outlines[countLeading(this.outlines, ({ end }) => end <= offset)];
    return outline && outline.docPos <= offset ? outline : undefined;
  }

  // Trees. These need `await loadParser()` first, and give the same nodes each time.

  /** Undefined after a syntax error. A function's body is parsed when it is first read. */
  parse(outline: Outline): Decl | undefined {
    return this.trees.declaration(outline);
  }

  /** As `parse`, but quicker when the body will be read too. */
  parseWhole(outline: Outline): Decl | undefined {
    return this.trees.wholeDeclaration(outline);
  }

  /** Parses everything, so that `problems` is complete. Declarations that `parse` would refuse are left out. */
  parseAll(): readonly Decl[] {
    return this.outlines.flatMap((outline) => {
      this.problemOf(outline);
      return this.parse(outline) ?? [];
    });
  }

  /** Parses the declaration and its body, and returns the first syntax error. */
  problemOf(outline: Outline): SyntaxProblem | undefined {
    return this.trees.problemOf(outline);
  }

  /** The syntax errors found so far, `skimProblem` included, in source order. */
  get problems(): readonly SyntaxProblem[] {
    const { skimProblem } = this;
    return [...(skimProblem ? [skimProblem] : []), ...this.trees.problems].sort((a, b) => a.pos - b.pos);
  }

  // Comments.

  /** The comments that lie wholly inside the span. */
  comments({ pos, end }: Span): readonly Comment[] {
    const all = this.allComments;
    const first = countLeading(all, (comment) => comment.pos < pos);
    const limit = countLeading(all, (comment) => comment.end <= end);
    return all.slice(first, limit);
  }

  /** The group of comments that ends on the line above a declaration, spec, field or statement and trails no code. */
  docOf({ pos }: Pick<Span, "pos">): readonly Comment[] {
    const count = countLeading(this.allComments, (comment) => comment.end <= pos);
    return docComments(this.text, this.allComments, count, pos);
  }

  // Lines and columns.

  /** From 1. */
  lineOf(offset: number): number {
    return this.lines.lineOf(offset);
  }

  lineStart(offset: number): number {
    return this.lines.startOf(this.lineOf(offset));
  }

  /** Before the line's CR LF or LF. */
  lineEnd(offset: number): number {
    return this.lines.endOf(this.lineOf(offset));
  }

  position(offset: number): Position {
    return this.lines.position(offset);
  }

  /** The inverse of `position`. Undefined if the file has no such place. */
  offsetOf(line: number, column: number): number | undefined {
    return this.lines.offsetOf(line, column);
  }

  private get skim(): Skim {
    if (this.text.length > MAX_FILE_BYTES) return { outlines: [], problem: { pos: 0, message: TOO_LARGE } };
    return (this.#skim ??= skim(this.text, this.header));
  }

  private get trees(): Trees {
    return (this.#trees ??= new Trees(this.text, this.root));
  }

  private get allComments(): readonly Comment[] {
    return (this.#comments ??= scanComments(this.text));
  }

  private get lines(): Lines {
    return (this.#lines ??= new Lines(this.text));
  }
}
