/** Declarations as export data spells them: plain values that mention other declarations only by name. */
import type { Constant } from "../types/objects.ts";
import type { BasicName, Chan } from "../types/types.ts";

export interface Name {
  /** The package's path. Absent for the package that the data describes. */
  readonly path: string | undefined;
  readonly name: string;
}

export type TypeRecord =
  | { readonly kind: "Basic"; readonly name: BasicName }
  | { readonly kind: "Name"; readonly name: Name; readonly typeArgs: readonly TypeRecord[] }
  /** The index counts a method's own type parameters after those of its receiver. */
  | { readonly kind: "TypeParam"; readonly index: number }
  | { readonly kind: "Pointer" | "Slice"; readonly element: TypeRecord }
  | { readonly kind: "Array"; readonly length: bigint; readonly element: TypeRecord }
  | { readonly kind: "Chan"; readonly direction: Chan["direction"]; readonly element: TypeRecord }
  | { readonly kind: "Map"; readonly key: TypeRecord; readonly element: TypeRecord }
  | { readonly kind: "Struct"; readonly fields: readonly FieldRecord[] }
  | { readonly kind: "Union"; readonly terms: readonly { readonly tilde: boolean; readonly type: TypeRecord }[] }
  | SignatureRecord
  | InterfaceRecord;

/** A parameter or a result; or a type parameter, whose `type` is its constraint. */
export interface ParamRecord extends Name {
  readonly type: TypeRecord;
}

export interface FieldRecord extends ParamRecord {
  readonly tag: string;
  readonly isEmbedded: boolean;
}

export interface SignatureRecord {
  readonly kind: "Signature";
  readonly params: readonly ParamRecord[];
  readonly results: readonly ParamRecord[];
  readonly isVariadic: boolean;
}

export interface InterfaceRecord {
  readonly kind: "Interface";
  readonly methods: readonly (Name & { readonly signature: SignatureRecord })[];
  readonly embedded: readonly TypeRecord[];
  readonly isImplicit: boolean;
}

export interface MethodRecord extends Name {
  /** Its place among the type's methods in source, or 0 if the data does not say. */
  readonly order: number;
  readonly receiverTypeParams: readonly ParamRecord[];
  readonly receiver: ParamRecord;
  readonly typeParams: readonly ParamRecord[];
  readonly signature: SignatureRecord;
}

interface Generic<Kind extends string, Type = TypeRecord> {
  readonly kind: Kind;
  readonly typeParams: readonly ParamRecord[];
  readonly type: Type;
}

export type DeclarationRecord =
  | { readonly kind: "var"; readonly type: TypeRecord }
  | { readonly kind: "const"; readonly type: TypeRecord; readonly value: Constant | undefined }
  | Generic<"func", SignatureRecord>
  | Generic<"alias">
  | (Generic<"type"> & { readonly methods: readonly MethodRecord[] });
