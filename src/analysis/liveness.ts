/** Whether the value that a statement leaves in a variable can still be read. */
import type { Ident, Node, Stmt } from "../syntax/ast.ts";
import { contains, enclosingFunction } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import type { Var } from "../types/objects.ts";
import { accessOf } from "./access.ts";
import { isLoop, someInFrame } from "./control.ts";
import { variableOf } from "./referents.ts";
import { callsMayRead } from "./sharing.ts";
import type { FileContext } from "./surroundings.ts";
import { usesOf } from "./uses.ts";

/** Whether only the statements of its own function can tell what the variable holds, even after a panic. */
export function isPrivate(variable: Var, context: FileContext): boolean {
  return variable.role !== "package" && variable.role !== "result" && !callsMayRead(variable, context);
}

/** Whether code outside the statement may read what the statement left in the variable. */
export function mayBeReadAfter(variable: Var, statement: Stmt, context: FileContext): boolean {
  const { info } = context;
  if (!isPrivate(variable, context)) return true;
  return usesOf(variable, info).some(
    (use) =>
      !contains(statement, use) &&
      accessOf(use, info) !== "assign" &&
      mayRunAfter(use, statement, variable) &&
      !isResetBefore(use, statement, variable, info),
  );
}

/** Whether control can pass from `first` to `second` while the local variable lives. Both are in its function. */
export function mayRunAfter(second: Node, first: Node, variable: Var): boolean {
  if (second.pos >= first.end) return true;
  const born = variable.ident?.pos ?? 0;
  for (let above = first.parent; above; above = above.parent) {
    if (above.kind === "BlockStmt" && above.pos > born && isLoop(above.parent) && contains(above.parent, second)) {
      // A variable of a three-clause loop is carried from one iteration to the next.
      if (above.parent.pos > born || above.parent.kind === "ForStmt") return true;
    }
  }
  const frame = enclosingFunction(first);
  return frame !== undefined && someInFrame(frame, (node) => node.kind === "BranchStmt" && node.keyword === "goto");
}

/** Whether the use lies in another loop that starts by assigning the variable, as `for i = 0; i < n; i++` does. */
function isResetBefore(use: Ident, statement: Stmt, variable: Var, info: Info): boolean {
  for (let loop: Node | undefined = use.parent; loop && !contains(loop, statement); loop = loop.parent) {
    if (loop.kind === "RangeStmt" && contains(loop.body, use) && variableOf(loop.key, info) === variable) return true;
    if (loop.kind !== "ForStmt" || loop.init?.kind !== "AssignStmt" || contains(loop.init, use)) continue;
    const { operator, left } = loop.init;
    if (operator === "=" && left.some((target) => variableOf(target, info) === variable)) return true;
  }
  return false;
}
