/** The predeclared identifiers, and package unsafe. */
import {
  basic,
  INT32,
  isBasicName,
  STRING,
  UINT8,
  UNSAFE_POINTER,
  UNTYPED_BOOL,
  UNTYPED_INT,
  UNTYPED_NIL,
} from "./basic.ts";
import {
  newAlias,
  newBuiltin,
  newConst,
  newFunc,
  newInterface,
  newNamed,
  newNil,
  newSignature,
  newTypeName,
  newVar,
} from "./construct.ts";
import type { Naming } from "./construct.ts";
import type { Entity, Package } from "./objects.ts";
import type { Named } from "./types.ts";

const BUILTINS =
  "append cap clear close complex copy delete imag len make max min new panic print println real recover";
const UNSAFE_BUILTINS = "Add Alignof Offsetof Sizeof Slice SliceData String StringData";
const BASIC_TYPES =
  "bool string int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 uintptr float32 float64 complex64 complex128";

function predeclared(name: string): Naming {
  return { name, pkg: undefined };
}

export const ANY = newAlias(predeclared("any"), newInterface({}));
export const BYTE = newAlias(predeclared("byte"), UINT8);
export const RUNE = newAlias(predeclared("rune"), INT32);
export const COMPARABLE = newNamed(predeclared("comparable"), {
  underlying: () => newInterface({ isComparable: true }),
});
export const IOTA = newConst(predeclared("iota"), UNTYPED_INT, () => undefined);

export const ERROR: Named = newNamed(predeclared("error"), {
  underlying() {
    const receiver = newVar(predeclared(""), "receiver", ERROR);
    const results = [newVar(predeclared(""), "result", STRING)];
    return newInterface({ methods: [newFunc(predeclared("Error"), true, newSignature({ receiver, results }))] });
  },
});

function byName(entities: readonly Entity[]): ReadonlyMap<string, Entity> {
  return new Map(entities.map((entity) => [entity.name, entity]));
}

const UNIVERSE = byName([
  ...BASIC_TYPES.split(" ")
    .filter(isBasicName)
    .map((name) => newTypeName(predeclared(name), basic(name))),
  ...[ANY, BYTE, RUNE, COMPARABLE, ERROR].map((type) => type.object),
  ...[true, false].map((value) => newConst(predeclared(String(value)), UNTYPED_BOOL, () => ({ kind: "bool", value }))),
  ...BUILTINS.split(" ").map((name) => newBuiltin(predeclared(name))),
  IOTA,
  newNil(UNTYPED_NIL),
]);

export function universe(name: string): Entity | undefined {
  return UNIVERSE.get(name);
}

export const unsafePackage: Package = {
  path: "unsafe",
  name: "unsafe",
  info: undefined,
  lookup: (name) => UNSAFE.get(name),
  names: () => [...UNSAFE.keys()],
};

const UNSAFE = byName([
  newTypeName({ name: "Pointer", pkg: unsafePackage, isPackageLevel: true }, UNSAFE_POINTER),
  ...UNSAFE_BUILTINS.split(" ").map((name) => newBuiltin({ name, pkg: unsafePackage, isPackageLevel: true })),
]);
