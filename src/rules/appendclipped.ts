/**
 * append(append([]T{}, a...), b...)  →  slices.Concat(a, b)
 * append([]T(nil), s...)             →  slices.Clone(s)
 */
import { effectsOf, hasSideEffects, isPure, isRepeatable } from "../analysis/effects.ts";
import { sameExpr } from "../analysis/equality.ts";
import { asBuiltinCall, asCallTo, constantInt, isConversion, isPredeclared } from "../analysis/referents.ts";
import { type Code, join, std, toCode } from "../edit/code.ts";
import { go } from "../edit/template.ts";
import type { CallExpr, Expr } from "../syntax/ast.ts";
import { textOf, unparen, withParens } from "../syntax/walk.ts";
import { UINT8 } from "../types/basic.ts";
import { sliceOf } from "../types/construct.ts";
import { identical } from "../types/identity.ts";
import type { Info } from "../types/info.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import { only } from "./shapes/assignment.ts";
import { isClip } from "./shapes/clip.ts";

export const appendclipped: Rule = {
  name: "appendclipped",
  summary: "replace appends to a clipped slice with slices.Concat or slices.Clone",
  description:
    "It takes a chain of appends whose innermost slice has no spare capacity, such as `[]T{}`, `[]T(nil)` or " +
    "`s[:0:0]`. A copy of one `[]byte` uses `bytes.Clone` if the file imports package bytes.",
  before: "all := append(append([]string{}, defaults...), extras...)",
  after: "all := slices.Concat(defaults, extras)",
  since: 21,
  optIn: true,
  risk: "An empty result may be nil where it was not, or the reverse, and the result's capacity may differ.",
  triggers: [/\bappend\s*\(/],
  visit: {
    CallExpr(call, pass) {
      const { info } = pass;
      const { parent } = withParens(call);
      const isInner = parent.kind === "CallExpr" && isSpreadAppend(parent, info) && parent.args[0] === withParens(call);
      if (!isSpreadAppend(call, info) || isInner) return;
      const operands = operandsOf(call, undefined, info)?.map((operand) => withoutClone(operand, info));
      if (!operands) return;

      const type = info.typeOf(call);
      const misfit = operands.find((operand) => !identical(info.ownTypeOf(operand), type));
      if (misfit) return pass.decline(call, `${textOf(misfit)} does not have the type of the result`);
      // slices.Concat evaluates every operand before it copies any.
      const impure = operands.slice(1).find((operand) => hasSideEffects(effectsOf(operand, info)));
      if (impure) return pass.decline(call, `${textOf(impure)} may change an earlier operand before that is copied`);
      pass.replace(call, copyOf(operands, pass));
    },
  },
};

function isSpreadAppend(call: CallExpr, info: Info): boolean {
  return call.spread && asBuiltinCall(call, info, "append") !== undefined;
}

/** The slices whose elements make up the result, if the innermost one is clipped. `next` is the one appended to it. */
function operandsOf(expr: Expr, next: Expr | undefined, info: Info): Expr[] | undefined {
  const bare = unparen(expr);
  if (bare.kind === "CallExpr" && isSpreadAppend(bare, info)) {
    const [base, added] = bare.args;
    const inner = base && added && operandsOf(base, added, info);
    return inner && [...inner, added];
  }
  if (isEmpty(bare, next, info)) return [];
  if (bare.kind === "CompositeLit") return [bare];
  if (bare.kind === "SliceExpr") return isClip(bare, info) && isRepeatable(bare, info) ? [bare.operand] : undefined;
  return asCallTo(bare, info, "slices", "Clip")?.args.slice();
}

/** `[]T{}`, `[]T(nil)`, `make([]T, 0)` or `s[:0:0]`, where nothing is lost by not evaluating it. */
function isEmpty(expr: Expr, next: Expr | undefined, info: Info): boolean {
  switch (expr.kind) {
    case "CompositeLit":
      return expr.elements.length === 0;
    case "SliceExpr": {
      const { operand, max } = expr;
      const isEvaluatedAnyway = sameExpr(operand, next, info) && isRepeatable(operand, info);
      return constantInt(max, info) === 0n && (isEvaluatedAnyway || isPure(operand, info));
    }
    case "CallExpr":
      if (asBuiltinCall(expr, info, "make")) return expr.args.slice(1).every((size) => constantInt(size, info) === 0n);
      return isConversion(expr, info) && expr.args.every((operand) => isPredeclared(operand, info, "nil"));
    default:
      return false;
  }
}

function withoutClone(expr: Expr, info: Info): Expr {
  const clone = asCallTo(expr, info, "slices", "Clone") ?? asCallTo(expr, info, "bytes", "Clone");
  const original = only(clone?.args ?? []);
  return original && identical(info.ownTypeOf(original), info.typeOf(expr)) ? original : expr;
}

function copyOf(operands: readonly Expr[], { info, file }: Pass): Code {
  const sole = only(operands);
  if (!sole) return go`${std("slices", "Concat")}(${join(operands, ", ")})`;
  if (asCallTo(sole, info, "os", "Environ")) return toCode(sole);
  const isBytes =
    identical(info.typeOf(sole), sliceOf(UINT8)) && file.header.imports.some(({ path }) => path === "bytes");
  return go`${std(isBytes ? "bytes" : "slices", "Clone")}(${sole})`;
}
