/** Makes objects and types. What is given as a function is worked out on first use; a cycle gives the unknown type. */
import type { Ident } from "../syntax/ast.ts";
import type { Builtin, Const, Constant, Func, Label, Nil, Package, TypeName, Var } from "./objects.ts";
import type { Alias, Interface, Named, Pointer, Signature, Slice, Tuple, Type, TypeParam } from "./types.ts";
import { UNKNOWN } from "./types.ts";

export type LazyType = Type | (() => Type);

/** What every object has but its type. An object is one too, which makes it easy to copy. */
export interface Naming {
  readonly name: string;
  readonly pkg: Package | undefined;
  readonly ident?: Ident | undefined;
  readonly isPackageLevel?: boolean;
}

/** The one empty list. */
export const NONE: readonly never[] = [];

/** One class for all objects keeps the code that reads them monomorphic. */
class Declared<Kind extends string> {
  readonly name: string;
  readonly pkg: Package | undefined;
  readonly ident: Ident | undefined;
  readonly isPackageLevel: boolean;
  role: Var["role"] = "local";
  isEmbedded = false;
  isMethod = false;
  generic: (Kind extends "Var" ? Var : Func) | undefined = undefined;
  evaluate: (() => Constant | undefined) | undefined = undefined;

  constructor(
    readonly kind: Kind,
    naming: Naming,
    private lazyType: LazyType,
  ) {
    this.name = naming.name;
    this.pkg = naming.pkg;
    this.ident = naming.ident;
    this.isPackageLevel = naming.isPackageLevel ?? false;
  }

  get type(): Type {
    const lazy = this.lazyType;
    if (typeof lazy !== "function") return lazy;
    this.lazyType = UNKNOWN;
    return (this.lazyType = lazy());
  }

  get origin(): NonNullable<this["generic"]> | this {
    return this.generic ?? this;
  }

  get value(): Constant | undefined {
    return this.evaluate?.();
  }
}

export function newVar(naming: Naming, role: Var["role"], type: LazyType): Var {
  const variable = new Declared("Var", naming, type);
  variable.role = role;
  return variable;
}

export function newField(naming: Naming, isEmbedded: boolean, type: LazyType): Var {
  const field = new Declared("Var", naming, type);
  field.role = "field";
  field.isEmbedded = isEmbedded;
  return field;
}

/** The field or parameter of an instance that corresponds to `generic`. */
export function instanceVar(generic: Var, type: LazyType): Var {
  const variable = new Declared("Var", generic, type);
  variable.role = generic.role;
  variable.isEmbedded = generic.isEmbedded;
  variable.generic = generic.origin;
  return variable;
}

export function newFunc(naming: Naming, isMethod: boolean, type: LazyType): Func {
  const func = new Declared("Func", naming, type);
  func.isMethod = isMethod;
  return func;
}

/** The method of an instance that corresponds to `generic`. */
export function instanceMethod(generic: Func, type: LazyType): Func {
  const method = new Declared("Func", generic, type);
  method.isMethod = true;
  method.generic = generic.origin;
  return method;
}

/** `value` is called whenever the value is read, so it should remember a costly answer. */
export function newConst(naming: Naming, type: LazyType, value: () => Constant | undefined): Const {
  const constant = new Declared("Const", naming, type);
  constant.evaluate = value;
  return constant;
}

export function newTypeName(naming: Naming, type: LazyType): TypeName {
  return new Declared("TypeName", naming, type);
}

export function newLabel(naming: Naming): Label {
  return new Declared("Label", naming, UNKNOWN);
}

export function newBuiltin(naming: Naming): Builtin {
  return new Declared("Builtin", naming, UNKNOWN);
}

export function newNil(type: Type): Nil {
  return new Declared("Nil", { name: "nil", pkg: undefined }, type);
}

/** The parts of a defined type. Each but `method` is called at most once. */
export interface NamedParts {
  readonly typeParams?: readonly TypeParam[];
  /** The type on the right of the declaration, or its underlying type. */
  underlying(): Type;
  methods?(): readonly Func[];
  /** Finds one of `methods` without loading the others. */
  method?(name: string): Func | undefined;
}

class DefinedType implements Named {
  readonly kind = "Named";
  readonly origin: Named;
  readonly typeParams: readonly TypeParam[];
  private knownUnderlying: Type | undefined = undefined;
  private knownMethods: readonly Func[] | undefined = undefined;

  constructor(
    readonly object: TypeName,
    private readonly parts: NamedParts,
    origin: Named | undefined,
    readonly typeArgs: readonly Type[],
  ) {
    this.origin = origin ?? this;
    this.typeParams = origin?.typeParams ?? parts.typeParams ?? NONE;
  }

  get underlying(): Type {
    if (this.knownUnderlying) return this.knownUnderlying;
    this.knownUnderlying = UNKNOWN;
    let type = this.parts.underlying();
    while (type.kind === "Alias") type = type.target;
    return (this.knownUnderlying = type.kind === "Named" ? type.underlying : type);
  }

  get methods(): readonly Func[] {
    return (this.knownMethods ??= this.parts.methods?.() ?? NONE);
  }

  method(name: string): Func | undefined {
    return this.parts.method ? this.parts.method(name) : this.methods.find((method) => method.name === name);
  }
}

/** Makes a defined type and its `object`. */
export function newNamed(naming: Naming, parts: NamedParts): Named {
  const object = newTypeName(naming, () => named);
  const named: Named = new DefinedType(object, parts, undefined, NONE);
  return named;
}

export function instanceNamed(origin: Named, typeArgs: readonly Type[], parts: NamedParts): Named {
  return new DefinedType(origin.object, parts, origin, typeArgs);
}

class AliasType implements Alias {
  readonly kind = "Alias";

  constructor(
    readonly object: TypeName,
    readonly typeParams: readonly TypeParam[],
    readonly typeArgs: readonly Type[],
    private lazyTarget: LazyType,
  ) {}

  get target(): Type {
    const lazy = this.lazyTarget;
    if (typeof lazy !== "function") return lazy;
    this.lazyTarget = UNKNOWN;
    const target = lazy();
    return (this.lazyTarget = this.typeArgs.length === 0 && leadsTo(target, this.object) ? UNKNOWN : target);
  }
}

/** Finds the cycle in `type A = []A`, which would otherwise be a type without end. */
function leadsTo(type: Type, alias: TypeName): boolean {
  switch (type.kind) {
    case "Alias":
      return type.object === alias || leadsTo(type.target, alias);
    case "Map":
      return leadsTo(type.key, alias) || leadsTo(type.element, alias);
    case "Signature":
      return [...type.params, ...type.results].some((variable) => leadsTo(variable.type, alias));
    case "Pointer":
    case "Slice":
    case "Array":
    case "Chan":
      return leadsTo(type.element, alias);
    default:
      return false;
  }
}

/** Makes an alias and its `object`. */
export function newAlias(naming: Naming, target: LazyType, typeParams: readonly TypeParam[] = NONE): Alias {
  const object = newTypeName(naming, () => alias);
  const alias: Alias = new AliasType(object, typeParams, NONE, target);
  return alias;
}

export function instanceAlias(generic: Alias, typeArgs: readonly Type[], target: LazyType): Alias {
  return new AliasType(generic.object, generic.typeParams, typeArgs, target);
}

class TypeParameter implements TypeParam {
  readonly kind = "TypeParam";
  readonly object: TypeName;

  constructor(
    naming: Naming,
    readonly index: number,
    private lazyConstraint: LazyType,
  ) {
    this.object = newTypeName(naming, this);
  }

  get constraint(): Type {
    const lazy = this.lazyConstraint;
    if (typeof lazy !== "function") return lazy;
    this.lazyConstraint = UNKNOWN;
    return (this.lazyConstraint = lazy());
  }
}

/** Makes a type parameter and its `object`. */
export function newTypeParam(naming: Naming, index: number, constraint: LazyType): TypeParam {
  return new TypeParameter(naming, index, constraint);
}

export function pointerTo(element: Type): Pointer {
  return { kind: "Pointer", element };
}

export function sliceOf(element: Type): Slice {
  return { kind: "Slice", element };
}

export function tupleOf(types: readonly Type[]): Tuple {
  return { kind: "Tuple", types };
}

export function newSignature(parts: Partial<Signature>): Signature {
  return {
    kind: "Signature",
    receiver: parts.receiver,
    receiverTypeParams: parts.receiverTypeParams ?? NONE,
    typeParams: parts.typeParams ?? NONE,
    params: parts.params ?? NONE,
    results: parts.results ?? NONE,
    isVariadic: parts.isVariadic ?? false,
  };
}

export function newInterface(parts: Partial<Interface>): Interface {
  return {
    kind: "Interface",
    methods: parts.methods ?? NONE,
    embedded: parts.embedded ?? NONE,
    isComparable: parts.isComparable ?? false,
    isImplicit: parts.isImplicit ?? false,
  };
}
