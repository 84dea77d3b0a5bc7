/** Type identity. */
import { bind, instantiate, substitute } from "./instantiate.ts";
import { isExported } from "./objects.ts";
import type { Func, Package, Var } from "./objects.ts";
import { unalias } from "./predicates.ts";
import { covers, typeSetOf } from "./type-sets.ts";
import type { Interface, Signature, Term, Type } from "./types.ts";

/** False if either is unknown. */
export function identical(a: Type, b: Type): boolean {
  return EXACT.same(a, b);
}

/** Identity as conversions see it. */
export function identicalIgnoringTags(a: Type, b: Type): boolean {
  return IGNORING_TAGS.same(a, b);
}

/** Whether a field or method is the one that `name` means in `pkg`. Each package has its own unexported names. */
export function hasMemberName(member: Var | Func, name: string, pkg: Package | undefined): boolean {
  return member.name === name && (member.pkg === pkg || isExported(name) || member.pkg?.path === pkg?.path);
}

export function sameMemberName(a: Var | Func, b: Var | Func): boolean {
  return hasMemberName(a, b.name, b.pkg);
}

/** Compares the outermost structure of two types, and leaves their parts to `same`. */
export abstract class StructuralComparison {
  /** The pairs that are being compared, since `type I interface{ m() interface{ I } }` leads back to itself. */
  private readonly assumed: (readonly [Type, Type])[] = [];

  constructor(private readonly comparesTags: boolean) {}

  abstract same(a: Type, b: Type): boolean;

  protected sameStructure(a: Type, b: Type): boolean {
    switch (a.kind) {
      case "Pointer":
      case "Slice":
        return b.kind === a.kind && this.same(a.element, b.element);
      case "Array":
        return b.kind === "Array" && a.length !== undefined && a.length === b.length && this.same(a.element, b.element);
      case "Map":
        return b.kind === "Map" && this.same(a.key, b.key) && this.same(a.element, b.element);
      case "Chan":
        return b.kind === "Chan" && a.direction === b.direction && this.same(a.element, b.element);
      case "Named":
        return b.kind === "Named" && a.origin === b.origin && this.sameTypes(a.typeArgs, b.typeArgs);
      case "Tuple":
        return b.kind === "Tuple" && this.sameTypes(a.types, b.types);
      case "Signature":
        return b.kind === "Signature" && this.sameSignature(a, b);
      case "Struct":
        return (
          b.kind === "Struct" &&
          (!this.comparesTags || pairwise(a.tags, b.tags, Object.is)) &&
          this.assuming(a, b, () => pairwise(a.fields, b.fields, (x, y) => this.sameField(x, y)))
        );
      case "Interface":
        return b.kind === "Interface" && this.assuming(a, b, () => this.sameInterface(a, b));
      case "Union":
        return b.kind === "Union" && sameTerms(typeSetOf(a).terms, typeSetOf(b).terms);
      default:
        return false;
    }
  }

  protected assuming(a: Type, b: Type, compare: () => boolean): boolean {
    if (this.assumed.some(([x, y]) => x === a && y === b)) return true;
    this.assumed.push([a, b]);
    try {
      return compare();
    } finally {
      this.assumed.pop();
    }
  }

  private sameTypes(a: readonly Type[], b: readonly Type[]): boolean {
    return pairwise(a, b, (x, y) => this.same(x, y));
  }

  private sameField(a: Var, b: Var): boolean {
    return a.isEmbedded === b.isEmbedded && sameMemberName(a, b) && this.same(a.type, b.type);
  }

  private sameSignature(a: Signature, b: Signature): boolean {
    if (a.isVariadic !== b.isVariadic || a.typeParams.length !== b.typeParams.length) return false;
    if (a.typeParams.length > 0) {
      const renaming = bind(b.typeParams, a.typeParams);
      if (!pairwise(a.typeParams, b.typeParams, (x, y) => this.same(x.constraint, substitute(y.constraint, renaming))))
        return false;
      b = instantiate(b, a.typeParams);
    }
    const sameType = (x: Var, y: Var): boolean => this.same(x.type, y.type);
    return pairwise(a.params, b.params, sameType) && pairwise(a.results, b.results, sameType);
  }

  private sameInterface(a: Interface, b: Interface): boolean {
    const [x, y] = [typeSetOf(a), typeSetOf(b)];
    if (x.isPartial || y.isPartial || x.isComparable !== y.isComparable || !sameTerms(x.terms, y.terms)) return false;
    return (
      x.methods.length === y.methods.length &&
      x.methods.every((m) => y.methods.some((n) => sameMemberName(m, n) && this.same(m.type, n.type)))
    );
  }
}

function pairwise<T>(a: readonly T[], b: readonly T[], test: (x: T, y: T) => boolean): boolean {
  return a.length === b.length && a.every((x, i) => b[i] !== undefined && test(x, b[i]));
}

function sameTerms(a: readonly Term[] | undefined, b: readonly Term[] | undefined): boolean {
  return a && b ? a.every((term) => covers(b, term)) && b.every((term) => covers(a, term)) : a === b;
}

class Identity extends StructuralComparison {
  same(a: Type, b: Type): boolean {
    a = unalias(a);
    b = unalias(b);
    return a === b ? a.kind !== "Unknown" : this.sameStructure(a, b);
  }
}

const EXACT = new Identity(true);
const IGNORING_TAGS = new Identity(false);
