/** The set of types that an interface or a constraint stands for. */
import { identical, sameMemberName } from "./identity.ts";
import type { Func } from "./objects.ts";
import { underlying } from "./predicates.ts";
import type { Interface, Term, Type } from "./types.ts";

export interface TypeSet {
  /** Those of embedded interfaces included. */
  readonly methods: readonly Func[];
  /** Absent where any type with the methods will do. */
  readonly terms: readonly Term[] | undefined;
  /** Whether `comparable` is embedded. */
  readonly isComparable: boolean;
  /** Whether some element is unknown, so that the set may have more methods and other terms. */
  readonly isPartial: boolean;
}

const PARTIAL: TypeSet = { methods: [], terms: undefined, isComparable: false, isPartial: true };
const known = new WeakMap<Interface, TypeSet>();

/** The type set of an interface, or of a type parameter's constraint. Any other type stands for itself. */
export function typeSetOf(type: Type): TypeSet {
  return elementSet(type.kind === "TypeParam" ? type.constraint : type);
}

function elementSet(element: Type): TypeSet {
  const under = underlying(element);
  switch (under.kind) {
    case "Unknown":
    case "TypeParam":
      return PARTIAL;
    case "Interface":
      return known.get(under) ?? interfaceSet(under);
    case "Union":
      return unionSet(under.terms);
    default:
      return termSet([{ tilde: false, type: element }]);
  }
}

function termSet(terms: readonly Term[] | undefined): TypeSet {
  return { methods: [], terms, isComparable: false, isPartial: false };
}

/** How many interfaces are being worked out. The limit ends the invalid `type I[P any] interface{ I[*P] }`. */
let depth = 0;
const MAX_DEPTH = 100;

function interfaceSet(type: Interface): TypeSet {
  known.set(type, PARTIAL); // In case it embeds itself.
  if (depth > MAX_DEPTH) return PARTIAL;
  depth++;
  let set: TypeSet = { methods: type.methods, terms: undefined, isComparable: type.isComparable, isPartial: false };
  for (const element of type.embedded) set = intersection(set, elementSet(element));
  depth--;
  known.set(type, set);
  return set;
}

function intersection(a: TypeSet, b: TypeSet): TypeSet {
  const added = b.methods.filter((method) => !a.methods.some((other) => sameMemberName(method, other)));
  return {
    methods: [...a.methods, ...added],
    terms: a.terms && b.terms ? commonTerms(a.terms, b.terms) : (a.terms ?? b.terms),
    isComparable: a.isComparable || b.isComparable,
    isPartial: a.isPartial || b.isPartial,
  };
}

function commonTerms(a: readonly Term[], b: readonly Term[]): Term[] {
  return a.flatMap((x) => (covers(b, x) ? [x] : b.filter((y) => covers([x], y))));
}

function unionSet(written: readonly Term[]): TypeSet {
  let terms: Term[] = [];
  for (const term of written) {
    const set = term.tilde && term.type.kind !== "Unknown" ? termSet([term]) : elementSet(term.type);
    if (set.isPartial) return PARTIAL;
    if (!set.terms) return termSet(undefined);
    for (const added of set.terms) {
      if (!covers(terms, added)) terms = [...terms.filter((old) => !covers([added], old)), added];
    }
  }
  return termSet(terms);
}

/** Whether every type that `term` stands for is in the union of `terms`. */
export function covers(terms: readonly Term[], term: Term): boolean {
  return terms.some(({ tilde, type }) =>
    tilde ? identical(type, underlying(term.type)) : !term.tilde && identical(type, term.type),
  );
}
