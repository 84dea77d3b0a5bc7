/**
 * Package-level variables are initialized in the order of their references, which lead through functions and methods
 * but not through interfaces or type parameters. So `I(T{}).m()` → `T{}.m()` may change that order, or close a cycle.
 */
import { contextOf, type FileContext } from "../analysis/surroundings.ts";
import { packageUsesOf } from "../analysis/uses.ts";
import type { Node } from "../syntax/ast.ts";
import { findAll, sourceOf, topLevelOf } from "../syntax/walk.ts";
import type { Entity } from "../types/objects.ts";

/** A search that has seen this many declarations assumes the worst. */
const MAX_DECLARATIONS = 100;

/** Whether the order of initialization may depend on whether the code at `at` refers to the object. */
export function ordersInitialization(entity: Entity | undefined, at: Node, context: FileContext): boolean {
  return entity !== undefined && leadsToVariable(entity, context) && isReachedByInitializer(at, context);
}

function leadsToVariable(start: Entity, { info }: FileContext): boolean {
  const reached = new Set([start]);
  for (const entity of reached) {
    const decl = entity.pkg === info.pkg ? entity.ident?.parent : undefined;
    if (decl?.kind === "ValueSpec" && entity.isPackageLevel && decl.values.some((value) => !info.valueOf(value)))
      return true;
    if (decl?.kind !== "FuncDecl" || !decl.body) continue;
    if (reached.size > MAX_DECLARATIONS) return true;
    for (const name of findAll(decl.body, "Ident")) {
      const next = info.objectOf(name);
      if (next?.pkg !== info.pkg) continue;
      if (next.kind === "Func") reached.add(next.origin);
      else if (next.kind === "Var" && next.isPackageLevel) reached.add(next);
    }
  }
  return false;
}

function isReachedByInitializer(at: Node, home: FileContext): boolean {
  const reached = new Set([topLevelOf(at)]);
  for (const decl of reached) {
    if (decl.kind !== "FuncDecl" || reached.size > MAX_DECLARATIONS) return true;
    if (!decl.receiver && /^(init|_)$/.test(decl.name.name)) continue;
    const context = contextOf(sourceOf(decl), home);
    const func = context.info.declaredBy(decl.name);
    const uses = func && packageUsesOf(func, context);
    if (!uses) return true;
    for (const { ident } of uses) reached.add(topLevelOf(ident));
  }
  return false;
}
