/** Whether two expressions say the same. Whether they give the same value is for `isRepeatable` and `mayChange`. */
import type { Expr, Ident, Node } from "../syntax/ast.ts";
import { forEachChild, isExpr, textOf, unparen } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";

/** The same operations on the same objects, whatever the layout and the parentheses. */
export function sameExpr(a: Expr | undefined, b: Expr | undefined, info: Info): boolean {
  if (!a || !b) return false;
  const pending: [Node, Node][] = [[a, b]];
  for (let pair; (pair = pending.pop());) {
    const [x, y] = [bare(pair[0]), bare(pair[1])];
    if (x.kind !== y.kind || detailOf(x) !== detailOf(y)) return false;
    if (x.kind === "Ident" && y.kind === "Ident" && !sameObject(x, y, info)) return false;
    const [xs, ys] = [childrenOf(x), childrenOf(y)];
    if (xs.length !== ys.length) return false;
    xs.forEach((child, i) => pending.push([child, ys[i] ?? y]));
  }
  return true;
}

function bare(node: Node): Node {
  return isExpr(node) ? unparen(node) : node;
}

function sameObject(a: Ident, b: Ident, info: Info): boolean {
  const entity = info.objectOf(a);
  return entity !== undefined && entity === info.objectOf(b);
}

/** What tells nodes of one kind apart, beside their children. */
function detailOf(node: Node): unknown {
  switch (node.kind) {
    case "Ident":
      return node.name;
    case "BasicLit":
      return node.text;
    case "UnaryExpr":
    case "BinaryExpr":
      return node.operator;
    case "CallExpr":
      return node.spread;
    case "ChanType":
      return node.direction;
    case "SliceExpr":
      return [node.low, node.high, node.max].map(Boolean).join();
    case "FuncLit":
    case "FuncType":
      return textOf(node);
    default:
      return undefined;
  }
}

function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  forEachChild(node, (child) => children.push(child));
  return children;
}
