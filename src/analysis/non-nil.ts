/** Pointers that cannot be nil at some place, so that a field can be read there which was read only sometimes. */
import type { Expr, Node, Stmt } from "../syntax/ast.ts";
import { forEachChild, isExpr, isStmt, some, unparen } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { underlying } from "../types/predicates.ts";
import { mayChangeBetween } from "./between.ts";
import { listedStatementOf, listOf } from "./control.ts";
import { effectsOf, ownEffectsOf } from "./effects.ts";
import { sameExpr } from "./equality.ts";
import { isGuarded } from "./guards.ts";
import { mayChange } from "./ordering.ts";
import { asBuiltinCall, isPredeclared } from "./referents.ts";
import type { FileContext } from "./surroundings.ts";

/** Whether the expression may panic, given that the statement's header is evaluated at the same time. */
export function mayPanicAt(expr: Expr, statement: Stmt, context: FileContext): boolean {
  const { info } = context;
  if (!effectsOf(expr, info).mayPanic) return false;
  const bare = unparen(expr);
  const pointer = pointerFollowedBy(bare, info);
  if (pointer) return mayPanicAt(pointer, statement, context) || !isNonNil(pointer, statement, context);
  if (ownEffectsOf(bare, info).mayPanic) return true;
  let isRisky = false;
  forEachChild(bare, (operand) => void (isRisky ||= isExpr(operand) && mayPanicAt(operand, statement, context)));
  return isRisky;
}

/** Whether running `root` always evaluates `node`, unless it panics first. */
export function alwaysEvaluates(root: Node, node: Node): boolean {
  let inner = node;
  for (let outer = inner.parent; outer && inner !== root; outer = (inner = outer).parent) {
    if (!evaluatesChild(outer, inner)) return false;
  }
  return inner === root;
}

function evaluatesChild(parent: Node, child: Node): boolean {
  switch (parent.kind) {
    case "BinaryExpr":
      return parent.left === child || (parent.operator !== "&&" && parent.operator !== "||");
    case "IfStmt":
    case "ForStmt":
      return child === parent.init || child === parent.condition;
    case "SwitchStmt":
      return child === parent.init || child === parent.tag;
    case "RangeStmt":
      return child === parent.subject;
    case "FuncLit":
    case "BlockStmt":
    case "CaseClause":
    case "CommClause":
    case "TypeSwitchStmt":
    case "SelectStmt":
    case "LabeledStmt":
      return false;
    default:
      return true;
  }
}

/** The `p` of `*p` or `p.field`, if no other pointer is followed on the way. */
function pointerFollowedBy(node: Node, info: Info): Expr | undefined {
  if (node.kind === "StarExpr") return info.modeOf(node) === "type" ? undefined : node.operand;
  const selection = node.kind === "SelectorExpr" ? info.selectionOf(node) : undefined;
  if (node.kind !== "SelectorExpr" || selection?.kind !== "field" || !selection.isIndirect) return undefined;
  return selection.through.every(({ type }) => underlying(type).kind === "Struct") ? node.operand : undefined;
}

function isNonNil(pointer: Expr, statement: Stmt, context: FileContext): boolean {
  const { info } = context;
  const holdsSince = (proof: Node): boolean => !mayChangeBetween(effectsOf(pointer, info), proof, statement, context);
  const isProof = (code: Node): boolean =>
    (allocates(code, pointer, info) || (follows(code, pointer, info) && !mayChange(pointer, code, context))) &&
    holdsSince(code);
  const outcomeIfNonNil = (test: Expr): boolean | undefined => {
    if (test.kind !== "BinaryExpr" || !isPredeclared(test.right, info, "nil")) return undefined;
    if (!sameExpr(test.left, pointer, info) || !holdsSince(test)) return undefined;
    return mayChange(pointer, listedStatementOf(test) ?? test, context) ? undefined : test.operator === "!=";
  };
  return (
    follows(statement, pointer, info) ||
    dominatorsOf(statement).some(isProof) ||
    isGuarded(statement, outcomeIfNonNil, info)
  );
}

/** The statements and headers of the same function that have always run when this statement starts, nearest first. */
function dominatorsOf(statement: Stmt): Node[] {
  const dominators: Node[] = [];
  for (let inner: Node = statement; inner.parent && inner.kind !== "FuncLit"; inner = inner.parent) {
    const outer: Node = inner.parent;
    // A goto can reach a label without passing what is above it.
    if (outer.kind === "LabeledStmt") break;
    const isListed = isStmt(inner) && listOf(inner) !== undefined;
    const earlier: Node[] = [];
    const { pos } = inner;
    forEachChild(outer, (child) => void (child.end <= pos && earlier.push(child)));
    for (const code of earlier.reverse()) {
      if (code.kind === "LabeledStmt") return dominators;
      if (isListed ? isStmt(code) && listOf(code) : evaluatesChild(outer, code)) dominators.push(code);
    }
  }
  return dominators;
}

/** Whether the code would have panicked on a nil pointer. */
function follows(code: Node, pointer: Expr, info: Info): boolean {
  return some(
    code,
    (node) =>
      (node.kind === "SelectorExpr" || node.kind === "StarExpr") &&
      sameExpr(node.operand, pointer, info) &&
      pointerFollowedBy(node, info) !== undefined &&
      alwaysEvaluates(code, node) &&
      !mayBeSkipped(node, info),
  );
}

/** `len(p.array)`, `unsafe.Sizeof(p.x)` and `range p.array` do not evaluate their operand. */
function mayBeSkipped(expr: Expr, info: Info): boolean {
  let above: Node = expr;
  for (; isExpr(above); above = above.parent) if (info.valueOf(above)) return true;
  const kind = above.kind === "RangeStmt" && underlying(info.typeOf(above.subject)).kind;
  return kind === "Array" || kind === "Pointer";
}

/** `p := &T{…}` or `p := new(T)` */
function allocates(statement: Node, pointer: Expr, info: Info): boolean {
  if (statement.kind !== "AssignStmt" || statement.left.length !== 1) return false;
  const [value] = statement.right;
  const isNew = (value?.kind === "UnaryExpr" && value.operator === "&") || asBuiltinCall(value, info, "new");
  return Boolean(isNew) && sameExpr(statement.left[0], pointer, info);
}
