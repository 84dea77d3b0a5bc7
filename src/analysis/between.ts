/** Whether what is read at one place is still the same at a later one. */
import type { IfStmt, Node } from "../syntax/ast.ts";
import { contains, findAll, forEachChild, some } from "../syntax/walk.ts";
import { isLoop } from "./control.ts";
import { type Effects, effectsOf } from "./effects.ts";
import { disturbs } from "./ordering.ts";
import { sharingOf } from "./sharing.ts";
import type { FileContext } from "./surroundings.ts";

/** Whether anything that `reader` reads may be written after `start` and before `use`, which `start` dominates. */
export function mayChangeBetween(reader: Effects, start: Node, use: Node, context: FileContext): boolean {
  const between: Node[] = [];
  for (let inner = use; inner.parent && !contains(inner, start); inner = inner.parent) {
    if (inner.parent.kind === "FuncLit" && !isNeverWritten(reader, context)) return true;
    for (const node of runBefore(inner, inner.parent, start)) between.push(node);
  }
  return disturbs(effectsOf(between, context.info), reader, context);
}

/** A function literal may run at any later time. */
function isNeverWritten({ reads, loads }: Effects, context: FileContext): boolean {
  return loads.length === 0 && [...reads.keys()].every((variable) => !sharingOf(variable, context).isWritten);
}

/** The parts of `parent`, after `start`, that may run before its child does. */
function runBefore(child: Node, parent: Node, start: Node): Node[] {
  const later: Node[] = [];
  forEachChild(parent, (node) => void (node.pos >= start.end && later.push(node)));
  const isEntry =
    parent.kind === "RangeStmt" ? child === parent.subject : parent.kind === "ForStmt" && child === parent.init;
  if (isEntry) return [];
  const earlier = later.filter(({ end }) => end <= child.pos);
  // A goto to a label, like a loop, can put later code first.
  if (isLoop(parent) || [...earlier, child].some(({ kind }) => kind === "LabeledStmt")) return later;

  switch (parent.kind) {
    case "IfStmt":
      return earlier.filter((node) => node !== parent.body);
    case "AssignStmt":
      // The stores come after all the operands.
      return earlier.flatMap((node) =>
        parent.right.some((right) => right === node) ? [node] : findAll(node, "CallExpr"),
      );
    default:
      return earlier.flatMap((node) => (node.kind === "IfStmt" ? withoutDeadEnd(node) : [node]));
  }
}

/** What an `if` does before it returns cannot matter to the statements after it. */
function withoutDeadEnd(statement: IfStmt): Node[] {
  const { init, condition, body } = statement;
  const returns = body.statements.at(-1)?.kind === "ReturnStmt" && !some(body, ({ kind }) => kind === "BranchStmt");
  return returns ? [init, condition, statement.else].filter((part) => part !== undefined) : [statement];
}
