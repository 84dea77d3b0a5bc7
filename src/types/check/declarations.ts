/** Declarations, local and at package level. They make objects whose types are worked out on first use. */
import type { Expr, FuncDecl, GenDecl, Ident, Spec, TypeSpec, ValueSpec } from "../../syntax/ast.ts";
import { newAlias, newConst, newFunc, newNamed, newVar } from "../construct.ts";
import type { Const, Constant, Entity, Func, TypeName, Var } from "../objects.ts";
import { isConstantType, isTypeParam } from "../predicates.ts";
import { layoutOf } from "../sizes.ts";
import { UNKNOWN } from "../types.ts";
import type { Alias, Named, Type } from "../types.ts";
import { assign, inferredType, valuesFor } from "./assignments.ts";
import { Answers } from "./checker.ts";
import type { Checker } from "./checker.ts";
import { requireNoCycle, withShallowStack } from "./cycles.ts";
import { value } from "./expressions.ts";
import { definitionOrFallback, fallbackFor, methodOrFallback, typeOrFallback } from "./fallback.ts";
import { constantOperand, describe, mayBeConstant, quote, unknownOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";
import { declaredSignature, declareTypeParams } from "./signatures.ts";
import { functionBody } from "./statements.ts";
import { baseName, lazily, typeOf, variableType } from "./type-expressions.ts";

/** A spec with what it takes from its place in a group. */
export interface PlacedSpec {
  readonly keyword: GenDecl["keyword"];
  readonly spec: Spec;
  readonly iota: number;
  /** The spec whose type and values a constant repeats; otherwise the spec itself. */
  readonly model: Spec;
}

export function placeSpecs({ keyword, specs }: GenDecl): PlacedSpec[] {
  let model: Spec | undefined;
  return specs.map((spec, iota) => {
    const repeats = keyword === "const" && spec.kind === "ValueSpec" && spec.values.length === 0 && !spec.type;
    model = repeats ? (model ?? spec) : spec;
    return { keyword, spec, iota, model };
  });
}

/** Where a package-level type finds its methods. */
export interface MethodSource {
  methodsOf(type: TypeName): readonly Func[];
  methodOf(type: TypeName, name: string): Func | undefined;
}

/** Makes the objects of a spec. It is at package level if it has a source of methods. */
export function declareSpec(
  c: Checker,
  { keyword, spec, iota, model }: PlacedSpec,
  methods?: MethodSource,
): readonly Entity[] {
  if (spec.kind === "TypeSpec") return [declareType(c, spec, methods)];
  const isPackageLevel = methods !== undefined;
  const entities =
    keyword === "const" && model.kind === "ValueSpec"
      ? declareConstants(c, spec, model, iota, isPackageLevel)
      : declareVariables(c, spec, isPackageLevel);
  if (isPackageLevel) c.validate(() => entities.forEach((entity) => requireNoCycle(c, entity)));
  return entities;
}

export function localDeclaration(c: Checker, decl: GenDecl): void {
  for (const placed of placeSpecs(decl)) {
    const { spec } = placed;
    const outerParts = c.partCount;
    const entities = declareSpec(c, placed);
    if (spec.kind === "TypeSpec") for (const entity of entities) c.declare(entity, spec.pos);
    c.completeParts(outerParts);
    for (const entity of spec.kind === "ValueSpec" ? entities : []) {
      if (entity.kind === "Var") c.declareVariable(entity, spec.end);
      else c.declare(entity, spec.end);
    }
  }
}

export function declareFunction(c: Checker, decl: FuncDecl): Func {
  const { name } = decl.name;
  const signature = lazily(c, () => declaredSignature(c, decl));
  // The declaration stands for the body, which is not parsed until it is read.
  c.postpone(decl, () => {
    const type = signature();
    if (decl.body && type.kind === "Signature") functionBody(c, decl, decl.body, type);
  });
  const type = (): Type => {
    if (!decl.receiver) return typeOrFallback(c, name, signature());
    return methodOrFallback(c, baseName(decl.receiver.type)?.name ?? "", name, signature());
  };
  return c.define(newFunc(c.naming(decl.name, !decl.receiver), decl.receiver !== undefined, type));
}

function declareType(c: Checker, spec: TypeSpec, source: MethodSource | undefined): TypeName {
  const naming = c.naming(spec.name, source !== undefined);
  const outer = c.block;
  c.block = spec;
  const typeParams = declareTypeParams(c, spec.typeParams);
  c.block = outer;
  const written = lazily(c, () => typeOf(c, spec.type));
  const definition = source ? (): Type => definitionOrFallback(c, naming.name, written()) : written;
  const type: Named | Alias = spec.isAlias
    ? newAlias(naming, definition, typeParams)
    : newNamed(naming, {
        typeParams,
        underlying: definition,
        methods: () => source?.methodsOf(type.object) ?? [],
        method: (name) => source?.methodOf(type.object, name),
      });
  c.validate(() => requireValidType(c, spec, type, written()));
  return c.define(type.object);
}

function requireValidType(c: Checker, spec: TypeSpec, declared: Named | Alias, written: Type): void {
  const { name } = spec;
  if (spec.isAlias) c.requireVersion(spec, spec.typeParams ? 23 : 9, spec.typeParams ? "a generic alias" : "an alias");
  else if (isTypeParam(written)) c.error(spec.type, "invalid", "a type parameter cannot define a type");
  requireNoCycle(c, declared.object);
  if (layoutOf(declared, c.arch) === "endless") c.error(name, "invalid", `the type ${name.name} contains itself`);
}

function declareVariables(c: Checker, spec: ValueSpec, isPackageLevel: boolean): Var[] {
  const { names, values, type } = spec;
  const written = type && lazily(c, () => variableType(c, type));
  let shared: readonly Operand[] | undefined;
  const initializer = (name: Ident, i: number): Operand => {
    const own = values.length === names.length ? values[i] : undefined;
    return own ? value(c, own) : ((shared ??= valuesFor(c, names.length, values, spec))[i] ?? unknownOperand(name));
  };
  return names.map((name, i) => {
    const initialized = lazily(c, () => {
      if (!written) return inferredType(c, initializer(name, i));
      if (values.length > 0) assign(c, initializer(name, i), written());
      return written();
    });
    const own = written ?? initialized;
    if (!isPackageLevel) return c.define(newVar(c.naming(name), "local", own));
    return c.define(newVar(c.naming(name, true), "package", () => typeOrFallback(c, name.name, own())));
  });
}

function declareConstants(
  c: Checker,
  spec: ValueSpec,
  model: ValueSpec,
  iota: number,
  isPackageLevel: boolean,
): Const[] {
  const { names } = spec;
  if (names.length !== model.values.length) {
    c.error(spec, "mismatch", `${names.length} values are needed, and there are ${model.values.length}`);
  }
  return names.map((name, i) => {
    let known: Constant | undefined;
    const expr = model.values[i];
    const evaluate = (): Operand =>
      expr ? inConstantSpec(c, iota, spec !== model, () => constant(c, expr, model.type)) : unknownOperand(name);
    const type = lazily(c, () => {
      const x = withShallowStack(c, declared, evaluate);
      const other = !x.value && isPackageLevel ? fallbackFor(c, name.name) : undefined;
      known = other?.kind === "Const" ? other.value : x.value;
      return other?.type ?? x.type;
    });
    const declared: Const = newConst(c.naming(name, isPackageLevel), type, () => (type(), known));
    return c.define(declared);
  });
}

/** The answers about an expression are those of its own spec, so a repetition writes its own elsewhere. */
function inConstantSpec(c: Checker, iota: number, isRepetition: boolean, check: () => Operand): Operand {
  const { answers, iota: outer } = c;
  c.iota = iota;
  if (isRepetition) c.answers = new Answers();
  const result = check();
  c.iota = outer;
  c.answers = answers;
  return result;
}

function constant(c: Checker, expr: Expr, typeExpr: Expr | undefined): Operand {
  const type = typeExpr && typeOf(c, typeExpr);
  const x = value(c, expr);
  if (typeExpr && type && !isConstantType(type)) {
    c.error(typeExpr, "constant", `a constant cannot have the type ${quote(typeExpr)}`, type);
    return constantOperand(expr, UNKNOWN, undefined);
  }
  if (!mayBeConstant(x)) return c.fail(expr, "constant", `${describe(x)} is not constant`);
  if (type) assign(c, x, type);
  return constantOperand(expr, type ?? x.type, x.value);
}
