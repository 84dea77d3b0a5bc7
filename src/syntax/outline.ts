/** What is known of a file without parsing it. */
import type { Span } from "./ast.ts";

/** Its span leaves out the line end, and the carriage return before it. */
export interface Comment extends Span {
  /** As written, markers included. */
  readonly text: string;
}

export interface SyntaxProblem {
  readonly pos: number;
  readonly message: string;
}

/** Everything before the first declaration that is not an import. */
export interface Header {
  /** Empty if the file has no package clause. */
  readonly packageName: string;
  readonly packageClause: Span;
  /** The comments above the package clause. */
  readonly comments: readonly Comment[];
  /** The `//go:build` line that counts, if any. */
  readonly goBuild: Comment | undefined;
  /** The `// +build` lines that count. */
  readonly plusBuild: readonly Comment[];
  readonly isGenerated: boolean;
  readonly importDecls: readonly ImportDecl[];
  readonly imports: readonly ImportSpec[];
  /** The end of the last import declaration, or of the package clause. */
  readonly end: number;
  readonly problem: SyntaxProblem | undefined;
}

export interface ImportDecl extends Span {
  readonly grouped: boolean;
  readonly specs: readonly ImportSpec[];
}

export interface ImportSpec extends Span {
  /** The explicit name, which may be `_` or `.`. */
  readonly name: string | undefined;
  readonly path: string;
}

/** A top-level declaration as the skimmer sees it. The span is that of its tree. */
export interface Outline extends Span {
  readonly keyword: "func" | "const" | "var" | "type";
  /** The names that it declares, in order. */
  readonly names: readonly string[];
  /** For a method, the name of its receiver's base type. */
  readonly receiver: string | undefined;
  /** Where its doc comment starts; `pos` if it has none. */
  readonly docPos: number;
  /** For a function with a body, the offset of the opening brace. */
  readonly bodyPos: number | undefined;
  /** For `var x = T{…}`, the offset of the opening brace. Its type needs none of the elements, which may be thousands. */
  readonly tablePos: number | undefined;
}
