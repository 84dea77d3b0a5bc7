/** Simple questions about a type. */
import { basic, BOOL, INT, STRING, Trait, UINT8, UNSAFE_POINTER, UNTYPED_NIL } from "./basic.ts";
import { identical } from "./identity.ts";
import { typeSetOf } from "./type-sets.ts";
import type { Alias, Named, Type } from "./types.ts";
import { UNKNOWN } from "./types.ts";
import { RUNE } from "./universe.ts";

export function unalias(type: Type): Exclude<Type, Alias> {
  while (type.kind === "Alias") type = type.target;
  return type;
}

/** For a type parameter, the type parameter itself. */
export function underlying(type: Type): Exclude<Type, Alias | Named> {
  for (;;) {
    if (type.kind === "Named") type = type.underlying;
    else if (type.kind === "Alias") type = type.target;
    else return type;
  }
}

/** The underlying type that all the types of a type set share. Channels may differ in that some have a direction. */
export function coreType(type: Type): Type | undefined {
  const under = underlying(type);
  if (under.kind !== "TypeParam") return under;
  const { terms, isPartial } = typeSetOf(under);
  if (isPartial) return UNKNOWN;
  let core: Type | undefined;
  for (const term of terms ?? []) {
    core = core ? sharedType(core, underlying(term.type)) : underlying(term.type);
    if (!core) break;
  }
  return core;
}

function sharedType(a: Type, b: Type): Type | undefined {
  if (a.kind === "Chan" && b.kind === "Chan" && identical(a.element, b.element)) {
    if (a.direction === "both") return b;
    if (b.direction === "both") return a;
  }
  return identical(a, b) ? a : undefined;
}

/** Whether every underlying type of the type set passes the test. False if the set names no types. */
export function everyType(type: Type, test: (underlying: Type) => boolean): boolean {
  const under = underlying(type);
  if (under.kind !== "TypeParam") return test(under);
  const { terms } = typeSetOf(under);
  return terms !== undefined && terms.length > 0 && terms.every((term) => test(underlying(term.type)));
}

/** Whether some underlying type of the type set passes the test. True for a set that any type may be in. */
export function someType(type: Type, test: (underlying: Type) => boolean): boolean {
  const under = underlying(type);
  if (under.kind !== "TypeParam") return test(under);
  return typeSetOf(under).terms?.some((term) => test(underlying(term.type))) ?? true;
}

/** Whether every type of the type set is a basic type with one of the `Trait` bits. */
export function hasTrait(type: Type, traits: number): boolean {
  const under = underlying(type);
  if (under.kind === "Basic") return (under.traits & traits) !== 0;
  return under.kind === "TypeParam" && everyTermHasTrait(under, traits);
}

function everyTermHasTrait(type: Type, traits: number): boolean {
  return everyType(type, (term) => hasTrait(term, traits));
}

export const isBoolean = (type: Type): boolean => hasTrait(type, Trait.boolean);
export const isInteger = (type: Type): boolean => hasTrait(type, Trait.integer);
export const isUnsigned = (type: Type): boolean => hasTrait(type, Trait.unsigned);
export const isFloat = (type: Type): boolean => hasTrait(type, Trait.float);
export const isComplex = (type: Type): boolean => hasTrait(type, Trait.complex);
export const isNumeric = (type: Type): boolean => hasTrait(type, Trait.numeric);
export const isString = (type: Type): boolean => hasTrait(type, Trait.string);
export const isOrdered = (type: Type): boolean => hasTrait(type, Trait.ordered);

export function isUntyped(type: Type): boolean {
  return type.kind === "Basic" && (type.traits & Trait.untyped) !== 0;
}

/** False for a type parameter. */
export function isInterface(type: Type): boolean {
  return underlying(type).kind === "Interface";
}

export function isTypeParam(type: Type): boolean {
  return unalias(type).kind === "TypeParam";
}

/** Whether a constant can have this type. */
export function isConstantType(type: Type): boolean {
  return !isTypeParam(type) && hasTrait(type, Trait.constant);
}

/** Whether every type of the type set is a string or a slice of bytes. */
export function isBytesOrString(type: Type): boolean {
  return everyType(type, (under) => isString(under) || (under.kind === "Slice" && underlying(under.element) === UINT8));
}

/** Whether `nil` is a value of the type. */
export function hasNil(type: Type): boolean {
  return everyType(type, isNilable);
}

function isNilable(under: Type): boolean {
  switch (under.kind) {
    case "Pointer":
    case "Slice":
    case "Map":
    case "Chan":
    case "Signature":
    case "Interface":
      return true;
    default:
      return under === UNSAFE_POINTER;
  }
}

/** The type that an untyped operand gets where no other is called for. Any other type is returned as it is. */
export function defaultType(type: Type): Type {
  if (type.kind !== "Basic") return type;
  switch (type.name) {
    case "untyped bool":
      return BOOL;
    case "untyped int":
      return INT;
    case "untyped rune":
      return RUNE;
    case "untyped float":
      return basic("float64");
    case "untyped complex":
      return basic("complex128");
    case "untyped string":
      return STRING;
    default:
      return type;
  }
}

/** Whether `==` compiles for the type. */
export function isComparable(type: Type): boolean {
  return comparable(type, false);
}

/** Whether `==` compiles for the type, and cannot panic. */
export function isStrictlyComparable(type: Type): boolean {
  return comparable(type, true);
}

/** Ends the invalid `type T[P any] struct{ f T[[]P] }`. */
const MAX_COMPONENTS = 10_000;

function comparable(type: Type, strictly: boolean, outerParams: readonly Type[] = []): boolean {
  const components = new Set([underlying(type)]);
  for (const under of components) {
    if (components.size > MAX_COMPONENTS) return false;
    switch (under.kind) {
      case "Array":
        components.add(underlying(under.element));
        break;
      case "Struct":
        for (const field of under.fields) components.add(underlying(field.type));
        break;
      case "TypeParam":
        if (typeSetOf(under).isComparable || outerParams.includes(under)) break;
        if (!everyType(under, (term) => comparable(term, true, [...outerParams, under]))) return false;
        break;
      case "Interface":
        if (strictly) return false;
        break;
      case "Pointer":
      case "Chan":
        break;
      default:
        if (under.kind !== "Basic" || under === UNTYPED_NIL) return false;
    }
  }
  return true;
}

/** The types that are written in a type's spelling. A defined type has only its type arguments. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "Unknown":
    case "Basic":
    case "TypeParam":
      return [];
    case "Named":
      return type.typeArgs;
    case "Alias":
      return [...type.typeArgs, type.target];
    case "Pointer":
    case "Slice":
    case "Array":
    case "Chan":
      return [type.element];
    case "Map":
      return [type.key, type.element];
    case "Struct":
      return type.fields.map((field) => field.type);
    case "Interface":
      return [...type.methods.map((method) => method.type), ...type.embedded];
    case "Signature":
      return [...type.params, ...type.results].map((variable) => variable.type);
    case "Tuple":
      return type.types;
    case "Union":
      return type.terms.map((term) => term.type);
  }
}

/** Whether the type, or one that is written in it, passes the test. */
export function mentions(type: Type, test: (part: Type) => boolean): boolean {
  const aliases: Alias["object"][] = [];
  const visit = (part: Type): boolean => {
    if (test(part)) return true;
    if (part.kind !== "Alias") return partsOf(part).some(visit);
    // Only an alias can make a spelling endless: type A = struct{ next *A }.
    if (aliases.includes(part.object)) return part.typeArgs.some(visit);
    aliases.push(part.object);
    return partsOf(part).some(visit);
  };
  return visit(type);
}

/** Whether any part of the type's spelling is unknown, or is defined as an unknown type. */
export function hasUnknown(type: Type): boolean {
  return mentions(type, (part) => (part.kind === "Array" ? part.length === undefined : underlying(part) === UNKNOWN));
}

export function mentionsTypeParam(type: Type): boolean {
  return mentions(type, (part) => part.kind === "TypeParam");
}

/** Whether it is the defined type of this name, or an instance of it. */
export function isNamedType(type: Type, pkgPath: string, name: string): boolean {
  const named = unalias(type);
  if (named.kind !== "Named") return false;
  const { object } = named;
  return object.name === name && object.isPackageLevel && object.pkg?.path === pkgPath;
}
