/** The declarations that decide an object's type or value, found by name and without checking anything. */
import type { Ident, Node } from "../syntax/ast.ts";
import { sourceOf, walk } from "../syntax/walk.ts";
import type { Entity, Package } from "../types/objects.ts";

/** For `const quota = limit * 2` it is `limit`, and for `func Open() Handle` it is `Handle`. */
export function underpinningsOf({ ident, pkg }: Entity): Entity[] {
  if (!ident || !pkg) return [];
  const found: Entity[] = [];
  for (const part of decidingParts(ident)) {
    walk(part, (node) => {
      const entity = entityNamedBy(node, pkg);
      if (entity) found.push(entity);
      // A field or a method is an object in its own right, and is asked about where it is used.
      return !entity && node.kind !== "StructType" && node.kind !== "InterfaceType" && node.kind !== "BlockStmt";
    });
  }
  return found;
}

function decidingParts({ parent }: Ident): readonly Node[] {
  switch (parent.kind) {
    case "ValueSpec": {
      const isConstant = parent.parent.kind === "GenDecl" && parent.parent.keyword === "const";
      if (!parent.type) return parent.values;
      return isConstant ? [parent.type, ...parent.values] : [parent.type];
    }
    case "TypeSpec":
    case "FuncDecl":
    case "Field":
      return [parent.type];
    default:
      return [];
  }
}

function entityNamedBy(node: Node, pkg: Package): Entity | undefined {
  if (node.kind === "Ident") {
    const isParameter = node.parent.kind === "Field" && node.parent.type !== node;
    return isParameter ? undefined : pkg.lookup(node.name);
  }
  if (node.kind !== "SelectorExpr" || node.operand.kind !== "Ident") return undefined;
  const { name } = node.operand;
  const packageName = pkg.info?.importsOf(sourceOf(node)).find((candidate) => candidate.name === name);
  return packageName?.imported?.lookup(node.member.name);
}
