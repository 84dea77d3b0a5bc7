/** The declarations that a fix may rest on: those named around it, and those that give them their types and values. */
import type { FileContext } from "../../analysis/surroundings.ts";
import type { Fix } from "../../edit/edits.ts";
import type { Node, Span } from "../../syntax/ast.ts";
import { enclosingFunction, isExpr, walk } from "../../syntax/walk.ts";
import type { Info } from "../../types/info.ts";
import type { Entity } from "../../types/objects.ts";
import type { Type } from "../../types/types.ts";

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
    if (entity.kind === "Builtin") continue;
    addTypeNames(entity.kind === "TypeName" ? definitionOf(entity.type) : entity.type, grounds);
    const home = entity.pkg?.info;
    if (home) for (const value of initializersOf(entity)) addNames(value, home, grounds, "FuncLit");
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

/** The expressions from which a constant takes its value, or a variable its type. */
function initializersOf({ kind, ident, pkg, type }: Entity): readonly Node[] {
  const declaration = ident?.parent;
  if (declaration?.kind === "AssignStmt") return declaration.right;
  if (declaration?.kind === "RangeStmt") return [declaration.subject];
  if (declaration?.kind !== "ValueSpec") return [];
  // The value of a typed constant such as os.O_RDWR differs among dozens of systems, and no fix depends on it.
  const isSystemConstant =
    kind === "Const" && type.kind === "Basic" && !type.name.startsWith("untyped") && pkg?.path === "os";
  return isSystemConstant || (kind === "Var" && declaration.type) ? [] : declaration.values;
}

/** What a declared type stands for. Of a struct or an interface, only the members that are named count. */
function definitionOf(type: Type): Type {
  return type.kind === "Alias" ? type.target : type.kind === "Named" ? type.underlying : type;
}

function addTypeNames(type: Type, grounds: Set<Entity>): void {
  switch (type.kind) {
    case "Named":
    case "Alias":
      grounds.add(type.object);
      return type.typeArgs.forEach((arg) => addTypeNames(arg, grounds));
    case "Map":
      addTypeNames(type.key, grounds);
      return addTypeNames(type.element, grounds);
    case "Pointer":
    case "Slice":
    case "Array":
    case "Chan":
      return addTypeNames(type.element, grounds);
    case "Signature":
      return [...type.params, ...type.results].forEach((variable) => addTypeNames(variable.type, grounds));
    default:
      return;
  }
}
