/** Puts a value where an operand stood: `x.f` and not `(&x).f`, `x` and not `*&x`. */
import { hasFixedLength } from "../analysis/evaluation.ts";
import { expectedTypeOf } from "../analysis/expected-type.ts";
import type { Code } from "../edit/code.ts";
import type { Expr, SelectorExpr } from "../syntax/ast.ts";
import { withParens } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import { lookupMember } from "../types/members.ts";
import { unalias, underlying } from "../types/predicates.ts";
import type { Scene, Value } from "./value.ts";

export interface Placed {
  /** The operand with its parentheses, or the `*operand` or `!operand` around it. */
  readonly node: Expr;
  readonly code: Code;
}

/** The value must have the type that its place needs. */
export function place(value: Value, operand: Expr, scene: Scene): Placed {
  const node = withParens(operand);
  const { parent } = node;
  const short = (code: Code | undefined): Placed => ({ node, code: code ?? value.code });
  switch (parent.kind) {
    case "StarExpr":
      return value.pointee ? { node: withParens(parent), code: value.pointee } : short(undefined);
    case "UnaryExpr":
      return parent.operator === "!" && value.negation
        ? { node: withParens(parent), code: value.negation }
        : short(undefined);
    case "SelectorExpr":
      return short(promoting(value, parent, scene) ?? value.pointee ?? value.pointer);
    case "IndexExpr":
    case "SliceExpr":
      return short(parent.operand === node && hasFixedLength(value.type) ? value.pointee : undefined);
    default:
      return short(value.elided && mayElideType(node, value, scene) ? value.elided : undefined);
  }
}

/** The struct that embeds the value, if selecting from it finds the same member. */
function promoting({ embedder }: Value, selector: SelectorExpr, { info, context }: Scene): Code | undefined {
  const before = embedder && info.selectionOf(selector);
  const after = before && lookupMember(embedder.type, selector.member.name, context.info.pkg, true);
  if (!after || after.object.origin !== before.object.origin) return undefined;
  const path = [...embedder.through, ...before.through];
  const isSamePath =
    path.length === after.through.length && path.every((field, i) => field.origin === after.through[i]?.origin);
  return isSamePath ? embedder.code : undefined;
}

function mayElideType(node: Expr, value: Value, { info }: Scene): boolean {
  const literal = node.parent.kind === "KeyValueExpr" ? node.parent.parent : node.parent;
  const kind = literal.kind === "CompositeLit" ? underlying(info.typeOf(literal)).kind : undefined;
  const expected = kind === "Array" || kind === "Slice" || kind === "Map" ? expectedTypeOf(node, info) : undefined;
  return expected !== undefined && unalias(expected).kind !== "TypeParam" && identical(expected, value.type);
}
