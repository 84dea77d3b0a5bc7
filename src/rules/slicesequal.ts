/**
 * if len(a) != len(b) { return false }; for i := range a { if a[i] != b[i] { return false } }; return true
 *   →  return slices.Equal(a, b)
 */
import { neighbourOf } from "../analysis/control.ts";
import { isRepeatable } from "../analysis/effects.ts";
import { elementTypeOf } from "../analysis/elements.ts";
import { sameExpr } from "../analysis/equality.ts";
import { isPredeclared } from "../analysis/referents.ts";
import { std } from "../edit/code.ts";
import { replaceSpan } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import type { Expr, ForStmt, RangeStmt, ReturnStmt, Stmt } from "../syntax/ast.ts";
import { textOf, unparen } from "../syntax/walk.ts";
import { assignable } from "../types/assignability.ts";
import { BOOL } from "../types/basic.ts";
import { identical } from "../types/identity.ts";
import type { Info } from "../types/info.ts";
import { isTypeParam } from "../types/predicates.ts";
import type { Rule } from "./rule.ts";
import { asPlainIf, only, returnedBy, soleStatementOf, stretch } from "./shapes/assignment.ts";
import { lengthOperand, matchCountedLoop } from "./shapes/counted-loop.ts";
import { pattern } from "./shapes/pattern.ts";

export const slicesequal: Rule = {
  name: "slicesequal",
  summary: "replace a comparison loop with slices.Equal",
  description:
    "It takes a check that two slices have the same length, followed by a loop that compares their elements, if both " +
    "return the same on a difference.",
  before:
    "if len(a) != len(b) {\n\treturn false\n}\nfor i := range a {\n\tif a[i] != b[i] {\n\t\treturn false\n\t}\n}\nreturn true",
  after: "return slices.Equal(a, b)",
  since: 21,
  triggers: [pattern`!= len\(...\{ return\b... \} for\b`],
  visit: {
    IfStmt(statement, pass) {
      const { info } = pass;
      const lengths = matchMismatch(statement);
      const loop = lengths && neighbourOf(statement, 1);
      if (!lengths || (loop?.kind !== "RangeStmt" && loop?.kind !== "ForStmt")) return;
      const elements = matchMismatch(soleStatementOf(loop.body));
      if (!elements || !returnSame(lengths.exit, elements.exit, info)) return;
      const [a, b] = lengths.operands.map((operand) => lengthOperand(operand, info));
      if (!a || !b || !elementTypeOf(a, info) || !comparesAll(loop, elements, [a, b], info)) return;

      if (!haveOneType(a, b, info)) return pass.decline(loop, "the slices have different types");
      const impure = [a, b].find((slice) => !isRepeatable(slice, info));
      if (impure) return pass.decline(loop, `${textOf(impure)} is computed again for each element`);

      const call = go`${std("slices", "Equal")}(${a}, ${b})`;
      const next = neighbourOf(loop, 1);
      const isWholeAnswer = next && returns(lengths.exit, "false", info) && returns(next, "true", info);
      const edit = isWholeAnswer
        ? replaceSpan(statement, stretch(statement, next), go`return ${call}`)
        : replaceSpan(statement, stretch(statement, loop), go`if !${call} ${statement.body}`);
      pass.fix(loop, [edit]);
    },
  },
};

/** `if x != y { return … }` */
interface Mismatch {
  readonly operands: readonly Expr[];
  readonly exit: ReturnStmt;
}

function matchMismatch(statement: Stmt | undefined): Mismatch | undefined {
  const test = asPlainIf(statement);
  const condition = test && unparen(test.condition);
  const exit = soleStatementOf(test?.body);
  if (condition?.kind !== "BinaryExpr" || condition.operator !== "!=" || exit?.kind !== "ReturnStmt") return undefined;
  return { operands: [condition.left, condition.right], exit };
}

function returnSame(a: ReturnStmt, b: ReturnStmt, info: Info): boolean {
  return a.results.length === b.results.length && a.results.every((result, i) => sameExpr(result, b.results[i], info));
}

function returns(statement: Stmt, name: "true" | "false", info: Info): boolean {
  const result = returnedBy(statement);
  return result !== undefined && isPredeclared(result, info, name) && identical(info.typeOf(result), BOOL);
}

/** Whether the loop visits every index, and compares the two slices' elements there. */
function comparesAll(loop: ForStmt | RangeStmt, { operands }: Mismatch, slices: readonly Expr[], info: Info): boolean {
  const visit = matchVisit(loop, info);
  if (!visit || !slices.some((slice) => sameExpr(slice, visit.slice, info))) return false;
  const sliceOf = (operand: Expr): Expr | undefined => {
    if (sameExpr(operand, visit.element, info)) return visit.slice;
    const bare = unparen(operand);
    return bare.kind === "IndexExpr" && sameExpr(only(bare.indices), visit.index, info) ? bare.operand : undefined;
  };
  const [x, y] = operands.map(sliceOf);
  const [a, b] = slices;
  return (sameExpr(x, a, info) && sameExpr(y, b, info)) || (sameExpr(x, b, info) && sameExpr(y, a, info));
}

interface Visit {
  readonly slice: Expr;
  readonly index: Expr | undefined;
  readonly element?: Expr | undefined;
}

function matchVisit(loop: ForStmt | RangeStmt, info: Info): Visit | undefined {
  const counted = matchCountedLoop(loop, info);
  const slice = counted?.declares && lengthOperand(counted.limit, info);
  if (slice) return { slice, index: counted.index };
  return loop.kind === "RangeStmt" && loop.defines
    ? { slice: loop.subject, index: loop.key, element: loop.value }
    : undefined;
}

/** slices.Equal infers one type for both. */
function haveOneType(a: Expr, b: Expr, info: Info): boolean {
  const [x, y] = [info.typeOf(a), info.typeOf(b)];
  return identical(x, y) || (assignable(x, y) && !isTypeParam(x) && !isTypeParam(y));
}
