/** Keeps the comments that a fix would otherwise delete with the text around them. */
import type { Node } from "../syntax/ast.ts";
import type { Comment } from "../syntax/outline.ts";
import { contains } from "../syntax/walk.ts";
import { codeOf } from "./code.ts";
import { copiesOf, type Edit, type Fix } from "./edits.ts";
import { indentationAt, startsLine } from "./layout.ts";

/** The fix, with each comment that it neither keeps nor copies moved to a line of its own above the edit. */
export function keepingComments(fix: Fix): Fix {
  const inOrder = fix.edits.toSorted((a, b) => a.pos - b.pos);
  const rescues = inOrder.flatMap((edit) => {
    const orphans = orphansOf(edit, fix);
    return orphans.length > 0 ? [insertAbove(edit, orphans, fix.edits)] : [];
  });
  // Edits that start at one offset are made in the order in which they are listed.
  return rescues.length > 0 ? { ...fix, edits: [...rescues, ...fix.edits] } : fix;
}

function orphansOf(edit: Edit, fix: Fix): readonly Comment[] {
  if (edit.dropsComments || !edit.source.text.slice(edit.pos, edit.end).includes("/")) return [];
  const copies = copiesOf(fix).filter((copy) => copy.source === edit.source);
  return edit.source.comments(edit).filter((comment) => !copies.some((copy) => contains(copy, comment)));
}

function insertAbove(edit: Edit, comments: readonly Comment[], edits: readonly Edit[]): Edit {
  const { source, at } = edit;
  const pos = lineAbove(edit, edits);
  const indentation = indentationAt(source, pos);
  const [before, after] = pos === source.lineStart(pos) ? [indentation, ""] : ["", indentation];
  const lines = comments.map(({ text }) => `${before}${text.replaceAll("\r", "")}\n${after}`);
  return { source, pos, end: pos, code: codeOf(lines), at };
}

/** The nearest start of a line, at or before the edit, that lies between tokens and that the fix leaves in place. */
function lineAbove(edit: Edit, edits: readonly Edit[]): number {
  const { source } = edit;
  const isReplaced = (pos: number): boolean =>
    edits.some((other) => other.source === source && other.pos < pos && pos < other.end);
  if (startsLine(source, edit.pos)) return edit.pos;
  let node: Node = edit.at;
  while (node.parent && node.parent.kind !== "File") {
    if (node.pos <= edit.pos && startsLine(source, node.pos) && !isReplaced(node.pos)) break;
    node = node.parent;
  }
  return node.pos;
}
