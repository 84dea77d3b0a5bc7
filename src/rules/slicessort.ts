/**
 * sort.Slice(s, func(i, j int) bool { return s[i] < s[j] })  →  slices.Sort(s)
 * sort.Strings(s)                                            →  slices.Sort(s)
 */
import { effectsOf, isRepeatable } from "../analysis/effects.ts";
import { elementEffects, elementTypeOf } from "../analysis/elements.ts";
import { sameExpr } from "../analysis/equality.ts";
import { disturbs } from "../analysis/ordering.ts";
import { asCallTo } from "../analysis/referents.ts";
import { std } from "../edit/code.ts";
import { replace } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import type { CallExpr, Expr } from "../syntax/ast.ts";
import { textOf, unparen } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { hasUnknown, isFloat, isUntyped, someType } from "../types/predicates.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import { only, returnedBy, soleStatementOf } from "./shapes/assignment.ts";
import { pattern } from "./shapes/pattern.ts";

const SORTER = pattern`\b(?:Strings|Ints) (?:\) )*\(`;
/** The end of a function literal that is a last argument, and whose last operand is an element. */
const LESS = pattern`\] (?:[);] )*\} (?:, )?\)`;

export const slicessort: Rule = {
  name: "slicessort",
  summary: "replace a call of package sort with slices.Sort",
  description:
    "It takes `sort.Strings` and `sort.Ints`, and `sort.Slice` or `sort.SliceStable` with a function that only " +
    "compares two elements by `<`. Floating-point elements are left, because `slices.Sort` puts NaNs first.",
  before: "sort.Slice(ids, func(i, j int) bool { return ids[i] < ids[j] })",
  after: "slices.Sort(ids)",
  since: 21,
  packages: ["sort"],
  triggers: [SORTER, LESS],
  visit: {
    CallExpr(call, pass) {
      const { info } = pass;
      if (asCallTo(call, info, "sort", "Strings", "Ints")) {
        // Nothing can be inferred from nil.
        const isTyped = call.args.every((arg) => !isUntyped(info.ownTypeOf(arg)) && elementTypeOf(arg, info));
        if (isTyped) pass.fix(call, [replace(call.callee, std("slices", "Sort"))]);
        return;
      }
      const slice = matchAscendingSort(call, info);
      if (!slice) return;
      const obstacle = obstacleToSort(call, slice, pass);
      if (obstacle) return pass.decline(call, obstacle);
      pass.replace(call, go`${std("slices", "Sort")}(${slice})`);
    },
  },
};

function matchAscendingSort(call: CallExpr, info: Info): Expr | undefined {
  const [slice, less] = call.args;
  if (!slice || less?.kind !== "FuncLit") return undefined;
  const result = returnedBy(soleStatementOf(less.body));
  const test = result && unparen(result);
  if (test?.kind !== "BinaryExpr" || (test.operator !== "<" && test.operator !== ">")) return undefined;
  const operands = test.operator === "<" ? [test.left, test.right] : [test.right, test.left];
  if (operands.some(({ kind }) => kind !== "IndexExpr")) return undefined;
  if (!asCallTo(call, info, "sort", "Slice", "SliceStable")) return undefined;

  const params = less.type.params.list.flatMap(({ names }) => names);
  const isElementAt = (operand: Expr, position: number): boolean =>
    operand.kind === "IndexExpr" &&
    sameExpr(operand.operand, slice, info) &&
    sameExpr(only(operand.indices), params[position], info);
  return operands.every(isElementAt) ? slice : undefined;
}

function obstacleToSort(call: CallExpr, slice: Expr, pass: Pass): string | undefined {
  const { info } = pass;
  const element = elementTypeOf(slice, info);
  if (!element || hasUnknown(element)) return `${textOf(slice)} is not known to be a slice`;
  // slices.Sort puts NaNs first; < leaves them where they fall.
  if (someType(element, isFloat)) return "the elements may be NaN";
  // The function evaluates the slice again for every comparison.
  if (!isRepeatable(slice, info)) return `${textOf(slice)} is computed again for each comparison`;
  if (call.parent.kind !== "ExprStmt") return `${textOf(slice)} may change before the call runs`;
  const sorting = elementEffects(slice, "stores", info);
  return disturbs(sorting, effectsOf(slice, info), pass) ? `sorting may change ${textOf(slice)}` : undefined;
}
