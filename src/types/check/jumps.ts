/** Labels, and the statements that jump. They are checked when a function's body has been seen whole. */
import type { BranchStmt, LabeledStmt, Node, Stmt } from "../../syntax/ast.ts";
import { contains } from "../../syntax/walk.ts";
import { newLabel } from "../construct.ts";
import type { Label } from "../objects.ts";
import { branchTarget } from "../terminating.ts";
import type { Checker, Frame } from "./checker.ts";
import { operandFor } from "./names.ts";

interface Target {
  readonly stmt: LabeledStmt;
  readonly label: Label;
  isUsed: boolean;
}

export function checkJumps(c: Checker, { labels, branches }: Frame): void {
  if (labels.length + branches.length === 0) return;
  const targets = new Map<string, Target>();
  for (const stmt of labels.toSorted((a, b) => a.pos - b.pos)) {
    const label = c.define(newLabel(c.naming(stmt.label)));
    if (targets.has(label.name)) c.error(stmt.label, "redeclared", `the label ${label.name} is already declared`);
    else if (label.name !== "_") targets.set(label.name, { stmt, label, isUsed: false });
  }
  for (const branch of branches) {
    const target = branch.label && targets.get(branch.label.name);
    if (branch.label && target) {
      target.isUsed = true;
      c.record(operandFor(branch.label, target.label));
    }
    if (branch.label && !target) c.error(branch.label, "undefined", `the label ${branch.label.name} is not defined`);
    else checkBranch(c, branch, target?.stmt);
  }
  for (const { stmt, isUsed } of targets.values()) {
    if (!isUsed) c.error(stmt.label, "unused label", `the label ${stmt.label.name} is not used`);
  }
}

function checkBranch(c: Checker, branch: BranchStmt, target: LabeledStmt | undefined): void {
  if (branch.keyword === "goto") return target && checkGoto(c, branch, target);
  if (branch.keyword === "fallthrough" ? canFallThrough(branch) : branchTarget(branch)) return;
  c.error(branch, "jump", `this ${branch.keyword} has no statement to go to`);
}

/** The statement together with the labels before it. */
function withLabels(stmt: Stmt): Stmt {
  while (stmt.parent.kind === "LabeledStmt") stmt = stmt.parent;
  return stmt;
}

function canFallThrough(branch: BranchStmt): boolean {
  const stmt = withLabels(branch);
  const clause = stmt.parent;
  if (clause.kind !== "CaseClause" || clause.parent.kind !== "SwitchStmt") return false;
  return clause.statements.at(-1) === stmt && clause.parent.clauses.at(-1) !== clause;
}

function checkGoto(c: Checker, jump: BranchStmt, target: LabeledStmt): void {
  const block: Node = withLabels(target).parent;
  const { name } = target.label;
  if (!contains(block, jump)) return c.error(jump, "jump", `goto ${name} jumps into a block`);
  c.validate(() => {
    const skipped =
      "statements" in block ? block.statements.filter(({ pos, end }) => pos > jump.pos && end <= target.pos) : [];
    if (skipped.some(declaresVariable)) c.error(jump, "jump", `goto ${name} jumps over the declaration of a variable`);
  });
}

function declaresVariable(stmt: Stmt | undefined): boolean {
  if (stmt?.kind === "LabeledStmt") return declaresVariable(stmt.statement);
  return stmt?.kind === "DeclStmt"
    ? stmt.decl.keyword === "var"
    : stmt?.kind === "AssignStmt" && stmt.operator === ":=";
}
