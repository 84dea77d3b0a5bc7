/** Where a statement stands, and how control leaves it. */
import type {
  BlockStmt,
  BranchStmt,
  CaseClause,
  CommClause,
  ForStmt,
  Node,
  RangeStmt,
  ReturnStmt,
  Stmt,
} from "../syntax/ast.ts";
import { contains, enclosingFunction, findAll, isStmt, walk } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { asBuiltinCall } from "./referents.ts";
import { countBefore } from "./spans.ts";

export type StatementList = BlockStmt | CaseClause | CommClause;

/** The block or clause that lists the statement. A header's statement, an `else if` and a labelled one have none. */
export function listOf(statement: Stmt): StatementList | undefined {
  const { parent } = statement;
  if (parent.kind === "CommClause") return parent.communication === statement ? undefined : parent;
  return parent.kind === "BlockStmt" || parent.kind === "CaseClause" ? parent : undefined;
}

/** The statement at this distance in the same list: -1 is the one before, 1 the one after. */
export function neighbourOf(statement: Stmt, distance: number): Stmt | undefined {
  const statements = listOf(statement)?.statements ?? [];
  return statements[countBefore(statement.pos, statements) + distance];
}

/** The nearest statement at or above the node that stands in a list. */
export function listedStatementOf(node: Node): Stmt | undefined {
  for (let above: Node | undefined = node; above; above = above.parent) {
    if (isStmt(above) && listOf(above)) return above;
  }
  return undefined;
}

/** Visits the nodes that run in the same function as `root`: all but the bodies of function literals. */
export function walkFrame(root: Node, visit: (node: Node) => unknown): void {
  walk(root, (node) => (node === root || node.kind !== "FuncLit") && visit(node));
}

export function someInFrame(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  walkFrame(root, (node) => !(found ||= test(node)));
  return found;
}

export function hasDefer(root: Node): boolean {
  return someInFrame(root, (node) => node.kind === "DeferStmt");
}

export function callsRecover(root: Node, info: Info): boolean {
  return someInFrame(root, (node) => node.kind === "CallExpr" && asBuiltinCall(node, info, "recover") !== undefined);
}

export type Loop = ForStmt | RangeStmt;

export function isLoop({ kind }: Node): boolean {
  return kind === "ForStmt" || kind === "RangeStmt";
}

/** The statement that a `break` leaves, a `continue` repeats or a `goto` goes to; or the switch of a `fallthrough`. */
export function targetOf(branch: BranchStmt): Node | undefined {
  const { keyword, label } = branch;
  if (label) {
    const frame = enclosingFunction(branch);
    const labelled = frame?.body && findAll(frame.body, "LabeledStmt");
    const target = labelled?.find((other) => other.label.name === label.name && enclosingFunction(other) === frame);
    return keyword === "goto" ? target : target?.statement;
  }
  for (let above: Node | undefined = branch.parent; above; above = above.parent) {
    const isSwitch = above.kind === "SwitchStmt" || above.kind === "TypeSwitchStmt" || above.kind === "SelectStmt";
    if (isLoop(above) || (isSwitch && keyword !== "continue")) return above;
  }
  return undefined;
}

/** The statements that pass control out of `root` other than by reaching its end. */
export function exitsOf(root: Node): (BranchStmt | ReturnStmt)[] {
  const exits: (BranchStmt | ReturnStmt)[] = [];
  walkFrame(root, (node) => {
    if (node.kind === "ReturnStmt") exits.push(node);
    if (node.kind !== "BranchStmt") return;
    const target = targetOf(node);
    if (!target || !contains(root, target)) exits.push(node);
  });
  return exits;
}

/** Whether a `goto` leaps over the place just before this listed statement, so that no variable may be declared there. */
export function isJumpedOver(statement: Stmt): boolean {
  const later = listOf(statement)?.statements.filter(
    (other) => other.kind === "LabeledStmt" && other.pos >= statement.pos,
  );
  const body = later?.length ? enclosingFunction(statement)?.body : undefined;
  if (!later || !body) return false;
  return someInFrame(
    body,
    (node) =>
      node.kind === "BranchStmt" &&
      node.keyword === "goto" &&
      node.pos < statement.pos &&
      later.some((label) => label === targetOf(node)),
  );
}
