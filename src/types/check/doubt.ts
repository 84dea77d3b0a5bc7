/** Nothing unknown may cause an error. */
import { partsOf, underlying } from "../predicates.ts";
import type { Type } from "../types.ts";

/** Far enough to reach the signature of a method that is promoted twice, without loading every package in sight. */
const MAX_DECLARATIONS_DEEP = 3;

/** Whether a test may have failed only because the type, or a member or constraint of it, is partly unknown. */
export function isDoubtful(root: Type): boolean {
  const seen = new Set<Type>();
  let level = [root];
  for (let depth = 0; depth <= MAX_DECLARATIONS_DEEP; depth++) {
    const next: Type[] = [];
    for (let type = level.pop(); type; type = level.pop()) {
      if (seen.has(type)) continue;
      seen.add(type);
      if (underlying(type).kind === "Unknown" || (type.kind === "Array" && type.length === undefined)) return true;
      if (type.kind === "TypeParam") next.push(type.constraint);
      if (type.kind === "Named") next.push(type.underlying, ...type.methods.map((method) => method.type));
      (type.kind === "Alias" && type.typeArgs.length > 0 ? next : level).push(...partsOf(type));
    }
    level = next;
  }
  return false;
}
