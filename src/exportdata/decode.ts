/** Decodes one declaration to a record. The members of each object literal stand in the order of their bytes. */
import type { BasicName } from "../types/types.ts";
import { readConstant } from "./constants.ts";
import { Section, Since } from "./container.ts";
import type { Cursor } from "./container.ts";
import { damaged } from "./damage.ts";
import type { Directory, Entry } from "./directory.ts";
import type {
  DeclarationRecord,
  InterfaceRecord,
  MethodRecord,
  Name,
  ParamRecord,
  SignatureRecord,
  TypeRecord,
} from "./records.ts";

// The values of each tag, in order.
const DIRECTIONS = ["both", "send", "receive"] as const;
// prettier-ignore
const TYPE_KINDS = [
  "Basic", "Name", "Pointer", "Slice", "Array", "Chan", "Map", "Signature", "Struct", "Interface", "Union", "TypeParam",
] as const;
// prettier-ignore
const BASIC_NAMES: readonly (BasicName | undefined)[] = [
  undefined, "bool", "int", "int8", "int16", "int32", "int64", "uint", "uint8", "uint16", "uint32", "uint64", "uintptr",
  "float32", "float64", "complex64", "complex128", "string", "unsafe.Pointer",
  "untyped bool", "untyped int", "untyped rune", "untyped float", "untyped complex", "untyped string", "untyped nil",
];

/** Real types are nowhere near this deep, but damage can make a type its own element. */
const MAX_DEPTH = 200;

export function decode(directory: Directory, { kind, index }: Entry): DeclarationRecord {
  return new ObjectDecoder(directory, index).declaration(kind);
}

/** In a function that returns from inside a range over a function, the compiler names the blank results #rv1, #rv2… */
function asWritten(results: readonly ParamRecord[]): ParamRecord[] {
  const isInvented = ({ name }: ParamRecord): boolean => name.startsWith("#");
  const blank = results.every(isInvented) ? "" : "_";
  return results.map((result) => (isInvented(result) ? { ...result, name: blank } : result));
}

/** A type that mentions a type parameter is "derived", and has a number that holds only within one object. */
interface TypeReference {
  readonly isDerived: boolean;
  readonly index: number;
}

class ObjectDecoder {
  /** Moves to a type's element while that is being read. */
  private cursor: Cursor;
  private depth = 0;
  /** Only a generic method has both kinds. A plain method of a generic type shares the type's `constraints`. */
  private readonly receiverConstraints: readonly TypeReference[];
  private readonly constraints: readonly TypeReference[];
  private readonly derivedElements: readonly number[];
  private readonly derivedTypes = new Map<number, TypeRecord>();

  constructor(
    private readonly directory: Directory,
    index: number,
  ) {
    const generics = (this.cursor = directory.container.open(Section.generics, index));
    if (generics.number() !== 0) damaged("a local type in the package block");
    const receiverCount = this.has(Since.genericMethods) ? generics.number() : 0;
    const ownCount = generics.number();
    this.receiverConstraints = generics.list(() => this.typeReference(), receiverCount);
    this.constraints = generics.list(() => this.typeReference(), ownCount);
    this.derivedElements = generics.list(() => generics.reference(Section.type));

    this.cursor = directory.container.open(Section.object, index);
    this.cursor.skipPosition();
  }

  declaration(kind: DeclarationRecord["kind"]): DeclarationRecord {
    switch (kind) {
      case "var":
        return { kind, type: this.type() };
      case "const":
        return { kind, type: this.type(), value: readConstant(this.cursor) };
      case "alias":
        return { kind, typeParams: this.typeParams(), type: this.type() };
      case "func":
        if (this.has(Since.genericMethods) && this.cursor.flag()) damaged("a method among the functions");
        return { kind, typeParams: this.typeParams(), type: this.signature() };
      case "type":
        return { kind, typeParams: this.typeParams(), type: this.type(), methods: this.methods() };
    }
  }

  private methods(): MethodRecord[] {
    const { cursor, directory } = this;
    const plain = cursor.list(() => this.plainMethod());
    const generic = this.has(Since.genericMethods) ? cursor.list(() => cursor.reference(Section.object)) : [];
    const all = [...plain, ...generic.map((index) => new ObjectDecoder(directory, index).genericMethod())];
    return all.sort((a, b) => a.order - b.order);
  }

  private plainMethod(): MethodRecord {
    const method = {
      order: this.methodOrder(),
      ...this.placedName(),
      receiverTypeParams: this.typeParams(),
      receiver: this.param(),
      typeParams: [],
      signature: this.signature(),
    };
    this.cursor.skipPosition();
    return method;
  }

  private genericMethod(): MethodRecord {
    if (!this.cursor.flag()) damaged("a function among the methods");
    return {
      ...this.directory.readName(this.cursor),
      receiverTypeParams: this.typeParams(this.receiverConstraints),
      receiver: this.param(),
      order: this.methodOrder(),
      typeParams: this.typeParams(),
      signature: this.signature(),
    };
  }

  private methodOrder(): number {
    return this.has(Since.methodOrder) ? this.cursor.number() : 0;
  }

  private typeParams(constraints = this.constraints): ParamRecord[] {
    return constraints.map((constraint) => ({ ...this.placedName(), type: this.type(constraint) }));
  }

  private signature(): SignatureRecord {
    const params = (): ParamRecord[] => this.cursor.list(() => this.param());
    return { kind: "Signature", params: params(), results: asWritten(params()), isVariadic: this.cursor.flag() };
  }

  private param(): ParamRecord {
    return { ...this.placedName(), type: this.type() };
  }

  private placedName(): Name {
    this.cursor.skipPosition();
    return this.directory.readName(this.cursor);
  }

  private typeReference(): TypeReference {
    const isDerived = this.cursor.flag();
    return { isDerived, index: isDerived ? this.cursor.number() : this.cursor.reference(Section.type) };
  }

  private type({ isDerived, index } = this.typeReference()): TypeRecord {
    const known = isDerived ? this.derivedTypes : this.directory.types;
    let record = known.get(index);
    if (record) return record;
    if (++this.depth > MAX_DEPTH) damaged("a type that contains itself");
    const element = isDerived ? (this.derivedElements[index] ?? damaged("a reference to a missing type")) : index;
    const outer = this.cursor;
    this.cursor = this.directory.container.open(Section.type, element);
    known.set(index, (record = this.typeElement()));
    this.cursor = outer;
    this.depth--;
    return record;
  }

  private typeElement(): TypeRecord {
    const { cursor, directory } = this;
    const kind = cursor.choice(TYPE_KINDS);
    switch (kind) {
      case "Basic":
        return { kind, name: cursor.choice(BASIC_NAMES) };
      case "Name": {
        const name = directory.readName(directory.container.open(Section.name, cursor.reference(Section.object)));
        return { kind, name, typeArgs: cursor.list(() => this.type()) };
      }
      case "TypeParam":
        return { kind, index: cursor.number() };
      case "Pointer":
      case "Slice":
        return { kind, element: this.type() };
      case "Array":
        return { kind, length: cursor.uint64(), element: this.type() };
      case "Chan":
        return { kind, direction: cursor.choice(DIRECTIONS), element: this.type() };
      case "Map":
        return { kind, key: this.type(), element: this.type() };
      case "Struct":
        return {
          kind,
          fields: cursor.list(() => ({ ...this.param(), tag: cursor.text("latin1"), isEmbedded: cursor.flag() })),
        };
      case "Union":
        return { kind, terms: cursor.list(() => ({ tilde: cursor.flag(), type: this.type() })) };
      case "Signature":
        return this.signature();
      case "Interface":
        return this.interface();
    }
  }

  private interface(): InterfaceRecord {
    const { cursor } = this;
    const [methodCount, embeddedCount] = [cursor.number(), cursor.number()];
    return {
      kind: "Interface",
      isImplicit: methodCount === 0 && embeddedCount === 1 && cursor.flag(),
      methods: cursor.list(() => ({ ...this.placedName(), signature: this.signature() }), methodCount),
      embedded: cursor.list(() => this.type(), embeddedCount),
    };
  }

  private has(feature: number): boolean {
    return this.directory.container.version >= feature;
  }
}
