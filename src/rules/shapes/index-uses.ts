/** A search such as `strings.Index(s, sep)`, and the uses of its result that `Cut` can serve. */
import { sameExpr } from "../../analysis/equality.ts";
import { asBuiltinCall, constantInt, constantString, isConversion } from "../../analysis/referents.ts";
import type { BinaryExpr, CallExpr, Expr, Ident } from "../../syntax/ast.ts";
import { unparen, withParens } from "../../syntax/walk.ts";
import { compareConstants, intConstant, isComparison } from "../../types/constant.ts";
import type { Info } from "../../types/info.ts";
import type { Pass } from "../pass.ts";
import { asTextCall } from "./library-calls.ts";

export interface Search {
  readonly call: CallExpr;
  readonly path: string;
  readonly text: Expr;
  readonly separator: Expr;
  readonly isByte: boolean;
  readonly isLast: boolean;
}

export type IndexUse =
  /** `i >= 0`, `i == -1` and the like. */
  | { readonly kind: "test"; readonly expr: Expr; readonly isFound: boolean }
  /** `s[:i]`, or `s[i+len(sep):]`. */
  | { readonly kind: "before" | "after"; readonly expr: Expr; readonly readsSeparator: boolean };

export function asSearch(call: CallExpr, pass: Pass): Search | undefined {
  const found = asTextCall(call, pass, "Index", "IndexByte", "LastIndex", "LastIndexByte");
  const [text, separator] = call.args;
  if (!found || !text || !separator) return undefined;
  const { path, name } = found;
  return { call, path, text, separator, isByte: name.endsWith("Byte"), isLast: name.startsWith("Last") };
}

export function asIndexUse(use: Ident, search: Search, info: Info): IndexUse | undefined {
  const index = withParens(use);
  const { parent } = index;
  if (parent.kind === "SliceExpr") {
    const isBefore = parent.high === index && !parent.max && (!parent.low || constantInt(parent.low, info) === 0n);
    if (!isBefore || !sameExpr(parent.operand, search.text, info)) return undefined;
    return { kind: "before", expr: parent, readsSeparator: false };
  }
  if (parent.kind !== "BinaryExpr") return undefined;
  const other = parent.left === index ? parent.right : parent.left;
  return parent.operator === "+" ? asAfter(withParens(parent), other, search, info) : asTest(parent, other, info);
}

/** A comparison with a constant that tells -1 from every index. */
function asTest(test: BinaryExpr, bound: Expr, info: Info): IndexUse | undefined {
  const { operator } = test;
  const limit = constantInt(bound, info);
  if (!isComparison(operator) || (limit !== 0n && limit !== -1n)) return undefined;
  const [whenMissing, atStart, later] = [-1, 0, 1].map((index) =>
    bound === test.right
      ? compareConstants(operator, intConstant(index), intConstant(limit))
      : compareConstants(operator, intConstant(limit), intConstant(index)),
  );
  return atStart === later && atStart !== whenMissing ? { kind: "test", expr: test, isFound: !whenMissing } : undefined;
}

function asAfter(sum: Expr, offset: Expr, search: Search, info: Info): IndexUse | undefined {
  const slice = sum.parent;
  if (slice.kind !== "SliceExpr" || slice.low !== sum || slice.max) return undefined;
  const isLengthOf = (expr: Expr, operand: Expr): boolean =>
    sameExpr(asBuiltinCall(expr, info, "len")?.args[0], operand, info);
  if (!sameExpr(slice.operand, search.text, info) || (slice.high && !isLengthOf(slice.high, search.text)))
    return undefined;
  const length = constantLengthOf(search, info);
  if (length !== undefined && constantInt(offset, info) === BigInt(length)) {
    return { kind: "after", expr: slice, readsSeparator: false };
  }
  return isLengthOf(offset, search.separator) ? { kind: "after", expr: slice, readsSeparator: true } : undefined;
}

function constantLengthOf({ separator, isByte }: Search, info: Info): number | undefined {
  if (isByte) return 1;
  const bare = unparen(separator);
  const isBytes = bare.kind === "CallExpr" && bare.callee.kind === "SliceType" && isConversion(bare, info);
  return constantString(isBytes ? bare.args[0] : bare, info)?.length;
}
