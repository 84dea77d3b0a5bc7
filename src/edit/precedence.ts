/** How tightly expressions bind, and what each place in a tree demands. */
import type { BinaryOperator, Expr, Node } from "../syntax/ast.ts";
import { isExpr, walk } from "../syntax/walk.ts";

export const COMPARISON = 3;
export const UNARY = 6;
export const PRIMARY = 7;

// prettier-ignore
export const BINARY_PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  "||": 1,
  "&&": 2,
  "==": 3, "!=": 3, "<": 3, "<=": 3, ">": 3, ">=": 3,
  "+": 4, "-": 4, "|": 4, "^": 4,
  "*": 5, "/": 5, "%": 5, "<<": 5, ">>": 5, "&": 5, "&^": 5,
};

export function precedenceOf(expr: Expr): number {
  switch (expr.kind) {
    case "BinaryExpr":
      return BINARY_PRECEDENCE[expr.operator];
    case "UnaryExpr":
    case "StarExpr":
    case "FuncType":
    case "ChanType":
      return UNARY;
    case "ArrayType":
    case "SliceType":
    case "MapType":
      return expr.element.kind === "FuncType" ? UNARY : PRIMARY;
    default:
      return PRIMARY;
  }
}

/** The least precedence that an operand of a binary operator may have without parentheses. */
export function operandPrecedence(operatorPrecedence: number, side: "left" | "right"): number {
  // `a && (b && c)` reads the same without them, and `a == b == c` is legal but reads badly.
  if (operatorPrecedence < COMPARISON) return operatorPrecedence;
  return side === "left" && operatorPrecedence !== COMPARISON ? operatorPrecedence : operatorPrecedence + 1;
}

/** The least precedence that an expression may have in the place of `slot`. */
export function slotPrecedence(slot: Expr): number {
  const { parent } = slot;
  switch (parent.kind) {
    case "BinaryExpr":
      return operandPrecedence(BINARY_PRECEDENCE[parent.operator], parent.left === slot ? "left" : "right");
    case "UnaryExpr":
    case "StarExpr":
      return UNARY;
    case "SelectorExpr":
    case "IndexExpr":
    case "SliceExpr":
    case "TypeAssertExpr":
      return parent.operand === slot ? PRIMARY : 0;
    case "CallExpr":
      return parent.callee === slot ? PRIMARY : 0;
    case "TypeSwitchStmt":
      return PRIMARY;
    default:
      return 0;
  }
}

/** Whether one of its parent's brackets encloses the node. */
function isBracketed(node: Node): boolean {
  const { parent } = node;
  switch (parent?.kind) {
    case "ParenExpr":
    case "FuncLit":
    case "FieldList":
      return true;
    case "CallExpr":
    case "IndexExpr":
    case "SliceExpr":
    case "TypeAssertExpr":
    case "CompositeLit":
      return node.pos > parent.pos;
    default:
      return false;
  }
}

/** Whether no bracket of `root` encloses `node`. */
export function isExposedIn(root: Node, node: Node): boolean {
  for (let inner: Node | undefined = node; inner && inner !== root; inner = inner.parent) {
    if (isBracketed(inner)) return false;
  }
  return true;
}

/** Whether the expression has a literal of a named type outside all brackets. */
export function hasBareLiteral(expr: Expr): boolean {
  let found = false;
  walk(expr, (node) => {
    if (node !== expr && isBracketed(node)) return false;
    const type = node.kind === "CompositeLit" ? node.type?.kind : undefined;
    found ||= type === "Ident" || type === "SelectorExpr" || type === "IndexExpr";
    return !found;
  });
  return found;
}

/** Whether `slot` stands between an `if`, `for` or `switch` and its opening brace, outside all brackets. */
export function isInHeader(slot: Expr): boolean {
  let node: Node = slot;
  while (isExpr(node)) {
    if (isBracketed(node)) return false;
    node = node.parent;
  }
  return hasHeader(node) || (node.parent !== undefined && hasHeader(node.parent));
}

function hasHeader({ kind }: Node): boolean {
  return (
    kind === "IfStmt" ||
    kind === "ForStmt" ||
    kind === "RangeStmt" ||
    kind === "SwitchStmt" ||
    kind === "TypeSwitchStmt"
  );
}
