/** Whether what is read at one place is still the same at a later one. */
import type { Node } from "../syntax/ast.ts";
import { contains, findAll, forEachChild, some } from "../syntax/walk.ts";
import { isLoop } from "./control.ts";
import { type Effects, effectsOf } from "./effects.ts";
import { disturbs } from "./ordering.ts";
import { sharingOf } from "./sharing.ts";
import type { FileContext } from "./surroundings.ts";

/** Whether anything that `reader` reads may be written after `start` and before `use`, which `start` dominates. */
export function mayChangeBetween(reader: Effects, start: Node, use: Node, context: FileContext): boolean {
  const between: Node[][] = [];
  for (let outer = start; outer.parent && !contains(outer.parent, use); outer = outer.parent) {
    between.push(childrenAfter(start, outer.parent));
  }
  for (let inner = use; inner.parent && !contains(inner, start); inner = inner.parent) {
    if (inner.parent.kind === "FuncLit" && !isNeverWritten(reader, context)) return true;
    between.push(runBefore(inner, inner.parent, start));
  }
  return disturbs(effectsOf(between.flat(), context.info), reader, context);
}

function childrenAfter(start: Node, parent: Node): Node[] {
  const later: Node[] = [];
  forEachChild(parent, (node) => void (node.pos >= start.end && later.push(node)));
  return later;
}

/** A function literal may run at any later time. */
function isNeverWritten({ reads, loads }: Effects, context: FileContext): boolean {
  return loads.length === 0 && [...reads.keys()].every((variable) => !sharingOf(variable, context).isWritten);
}

/** The parts of `parent`, after `start`, that may run before its child does. */
function runBefore(child: Node, parent: Node, start: Node): Node[] {
  const isEntry =
    parent.kind === "RangeStmt" ? child === parent.subject : parent.kind === "ForStmt" && child === parent.init;
  if (isEntry) return [];
  const later = childrenAfter(start, parent);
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
      return earlier.flatMap(withoutDeadEnds);
  }
}

/** A branch of an `if` that ends in `return`, `break` or `continue` does not lead to the statements after the `if`. */
function withoutDeadEnds(node: Node | undefined): Node[] {
  if (!node) return [];
  if (node.kind === "IfStmt") return [node.init, node.condition, node.body, node.else].flatMap(withoutDeadEnds);
  const last = node.kind === "BlockStmt" ? node.statements.at(-1) : undefined;
  const leaves = last?.kind === "ReturnStmt" || last?.kind === "BranchStmt";
  return leaves && !some(node, (inner) => inner.kind === "BranchStmt" && inner.keyword === "goto") ? [] : [node];
}
