/** The comments with which an author keeps a line, a statement, a declaration or a file as it is. */
import { startsLine } from "../../edit/layout.ts";
import type { Node, Span } from "../../syntax/ast.ts";
import type { Comment } from "../../syntax/outline.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { nodeAt } from "../../syntax/walk.ts";

const ALL = "all";
const IGNORE = /^\s*tsgofix:ignore(?:\s+(\S+(?:(?<=,)\s*\S+)*).*)?\s*$/;
const NOLINT = /^\s*nolint(?::\s*([\w, -]+)|\s*$)/;

export class Ignores {
  /** For each rule that a comment names, and for all, which characters are covered. */
  private readonly covered = new Map<string, Uint8Array>();

  constructor(file: SourceFile, isRule: (name: string) => boolean) {
    for (const comment of /tsgofix:ignore|nolint/.test(file.text) ? file.comments(file.root) : []) {
      for (const rule of remarksIn(comment, file).flatMap((remark) => rulesOf(remark, isRule))) {
        const { pos, end } = coverOf(comment, file);
        this.covered.set(rule, (this.covered.get(rule) ?? new Uint8Array(file.text.length)).fill(1, pos, end));
      }
    }
  }

  /** Whether a comment covers the place where the span starts. */
  covers(rule: string, { pos }: Span): boolean {
    return this.covered.get(ALL)?.[pos] === 1 || this.covered.get(rule)?.[pos] === 1;
  }
}

/** A line has room for only one comment, so at its end several share it: `// in bytes //tsgofix:ignore`. */
function remarksIn({ pos, text }: Comment, file: SourceFile): string[] {
  if (text.startsWith("/*")) return [text.slice(2, -2)];
  return text.split("//").slice(1, startsLine(file, pos) ? 2 : undefined);
}

function rulesOf(remark: string, isRule: (name: string) => boolean): readonly string[] {
  const [isNolint, linters = ALL] = NOLINT.exec(remark) ?? [];
  if (isNolint) return linters.split(/[, ]+/).some((name) => name === "modernize" || name === ALL) ? [ALL] : [];
  const match = IGNORE.exec(remark);
  if (!match) return [];
  // If the first word names no rule, it starts the reason.
  const names = match[1]?.split(/,\s*/).map((name) => name.replace(/^\[|[\]:]$/g, "")) ?? [];
  return names.some(isRule) ? names.filter(isRule) : [ALL];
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
