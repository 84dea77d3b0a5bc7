/** Prints types, objects and constants exactly as go/canonical.go does. Aliases are resolved, and parameters have no names. */
import { createHash } from "node:crypto";
import { basename } from "node:path";
import { sourceOf } from "../../src/syntax/walk.ts";
import { isExported } from "../../src/types/objects.ts";
import type { Constant, Entity, Rational, Var } from "../../src/types/objects.ts";
import type { Signature, Struct, Type } from "../../src/types/types.ts";

/** Stands for whatever the checker could not work out. No other text contains it. */
export const UNKNOWN_MARK = "?";

const CHANNELS = { both: "chan", send: "chan<-", receive: "<-chan" };
const printed = new WeakMap<Type, string>();

export function printType(type: Type): string {
  let text = printed.get(type);
  if (text === undefined) printed.set(type, (text = printAfresh(type)));
  return text;
}

export function printTypes(types: readonly Type[]): string {
  return types.map(printType).join(", ");
}

function printAfresh(type: Type): string {
  switch (type.kind) {
    case "Unknown":
      return UNKNOWN_MARK;
    case "Alias":
      return printType(type.target);
    case "Basic":
      return type.name;
    case "Pointer":
      return `*${printType(type.element)}`;
    case "Slice":
      return `[]${printType(type.element)}`;
    case "Array":
      return `[${type.length ?? UNKNOWN_MARK}]${printType(type.element)}`;
    case "Map":
      return `map[${printType(type.key)}]${printType(type.element)}`;
    case "Chan":
      return `${CHANNELS[type.direction]}(${printType(type.element)})`;
    case "Struct":
      return printStruct(type);
    case "Interface":
      return `interface{${[...type.methods.map(printMember).sort(), ...type.embedded.map(printType)].join(", ")}}`;
    case "Signature":
      return printSignature(type);
    case "Tuple":
      return `(${printTypes(type.types)})`;
    case "Named":
      return printName(type.object) + bracket(printTypes(type.typeArgs));
    case "TypeParam":
      return `${type.object.name}#${type.index}`;
    case "Union":
      return type.terms.map((term) => (term.tilde ? "~" : "") + printType(term.type)).join(" | ");
  }
}

function bracket(list: string): string {
  return list && `[${list}]`;
}

function printStruct({ fields, tags }: Struct): string {
  const texts = fields.map(
    (field, i) =>
      (field.isEmbedded ? "embedded " : "") + printMember(field) + (tags[i] ? ` ${printText(tags[i])}` : ""),
  );
  return `struct{${texts.join(", ")}}`;
}

export function printMember({ name, pkg, type }: Entity): string {
  return `${isExported(name) ? name : `${pkg?.path}.${name}`} ${printType(type)}`;
}

function printSignature({ typeParams, params, isVariadic, results }: Signature): string {
  const list = (variables: readonly Var[]): string => `(${printTypes(variables.map((variable) => variable.type))})`;
  return `func${printTypeParams(typeParams)}${list(params)}${isVariadic ? "..." : ""}${list(results)}`;
}

export function printTypeParams(typeParams: Signature["typeParams"]): string {
  const texts = typeParams.map((param) => {
    const { constraint } = param;
    const isBare = constraint.kind === "Interface" && constraint.isImplicit;
    return `${printType(param)} ${printTypes(isBare ? constraint.embedded : [constraint])}`;
  });
  return bracket(texts.join(", "));
}

function printName(entity: Entity): string {
  if (!entity.pkg) return entity.name;
  return entity.isPackageLevel ? `${entity.pkg.path}.${entity.name}` : printPlace(entity);
}

function printPlace({ name, pkg, ident }: Entity): string {
  if (!pkg || !ident) return name;
  const file = sourceOf(ident);
  const { line, column } = file.position(ident.pos);
  return `${name}@${pkg.path}/${basename(file.path)}:${line}:${column}`;
}

export function printEntity(entity: Entity): string {
  if (entity.kind === "PackageName") return `PackageName ${entity.imported?.path ?? UNKNOWN_MARK}`;
  return `${entity.kind} ${printPlace(entity)}`;
}

export function printConstant(constant: Constant): string {
  switch (constant.kind) {
    case "bool":
    case "int":
      return String(constant.value);
    case "string":
      return printText(constant.value);
    case "float":
      return printNumber(constant.value);
    case "complex": {
      const { real, imaginary } = constant;
      return printNumber(real) + (imaginary.numerator === 0n ? "" : ` + ${printNumber(imaginary)}i`);
    }
  }
}

function printNumber({ numerator, denominator }: Rational): string {
  return denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
}

function printText(bytes: string): string {
  if (bytes.length > 60) return `sha1:${createHash("sha1").update(bytes, "latin1").digest("hex")}`;
  const escape = (byte: string): string => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  return `"${bytes.replace(/[^\w.~-]/g, escape)}"`;
}
