/** Storage that is reached through a pointer, slice or map, and which of it may be the same. Package unsafe aside, types decide. */
import { identical } from "../types/identity.ts";
import { hasUnknown, mentionsTypeParam, underlying } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";

export type Location =
  /** `*p`: any variable, field or element of the type. */
  | { readonly kind: "pointee"; readonly type: Type }
  | { readonly kind: "field"; readonly type: Type; readonly name: string }
  /** Of a slice or an array. */
  | { readonly kind: "element"; readonly type: Type }
  /** A variable whose address is taken. */
  | { readonly kind: "variable"; readonly type: Type }
  /** The entries of a map of this type. */
  | { readonly kind: "entries"; readonly type: Type };

export function mayOverlap(a: Location, b: Location): boolean {
  if (a.kind === "entries" || b.kind === "entries") return a.kind === b.kind && mayBeAlike(a.type, b.type);
  return holds(a, b) || holds(b, a);
}

/** Whether `inner` may be `outer` itself, or a part of it. */
function holds(outer: Location, inner: Location): boolean {
  if (mayCoincide(outer, inner) && mayBeAlike(outer.type, inner.type)) return true;
  const type = underlying(outer.type);
  switch (type.kind) {
    case "Struct":
      return type.fields.some(({ name, type }) => holds({ kind: "field", name, type }, inner));
    case "Array":
      return holds({ kind: "element", type: type.element }, inner);
    case "TypeParam":
    case "Unknown":
      return true;
    default:
      return false;
  }
}

function mayCoincide(a: Location, b: Location): boolean {
  if (a.kind === "field" && b.kind === "field") return a.name === b.name;
  return a.kind === b.kind || a.kind === "pointee" || b.kind === "pointee";
}

/** A pointer converts to one whose base has the same underlying type, struct tags aside. */
function mayBeAlike(a: Type, b: Type): boolean {
  const [x, y] = [underlying(a), underlying(b)];
  if (x.kind === "Struct" && y.kind === "Struct") {
    return x.fields.length === y.fields.length && x.fields.every((field, i) => field.name === y.fields[i]?.name);
  }
  if (x.kind !== y.kind) return [x, y].some(({ kind }) => kind === "TypeParam" || kind === "Unknown");
  return identical(x, y) || [x, y].some((type) => hasUnknown(type) || mentionsTypeParam(type));
}
