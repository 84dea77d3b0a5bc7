/** The declarations that a fix may rest on: those named around it, and those that give its locals their types. */
import type { FileContext } from "../../analysis/surroundings.ts";
import type { Fix } from "../../edit/edits.ts";
import type { Node, Span } from "../../syntax/ast.ts";
import { enclosingFunction, isExpr, walk } from "../../syntax/walk.ts";
import type { Info } from "../../types/info.ts";
import type { Entity } from "../../types/objects.ts";

export function groundsOf(site: Span | Node, fix: Fix, { file, info }: FileContext): ReadonlySet<Entity> {
  const grounds = new Set<Entity>(fix.restsOn);
  const nodes = new Set(fix.edits.filter(({ source }) => source === file).map(({ at }) => at));
  if ("kind" in site) nodes.add(site);
  for (const node of nodes) {
    addNames(node, info, grounds);
    for (const neighbour of typeGiversOf(node)) if (neighbour) addNames(neighbour, info, grounds);
  }
  // The set grows while it is read.
  for (const entity of grounds) {
    if (entity.pkg === info.pkg && !entity.isPackageLevel)
      for (const node of definitionOf(entity)) addNames(node, info, grounds, "BlockStmt");
  }
  return grounds;
}

function addNames(root: Node, info: Info, grounds: Set<Entity>, skip?: Node["kind"]): void {
  walk(root, (node) => {
    const entity = node.kind === "Ident" ? info.objectOf(node) : undefined;
    if (entity && entity.kind !== "PackageName" && entity.kind !== "Label") grounds.add(entity);
    return node.kind !== skip;
  });
}

/** The syntax beside an expression that decides which type it must have. */
function typeGiversOf(node: Node): readonly (Node | undefined)[] {
  const { parent } = node;
  if (!isExpr(node)) return [];
  switch (parent?.kind) {
    case "ParenExpr":
    case "UnaryExpr":
      return typeGiversOf(parent);
    case "KeyValueExpr":
      return [parent.key, ...typeGiversOf(parent)];
    case "CallExpr":
      return [parent.callee];
    case "CompositeLit":
    case "ValueSpec":
      return [parent.type];
    case "AssignStmt":
      return parent.left;
    case "SendStmt":
      return [parent.channel];
    case "ReturnStmt":
      return [enclosingFunction(parent)?.type.results];
    case "BinaryExpr": {
      // Of a chain, the nearest operand is enough: all have one type.
      const other = parent.left === node ? parent.right : parent.left;
      return [other.kind === "BinaryExpr" ? other.right : other];
    }
    default:
      return [];
  }
}

/** The syntax from which a local takes its type, and a local constant its value. */
function definitionOf(entity: Entity): readonly Node[] {
  // A field or a method may be declared anywhere, and the loader follows those.
  if (entity.kind === "Func" || (entity.kind === "Var" && entity.role === "field")) return [];
  const declaration = entity.ident?.parent;
  switch (declaration?.kind) {
    case "AssignStmt":
      return declaration.right;
    case "RangeStmt":
      return [declaration.subject];
    case "ValueSpec":
      return entity.kind === "Var" && declaration.type ? [declaration.type] : [declaration];
    case "Field":
    case "TypeSpec":
      return [declaration.type];
    default:
      return [];
  }
}
