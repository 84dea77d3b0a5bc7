/** The basic types. */
import type { Basic, BasicName } from "./types.ts";

export const Trait = {
  boolean: 1,
  integer: 2,
  unsigned: 4,
  float: 8,
  complex: 16,
  string: 32,
  untyped: 64,
  numeric: 2 | 8 | 16,
  ordered: 2 | 8 | 32,
  constant: 1 | 2 | 8 | 16 | 32,
} as const;

const TRAITS: Record<BasicName, number> = {
  bool: Trait.boolean,
  string: Trait.string,
  int: Trait.integer,
  int8: Trait.integer,
  int16: Trait.integer,
  int32: Trait.integer,
  int64: Trait.integer,
  uint: Trait.integer | Trait.unsigned,
  uint8: Trait.integer | Trait.unsigned,
  uint16: Trait.integer | Trait.unsigned,
  uint32: Trait.integer | Trait.unsigned,
  uint64: Trait.integer | Trait.unsigned,
  uintptr: Trait.integer | Trait.unsigned,
  float32: Trait.float,
  float64: Trait.float,
  complex64: Trait.complex,
  complex128: Trait.complex,
  "unsafe.Pointer": 0,
  "untyped bool": Trait.untyped | Trait.boolean,
  "untyped int": Trait.untyped | Trait.integer,
  "untyped rune": Trait.untyped | Trait.integer,
  "untyped float": Trait.untyped | Trait.float,
  "untyped complex": Trait.untyped | Trait.complex,
  "untyped string": Trait.untyped | Trait.string,
  "untyped nil": Trait.untyped,
};

const made = new Map<BasicName, Basic>();

export function basic(name: BasicName): Basic {
  let type = made.get(name);
  if (!type) made.set(name, (type = { kind: "Basic", name, traits: TRAITS[name] }));
  return type;
}

export function isBasicName(name: string): name is BasicName {
  return Object.hasOwn(TRAITS, name);
}

export const BOOL = basic("bool");
export const INT = basic("int");
export const UINT8 = basic("uint8");
export const INT32 = basic("int32");
export const UINTPTR = basic("uintptr");
export const STRING = basic("string");
export const UNSAFE_POINTER = basic("unsafe.Pointer");
export const UNTYPED_BOOL = basic("untyped bool");
export const UNTYPED_INT = basic("untyped int");
export const UNTYPED_RUNE = basic("untyped rune");
export const UNTYPED_FLOAT = basic("untyped float");
export const UNTYPED_COMPLEX = basic("untyped complex");
export const UNTYPED_STRING = basic("untyped string");
export const UNTYPED_NIL = basic("untyped nil");

const UNTYPED_NUMBERS = [UNTYPED_INT, UNTYPED_RUNE, UNTYPED_FLOAT, UNTYPED_COMPLEX];

/** The kind that two untyped operands share: the later of integer, rune, floating-point and complex. */
export function widerUntyped(a: Basic, b: Basic): Basic | undefined {
  if (a === b) return a;
  if (!(a.traits & Trait.numeric && b.traits & Trait.numeric)) return undefined;
  return UNTYPED_NUMBERS.indexOf(a) > UNTYPED_NUMBERS.indexOf(b) ? a : b;
}
