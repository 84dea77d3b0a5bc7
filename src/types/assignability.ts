/** Which types may stand in for which. Every answer is false where it would rest on an unknown type. */
import { INT32, Trait, UINT8, UINTPTR, UNSAFE_POINTER, UNTYPED_NIL } from "./basic.ts";
import { identical, identicalIgnoringTags } from "./identity.ts";
import { lookupMember } from "./members.ts";
import type { Func } from "./objects.ts";
import {
  defaultType,
  hasNil,
  hasTrait,
  isComparable,
  isComplex,
  isInteger,
  isInterface,
  isString,
  isTypeParam,
  isUntyped,
  unalias,
  underlying,
} from "./predicates.ts";
import { covers, typeSetOf } from "./type-sets.ts";
import type { Basic, Type, TypeParam } from "./types.ts";

/** For an untyped constant only the kind is judged; `representable` judges the value. */
export function assignable(from: Type, to: Type): boolean {
  from = unalias(from);
  to = unalias(to);
  if (identical(from, to)) return true;
  if (from.kind === "Basic" && isUntyped(from)) return untypedAssignable(from, to);
  if (isInterface(to) && implementsInterface(from, to)) return true;
  if (hasName(from) && hasName(to)) return false;
  if (to.kind === "TypeParam") return everyTerm(to, (term) => assignable(from, term));
  if (from.kind === "TypeParam") return everyTerm(from, (term) => assignable(term, to));
  const [source, target] = [underlying(from), underlying(to)];
  if (source.kind === "Chan" && source.direction === "both" && target.kind === "Chan") {
    return identical(source.element, target.element);
  }
  return identical(source, target);
}

function hasName(type: Type): boolean {
  return type.kind === "Named" || type.kind === "Basic" || type.kind === "TypeParam";
}

function everyTerm(param: TypeParam, test: (type: Type) => boolean): boolean {
  const { terms } = typeSetOf(param);
  return terms !== undefined && terms.length > 0 && terms.every((term) => test(term.type));
}

function untypedAssignable(from: Basic, to: Type): boolean {
  if (from === UNTYPED_NIL) return hasNil(to);
  if (isInterface(to)) return implementsInterface(defaultType(from), to);
  return hasTrait(to, from.traits & Trait.numeric ? Trait.numeric : from.traits & Trait.constant);
}

/** Whether a value that is not constant can be converted. */
export function convertible(from: Type, to: Type): boolean {
  if (assignable(from, to)) return true;
  const [source, target] = [underlying(from), underlying(to)];
  if (source.kind === "TypeParam") return everyTerm(source, (term) => convertible(term, to));
  if (target.kind === "TypeParam") return everyTerm(target, (term) => convertible(from, term));
  const [a, b] = [unalias(from), unalias(to)];
  return (
    identicalIgnoringTags(source, target) ||
    (a.kind === "Pointer" &&
      b.kind === "Pointer" &&
      identicalIgnoringTags(underlying(a.element), underlying(b.element))) ||
    changesRepresentation(source, target)
  );
}

function changesRepresentation(source: Type, target: Type): boolean {
  const real = Trait.integer | Trait.float;
  if ((hasTrait(source, real) && hasTrait(target, real)) || (isComplex(source) && isComplex(target))) return true;
  if (isString(target)) return isInteger(source) || isTextSlice(source);
  if (isString(source)) return isTextSlice(target);
  if (target === UNSAFE_POINTER) return source.kind === "Pointer" || source === UINTPTR;
  if (source === UNSAFE_POINTER) return target.kind === "Pointer" || target === UINTPTR;
  const array = target.kind === "Pointer" ? underlying(target.element) : target;
  return source.kind === "Slice" && array.kind === "Array" && identical(source.element, array.element);
}

function isTextSlice(type: Type): boolean {
  return type.kind === "Slice" && (underlying(type.element) === UINT8 || underlying(type.element) === INT32);
}

/** Whether the type is in the interface's type set, or is an interface whose type set lies inside it. */
export function implementsInterface(type: Type, iface: Type): boolean {
  return isInterface(iface) && satisfies(type, iface) && !(typeSetOf(iface).isComparable && isInterface(type));
}

/** Whether the type is a valid argument for a type parameter with this constraint. */
export function satisfies(type: Type, constraint: Type): boolean {
  const under = underlying(type);
  const wanted = typeSetOf(constraint);
  if (under.kind === "Unknown" || wanted.isPartial || missingMethod(type, constraint)) return false;
  if (wanted.isComparable && !isComparable(type)) return false;
  const { terms } = wanted;
  if (!terms) return true;
  const own =
    under.kind === "TypeParam" || under.kind === "Interface" ? typeSetOf(under).terms : [{ tilde: false, type }];
  return own !== undefined && own.every((term) => covers(terms, term));
}

/** The first method of the interface that the type's method set lacks. */
function missingMethod(type: Type, iface: Type): Func | undefined {
  return typeSetOf(iface).methods.find((method) => {
    const found = lookupMember(type, method.name, method.pkg);
    return !found || found.kind === "field" || !identical(found.object.type, method.type);
  });
}

/** Whether `x.(type)` compiles for an `x` of the interface type. */
export function assertable(iface: Type, type: Type): boolean {
  return isInterface(type) || isTypeParam(type) || !missingMethod(type, iface);
}
