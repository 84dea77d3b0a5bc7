/** What a rule proposes: a fix, made of edits. */
import type { Node, Span, Stmt } from "../syntax/ast.ts";
import type { ImportSpec } from "../syntax/outline.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { isExpr, sourceOf } from "../syntax/walk.ts";
import type { Entity } from "../types/objects.ts";
import { type Code, codeOf, type Copy, partsOf, type Piece, toCode } from "./code.ts";
import { blankLinesSpan, indentationAt, ownLinesSpan } from "./layout.ts";
import { fit } from "./splice.ts";

/** Replaces a span by code. Comments in the span that the fix does not copy are kept nearby. */
export interface Edit extends Span {
  readonly source: SourceFile;
  readonly code: Code;
  /** The code's names mean what they would just before this node. */
  readonly at: Node;
  /** Whether the comments in the span go with it. */
  readonly dropsComments?: boolean;
}

/** Edits that are made together or not at all. They must not overlap, and may lie in several files of the package. */
export interface Fix {
  readonly edits: readonly Edit[];
  /** Text beside the edits that no other fix may touch in the same round, because the proof rests on its form. */
  readonly claims?: readonly Node[];
  /** Declarations that the proof rests on, though the edited text does not name them. */
  readonly restsOn?: readonly Entity[];
  /** Whether it changes or removes a package-level declaration, so that other fixes must be derived anew. */
  readonly reshapesPackage?: boolean;
  /** The function that it marks for inlining, whose uses then become sites. */
  readonly marks?: string;
  /** An import that the new code must not use, although it names the right package. */
  readonly retires?: ImportSpec;
}

/** Replaces a node. An expression gets the parentheses that its place needs. */
export function replace(node: Node, piece: Piece): Edit {
  return replaceSpan(node, node, isExpr(node) ? fit(piece, node) : piece);
}

/** Replaces any stretch of text that starts in or at the node `at`, such as a loop's header or several statements. */
export function replaceSpan(at: Node, { pos, end }: Span, piece: Piece): Edit {
  return { source: sourceOf(at), pos, end, code: toCode(piece), at };
}

/** Puts statements on lines of their own before a statement that stands in a block or a clause. */
export function insertBefore(statement: Stmt, piece: Piece): Edit {
  const indentation = indentationAt(sourceOf(statement), statement.pos);
  const code = codeOf([...toCode(piece).parts, "\n" + indentation]);
  return replaceSpan(statement, { pos: statement.pos, end: statement.pos }, code);
}

/** Puts statements on lines of their own after a statement, and after the comment that ends its line. */
export function insertAfter(statement: Stmt, piece: Piece): Edit {
  const source = sourceOf(statement);
  const lineEnd = source.lineEnd(statement.end);
  const pos = /^\s*(\/\/.*)?$/.test(source.text.slice(statement.end, lineEnd)) ? lineEnd : statement.end;
  const code = codeOf(["\n" + indentationAt(source, statement.pos), ...toCode(piece).parts]);
  return replaceSpan(statement, { pos, end: pos }, code);
}

/** Removes a statement, spec or declaration, with its lines if nothing else stands on them. Comments stay. */
export function remove(node: Node): Edit {
  const source = sourceOf(node);
  const lines = ownLinesSpan(source, node);
  const semicolon = /^[ \t]*;?[ \t]*/.exec(source.text.slice(node.end, source.lineEnd(node.end)))?.[0] ?? "";
  return replaceSpan(
    node,
    lines ? blankLinesSpan(source, lines) : { pos: node.pos, end: node.end + semicolon.length },
    "",
  );
}

/** Removes a stretch of text and the comments in it, with its lines if nothing else stands on them. */
export function erase(source: SourceFile, span: Span): Edit {
  const lines = ownLinesSpan(source, span);
  return { ...replaceSpan(source.root, lines ? blankLinesSpan(source, lines) : span, ""), dropsComments: true };
}

/** The text that the fix moves or repeats. */
export function copiesOf({ edits }: Fix): Copy[] {
  return edits.flatMap(({ code }) => partsOf(code, "copy"));
}
