/** Loops that step an index by one. */
import { accessOf } from "../../analysis/access.ts";
import { mayBeReadAfter } from "../../analysis/liveness.ts";
import { asBuiltinCall, constantInt, isBlank, isConversion, variableOf } from "../../analysis/referents.ts";
import { usesOf } from "../../analysis/uses.ts";
import type { BinaryOperator, Expr, ForStmt, Ident, RangeStmt, Span, Stmt } from "../../syntax/ast.ts";
import { contains, unparen } from "../../syntax/walk.ts";
import type { Info } from "../../types/info.ts";
import type { Pass } from "../pass.ts";
import { matchAssignment, only, stretch } from "./assignment.ts";

export interface Indexed {
  readonly loop: ForStmt | RangeStmt;
  /** What stands between `for` and the body. A range clause that starts with `range` is included whole. */
  readonly header: Span;
  /** Absent in `for range n`. */
  readonly index: Ident | undefined;
  /** Whether the index is declared in the header, if there is one. */
  readonly declares: boolean;
}

/** `for i := start; i < bound; i++`, or with another operator and `i--`. */
export interface SteppedLoop extends Indexed {
  readonly index: Ident;
  readonly start: Expr;
  /** As if the index stood on the left. */
  readonly operator: BinaryOperator;
  readonly bound: Expr;
}

/** `for i := 0; i < limit; i++`, or `for i := range limit`. */
export interface CountedLoop extends Indexed {
  readonly limit: Expr;
}

const MIRRORED = new Map<BinaryOperator, BinaryOperator>([
  ["<", ">"],
  ["<=", ">="],
  [">", "<"],
  [">=", "<="],
]);

export function matchSteppedLoop(loop: ForStmt, sign: "+" | "-", info: Info): SteppedLoop | undefined {
  const init = matchAssignment(loop.init);
  const test = loop.condition && unparen(loop.condition);
  if (init?.target.kind !== "Ident" || test?.kind !== "BinaryExpr" || !loop.post) return undefined;
  const { target: index, value: start, declares } = init;
  const isIndex = (expr: Expr | undefined): boolean => expr?.kind === "Ident" && expr.name === index.name;
  const mirrored = MIRRORED.get(test.operator);
  if (!mirrored || !isIndex(steppedBy(loop.post, sign, info))) return undefined;

  const common = { loop, header: stretch(init.statement, loop.post), index, declares, start };
  if (isIndex(test.left)) return { ...common, operator: test.operator, bound: test.right };
  return isIndex(test.right) ? { ...common, operator: mirrored, bound: test.left } : undefined;
}

/** The `i` of `i++` or `i += 1`. */
function steppedBy(post: Stmt, sign: "+" | "-", info: Info): Expr | undefined {
  if (post.kind === "IncDecStmt") return post.operator === sign + sign ? post.operand : undefined;
  if (post.kind !== "AssignStmt" || post.operator !== `${sign}=`) return undefined;
  const step = only(post.right);
  const isOne =
    step?.kind === "BasicLit" ? step.text === "1" : step?.kind === "Ident" && constantInt(step, info) === 1n;
  return isOne ? only(post.left) : undefined;
}

/** Types are asked for only if `accepts` takes the limit. Of a range loop, the caller checks that it is an integer. */
export function matchCountedLoop(
  loop: ForStmt | RangeStmt,
  info: Info,
  accepts: (limit: Expr) => boolean = () => true,
): CountedLoop | undefined {
  if (loop.kind === "ForStmt") {
    const stepped = matchSteppedLoop(loop, "+", info);
    if (stepped?.operator !== "<" || !accepts(unparen(stepped.bound))) return undefined;
    return isZero(stepped.start, info) ? { ...stepped, limit: unparen(stepped.bound) } : undefined;
  }
  const { key, value, subject, defines } = loop;
  if (value || (key && key.kind !== "Ident") || !accepts(unparen(subject))) return undefined;
  const index = isBlank(key) ? undefined : key;
  const header = { pos: loop.pos + "for ".length, end: subject.end };
  return { loop, header, index, declares: defines || !index, limit: unparen(subject) };
}

/** For a type parameter, `T(0)` is not a constant. */
function isZero(expr: Expr, info: Info): boolean {
  const operand = expr.kind === "CallExpr" && isConversion(expr, info) ? only(expr.args) : undefined;
  return (constantInt(expr, info) ?? constantInt(operand, info)) === 0n;
}

/** The `s` of `len(s)`. */
export function lengthOperand(expr: Expr, info: Info): Expr | undefined {
  return only(asBuiltinCall(expr, info, "len")?.args ?? []);
}

/** The mentions of the index in the body. */
export function indexUsesOf({ loop, index }: Indexed, info: Info): Ident[] {
  const variable = variableOf(index, info);
  return variable ? usesOf(variable, info).filter((use) => contains(loop.body, use)) : [];
}

/** Why a range clause cannot drive the index, if it cannot. */
export function obstacleToRange(indexed: Indexed, pass: Pass): string | undefined {
  const { loop, index, declares } = indexed;
  if (!index) return undefined;
  const variable = variableOf(index, pass.info);
  if (!variable) return `${index.name} could not be resolved`;
  if (indexUsesOf(indexed, pass.info).some((use) => accessOf(use, pass.info) !== "read")) {
    return `the body may change ${index.name}`;
  }
  // A range clause stops at the last index, not one past it.
  return !declares && mayBeReadAfter(variable, loop, pass) ? `${index.name} may be read after the loop` : undefined;
}
