/** Putting type arguments in the place of type parameters. */
import {
  instanceAlias,
  instanceMethod,
  instanceNamed,
  instanceVar,
  newInterface,
  newSignature,
  newTypeParam,
  NONE,
  pointerTo,
  sliceOf,
  tupleOf,
} from "./construct.ts";
import type { Func, Var } from "./objects.ts";
import type { Alias, Named, Signature, Type, TypeParam } from "./types.ts";
import { UNKNOWN } from "./types.ts";

export type Substitution = ReadonlyMap<TypeParam, Type>;

export function bind(typeParams: readonly TypeParam[], typeArgs: readonly Type[]): Map<TypeParam, Type> {
  return new Map(typeParams.map((param, i) => [param, typeArgs[i] ?? UNKNOWN]));
}

/** The instance of a generic type, alias or function. It does not check the constraints. */
export function instantiate(generic: Named, typeArgs: readonly Type[]): Named;
export function instantiate(generic: Signature, typeArgs: readonly Type[]): Signature;
export function instantiate(generic: Type, typeArgs: readonly Type[]): Type;
export function instantiate(generic: Type, typeArgs: readonly Type[]): Type {
  switch (generic.kind) {
    case "Named":
      return namedInstance(generic.origin, typeArgs);
    case "Alias":
      return aliasInstance(generic, typeArgs);
    case "Signature":
      return substituteSignature(newSignature({ ...generic, typeParams: NONE }), bind(generic.typeParams, typeArgs));
    default:
      return UNKNOWN;
  }
}

/** A trie over a generic type and its arguments, so that an instance's members are mostly worked out once. */
interface Instances {
  instance?: Named;
  next?: WeakMap<Type, Instances>;
}

const instances: Instances = {};

function namedInstance(origin: Named, typeArgs: readonly Type[]): Named {
  let node = instances;
  for (const type of [origin, ...typeArgs]) {
    node.next ??= new WeakMap();
    let next = node.next.get(type);
    if (!next) node.next.set(type, (next = {}));
    node = next;
  }
  return (node.instance ??= newInstance(origin, typeArgs));
}

function newInstance(origin: Named, typeArgs: readonly Type[]): Named {
  const methods = new Map<Func, Func>();
  const methodFor = (generic: Func): Func => {
    let method = methods.get(generic);
    if (!method) methods.set(generic, (method = instanceMethod(generic, () => methodType(generic.type, typeArgs))));
    return method;
  };
  return instanceNamed(origin, typeArgs, {
    underlying: () => substitute(origin.underlying, bind(origin.typeParams, typeArgs)),
    methods: () => origin.methods.map(methodFor),
    method(name) {
      const generic = origin.method(name);
      return generic && methodFor(generic);
    },
  });
}

function methodType(generic: Type, typeArgs: readonly Type[]): Type {
  if (generic.kind !== "Signature") return UNKNOWN;
  const plain = newSignature({ ...generic, receiverTypeParams: NONE });
  return substituteSignature(plain, bind(generic.receiverTypeParams, typeArgs));
}

function aliasInstance(alias: Alias, typeArgs: readonly Type[]): Alias {
  const generic = alias.object.type.kind === "Alias" ? alias.object.type : alias;
  return instanceAlias(generic, typeArgs, () => substitute(generic.target, bind(generic.typeParams, typeArgs)));
}

export function substitute(type: Type, substitution: Substitution): Type {
  switch (type.kind) {
    case "Unknown":
    case "Basic":
      return type;
    case "TypeParam":
      return substitution.get(type) ?? type;
    case "Named":
    case "Alias": {
      const typeArgs = type.typeArgs.map((arg) => substitute(arg, substitution));
      return typeArgs.every((arg, i) => arg === type.typeArgs[i]) ? type : instantiate(type, typeArgs);
    }
    case "Pointer":
    case "Slice": {
      const element = substitute(type.element, substitution);
      if (element === type.element) return type;
      return type.kind === "Pointer" ? pointerTo(element) : sliceOf(element);
    }
    case "Array":
      return { kind: "Array", length: type.length, element: substitute(type.element, substitution) };
    case "Chan":
      return { kind: "Chan", direction: type.direction, element: substitute(type.element, substitution) };
    case "Map":
      return { kind: "Map", key: substitute(type.key, substitution), element: substitute(type.element, substitution) };
    case "Struct":
      return {
        kind: "Struct",
        fields: type.fields.map((field) => substituteVar(field, substitution)),
        tags: type.tags,
      };
    case "Interface":
      return newInterface({
        ...type,
        methods: type.methods.map((method) => instanceMethod(method, () => substitute(method.type, substitution))),
        embedded: type.embedded.map((element) => substitute(element, substitution)),
      });
    case "Signature":
      return substituteSignature(type, substitution);
    case "Tuple":
      return tupleOf(type.types.map((element) => substitute(element, substitution)));
    case "Union":
      return {
        kind: "Union",
        terms: type.terms.map(({ tilde, type }) => ({ tilde, type: substitute(type, substitution) })),
      };
  }
}

function substituteVar(variable: Var, substitution: Substitution): Var {
  return instanceVar(variable, () => substitute(variable.type, substitution));
}

/** A generic signature gets new type parameters, because their constraints may mention the ones that are replaced. */
function substituteSignature(signature: Signature, outer: Substitution): Signature {
  const substitution = new Map(outer);
  const typeParams = signature.typeParams.map((param) => {
    const fresh = newTypeParam(param.object, param.index, () => substitute(param.constraint, substitution));
    substitution.set(param, fresh);
    return fresh;
  });
  return newSignature({
    ...signature,
    typeParams,
    receiver: signature.receiver && substituteVar(signature.receiver, substitution),
    params: signature.params.map((param) => substituteVar(param, substitution)),
    results: signature.results.map((result) => substituteVar(result, substitution)),
  });
}

/** The same generic signature with type parameters that nothing else mentions. */
export function withFreshTypeParams(signature: Signature): Signature {
  return substituteSignature(signature, new Map());
}
