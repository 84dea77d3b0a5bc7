/** Fields and methods, promoted ones included. */
import { NONE } from "./construct.ts";
import { hasMemberName, identical, sameMemberName } from "./identity.ts";
import type { Selection } from "./info.ts";
import type { Func, Package, Var } from "./objects.ts";
import { unalias, underlying } from "./predicates.ts";
import { typeSetOf } from "./type-sets.ts";
import type { Type } from "./types.ts";

/** Why a name selects nothing. It is "unknown" if an unknown type may have the member. */
export type NoMember = "missing" | "ambiguous" | "unknown";

/** A type whose own members are searched, and the way to it. */
interface Holder {
  readonly type: Type;
  readonly through: readonly Var[];
  readonly isIndirect: boolean;
}

/** What `x.name` selects in `pkg` for an `x` of this type. A pointer method needs a pointer, or an addressable `x`. */
export function lookupMember(
  type: Type,
  name: string,
  pkg: Package | undefined,
  addressable = false,
): Selection | undefined {
  const found = findMember(type, name, pkg);
  return typeof found === "string" || (!addressable && needsAddress(found)) ? undefined : found;
}

/** Whether the selection is of a method that takes the address of its operand. */
export function needsAddress({ object, isIndirect }: Selection): boolean {
  return !isIndirect && object.kind === "Func" && hasPointerReceiver(object);
}

export function hasPointerReceiver(method: Func): boolean {
  const { type } = method.origin;
  return type.kind === "Signature" && type.receiver !== undefined && unalias(type.receiver.type).kind === "Pointer";
}

/** The member at the shallowest depth, whatever its receiver. */
export function findMember(type: Type, name: string, pkg: Package | undefined): Selection | NoMember {
  if (name === "_") return "missing";
  const root = rootOf(type);
  if (!root) return "missing";
  const own = ownMember(root.type, name, pkg);
  const found = own ? select(root, own) : promotedMember(root, name, pkg);
  // type P *T has the fields of T, but not its methods.
  const losesMethods = root.isIndirect && unalias(type).kind === "Named";
  return losesMethods && typeof found !== "string" && found.kind !== "field" ? "missing" : found;
}

function rootOf(type: Type): Holder | undefined {
  const under = underlying(type);
  if (under.kind !== "Pointer") return { type: unalias(type), through: NONE, isIndirect: false };
  const { kind } = underlying(under.element);
  if (kind === "Interface" || kind === "TypeParam") return undefined;
  return { type: unalias(under.element), through: NONE, isIndirect: true };
}

function select({ through, isIndirect }: Holder, object: Var | Func): Selection {
  return { kind: object.kind === "Var" ? "field" : "method value", object, through, isIndirect };
}

function ownMember(type: Type, name: string, pkg: Package | undefined): Var | Func | undefined {
  const method = type.kind === "Named" ? type.method(name) : undefined;
  if (method && hasMemberName(method, name, pkg)) return method;
  for (const member of structuralMembers(type)) if (hasMemberName(member, name, pkg)) return member;
  return undefined;
}

function structuralMembers(type: Type): readonly (Var | Func)[] {
  const under = underlying(type);
  if (under.kind === "Struct") return under.fields;
  return under.kind === "Interface" || under.kind === "TypeParam" ? typeSetOf(under).methods : NONE;
}

function promotedMember(root: Holder, name: string, pkg: Package | undefined): Selection | NoMember {
  for (const level of levels(root)) {
    let found: Selection | undefined;
    for (const holder of level) {
      const member = ownMember(holder.type, name, pkg);
      if (member && found) return "ambiguous";
      if (member) found = select(holder, member);
    }
    if (found) return found;
    if (level.some(({ type }) => hidesMembers(type))) return "unknown";
  }
  return "missing";
}

function hidesMembers(type: Type): boolean {
  const under = underlying(type);
  return under.kind === "Interface" || under.kind === "TypeParam"
    ? typeSetOf(under).isPartial
    : under.kind === "Unknown";
}

/** The root, then the types embedded in it, depth by depth. A type that was met at a lesser depth is left out. */
function* levels(root: Holder): Generator<readonly Holder[]> {
  const seen: Type[] = [];
  for (let level = [root]; level.length > 0;) {
    yield level;
    seen.push(...level.map(({ type }) => type));
    const next: Holder[] = [];
    for (const holder of level.flatMap(embeddedIn)) {
      const isSame = (type: Type): boolean => identical(type, holder.type);
      // Two ways to a type make its members ambiguous; more would only multiply the work.
      if (!seen.some(isSame) && next.filter(({ type }) => isSame(type)).length < 2) next.push(holder);
    }
    level = next;
  }
}

const MAX_DEPTH = 100;

function embeddedIn({ type, through, isIndirect }: Holder): Holder[] {
  const struct = underlying(type);
  // The limit ends the invalid type T[P any] struct{ *T[[]P] }.
  if (struct.kind !== "Struct" || through.length > MAX_DEPTH) return [];
  return struct.fields
    .filter((field) => field.isEmbedded)
    .map((field) => {
      const embedded = unalias(field.type);
      const isPointer = embedded.kind === "Pointer";
      return {
        type: isPointer ? unalias(embedded.element) : embedded,
        through: [...through, field],
        isIndirect: isIndirect || isPointer,
      };
    });
}

/** The methods that can be called on any value of the type, sorted by name. */
export function methodSet(type: Type): Selection[] {
  const root = rootOf(type);
  const candidates: (Var | Func)[] = [];
  for (const { type: holder } of root ? [...levels(root)].flat() : []) {
    for (const member of [...(holder.kind === "Named" ? holder.methods : NONE), ...structuralMembers(holder)]) {
      if (member.kind === "Func" && !candidates.some((other) => sameMemberName(member, other))) candidates.push(member);
    }
  }
  return candidates
    .flatMap(({ name, pkg }) => lookupMember(type, name, pkg) ?? [])
    .filter(({ kind }) => kind !== "field")
    .sort((a, b) => (a.object.name < b.object.name ? -1 : 1));
}
