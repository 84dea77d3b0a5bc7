/** Sets the parents in a new tree, and holds it to the depth limit. */
import type { Decl, File, Node } from "../ast.ts";
import { MAX_TREE_DEPTH, TOO_DEEP } from "../limits.ts";
import { Rejection } from "../problem.ts";
import { forEachChild } from "../walk.ts";

type Child = Exclude<Node, File>;

/** Leaves a function's body alone, which may not be parsed yet. */
export function linkDeclaration(decl: Decl): void {
  const parts = decl.kind === "GenDecl" ? decl.specs : [decl.receiver, decl.name, decl.typeParams, decl.type];
  for (const part of parts) if (part) link(part, decl);
}

export function link(root: Child, rootParent: Node): void {
  let parent = rootParent;
  let depth = 0;
  const adopt = (node: Node): void => {
    if (node.kind === "File") return;
    node.parent = parent;
    if (node.kind === "Ident") return;
    if (++depth > MAX_TREE_DEPTH) throw new Rejection(node.pos, TOO_DEEP);
    const above = parent;
    for (; node.kind === "BinaryExpr"; node = node.left) {
      node.left.parent = parent = node;
      adopt(node.right);
    }
    parent = node;
    forEachChild(node, adopt);
    parent = above;
    depth--;
  };
  adopt(root);
}
