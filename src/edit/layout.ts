/** Lines and white space around a span. gofmt does the rest of the layout. */
import type { Span } from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";

function isBlank(character: string | undefined): boolean {
  return character === " " || character === "\t";
}

export function indentationAt(source: SourceFile, offset: number): string {
  const start = source.lineStart(offset);
  let end = start;
  while (isBlank(source.text[end])) end++;
  return source.text.slice(start, end);
}

export function startsLine({ text }: SourceFile, offset: number): boolean {
  let before = offset - 1;
  while (isBlank(text[before])) before--;
  return before < 0 || text[before] === "\n" || text[before] === "\uFEFF";
}

/** The offset after the line end, if only white space lies between `offset` and it. */
function pastLineEnd({ text }: SourceFile, offset: number): number | undefined {
  let after = offset;
  while (isBlank(text[after]) || text[after] === "\r") after++;
  if (after === text.length) return after;
  return text[after] === "\n" ? after + 1 : undefined;
}

/** The whole lines of a span, if nothing else stands on them. */
export function ownLinesSpan(source: SourceFile, span: Span): Span | undefined {
  const end = pastLineEnd(source, span.end);
  if (end === undefined || !startsLine(source, span.pos)) return undefined;
  return { pos: Math.max(source.lineStart(span.pos), source.text.startsWith("\uFEFF") ? 1 : 0), end };
}

/** Widens whole lines by the blank line below, where removing them would leave it at the start of a block or doubled. */
export function blankLinesSpan(source: SourceFile, lines: Span): Span {
  const end = pastLineEnd(source, lines.end);
  if (end === undefined) return lines;
  const above = lines.pos > 1 ? source.text.slice(source.lineStart(lines.pos - 1), lines.pos).trim() : "";
  return above === "" || /[{(]$/.test(above) ? { pos: lines.pos, end } : lines;
}
