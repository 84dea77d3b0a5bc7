/** Statements under construction, with the comments and blank lines that stood around them. */
import { listOf, neighbourOf, type StatementList } from "../analysis/control.ts";
import { type Code, codeOf, type Part, toCode } from "../edit/code.ts";
import { type Edit, remove, replace, replaceSpan } from "../edit/edits.ts";
import type { Node, Span, Stmt } from "../syntax/ast.ts";
import type { Comment } from "../syntax/outline.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { sourceOf } from "../syntax/walk.ts";

export interface Line {
  readonly code: Code;
  readonly kind:
    /** A statement that may stand in the header of an `if`, `for` or `switch`. */
    | "simple"
    | "if"
    | "other"
    | "comment"
    /** A comment at the end of the line before. */
    | "remark"
    | "blank";
}

export function line(code: Code, kind: Line["kind"] = "other"): Line {
  return { code, kind };
}

export function kindOf({ kind }: Stmt): Line["kind"] {
  if (kind === "ExprStmt" || kind === "AssignStmt" || kind === "IncDecStmt" || kind === "SendStmt") return "simple";
  return kind === "IfStmt" ? "if" : "other";
}

export function isStatement({ kind }: Line): boolean {
  return kind === "simple" || kind === "if" || kind === "other";
}

/** The one line of this kind that the lines amount to. */
export function soleLine(lines: readonly Line[], kind: Line["kind"]): Line | undefined {
  const [only, ...more] = lines.filter((line) => line.kind !== "blank");
  return only?.kind === kind && more.length === 0 ? only : undefined;
}

/** The lines as the initializer or post statement of a header, where a brace could be taken for the body's. */
export function asHeaderStatement(lines: readonly Line[]): Code | undefined {
  const code = soleLine(lines, "simple")?.code;
  return code && holdsText(code, /[{\n]/) ? undefined : code;
}

/** Names are not searched. */
export function holdsText({ parts }: Code, pattern: RegExp): boolean {
  return parts.some((part) =>
    pattern.test(
      typeof part === "string" ? part : part.kind === "copy" ? part.source.text.slice(part.pos, part.end) : "",
    ),
  );
}

/** Replaces a statement of the caller that stands in a list, or after a label. */
export function replaceStatement(statement: Stmt, lines: readonly Line[], at: Node): Edit {
  const { parts } = joinLines(lines);
  if (parts.length === 0) return removeStatement(statement);
  const source = sourceOf(statement);
  const rest = source.text.slice(statement.end, source.lineEnd(statement.end));
  // The editor moves a remark about the whole call above its statements.
  const takesRemark = /^\s*\/\//.test(rest) && parts.some((part) => typeof part === "string" && part.includes("\n"));
  if (takesRemark) return replaceSpan(at, { pos: statement.pos, end: statement.end + rest.length }, codeOf(parts));
  const last = lines.findLast(({ kind }) => kind !== "blank");
  const swallowsRest = last && !isStatement(last) && rest.trim() !== "";
  return replaceSpan(at, statement, codeOf(swallowsRest ? [...parts, "\n"] : parts));
}

/** An `else` that held nothing more goes with it. */
function removeStatement(statement: Stmt): Edit {
  const list = listOf(statement);
  if (!list) return replace(statement, "{\n}");
  const { parent } = list;
  const emptiesElse = parent.kind === "IfStmt" && parent.else === list && list.statements.length === 1;
  const tail = emptiesElse ? { pos: parent.body.end, end: list.end } : undefined;
  return tail && sourceOf(list).comments(tail).length === 0 ? replaceSpan(statement, tail, "") : remove(statement);
}

export function joinLines(lines: readonly Line[]): Code {
  const parts: Part[] = [];
  let separator = "";
  for (const { code, kind } of lines) {
    if (kind === "blank") {
      separator &&= "\n\n";
      continue;
    }
    parts.push(kind === "remark" && separator === "\n" ? " " : separator, ...code.parts);
    separator = "\n";
  }
  return codeOf(parts);
}

export function block(lines: readonly Line[]): Code {
  const { parts } = joinLines(lines);
  return codeOf(parts.length === 0 ? ["{\n}"] : ["{\n", ...parts, "\n}"]);
}

/** What stands for a statement of the callee, between the comments that stood above it and beside it. */
export function inPlaceOf(statement: Stmt, lines: readonly Line[]): Line[] {
  const list = listOf(statement);
  if (!list) return [...lines];
  const source = sourceOf(statement);
  const previous = neighbourOf(statement, -1);
  const above = { pos: previous ? remarkSpan(previous, list).end : openingOf(list), end: statement.pos };
  const remarks = source.comments(remarkSpan(statement, list));
  // A remark on the last line of a longer piece of code would seem to be about that line alone.
  const staysBeside = lines.filter(isStatement).length === 1 && lines.at(-1)?.kind !== "if";
  const remarkLines = remarks.map((comment) => commentLine(comment, staysBeside ? "remark" : "comment"));
  return [...gapLines(source, above), ...(staysBeside ? [...lines, ...remarkLines] : [...remarkLines, ...lines])];
}

/** The comments after the last statement of a block. */
export function closingLines(list: StatementList): Line[] {
  const last = list.statements.at(-1);
  return gapLines(sourceOf(list), { pos: last ? remarkSpan(last, list).end : openingOf(list), end: list.end });
}

function openingOf(list: StatementList): number {
  return (list.kind === "BlockStmt" ? list.pos : list.colon) + 1;
}

/** The rest of a statement's last line, up to the end of its last comment. */
function remarkSpan(statement: Stmt, list: StatementList): Span {
  const source = sourceOf(statement);
  const limit = Math.min(source.lineEnd(statement.end), neighbourOf(statement, 1)?.pos ?? list.end);
  return { pos: statement.end, end: source.comments({ pos: statement.end, end: limit }).at(-1)?.end ?? statement.end };
}

function gapLines(source: SourceFile, gap: Span): Line[] {
  const lines: Line[] = [];
  let pos = gap.pos;
  const keepBlank = (end: number): void => {
    if (source.lineOf(end) > source.lineOf(pos) + 1) lines.push(line(toCode(""), "blank"));
  };
  for (const comment of source.comments(gap)) {
    keepBlank(comment.pos);
    lines.push(commentLine(comment, "comment"));
    pos = comment.end;
  }
  keepBlank(gap.end);
  return lines;
}

export function commentLine({ text }: Comment, kind: "comment" | "remark"): Line {
  // gofmt takes a comment in the first column for a doc comment, and rewrites it.
  return line(codeOf([kind === "comment" ? "\t" : "", text.replaceAll("\r", "")]), kind);
}
