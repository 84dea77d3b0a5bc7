/** Rewrites a list in parentheses. Comments go where their items go, and line breaks stay where they were. */
import { type Code, codeOf, copySpan, type Part } from "../../edit/code.ts";
import { type Edit, replaceSpan } from "../../edit/edits.ts";
import type { Node, Span } from "../../syntax/ast.ts";
import type { Comment } from "../../syntax/outline.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { sourceOf } from "../../syntax/walk.ts";

export interface Entry {
  readonly code: Code;
  /** The old item whose comments it takes. */
  readonly from?: Span | undefined;
}

/** What stands between two items, or between an item and a parenthesis. */
interface Gap {
  /** The comments before the comma. */
  readonly inline: readonly Comment[];
  /** Those that end the line. */
  readonly remarks: readonly Comment[];
  /** Those that introduce what follows. */
  readonly leading: readonly Comment[];
  readonly breaksLine: boolean;
}

/** `inside` is the text between the parentheses. */
export function rewriteList(at: Node, inside: Span, items: readonly Span[], entries: readonly Entry[]): Edit {
  const source = sourceOf(at);
  const gaps = [...items, undefined].map((item, i) =>
    gapOf(source, { pos: items[i - 1]?.end ?? inside.pos, end: item?.pos ?? inside.end }, i > 0),
  );
  const gapBeside = ({ from }: Entry, side: 0 | 1): Gap | undefined => from && gaps[items.indexOf(from) + side];
  const isColumn = items.length > 0 && gaps.slice(0, -1).every(({ breaksLine }) => breaksLine);
  const trailing = (comments: readonly Comment[] = []): Part[] =>
    comments.flatMap((one) => [" ", copySpan(source, one)]);
  const endsLine = (comment: Comment): boolean =>
    source.text.slice(comment.end, source.lineEnd(comment.end)).trim() === "";

  const parts: Part[] = [];
  let remarks = gaps[0]?.remarks ?? [];
  for (const [i, entry] of entries.entries()) {
    const leading = gapBeside(entry, 0)?.leading ?? [];
    const breaksLine =
      (i < items.length ? gaps[i]?.breaksLine : isColumn) || remarks.length > 0 || leading.some(endsLine);
    parts.push(i > 0 ? "," : "", ...trailing(remarks), breaksLine ? "\n" : i > 0 ? " " : "");
    parts.push(...leading.flatMap((comment) => [copySpan(source, comment), endsLine(comment) ? "\n" : " "]));
    parts.push(...entry.code.parts, ...trailing(gapBeside(entry, 1)?.inline));
    remarks = gapBeside(entry, 1)?.remarks ?? [];
  }

  const { leading: closing = [], breaksLine } = gaps.at(-1) ?? {};
  if (remarks.length > 0 || closing.some(endsLine) || (breaksLine && entries.length > 0)) {
    parts.push(entries.length > 0 ? "," : "", ...trailing(remarks), "\n");
    parts.push(...closing.flatMap((comment) => [copySpan(source, comment), "\n"]));
  } else parts.push(...trailing(closing));
  return replaceSpan(at, inside, codeOf(parts));
}

function gapOf(source: SourceFile, span: Span, followsItem: boolean): Gap {
  const comments = source.comments(span);
  let comma = source.text.indexOf(",", span.pos);
  for (const { pos, end } of comments) if (pos < comma && comma < end) comma = source.text.indexOf(",", end);
  const breaksLine = source.lineOf(span.end) > source.lineOf(span.pos);
  const inline = comments.filter(({ end }) => followsItem && (comma < 0 || end <= comma));
  const others = comments.slice(inline.length);
  const remarks = others.filter(({ pos }) => breaksLine && source.lineOf(pos) === source.lineOf(span.pos));
  return { inline, remarks, leading: others.slice(remarks.length), breaksLine };
}
