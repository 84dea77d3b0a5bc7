/** A second opinion on top-level declarations that use C. It costs a run of cgo, so it is asked for only when needed. */
import type { Entity } from "../objects.ts";
import { hasUnknown, underlying } from "../predicates.ts";
import type { Type } from "../types.ts";
import type { Checker } from "./checker.ts";

export function fallbackFor(c: Checker, name: string): Entity | undefined {
  return c.file.importsC ? c.file.source.fallback?.(name) : undefined;
}

function mayFallBack(c: Checker): boolean {
  return c.file.source.fallback !== undefined && c.file.importsC;
}

/** The type of a variable or function. */
export function typeOrFallback(c: Checker, name: string, type: Type): Type {
  return (mayFallBack(c) && hasUnknown(type) ? fallbackFor(c, name)?.type : undefined) ?? type;
}

/** The right side of a type declaration. A struct is left as it is, whatever its fields. */
export function definitionOrFallback(c: Checker, name: string, type: Type): Type {
  const found = type.kind === "Unknown" ? fallbackFor(c, name)?.type : undefined;
  if (!found) return type;
  return found.kind === "Alias" ? found.target : underlying(found);
}

export function methodOrFallback(c: Checker, receiver: string, name: string, type: Type): Type {
  const base = mayFallBack(c) && hasUnknown(type) ? fallbackFor(c, receiver)?.type : undefined;
  return (base?.kind === "Named" ? base.method(name)?.type : undefined) ?? type;
}
