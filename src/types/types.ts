/** Go's types as a tagged union. Members marked lazy are worked out on first use. */
import type { ChanDirection } from "../syntax/ast.ts";
import type { Func, TypeName, Var } from "./objects.ts";

export type Type =
  | Unknown
  | Basic
  | Pointer
  | Slice
  | ArrayOf
  | MapOf
  | Chan
  | Struct
  | Interface
  | Signature
  | Tuple
  | Named
  | Alias
  | TypeParam
  | Union;

/** The type of what could not be checked. It causes no further errors, and proves nothing. */
export interface Unknown {
  readonly kind: "Unknown";
}

export const UNKNOWN: Unknown = { kind: "Unknown" };

export type BasicName =
  | "bool"
  | "string"
  | "int"
  | "int8"
  | "int16"
  | "int32"
  | "int64"
  | "uint"
  | "uint8"
  | "uint16"
  | "uint32"
  | "uint64"
  | "uintptr"
  | "float32"
  | "float64"
  | "complex64"
  | "complex128"
  | "unsafe.Pointer"
  | `untyped ${"bool" | "int" | "rune" | "float" | "complex" | "string" | "nil"}`;

/** There is one of each. `byte` and `rune` are aliases. */
export interface Basic {
  readonly kind: "Basic";
  readonly name: BasicName;
  /** A set of `Trait` bits. */
  readonly traits: number;
}

export interface Pointer {
  readonly kind: "Pointer";
  readonly element: Type;
}

export interface Slice {
  readonly kind: "Slice";
  readonly element: Type;
}

export interface ArrayOf {
  readonly kind: "Array";
  /** Absent if it could not be worked out. */
  readonly length: bigint | undefined;
  readonly element: Type;
}

export interface MapOf {
  readonly kind: "Map";
  readonly key: Type;
  readonly element: Type;
}

export interface Chan {
  readonly kind: "Chan";
  readonly direction: ChanDirection;
  readonly element: Type;
}

export interface Struct {
  readonly kind: "Struct";
  readonly fields: readonly Var[];
  /** Each field's tag, unquoted; empty where it has none. */
  readonly tags: readonly string[];
}

export interface Interface {
  readonly kind: "Interface";
  /** The methods written in it, without those of the embedded elements. */
  readonly methods: readonly Func[];
  readonly embedded: readonly Type[];
  /** Whether it is the underlying type of `comparable`. */
  readonly isComparable: boolean;
  /** Whether it stands for a bare constraint, as in `[T ~int]`. */
  readonly isImplicit: boolean;
}

export interface Signature {
  readonly kind: "Signature";
  readonly receiver: Var | undefined;
  readonly receiverTypeParams: readonly TypeParam[];
  readonly typeParams: readonly TypeParam[];
  /** The type of a final `...T` is `[]T`. */
  readonly params: readonly Var[];
  readonly results: readonly Var[];
  readonly isVariadic: boolean;
}

/** The type of a call that has no result, or several. */
export interface Tuple {
  readonly kind: "Tuple";
  readonly types: readonly Type[];
}

/** A defined type, or an instance of a generic one. */
export interface Named {
  readonly kind: "Named";
  readonly object: TypeName;
  /** The generic type of which this is an instance; otherwise the type itself. */
  readonly origin: Named;
  readonly typeParams: readonly TypeParam[];
  readonly typeArgs: readonly Type[];
  /** Lazy. */
  readonly underlying: Type;
  /** The declared methods. Lazy. */
  readonly methods: readonly Func[];
  /** One declared method, without loading the others. */
  method(name: string): Func | undefined;
}

/** Kept apart from its target so that a type is spelled the way its author wrote it. */
export interface Alias {
  readonly kind: "Alias";
  readonly object: TypeName;
  readonly typeParams: readonly TypeParam[];
  readonly typeArgs: readonly Type[];
  /** Lazy. */
  readonly target: Type;
}

export interface TypeParam {
  readonly kind: "TypeParam";
  readonly object: TypeName;
  readonly index: number;
  /** Lazy. */
  readonly constraint: Type;
}

export interface Union {
  readonly kind: "Union";
  readonly terms: readonly Term[];
}

export interface Term {
  readonly tilde: boolean;
  readonly type: Type;
}
