/** Makes objects and types of records. Other packages are consulted only when a type that names them is used. */
import { basic } from "../types/basic.ts";
import { complexParts, intConstant, intValue, realValue } from "../types/constant.ts";
import {
  newAlias,
  newConst,
  newField,
  newFunc,
  newInterface,
  newNamed,
  newSignature,
  newTypeParam,
  newVar,
  pointerTo,
  sliceOf,
} from "../types/construct.ts";
import type { Naming } from "../types/construct.ts";
import { instantiate } from "../types/instantiate.ts";
import type { Constant, Entity, Func, Package, Var } from "../types/objects.ts";
import { isComplex, isFloat, isInteger } from "../types/predicates.ts";
import { UNKNOWN } from "../types/types.ts";
import type { Interface, Named, Signature, Type, TypeParam } from "../types/types.ts";
import type {
  DeclarationRecord,
  InterfaceRecord,
  MethodRecord,
  Name,
  ParamRecord,
  SignatureRecord,
  TypeRecord,
} from "./records.ts";

/** What the names in records mean. */
export interface Linker {
  packageOf(name: Name): Package | undefined;
  entityOf(name: Name): Entity | undefined;
}

/** Builds within the scope of some type parameters. */
export class Builder {
  private readonly built = new Map<TypeRecord, Type>();

  constructor(
    private readonly linker: Linker,
    private readonly typeParams: readonly TypeParam[] = [],
  ) {}

  declaration(name: string, record: DeclarationRecord): Entity {
    const naming = { ...this.naming({ path: undefined, name }), isPackageLevel: true };
    switch (record.kind) {
      case "var":
        return newVar(naming, "package", () => this.type(record.type));
      case "const":
        return newConst(
          naming,
          () => this.type(record.type),
          () => record.value && asValueOf(this.type(record.type), record.value),
        );
      case "func": {
        const { inner, typeParams } = this.declare(record.typeParams);
        return newFunc(naming, false, () => inner.signature(record.type, { typeParams }));
      }
      case "alias": {
        const { inner, typeParams } = this.declare(record.typeParams);
        return newAlias(naming, () => inner.type(record.type), typeParams).object;
      }
      case "type":
        return this.definedType(naming, record).object;
    }
  }

  private definedType(naming: Naming, record: Extract<DeclarationRecord, { kind: "type" }>): Named {
    const { inner, typeParams } = this.declare(record.typeParams);
    const named: Named = newNamed(naming, {
      typeParams,
      underlying: () =>
        record.type.kind === "Interface" ? inner.interface(record.type, named) : inner.type(record.type),
      methods: () => record.methods.map((method) => this.method(method)),
    });
    return named;
  }

  private method(record: MethodRecord): Func {
    return newFunc(this.naming(record), true, () => {
      const ofReceiver = this.declare(record.receiverTypeParams);
      const { inner, typeParams } = ofReceiver.inner.declare(record.typeParams);
      const receiver = inner.variable(record.receiver, "receiver");
      return inner.signature(record.signature, { receiver, receiverTypeParams: ofReceiver.typeParams, typeParams });
    });
  }

  private declare(records: readonly ParamRecord[]): { inner: Builder; typeParams: readonly TypeParam[] } {
    const typeParams = records.map((record, i) => newTypeParam(this.naming(record), i, () => inner.type(record.type)));
    const inner: Builder = records.length > 0 ? new Builder(this.linker, [...this.typeParams, ...typeParams]) : this;
    return { inner, typeParams };
  }

  private type(record: TypeRecord): Type {
    let type = this.built.get(record);
    if (!type) this.built.set(record, (type = this.newType(record)));
    return type;
  }

  private newType(record: TypeRecord): Type {
    switch (record.kind) {
      case "Basic":
        return basic(record.name);
      case "Name": {
        const entity = this.linker.entityOf(record.name);
        if (entity?.kind !== "TypeName") return UNKNOWN;
        const typeArgs = record.typeArgs.map((arg) => this.type(arg));
        return typeArgs.length > 0 ? instantiate(entity.type, typeArgs) : entity.type;
      }
      case "TypeParam":
        return this.typeParams[record.index] ?? UNKNOWN;
      case "Pointer":
        return pointerTo(this.type(record.element));
      case "Slice":
        return sliceOf(this.type(record.element));
      case "Array":
      case "Chan":
        return { ...record, element: this.type(record.element) };
      case "Map":
        return { kind: "Map", key: this.type(record.key), element: this.type(record.element) };
      case "Struct":
        return {
          kind: "Struct",
          fields: record.fields.map((field) =>
            newField(this.naming(field), field.isEmbedded, () => this.type(field.type)),
          ),
          tags: record.fields.map((field) => field.tag),
        };
      case "Union":
        return { kind: "Union", terms: record.terms.map(({ tilde, type }) => ({ tilde, type: this.type(type) })) };
      case "Signature":
        return this.signature(record, {});
      case "Interface":
        return this.interface(record, undefined);
    }
  }

  private signature(record: SignatureRecord, parts: Partial<Signature>): Signature {
    return newSignature({
      ...parts,
      params: record.params.map((param) => this.variable(param, "param")),
      results: record.results.map((result) => this.variable(result, "result")),
      isVariadic: record.isVariadic,
    });
  }

  /** The methods' receiver is `owner`, if the interface is the underlying type of one. */
  private interface(record: InterfaceRecord, owner: Named | undefined): Interface {
    const methods = record.methods.map((method) => {
      const naming = this.naming(method);
      const receiver = newVar({ ...naming, name: "" }, "receiver", () => owner ?? type);
      return newFunc(naming, true, () => this.signature(method.signature, { receiver }));
    });
    const embedded = record.embedded.map((element) => this.type(element));
    const type: Interface = newInterface({ methods, embedded, isImplicit: record.isImplicit });
    return type;
  }

  private variable(record: ParamRecord, role: Var["role"]): Var {
    return newVar(this.naming(record), role, () => this.type(record.type));
  }

  private naming(name: Name): Naming {
    return { name: name.name, pkg: this.linker.packageOf(name) };
  }
}

/** A number is stored in its shortest form, but `2.0` must divide as a float does. */
function asValueOf(type: Type, value: Constant): Constant | undefined {
  if (isInteger(type)) {
    const whole = intValue(value);
    return whole === undefined ? undefined : intConstant(whole);
  }
  if (isFloat(type)) {
    const real = realValue(value);
    return real && { kind: "float", value: real };
  }
  if (isComplex(type)) {
    const parts = complexParts(value);
    return parts && { kind: "complex", real: parts[0], imaginary: parts[1] };
  }
  return value;
}
