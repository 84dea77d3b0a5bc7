/** Expression switches and type switches. */
import type { CaseClause, CommClause, Expr, SwitchStmt, TypeSwitchStmt } from "../../syntax/ast.ts";
import { BOOL, UNTYPED_NIL } from "../basic.ts";
import { newVar } from "../construct.ts";
import { hasNil, isComparable } from "../predicates.ts";
import { UNKNOWN } from "../types.ts";
import { inferredType } from "./assignments.ts";
import type { Checker } from "./checker.ts";
import { requireDistinctConstants, requireDistinctTypes } from "./duplicates.ts";
import { evaluate, requireAssertable, requireInterface, value } from "./expressions.ts";
import type { Binding } from "./locals.ts";
import { describe, valueOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";
import { operate } from "./operators.ts";
import { statement, statements } from "./statements.ts";
import { asType } from "./type-expressions.ts";

export function requireOneDefault(c: Checker, defaults: readonly (CaseClause | CommClause)[]): void {
  if (defaults[1]) c.error(defaults[1], "duplicate", "there is more than one default");
}

function isDefault(clause: CaseClause): boolean {
  return clause.values.length === 0;
}

export function expressionSwitch(c: Checker, stmt: SwitchStmt): void {
  statement(c, stmt.init);
  const tag = stmt.tag && switchTag(c, stmt.tag);
  const cases: Operand[] = [];
  for (const clause of stmt.clauses) {
    for (const expr of clause.values) {
      const x = value(c, expr);
      operate(c, expr, x, "==", tag ?? valueOperand(expr, BOOL));
      cases.push(x);
    }
    c.block = clause;
    statements(c, clause.statements);
  }
  requireDistinctConstants(c, cases, "case");
  requireOneDefault(c, stmt.clauses.filter(isDefault));
}

function switchTag(c: Checker, expr: Expr): Operand {
  const x = value(c, expr);
  const type = inferredType(c, x);
  c.validate(() => {
    if (!isComparable(type) && !hasNil(type)) c.error(expr, "operand", `${describe(x)} cannot be compared`, type);
  });
  return valueOperand(expr, type);
}

export function typeSwitch(c: Checker, stmt: TypeSwitchStmt): void {
  statement(c, stmt.init);
  const subject = value(c, stmt.subject);
  const isValid = requireInterface(c, subject);
  const name = stmt.binding;
  const cases: Operand[] = [];
  const bindings: (Binding | undefined)[] = [];
  for (const clause of stmt.clauses) {
    const own = clause.values.map((expr) => typeCase(c, expr, isValid ? subject : undefined));
    cases.push(...own);
    c.block = clause;
    if (name) {
      const only = own.length === 1 ? own[0]?.type : undefined;
      const variable = newVar(c.naming(name), "local", only && only !== UNTYPED_NIL ? only : subject.type);
      c.answers.clauseVariables.set(clause, variable);
      bindings.push(c.declare(variable, clause.colon));
    }
    statements(c, clause.statements);
  }
  requireDistinctTypes(c, cases);
  requireOneDefault(c, stmt.clauses.filter(isDefault));
  c.validate(() => {
    if (name && !bindings.some((binding) => binding?.isUsed))
      c.error(name, "unused variable", `${name.name} is declared and not used`);
  });
}

function typeCase(c: Checker, expr: Expr, subject: Operand | undefined): Operand {
  const x = evaluate(c, expr);
  if (x.type === UNTYPED_NIL) return x;
  const type = asType(c, x);
  if (subject && type !== UNKNOWN) requireAssertable(c, subject, expr, type);
  return valueOperand(expr, type);
}
