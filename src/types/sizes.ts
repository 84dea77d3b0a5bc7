/** How the gc compiler lays values out in memory. */
import { isNamedType, underlying } from "./predicates.ts";
import type { Basic, Struct, Type } from "./types.ts";

const NARROW_ARCHES = new Set(["386", "arm", "mips", "mipsle"]);

/** The size of `int` and of a pointer, in bytes. */
export function wordSize(arch: string): 4 | 8 {
  return NARROW_ARCHES.has(arch) ? 4 : 8;
}

export function basicSize(type: Basic, arch: string): number {
  switch (type.name) {
    case "bool":
    case "int8":
    case "uint8":
      return 1;
    case "int16":
    case "uint16":
      return 2;
    case "int32":
    case "uint32":
    case "float32":
      return 4;
    case "int64":
    case "uint64":
    case "float64":
    case "complex64":
      return 8;
    case "complex128":
      return 16;
    case "string":
      return 2 * wordSize(arch);
    default:
      return wordSize(arch);
  }
}

export interface Layout {
  readonly size: bigint;
  readonly alignment: bigint;
  /** Of a struct's fields. */
  readonly offsets?: readonly bigint[];
}

/** A layout is "variable" if it depends on a type parameter, and "endless" if the type contains itself. */
export type NoLayout = "variable" | "unknown" | "endless";

/** No valid type nests so deep. Looking for a repetition would miss `type T[P any] struct{ f T[[]P] }`. */
const MAX_NESTING = 1000;

export function layoutOf(type: Type, arch: string, depth = 0): Layout | NoLayout {
  if (isNamedType(type, "sync/atomic", "align64") || isNamedType(type, "internal/runtime/atomic", "align64")) {
    return { size: 0n, alignment: 8n };
  }
  const word = BigInt(wordSize(arch));
  const under = underlying(type);
  if (depth > MAX_NESTING) return "endless";
  switch (under.kind) {
    case "Unknown":
      return "unknown";
    case "TypeParam":
      return "variable";
    case "Basic": {
      const size = BigInt(basicSize(under, arch));
      const part = under.name.startsWith("complex") ? size / 2n : size;
      return { size, alignment: part < word ? part : word };
    }
    case "Slice":
      return { size: 3n * word, alignment: word };
    case "Interface":
      return { size: 2n * word, alignment: word };
    case "Array": {
      const element = layoutOf(under.element, arch, depth + 1);
      if (typeof element === "string") return element;
      return under.length === undefined
        ? "unknown"
        : { size: element.size * under.length, alignment: element.alignment };
    }
    case "Struct":
      return knownStructLayout(under, arch, depth + 1);
    default:
      return { size: word, alignment: word };
  }
}

const structLayouts = { 4: new WeakMap<Struct, Layout | NoLayout>(), 8: new WeakMap<Struct, Layout | NoLayout>() };

function knownStructLayout(struct: Struct, arch: string, depth: number): Layout | NoLayout {
  const known = structLayouts[wordSize(arch)];
  const layout = known.get(struct) ?? structLayout(struct, arch, depth);
  known.set(struct, layout);
  return layout;
}

function structLayout(struct: Struct, arch: string, depth: number): Layout | NoLayout {
  const offsets: bigint[] = [];
  let [size, alignment] = [0n, 1n];
  for (const field of struct.fields) {
    const layout = layoutOf(field.type, arch, depth);
    if (typeof layout === "string") return layout;
    size = roundUp(size, layout.alignment);
    offsets.push(size);
    size += layout.size;
    if (layout.alignment > alignment) alignment = layout.alignment;
  }
  // The address of a last field without size must still lie inside the struct.
  if (size > 0n && offsets.at(-1) === size) size++;
  return { size: roundUp(size, alignment), alignment, offsets };
}

function roundUp(offset: bigint, alignment: bigint): bigint {
  return ((offset + alignment - 1n) / alignment) * alignment;
}
