/** Statements that give one variable one value, and the blocks that hold nothing else. */
import { listOf } from "../../analysis/control.ts";
import { usesOf } from "../../analysis/uses.ts";
import { type Edit, remove, replaceSpan } from "../../edit/edits.ts";
import type { AssignStmt, BlockStmt, Expr, IfStmt, Span, Stmt } from "../../syntax/ast.ts";
import type { Info } from "../../types/info.ts";
import type { Var } from "../../types/objects.ts";

/** `x = v`, `x := v` or `var x T = v`. */
export interface Assignment {
  readonly statement: Stmt;
  readonly target: Expr;
  readonly value: Expr;
  readonly declares: boolean;
}

export function matchAssignment(statement: Stmt | undefined): Assignment | undefined {
  if (statement?.kind === "AssignStmt") {
    const { operator } = statement;
    const [target, value] = [only(statement.left), only(statement.right)];
    if (!target || !value || (operator !== "=" && operator !== ":=")) return undefined;
    return { statement, target, value, declares: operator === ":=" };
  }
  if (statement?.kind !== "DeclStmt" || statement.decl.keyword !== "var") return undefined;
  const spec = only(statement.decl.specs);
  if (spec?.kind !== "ValueSpec") return undefined;
  const [target, value] = [only(spec.names), only(spec.values)];
  return target && value && { statement, target, value, declares: true };
}

export function only<T>(list: readonly T[]): T | undefined {
  return list.length === 1 ? list[0] : undefined;
}

export function soleStatementOf(block: Stmt | undefined): Stmt | undefined {
  return block?.kind === "BlockStmt" ? only(block.statements) : undefined;
}

/** The `x` of `return x`. */
export function returnedBy(statement: Stmt | undefined): Expr | undefined {
  return statement?.kind === "ReturnStmt" ? only(statement.results) : undefined;
}

/** An `if` with neither an initializer nor an `else`. */
export function asPlainIf(statement: Stmt | undefined): IfStmt | undefined {
  return statement?.kind === "IfStmt" && !statement.init && !statement.else ? statement : undefined;
}

export function stretch(first: Span, last: Span): Span {
  return { pos: first.pos, end: last.end };
}

/** The `:=` statements of a loop's body that no `goto` can repeat, those that start an `if` included. */
export function definitionsIn(body: BlockStmt): AssignStmt[] {
  const definitions: AssignStmt[] = [];
  for (const statement of body.statements) {
    if (statement.kind === "LabeledStmt") break;
    const candidate = statement.kind === "IfStmt" ? statement.init : statement;
    if (candidate?.kind === "AssignStmt" && candidate.operator === ":=") definitions.push(candidate);
  }
  return definitions;
}

export function removeDefinition(definition: AssignStmt): Edit {
  const { parent } = definition;
  if (listOf(definition) || parent.kind !== "IfStmt") return remove(definition);
  return replaceSpan(definition, { pos: definition.pos, end: parent.condition.pos }, "");
}

/** Whether a later `x, y := …` assigns the variable. If `x` moved to an outer scope, that would declare a new one. */
export function isRedeclared(variable: Var, info: Info): boolean {
  return usesOf(variable, info).some(
    (use) => use.parent.kind === "AssignStmt" && use.parent.operator === ":=" && use.parent.left.includes(use),
  );
}
