/** Passing values to variables: assignments, short declarations and returns. */
import type { ArithmeticOperator, AssignStmt, Expr, Ident, Node, ReturnStmt } from "../../syntax/ast.ts";
import { unparen } from "../../syntax/walk.ts";
import { assignable } from "../assignability.ts";
import { UNTYPED_BOOL, UNTYPED_NIL } from "../basic.ts";
import { type LazyType, newVar } from "../construct.ts";
import type { Var } from "../objects.ts";
import { isInterface, isUntyped } from "../predicates.ts";
import { typeString } from "../printer.ts";
import { UNKNOWN } from "../types.ts";
import type { Type } from "../types.ts";
import type { Checker } from "./checker.ts";
import { asValue, hasUnknownCount, value, values } from "./expressions.ts";
import { instantiateValue, isGenericFunction } from "./generics.ts";
import { identifier } from "./names.ts";
import { describe, newOperand, quote, unknownOperand, valueOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";
import { operate } from "./operators.ts";
import { convertUntyped, useDefaultType } from "./untyped.ts";

/** Checks that `x` can be assigned to a variable of the target type, and gives it its final type. */
export function assign(c: Checker, x: Operand, target: Type): void {
  if (isGenericFunction(x)) instantiateValue(c, x, target);
  if (isEvidentlyIdentical(x.type, target)) return;
  if (isUntyped(x.type)) {
    if (!convertUntyped(c, x, target)) return mismatch(c, x, target);
    if (x.type === UNTYPED_NIL || !isInterface(target)) return;
  }
  requireAssignable(c, x, target);
}

function isEvidentlyIdentical(a: Type, b: Type): boolean {
  return a === b || ((a.kind === "Pointer" || a.kind === "Slice") && a.kind === b.kind && a.element === b.element);
}

function requireAssignable(c: Checker, x: Operand, target: Type): void {
  c.validate(() => {
    if (!assignable(x.type, target)) mismatch(c, x, target);
  });
}

function mismatch(c: Checker, x: Operand, target: Type): void {
  c.error(x.expr, "mismatch", `${describe(x)} cannot be used as ${typeString(target)}`, x.type, target);
}

/** The type of a variable that is declared without one, and initialized with `x`. */
export function inferredType(c: Checker, x: Operand): Type {
  if (isGenericFunction(x)) instantiateValue(c, x, undefined);
  if (x.type === UNTYPED_NIL) return c.fail(x.expr, "mismatch", "nil has no type here").type;
  useDefaultType(c, x);
  return x.type;
}

/** One operand for each of `count` variables, from a list of values, a call, or a comma-ok expression. */
export function valuesFor(c: Checker, count: number, exprs: readonly Expr[], at: Node): Operand[] {
  const operands = values(c, exprs);
  if (operands.length === count) return operands;
  const [first] = operands;
  if (count === 2 && operands.length === 1 && first && isCommaOk(first)) {
    // The second operand has no expression of its own, and must not pass its type to the first.
    return [first, valueOperand(unparen(first.expr), UNTYPED_BOOL)];
  }
  if (!hasUnknownCount(operands))
    c.error(at, "mismatch", `${count} values are needed, and there are ${operands.length}`);
  for (const x of operands) assign(c, x, UNKNOWN);
  return first ? Array.from({ length: count }, () => unknownOperand(first.expr)) : [];
}

function isCommaOk({ expr, mode }: Operand): boolean {
  const inner = unparen(expr);
  return (
    mode === "map index" || inner.kind === "TypeAssertExpr" || (inner.kind === "UnaryExpr" && inner.operator === "<-")
  );
}

/** Checks the left side of an assignment. The blank identifier has no type. */
export function targetType(c: Checker, expr: Expr): Type | undefined {
  const inner = unparen(expr);
  if (inner.kind !== "Ident") return requireTarget(c, value(c, expr));
  if (inner.name === "_") return undefined;
  const x = c.record(identifier(c, inner, false));
  for (let outer = expr; outer.kind === "ParenExpr"; outer = outer.operand) c.record(newOperand(outer, x.mode, x.type));
  return requireTarget(c, asValue(c, x));
}

export function requireTarget(c: Checker, x: Operand): Type {
  if (x.mode === "variable" || x.mode === "map index" || x.mode === "unknown") return x.type;
  return c.fail(x.expr, "operand", `${quote(x.expr)} cannot be assigned to`).type;
}

function assignOrDiscard(c: Checker, x: Operand, target: Type | undefined): void {
  if (target) assign(c, x, target);
  else inferredType(c, x);
}

const OPERATORS: Record<`${ArithmeticOperator}=`, ArithmeticOperator> = {
  "+=": "+",
  "-=": "-",
  "*=": "*",
  "/=": "/",
  "%=": "%",
  "&=": "&",
  "|=": "|",
  "^=": "^",
  "<<=": "<<",
  ">>=": ">>",
  "&^=": "&^",
};

export function assignment(c: Checker, stmt: AssignStmt): void {
  const { left, operator, right } = stmt;
  if (operator === ":=") return shortDeclaration(c, stmt);
  if (operator !== "=") return operatorAssignment(c, stmt, OPERATORS[operator]);
  const targets = left.map((expr) => targetType(c, expr));
  valuesFor(c, left.length, right, stmt).forEach((x, i) => assignOrDiscard(c, x, targets[i]));
}

function operatorAssignment(c: Checker, stmt: AssignStmt, operator: ArithmeticOperator): void {
  const [x, y, extra] = [...stmt.left, ...stmt.right].map((expr) => value(c, expr));
  if (!x || !y || extra) return c.error(stmt, "invalid", `${stmt.operator} takes one operand on each side`);
  requireTarget(c, x);
  operate(c, x.expr, x, operator, y);
}

/** The names come into scope at once. The values are checked when a variable's type is first needed. */
function shortDeclaration(c: Checker, stmt: AssignStmt): void {
  const { left } = stmt;
  const types: Type[] = [];
  const isNew = left.map((name, i) => {
    if (name.kind !== "Ident" || c.locals.find(name.name, stmt.pos)?.block === c.block) return false;
    const type = (): Type => (c.resume(stmt), types[i] ?? UNKNOWN);
    c.declareVariable(localVariable(c, name, type), stmt.end);
    return true;
  });
  if (left.every((name, i) => name.kind === "Ident" && (!isNew[i] || name.name === "_"))) {
    c.error(stmt, "redeclared", "there is no new variable on the left of :=");
  }
  c.postpone(stmt, () => {
    const operands = valuesFor(c, left.length, stmt.right, stmt);
    left.forEach((name, i) => {
      const x = operands[i] ?? unknownOperand(name);
      if (isNew[i]) types[i] = inferredType(c, x);
      else reassign(c, name, x, left.slice(0, i));
    });
  });
}

/** For what stands on the left of `:=`, and is not declared by it. */
function reassign(c: Checker, name: Expr, x: Operand, earlier: readonly Expr[]): void {
  if (name.kind !== "Ident") {
    return c.error(value(c, name).expr, "invalid", `${quote(name)} is not a name that := can declare`);
  }
  const isRepeated = earlier.some((other) => other.kind === "Ident" && other.name === name.name);
  if (isRepeated) c.error(name, "redeclared", `${name.name} is repeated on the left of :=`);
  assignOrDiscard(c, x, targetType(c, name));
}

export function localVariable(c: Checker, name: Ident, type: LazyType): Var {
  return c.define(newVar(c.naming(name), "local", type));
}

export function returnStatement(c: Checker, stmt: ReturnStmt, results: readonly Var[]): void {
  if (stmt.results.length === 0) return bareReturn(c, stmt, results);
  const operands = values(c, stmt.results);
  const fits = operands.length === results.length;
  if (!fits && (results.length === 0 || !hasUnknownCount(operands))) {
    c.error(stmt, "mismatch", `the function has ${results.length} results, and ${operands.length} are returned`);
  }
  operands.forEach((x, i) => assign(c, x, (fits ? results[i]?.type : undefined) ?? UNKNOWN));
}

function bareReturn(c: Checker, stmt: ReturnStmt, results: readonly Var[]): void {
  for (const result of results) {
    if (result.name === "") return c.error(stmt, "mismatch", "the function's results are not returned");
    if (result.name !== "_" && c.locals.find(result.name, stmt.pos)?.entity !== result) {
      c.error(stmt, "invalid", `the result ${result.name} is shadowed at this return`);
    }
  }
}
