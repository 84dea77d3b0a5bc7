/** Edits that move the braces of composite literals, and leave the elements and their comments where they are. */
import { type Edit, replaceSpan } from "../../edit/edits.ts";
import { ownLinesSpan, startsLine } from "../../edit/layout.ts";
import type { AssignStmt, CompositeLit, Expr, Ident, KeyValueExpr, Node } from "../../syntax/ast.ts";
import { sourceOf } from "../../syntax/walk.ts";

/** `x.field = value` */
export interface FieldAssignment {
  readonly statement: AssignStmt;
  readonly field: Ident;
  readonly value: Expr;
}

/** Removes the `Key: Type{` and `}` around the elements of an inner literal. */
export function unwrapEdits(element: KeyValueExpr, inner: CompositeLit): Edit[] {
  const source = sourceOf(element);
  const afterBrace = inner.lbrace + 1;
  const padding = startsLine(source, element.pos) ? source.text.slice(afterBrace, inner.end).search(/\S/) : 0;
  const outerComma = hasTrailingComma(inner) ? commaAfter(element) : undefined;
  const closing = { pos: inner.end - 1, end: outerComma === undefined ? inner.end : outerComma + 1 };
  return [
    replaceSpan(element, { pos: element.pos, end: afterBrace + padding }, ""),
    replaceSpan(element, ownLinesSpan(source, closing) ?? closing, ""),
  ];
}

/** Moves the closing brace below the assignments, which become elements, one to a line. */
export function absorbEdits(literal: CompositeLit, assignments: readonly FieldAssignment[]): Edit[] {
  const source = sourceOf(literal);
  const insert = (pos: number, text: string): Edit => replaceSpan(literal, { pos, end: pos }, text);
  const isOneLine = source.lineOf(literal.lbrace) === source.lineOf(literal.end);
  const brace = { pos: literal.end - 1, end: literal.end };
  const needsComma = literal.elements.length > 0 && !hasTrailingComma(literal);
  return [
    ...(isOneLine ? literal.elements.map(({ pos }) => insert(pos, "\n")) : []),
    replaceSpan(literal, ownLinesSpan(source, brace) ?? brace, needsComma ? "," : ""),
    ...assignments.flatMap(({ statement, field, value }) => [
      replaceSpan(statement, { pos: statement.pos, end: value.pos }, `${field.name}: `),
      insert(statement.end, ","),
    ]),
    insert(source.lineEnd((assignments.at(-1)?.statement ?? literal).end), "\n}"),
  ];
}

function hasTrailingComma({ elements }: CompositeLit): boolean {
  const last = elements.at(-1);
  return last !== undefined && commaAfter(last) !== undefined;
}

/** The offset of the next token, if it is a comma. */
function commaAfter(node: Node): number | undefined {
  const { text } = sourceOf(node);
  const gap = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
  gap.lastIndex = node.end;
  gap.test(text);
  return text[gap.lastIndex] === "," ? gap.lastIndex : undefined;
}
