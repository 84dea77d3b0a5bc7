/** The test that an `if` makes first, which may therefore move into its header as a statement. */
import type { Piece } from "../../edit/code.ts";
import { type Edit, replace, replaceSpan } from "../../edit/edits.ts";
import { go } from "../../edit/template.ts";
import type { Expr, IfStmt } from "../../syntax/ast.ts";
import { unparen } from "../../syntax/walk.ts";

/** The `t` of `if t`, `if !t`, `if t && more` or `if t || more`. An `if` that already has a statement has none. */
export function leadingTestOf({ init, condition }: IfStmt): Expr | undefined {
  if (init) return undefined;
  for (let test = unparen(condition); ;) {
    if (test.kind === "UnaryExpr" && test.operator === "!") test = unparen(test.operand);
    else if (test.kind === "BinaryExpr" && ["&&", "||"].includes(test.operator)) test = unparen(test.left);
    else return test;
  }
}

/** Turns `if test` into `if init; outcome`. */
export function hoistTest(statement: IfStmt, test: Expr, init: Piece, outcome: Piece): Edit[] {
  const { pos } = statement.condition;
  return [replaceSpan(statement, { pos, end: pos }, go`${init}; `), replace(test, outcome)];
}
