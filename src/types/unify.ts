/** Type unification: finds the types that make two types match, for a set of bound type parameters. */
import type { GoVersion } from "../syntax/go-version.ts";
import { StructuralComparison } from "./identity.ts";
import { findMember } from "./members.ts";
import type { Func } from "./objects.ts";
import { coreType, isInterface, unalias, underlying } from "./predicates.ts";
import { typeSetOf } from "./type-sets.ts";
import type { Type, TypeParam } from "./types.ts";

/** Type parameters that have been unified with each other share one. */
interface Slot {
  type: Type | undefined;
}

/** Ends equations such as `P ≡ *P`. */
const MAX_DEPTH = 64;

export class Unifier extends StructuralComparison {
  private readonly slots = new Map<Type, Slot>();
  private matchesElementsExactly = false;
  private depth = 0;

  constructor(
    typeParams: readonly TypeParam[],
    private readonly version: GoVersion,
  ) {
    super(true);
    for (const param of typeParams) this.slots.set(param, { type: undefined });
  }

  isBound(type: Type): boolean {
    return this.slots.has(type);
  }

  typeFor(param: Type): Type | undefined {
    return this.slots.get(param)?.type;
  }

  set(param: Type, type: Type): void {
    const slot = this.slots.get(param);
    if (slot) slot.type = type;
  }

  /** Loosely at the top, and exactly below. */
  unifyForAssignment(a: Type, b: Type): boolean {
    return this.withElements(true, () => this.unify(a, b, false));
  }

  unifyLoosely(a: Type, b: Type): boolean {
    return this.withElements(false, () => this.unify(a, b, false));
  }

  /** Whether the type has each of the methods, with a signature that unifies exactly. */
  unifyMethods(type: Type, methods: readonly Func[]): boolean {
    return methods.every((method) => {
      const found = findMember(type, method.name, method.pkg);
      if (typeof found === "string" || found.kind === "field") return false;
      return this.withElements(true, () => this.same(found.object.type, method.type));
    });
  }

  same(a: Type, b: Type): boolean {
    return this.unify(a, b, this.matchesElementsExactly);
  }

  private withElements(exactly: boolean, unify: () => boolean): boolean {
    const before = this.matchesElementsExactly;
    this.matchesElementsExactly = exactly;
    const result = unify();
    this.matchesElementsExactly = before;
    return result;
  }

  private unify(a: Type, b: Type, exactly: boolean): boolean {
    const [x, y] = [unalias(a), unalias(b)];
    if (x.kind === "Unknown" || y.kind === "Unknown" || this.depth > MAX_DEPTH) return false;
    if (x === y) return true;
    const [left, right] = [this.slots.get(x), this.slots.get(y)];
    this.depth++;
    let result: boolean;
    if (left && right) result = this.join(left, right, exactly);
    else if (left) result = this.fill(left, b, exactly);
    else if (right) result = this.fill(right, a, exactly);
    else result = exactly ? this.sameStructure(x, y) : this.matchLoosely(x, y);
    this.depth--;
    return result;
  }

  private join(left: Slot, right: Slot, exactly: boolean): boolean {
    if (left === right) return true;
    if (left.type && right.type) return this.unify(left.type, right.type, exactly);
    left.type ??= right.type;
    for (const [param, slot] of this.slots) if (slot === right) this.slots.set(param, left);
    return true;
  }

  /** Of two types that match loosely, the slot keeps the one to which both can be assigned, whichever came first. */
  private fill(slot: Slot, type: Type, exactly: boolean): boolean {
    const known = slot.type;
    if (!known) {
      slot.type = type;
      return true;
    }
    if (!this.unify(known, type, exactly) || isInterface(known) !== isInterface(type)) return false;
    const [x, y] = [unalias(known), unalias(type)];
    if (isInterface(x)) {
      if (x.kind === "Named" && y.kind === "Named" && x.origin !== y.origin) return false;
      if (typeSetOf(x).methods.length !== typeSetOf(y).methods.length) return false;
    }
    if (x.kind !== "Named" && (y.kind === "Named" || (y.kind === "Chan" && y.direction !== "both"))) slot.type = type;
    return true;
  }

  private matchLoosely(x: Type, y: Type): boolean {
    // Before Go 1.21, an interface matched by its name and structure, like any other type.
    if (this.version >= 21 && (isInterface(x) || isInterface(y))) return this.matchMethods(x, y);
    if (x.kind === "TypeParam") return this.matchCore(x, y);
    if (y.kind === "TypeParam") return this.matchCore(y, x);
    if (x.kind === "Named" && y.kind === "Named") return this.withElements(false, () => this.sameStructure(x, y));
    const [a, b] = [underlying(x), underlying(y)];
    if (a.kind === "Chan" && b.kind === "Chan") return this.same(a.element, b.element);
    return a === b || this.sameStructure(a, b);
  }

  /** One type must have the methods of the other, which is an interface, and the smaller one if both are. */
  private matchMethods(x: Type, y: Type): boolean {
    const [a, b] = [typeSetOf(x).methods, typeSetOf(y).methods];
    const isLeftWanted = isInterface(x) && (!isInterface(y) || a.length <= b.length);
    return isLeftWanted ? this.unifyMethods(y, a) : this.unifyMethods(x, b);
  }

  /** A type parameter of the enclosing function stands for the underlying type that its types share. */
  private matchCore(param: TypeParam, other: Type): boolean {
    const core = coreType(param);
    return core !== undefined && this.unify(core, other, false);
  }
}
