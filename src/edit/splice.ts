/** New code made from existing syntax, with some of its nodes replaced. */
import type { Expr, Node, Span } from "../syntax/ast.ts";
import { isExpr, sourceOf, walk } from "../syntax/walk.ts";
import { type Code, codeOf, copySpan, leadingText, parenthesize, type Part, type Piece, toCode } from "./code.ts";
import { hasBareLiteral, isExposedIn, isInHeader, precedenceOf, PRIMARY, slotPrecedence } from "./precedence.ts";

/** The piece, in parentheses if it needs them in the place of `slot`. */
export function fit(piece: Piece, slot: Expr): Code {
  const code = toCode(piece);
  const needsParens =
    code.precedence < slotPrecedence(slot) || (code.hasBareLiteral && isInHeader(slot)) || fusesWithParent(code, slot);
  return needsParens ? parenthesize(code) : code;
}

/** `-(-x)` must not become `--x`, nor `chan (<-chan T)` become `chan<- chan T`. */
function fusesWithParent(code: Code, { parent }: Expr): boolean {
  const start = leadingText(code);
  if (parent.kind === "UnaryExpr") return "+-&".includes(parent.operator) && start.startsWith(parent.operator);
  return parent.kind === "ChanType" && parent.direction === "both" && start.startsWith("<-");
}

/** Gives the replacement for a node, or undefined to keep the node and look at its children. */
export type Substitution = (node: Node) => Piece | undefined;

/** Syntax of the file being edited, with substitutions. What is kept keeps its meaning and its comments. */
export function splice(root: Node, substitute: Substitution): Code {
  const source = sourceOf(root);
  return assemble(root, substitute, (span) => copySpan(source, span));
}

/**
 * Syntax from elsewhere, such as a callee's body, with substitutions. What is kept becomes plain text, so every name
 * that scope could affect must be substituted.
 */
export function transplant(root: Node, substitute: Substitution): Code {
  const { text } = sourceOf(root);
  return assemble(root, substitute, ({ pos, end }) => text.slice(pos, end).replaceAll("\r", ""));
}

function assemble(root: Node, substitute: Substitution, keep: (span: Span) => Part): Code {
  const whole = substitute(root);
  if (whole !== undefined) return toCode(whole);

  const parts: Part[] = [];
  let pos = root.pos;
  let gainsBareLiteral = false;
  walk(root, (node) => {
    const piece = node === root ? undefined : substitute(node);
    if (piece === undefined) return true;
    const code = isExpr(node) ? fit(piece, node) : toCode(piece);
    gainsBareLiteral ||= code.hasBareLiteral && isExposedIn(root, node);
    parts.push(keep({ pos, end: node.pos }));
    for (const part of code.parts) parts.push(part);
    pos = node.end;
    return false;
  });
  parts.push(keep({ pos, end: root.end }));
  return isExpr(root)
    ? codeOf(parts, precedenceOf(root), gainsBareLiteral || hasBareLiteral(root))
    : codeOf(parts, PRIMARY);
}
