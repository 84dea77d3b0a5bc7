/** Whether a fact is known to hold at a place, because control gets there only through a test of it. */
import type { CaseClause, Expr, Node, Stmt, SwitchStmt } from "../syntax/ast.ts";
import { isStmt, unparen } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { isTerminating } from "../types/terminating.ts";
import { listOf, neighbourOf } from "./control.ts";
import { calleeOf } from "./referents.ts";

/** For an expression that tests the fact, the outcome that means that it holds. The fact must never change. */
export type TestOfFact = (test: Expr) => boolean | undefined;

const NEVER_RETURNS = new Map([
  ["os", /^Exit$/],
  ["log", /^(Fatal|Panic)/],
  ["runtime", /^Goexit$/],
  ["testing", /^(Fatal|FailNow|Skip(f|Now)?$)/],
]);

export function isGuarded(node: Node, testOf: TestOfFact, info: Info): boolean {
  const proves = (test: Expr | undefined, outcome: boolean): boolean => {
    const bare = test && unparen(test);
    if (bare?.kind === "UnaryExpr" && bare.operator === "!") return proves(bare.operand, !outcome);
    if (bare?.kind === "BinaryExpr" && bare.operator === (outcome ? "&&" : "||")) {
      return proves(bare.right, outcome) || proves(bare.left, outcome);
    }
    return bare !== undefined && testOf(bare) === outcome;
  };
  for (let inner = node; inner.parent; inner = inner.parent) {
    if (testsOnTheWayTo(inner, info).some(([test, outcome]) => proves(test, outcome))) return true;
  }
  return false;
}

type Outcome = readonly [test: Expr | undefined, outcome: boolean];

/** The tests that control has passed between entering a node's parent and reaching the node. */
function testsOnTheWayTo(node: Node, info: Info): Outcome[] {
  const { parent } = node;
  switch (parent?.kind) {
    case "BinaryExpr": {
      const isLogical = parent.operator === "&&" || parent.operator === "||";
      return isLogical && node === parent.right ? [[parent.left, parent.operator === "&&"]] : [];
    }
    case "IfStmt":
      return node === parent.body || node === parent.else ? [[parent.condition, node === parent.body]] : [];
    case "ForStmt":
      return node === parent.body ? [[parent.condition, true]] : [];
    case "SwitchStmt":
      return node.kind === "CaseClause" && isChain(parent) ? failedCases(parent, node) : [];
    case "CaseClause": {
      if (!isStmt(node)) return [];
      const [only, ...more] = isChain(parent.parent) ? parent.values : [];
      return [...testsBefore(node, info), [more.length === 0 ? only : undefined, true]];
    }
    default:
      return isStmt(node) && listOf(node) ? testsBefore(node, info) : [];
  }
}

/** Whether it is a switch that works like a chain of `else if`. */
function isChain(node: Node): boolean {
  const fallsThrough = (last: Stmt | undefined): boolean =>
    last?.kind === "BranchStmt" && last.keyword === "fallthrough";
  return (
    node.kind === "SwitchStmt" && !node.tag && !node.clauses.some(({ statements }) => fallsThrough(statements.at(-1)))
  );
}

function failedCases({ clauses }: SwitchStmt, taken: CaseClause): Outcome[] {
  const failed = clauses.filter((clause) => taken.values.length === 0 || clause.pos < taken.pos);
  return failed.flatMap(({ values }) => values.map((value): Outcome => [value, false]));
}

function testsBefore(statement: Stmt, info: Info): Outcome[] {
  const outcomes: Outcome[] = [];
  // A goto can reach a label without passing the tests above it.
  for (let later = statement; later.kind !== "LabeledStmt";) {
    const earlier = neighbourOf(later, -1);
    if (!earlier) break;
    outcomes.push(...testsPassedBy(earlier, info));
    later = earlier;
  }
  return outcomes;
}

/** What is known once control has come out at the end of the statement. */
function testsPassedBy(statement: Stmt | undefined, info: Info): Outcome[] {
  if (statement?.kind !== "IfStmt") return [];
  if (leaves(statement.body, info)) return [[statement.condition, false], ...testsPassedBy(statement.else, info)];
  return leaves(statement.else, info) ? [[statement.condition, true]] : [];
}

/** Whether control never reaches the end of the statement. */
function leaves(statement: Stmt | undefined, info: Info): boolean {
  if (statement?.kind === "BlockStmt") return leaves(statement.statements.at(-1), info);
  if (statement?.kind === "BranchStmt" || isTerminating(statement, info)) return true;
  const call = statement?.kind === "ExprStmt" ? statement.expression : undefined;
  const callee = call?.kind === "CallExpr" ? calleeOf(call, info) : undefined;
  return callee !== undefined && NEVER_RETURNS.get(callee.pkg?.path ?? "")?.test(callee.name) === true;
}
