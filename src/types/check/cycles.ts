/** Declarations that depend on each other. */
import type { Expr, Ident, Node } from "../../syntax/ast.ts";
import { walk } from "../../syntax/walk.ts";
import type { Entity } from "../objects.ts";
import { isInterface, underlying } from "../predicates.ts";
import { typeSetOf } from "../type-sets.ts";
import type { Checker } from "./checker.ts";

function definitionOf(name: Ident): readonly Expr[] {
  const spec = name.parent;
  if (spec.kind !== "ValueSpec") return spec.kind === "TypeSpec" ? [spec.type] : [];
  const index = spec.names.indexOf(name);
  return spec.values.length === spec.names.length ? spec.values.slice(index, index + 1) : spec.values;
}

/** The names without which a constant's, variable's or type's declaration cannot be understood. */
function prerequisites({ ident }: Entity): Ident[] {
  const names: Ident[] = [];
  const visit = (node: Node): boolean => {
    const { parent } = node;
    if (node.kind === "FuncLit" || (parent?.kind === "Field" && node.kind === "FuncType")) return false;
    if ((parent?.kind === "IndexExpr" || parent?.kind === "SelectorExpr") && parent.operand !== node) return false;
    if (node.kind === "Ident") names.push(node);
    return true;
  };
  for (const expr of ident ? definitionOf(ident) : []) walk(expr, visit);
  return names;
}

/** Everything that `start` depends on, each after what it depends on. It uses no call stack. */
function dependencies(start: Entity, resolve: (name: Ident) => Entity | undefined): Entity[] {
  const seen = new Set<Entity>();
  const ordered: Entity[] = [];
  const path = [{ entity: start, names: prerequisites(start) }];
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const name = step.names.pop();
    if (!name) {
      path.pop();
      if (path.length > 0) ordered.push(step.entity);
      continue;
    }
    const entity = resolve(name);
    if (!entity || seen.has(entity)) continue;
    seen.add(entity);
    path.push({ entity, names: prerequisites(entity) });
  }
  return ordered;
}

/** A cycle leaves the types on it unknown, so only those need to be searched. */
export function requireNoCycle(c: Checker, entity: Entity): void {
  if (!entity.ident || !isStuck(entity)) return;
  const stuck = dependencies(entity, (name) => {
    const other = c.operandOf(name).entity;
    return other && isStuck(other) ? other : undefined;
  });
  if (stuck.includes(entity)) c.error(entity.ident, "invalid", `the declaration of ${entity.name} depends on itself`);
}

function isStuck({ type }: Entity): boolean {
  return underlying(type).kind === "Unknown" || (isInterface(type) && typeSetOf(type).isPartial);
}

/** How many constants are being evaluated, each for the sake of the one before. */
let depth = 0;
const DEEP = 100;

/** Generated code has chains of constants that are longer than the call stack. Those are evaluated from the far end. */
export function withShallowStack<T>(c: Checker, constant: Entity, evaluate: () => T): T {
  try {
    if (++depth === DEEP) {
      const needed = dependencies(constant, ({ name }) => {
        const entity = c.pkg.lookup(name);
        return entity?.kind === "Const" ? entity : undefined;
      });
      for (const entity of needed) void entity.type;
    }
    return evaluate();
  } finally {
    depth--;
  }
}
