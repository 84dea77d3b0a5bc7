/** Moving through a tree, downwards and upwards. */
import type { Decl, Expr, FuncDecl, FuncLit, Node, NodeOf, Span, Stmt } from "./ast.ts";
import type { SourceFile } from "./source-file.ts";

type Visit = (child: Node) => void;

/** Calls `visit` for each child, in source order. */
export function forEachChild(node: Node, visit: Visit): void {
  switch (node.kind) {
    case "File":
    case "Ident":
    case "BasicLit":
      return;
    case "SelectorExpr":
      visit(node.operand);
      return visit(node.member);
    case "CallExpr":
      visit(node.callee);
      return each(node.args, visit);
    case "ParenExpr":
    case "StarExpr":
    case "UnaryExpr":
    case "IncDecStmt":
      return visit(node.operand);
    case "BinaryExpr":
      visit(node.left);
      return visit(node.right);
    case "KeyValueExpr":
      visit(node.key);
      return visit(node.value);
    case "CompositeLit":
      maybe(node.type, visit);
      return each(node.elements, visit);
    case "FuncLit":
      visit(node.type);
      return visit(node.body);
    case "IndexExpr":
      visit(node.operand);
      return each(node.indices, visit);
    case "SliceExpr":
      return each([node.operand, node.low, node.high, node.max], visit);
    case "TypeAssertExpr":
      visit(node.operand);
      return visit(node.type);
    case "Ellipsis":
    case "SliceType":
    case "ChanType":
      return maybe(node.element, visit);
    case "ArrayType":
      return each([node.length, node.element], visit);
    case "MapType":
      return each([node.key, node.element], visit);
    case "StructType":
      return visit(node.fields);
    case "InterfaceType":
      return visit(node.elements);
    case "FuncType":
      visit(node.params);
      return maybe(node.results, visit);
    case "FieldList":
      return each(node.list, visit);
    case "Field":
      each(node.names, visit);
      visit(node.type);
      return maybe(node.tag, visit);
    case "DeclStmt":
      return visit(node.decl);
    case "LabeledStmt":
      return each([node.label, node.statement], visit);
    case "ExprStmt":
      return visit(node.expression);
    case "SendStmt":
      return each([node.channel, node.value], visit);
    case "AssignStmt":
      each(node.left, visit);
      return each(node.right, visit);
    case "GoStmt":
    case "DeferStmt":
      return visit(node.call);
    case "ReturnStmt":
      return each(node.results, visit);
    case "BranchStmt":
      return maybe(node.label, visit);
    case "BlockStmt":
      return each(node.statements, visit);
    case "IfStmt":
      return each([node.init, node.condition, node.body, node.else], visit);
    case "SwitchStmt":
      return each([node.init, node.tag, ...node.clauses], visit);
    case "TypeSwitchStmt":
      return each([node.init, node.binding, node.subject, ...node.clauses], visit);
    case "CaseClause":
      each(node.values, visit);
      return each(node.statements, visit);
    case "SelectStmt":
      return each(node.clauses, visit);
    case "CommClause":
      maybe(node.communication, visit);
      return each(node.statements, visit);
    case "ForStmt":
      return each([node.init, node.condition, node.post, node.body], visit);
    case "RangeStmt":
      return each([node.key, node.value, node.subject, node.body], visit);
    case "FuncDecl":
      return each([node.receiver, node.name, node.typeParams, node.type, node.body], visit);
    case "GenDecl":
      return each(node.specs, visit);
    case "ValueSpec":
      each(node.names, visit);
      maybe(node.type, visit);
      return each(node.values, visit);
    case "TypeSpec":
      return each([node.name, node.typeParams, node.type], visit);
  }
}

function maybe(node: Node | undefined, visit: Visit): void {
  if (node) visit(node);
}

function each(nodes: readonly (Node | undefined)[], visit: Visit): void {
  for (const node of nodes) if (node) visit(node);
}

/** Visits `root` and all below it in source order, at any depth. Returning false skips a node's children. */
export function walk(root: Node, visit: (node: Node) => unknown): void {
  const pending = [root];
  const children: Node[] = [];
  const collect = (child: Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

/** Whether `root` or a node below it passes the test. */
export function some(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= test(node)));
  return found;
}

export function isKind<Kind extends Node["kind"]>(node: Node | undefined, kind: Kind): node is NodeOf<Kind> {
  return node?.kind === kind;
}

/** The nodes of one kind at or below `root`, in source order. */
export function findAll<Kind extends Node["kind"]>(root: Node, kind: Kind): NodeOf<Kind>[] {
  const found: NodeOf<Kind>[] = [];
  walk(root, (node) => void (isKind(node, kind) && found.push(node)));
  return found;
}

/** The nearest node of one kind above `node`. */
export function enclosing<Kind extends Node["kind"]>(node: Node, kind: Kind): NodeOf<Kind> | undefined {
  for (let above = node.parent; above; above = above.parent) if (isKind(above, kind)) return above;
  return undefined;
}

export function enclosingFunction(node: Node): FuncDecl | FuncLit | undefined {
  for (let above = node.parent; above; above = above.parent) {
    if (above.kind === "FuncDecl" || above.kind === "FuncLit") return above;
  }
  return undefined;
}

/** The top-level declaration that holds `node`, or is `node`. */
export function topLevelOf(node: Node): Decl {
  for (let above: Node | undefined = node; above; above = above.parent) {
    if ((above.kind === "FuncDecl" || above.kind === "GenDecl") && above.parent.kind === "File") return above;
  }
  throw new Error(`a ${node.kind} stands in no declaration`);
}

export function sourceOf(node: Node): SourceFile {
  let root = node;
  while (root.kind !== "File") root = root.parent;
  return root.source;
}

export function textOf(node: Node): string {
  return sourceOf(node).text.slice(node.pos, node.end);
}

/** The innermost node at or below `root` whose span holds the offset. */
export function nodeAt(root: Node, offset: number): Node {
  let found = root;
  walk(root, (node) => node.pos <= offset && offset < node.end && Boolean((found = node)));
  return found;
}

export function unparen(expr: Expr): Expr {
  while (expr.kind === "ParenExpr") expr = expr.operand;
  return expr;
}

/** The expression together with all the parentheses around it. */
export function withParens(expr: Expr): Expr {
  while (expr.parent.kind === "ParenExpr") expr = expr.parent;
  return expr;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.pos < b.end && b.pos < a.end;
}

const EXPRESSIONS = new Set<Node["kind"]>([
  "Ident",
  "BasicLit",
  "CompositeLit",
  "FuncLit",
  "ParenExpr",
  "SelectorExpr",
  "IndexExpr",
  "SliceExpr",
  "TypeAssertExpr",
  "CallExpr",
  "StarExpr",
  "UnaryExpr",
  "BinaryExpr",
  "KeyValueExpr",
  "Ellipsis",
  "ArrayType",
  "SliceType",
  "StructType",
  "FuncType",
  "InterfaceType",
  "MapType",
  "ChanType",
]);

export function isExpr(node: Node): node is Expr {
  return EXPRESSIONS.has(node.kind);
}

export function isStmt(node: Node): node is Stmt {
  return node.kind.endsWith("Stmt");
}
