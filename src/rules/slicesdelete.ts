/**
 * append(s[:i], s[i+1:]...)  →  slices.Delete(s, i, i+1)
 */
import { isRepeatable } from "../analysis/effects.ts";
import { elementTypeOf } from "../analysis/elements.ts";
import { sameExpr } from "../analysis/equality.ts";
import { asBuiltinCall, constantInt } from "../analysis/referents.ts";
import { type Piece, predeclared, std } from "../edit/code.ts";
import { go } from "../edit/template.ts";
import type { Expr } from "../syntax/ast.ts";
import { textOf, unparen } from "../syntax/walk.ts";
import { INT } from "../types/basic.ts";
import { identical } from "../types/identity.ts";
import type { Info } from "../types/info.ts";
import { isUntyped } from "../types/predicates.ts";
import type { Rule } from "./rule.ts";
import { pattern } from "./shapes/pattern.ts";

export const slicesdelete: Rule = {
  name: "slicesdelete",
  summary: "replace append(s[:i], s[j:]...) with slices.Delete",
  description:
    "It must be plain that `j` is not less than `i`, since `slices.Delete` panics where `append` repeats elements.",
  before: "queue = append(queue[:i], queue[i+1:]...)",
  after: "queue = slices.Delete(queue, i, i+1)",
  since: 21,
  optIn: true,
  risk: "slices.Delete zeroes the elements past the new length, which other slices of the same array may still show.",
  triggers: [pattern`: \] \.{3}`],
  visit: {
    CallExpr(call, pass) {
      const { info } = pass;
      const [head, tail] = call.args;
      if (!call.spread || head?.kind !== "SliceExpr" || tail?.kind !== "SliceExpr") return;
      const { operand: slice, high: from } = head;
      const { low: to } = tail;
      if (!from || !to || head.max || tail.high || !asBuiltinCall(call, info, "append")) return;
      if (head.low && constantInt(head.low, info) !== 0n) return;
      if (!sameExpr(slice, tail.operand, info) || !elementTypeOf(slice, info)) return;

      const impure = [slice, from, to].find((operand) => !isRepeatable(operand, info));
      if (impure) return pass.decline(call, `${textOf(impure)} may have effects`);
      if (!isAtMost(from, to, info)) return pass.decline(call, `${textOf(to)} may be less than ${textOf(from)}`);
      pass.replace(call, go`${std("slices", "Delete")}(${slice}, ${asInt(from, info)}, ${asInt(to, info)})`);
    },
  },
};

/** An expression as `base + offset`. A constant has no base. */
function split(expr: Expr, info: Info): { base: Expr | undefined; offset: bigint } {
  const constant = constantInt(expr, info);
  if (constant !== undefined) return { base: undefined, offset: constant };
  const sum = unparen(expr);
  if (sum.kind === "BinaryExpr" && (sum.operator === "+" || sum.operator === "-")) {
    const offset = constantInt(sum.right, info);
    if (offset !== undefined) return { base: sum.left, offset: sum.operator === "+" ? offset : -offset };
  }
  return { base: expr, offset: 0n };
}

function isAtMost(a: Expr, b: Expr, info: Info): boolean {
  const [x, y] = [split(a, info), split(b, info)];
  return (x.base === y.base || sameExpr(x.base, y.base, info)) && x.offset <= y.offset;
}

/** An index may have any integer type, but an argument may not. */
function asInt(index: Expr, info: Info): Piece {
  const type = info.ownTypeOf(index);
  return isUntyped(type) || identical(type, INT) ? index : go`${predeclared("int")}(${index})`;
}
