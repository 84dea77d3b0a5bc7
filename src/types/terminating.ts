/** Terminating statements: those after which control never reaches the next statement. */
import type { BranchStmt, Expr, Node, Stmt } from "../syntax/ast.ts";
import { isExpr, unparen, walk } from "../syntax/walk.ts";
import type { Info } from "./info.ts";
import { universe } from "./universe.ts";

type Names = Pick<Info, "objectOf">;

export function isTerminating(stmt: Stmt | undefined, info: Names): boolean {
  if (!stmt) return false;
  switch (stmt.kind) {
    case "ReturnStmt":
      return true;
    case "BranchStmt":
      return stmt.keyword === "goto" || stmt.keyword === "fallthrough";
    case "ExprStmt":
      return isPanic(unparen(stmt.expression), info);
    case "BlockStmt":
      return isTerminating(stmt.statements.at(-1), info);
    case "LabeledStmt":
      return isTerminating(stmt.statement, info);
    case "IfStmt":
      return isTerminating(stmt.else, info) && isTerminating(stmt.body, info);
    case "ForStmt":
      return !stmt.condition && !isBrokenOutOf(stmt);
    case "SwitchStmt":
    case "TypeSwitchStmt":
    case "SelectStmt":
      return (
        (stmt.kind === "SelectStmt" || stmt.clauses.some((clause) => clause.values.length === 0)) &&
        stmt.clauses.every((clause) => isTerminating(clause.statements.at(-1), info)) &&
        !isBrokenOutOf(stmt)
      );
    default:
      return false;
  }
}

function isPanic(call: Expr, info: Names): boolean {
  const callee = call.kind === "CallExpr" ? unparen(call.callee) : undefined;
  return callee?.kind === "Ident" && info.objectOf(callee) === universe("panic");
}

function isBrokenOutOf(stmt: Stmt): boolean {
  let found = false;
  walk(stmt, (node) => {
    found ||= node.kind === "BranchStmt" && node.keyword === "break" && branchTarget(node) === stmt;
    return !found && !isExpr(node);
  });
  return found;
}

/** The statement that a `break` or `continue` refers to. */
export function branchTarget({ keyword, label, parent }: BranchStmt): Stmt | undefined {
  for (let above: Node | undefined = parent; above && above.kind !== "FuncLit"; above = above.parent) {
    switch (above.kind) {
      case "SwitchStmt":
      case "TypeSwitchStmt":
      case "SelectStmt":
        if (keyword === "break" && (!label || labelOf(above) === label.name)) return above;
        break;
      case "ForStmt":
      case "RangeStmt":
        if (!label || labelOf(above) === label.name) return above;
        break;
      default:
    }
  }
  return undefined;
}

function labelOf({ parent }: Stmt): string | undefined {
  return parent.kind === "LabeledStmt" ? parent.label.name : undefined;
}
