/** Type inference: solves a call's or an assignment's type equations. */
import type { GoVersion } from "../syntax/go-version.ts";
import { UNTYPED_NIL, widerUntyped } from "./basic.ts";
import { bind, substitute } from "./instantiate.ts";
import { coreType, defaultType, hasUnknown, isUntyped, mentions, unalias } from "./predicates.ts";
import { typeSetOf } from "./type-sets.ts";
import type { Basic, Type, TypeParam } from "./types.ts";
import { Unifier } from "./unify.ts";

/** A value of type `argument` is assigned to a variable of type `parameter`. Either may mention the type parameters. */
export interface Equation {
  readonly parameter: Type;
  readonly argument: Type;
}

/** The type argument for each of `typeParams`, given those that were written. Absent if there is no solution. */
export function infer(
  typeParams: readonly TypeParam[],
  written: ReadonlyMap<TypeParam, Type>,
  equations: readonly Equation[],
  version: GoVersion,
): Map<TypeParam, Type> | undefined {
  const unifier = new Unifier(typeParams, version);
  const isOpen = (type: Type): boolean => mentions(type, (part) => unifier.isBound(part));
  for (const [param, type] of written) unifier.set(param, type);

  const untyped: Equation[] = [];
  for (const equation of equations) {
    const parameter = written.size > 0 ? substitute(equation.parameter, written) : equation.parameter;
    const { argument } = equation;
    if (!isOpen(parameter) && !isOpen(argument)) continue;
    if (isUntyped(argument)) untyped.push(equation);
    else if (!unifier.unifyForAssignment(parameter, argument)) return undefined;
  }
  if (!applyConstraints(unifier, typeParams) || !applyUntyped(unifier, untyped)) return undefined;

  const found = typeParams.flatMap((param) => unifier.typeFor(param) ?? []);
  return found.length === typeParams.length ? closed(bind(typeParams, found), isOpen) : undefined;
}

/** `[S ~[]E, E any]` finds E from S. It goes round until a round finds nothing new. */
function applyConstraints(unifier: Unifier, typeParams: readonly TypeParam[]): boolean {
  const countKnown = (): number => typeParams.filter((param) => unifier.typeFor(param)).length;
  for (let before = -1; before < countKnown();) {
    before = countKnown();
    if (!typeParams.every((param) => applyConstraint(unifier, param))) return false;
  }
  return true;
}

function applyConstraint(unifier: Unifier, param: TypeParam): boolean {
  const { terms, methods } = typeSetOf(param);
  const only = terms?.length === 1 && !terms[0]?.tilde ? terms[0]?.type : undefined;
  const known = unifier.typeFor(param);
  if (!known) {
    if (only) unifier.set(param, only);
    return true;
  }
  const core = only ?? coreType(param);
  if (core && (hasUnknown(core) || !unifier.unifyLoosely(known, core))) return false;
  // [T any, P interface{ *T; Set(string) }] may have P = *T so far, whose methods are not known yet.
  return unifier.unifyMethods(known, methods) || mentions(known, (part) => unifier.isBound(part));
}

/** Untyped arguments count only for a parameter that nothing else decides: `f(1, 2.5)` gives float64. */
function applyUntyped(unifier: Unifier, equations: readonly Equation[]): boolean {
  const kinds = new Map<Type, Basic>();
  for (const { parameter, argument } of equations) {
    const param = unalias(parameter);
    if (argument.kind !== "Basic" || argument === UNTYPED_NIL || !unifier.isBound(param) || unifier.typeFor(param))
      continue;
    const kind = widerUntyped(kinds.get(param) ?? argument, argument);
    if (!kind) return false;
    kinds.set(param, kind);
  }
  for (const [param, kind] of kinds) unifier.set(param, defaultType(kind));
  return true;
}

/** Substitutes the solution into itself until no type argument mentions a type parameter. A cycle never gets there. */
function closed(solution: Map<TypeParam, Type>, isOpen: (type: Type) => boolean): Map<TypeParam, Type> | undefined {
  for (let round = 0; round <= solution.size; round++) {
    const open = [...solution].filter(([, type]) => isOpen(type));
    if (open.length === 0) return solution;
    const before = new Map(solution);
    for (const [param, type] of open) solution.set(param, substitute(type, before));
  }
  return undefined;
}
