/** The comments with which an author keeps a line, a statement, a declaration or a file as it is. */
import { startsLine } from "../../edit/layout.ts";
import type { Node, Span } from "../../syntax/ast.ts";
import type { Comment } from "../../syntax/outline.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { nodeAt } from "../../syntax/walk.ts";

interface Ignore extends Span {
  /** Absent if it holds for all rules. */
  readonly rules: readonly string[] | undefined;
}

const IGNORE = /^\/\/ ?tsgofix:ignore(?:\s+(\S+(?:(?<=,)\s*\S+)*).*)?\s*$/;
const NOLINT = /^\/\/ ?nolint:\s*([\w, -]+)/;

export class Ignores {
  private readonly ignores: readonly Ignore[];

  constructor(file: SourceFile, isRule: (name: string) => boolean) {
    const comments = /tsgofix:ignore|nolint:/.test(file.text) ? file.comments(file.root) : [];
    this.ignores = comments.flatMap((comment) => {
      const rules = rulesOf(comment, isRule);
      return rules ? [{ ...coverOf(comment, file), rules: rules === "all" ? undefined : rules }] : [];
    });
  }

  /** Whether a comment covers the place where the span starts. */
  covers(rule: string, { pos }: Span): boolean {
    return this.ignores.some(
      (ignore) => ignore.pos <= pos && pos < ignore.end && (ignore.rules?.includes(rule) ?? true),
    );
  }
}

function rulesOf({ text }: Comment, isRule: (name: string) => boolean): readonly string[] | "all" | undefined {
  const linters = NOLINT.exec(text)?.[1]?.split(/[, ]+/);
  if (linters) return linters.includes("modernize") || linters.includes("all") ? "all" : undefined;
  const match = IGNORE.exec(text);
  if (!match) return undefined;
  // If the first word names no rule, it starts the reason.
  const names = match[1]?.split(/,\s*/).map((name) => name.replace(/^\[|[\]:]$/g, "")) ?? [];
  return names.some(isRule) ? names : "all";
}

function coverOf(comment: Comment, file: SourceFile): Span {
  if (comment.pos < file.header.packageClause.pos) return file.root;
  const pos = file.lineStart(comment.pos);
  if (!startsLine(file, comment.pos)) return { pos, end: comment.end };

  const below = nextToken(comment, file);
  const outline = file.outlineAt(below);
  if (!outline || outline.pos >= below) return { pos, end: outline?.end ?? file.lineEnd(below) };
  const decl = file.parseWhole(outline);
  let node: Node | undefined = decl && nodeAt(decl, below);
  if (node?.pos !== below) return { pos, end: file.lineEnd(below) };
  while (node.parent?.pos === below) node = node.parent;
  return { pos, end: node.end };
}

function nextToken(comment: Comment, file: SourceFile): number {
  const trivia = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
  trivia.lastIndex = comment.end;
  return comment.end + (trivia.exec(file.text)?.[0].length ?? 0);
}
