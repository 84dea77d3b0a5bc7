/** Which types owe a method to one declaration, and which interfaces they could then be taken for. */
import { pointerTo } from "../types/construct.ts";
import { identical } from "../types/identity.ts";
import { findMember, lookupMember } from "../types/members.ts";
import { isExported } from "../types/objects.ts";
import { isInterface, mentions, partsOf, unalias, underlying } from "../types/predicates.ts";
import { typeSetOf } from "../types/type-sets.ts";
import type { Type } from "../types/types.ts";
import { type GoSymbol, isSymbol } from "./symbol.ts";

export function demands(iface: Type, name: string): boolean {
  return isInterface(iface) && typeSetOf(iface).methods.some((method) => method.name === name);
}

/** Whether the type has the method, as its own or by embedding. */
export function provides(type: Type, method: GoSymbol): boolean {
  const base = unalias(type);
  const named = base.kind === "Pointer" ? unalias(base.element) : base;
  // An unexported name is found only from its own package.
  const homes = isExported(method.name)
    ? [undefined]
    : embeddedTypes(named).map((part) => (part.kind === "Named" ? part.object.pkg : undefined));
  return homes.some((pkg) => {
    const member = findMember(type, method.name, pkg);
    return typeof member !== "string" && isSymbol(member.object, method);
  });
}

function embeddedTypes(type: Type): Type[] {
  return reachedFrom(type, (part) => {
    const under = underlying(part);
    if (under.kind === "Pointer") return [under.element];
    return under.kind === "Struct" ? under.fields.filter((field) => field.isEmbedded).map((field) => field.type) : [];
  });
}

/** The types with the method that reflection can reach from a value of this type, as fmt and encoding/json do. */
export function carriersIn(type: Type, method: GoSymbol): Type[] {
  const reached = reachedFrom(type, (part) => {
    const under = underlying(part);
    if (under.kind === "Struct")
      return under.fields.filter(({ name, isEmbedded }) => isEmbedded || isExported(name)).map((field) => field.type);
    return under.kind === "Interface" || under.kind === "Signature" ? [] : partsOf(under);
  });
  // A part may be addressable, and then has its pointer's methods.
  const widest = reached.map((part, i) => (i > 0 && part.kind === "Named" ? pointerTo(part) : part));
  return widest.filter((part) => provides(part, method));
}

/** `type T[P any] struct{ F *T[[]P] }` would go on for ever. */
const MAX_REACHED = 1000;

function reachedFrom(start: Type, next: (type: Type) => readonly Type[]): Type[] {
  const reached = new Set<Type>([unalias(start)]);
  for (const type of reached) if (reached.size < MAX_REACHED) for (const part of next(type)) reached.add(unalias(part));
  return [...reached];
}

/** The two may have been checked apart, where one defined type has two objects. So any two of those count as alike. */
export function mayImplement(type: Type, iface: Type): boolean {
  return typeSetOf(iface).methods.every(({ name, pkg, type: wanted }) => {
    const own = lookupMember(type, name, pkg)?.object.type;
    if (!own) return !isExported(name) && pkg?.path === homeOf(type);
    const [mine, theirs] = [partsOf(own), partsOf(wanted)];
    return (
      own.kind === "Signature" &&
      mine.length === theirs.length &&
      mine.every((part, i) => mayBeIdentical(part, theirs[i] ?? part))
    );
  });
}

function homeOf(type: Type): string | undefined {
  if (type.kind === "Pointer") return homeOf(unalias(type.element));
  return type.kind === "Named" ? type.object.pkg?.path : undefined;
}

function mayBeIdentical(a: Type, b: Type): boolean {
  const has = (type: Type, kind: Type["kind"]): boolean => mentions(type, (part) => part.kind === kind);
  return identical(a, b) || has(a, "TypeParam") || has(b, "TypeParam") || (has(a, "Named") && has(b, "Named"));
}
