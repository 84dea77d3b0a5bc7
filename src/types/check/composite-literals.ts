/** Composite literals. */
import type { CompositeLit, Expr, Ident, KeyValueExpr } from "../../syntax/ast.ts";
import { hasMemberName } from "../identity.ts";
import { findMember } from "../members.ts";
import type { Var } from "../objects.ts";
import { coreType } from "../predicates.ts";
import { typeString } from "../printer.ts";
import { UNKNOWN } from "../types.ts";
import type { ArrayOf, MapOf, Struct, Type } from "../types.ts";
import { assign } from "./assignments.ts";
import type { Checker } from "./checker.ts";
import { requireDistinctConstants } from "./duplicates.ts";
import { value } from "./expressions.ts";
import { indexValue } from "./indexing.ts";
import { operandFor } from "./names.ts";
import { newOperand, quote, unknownOperand, valueOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";
import { typeOf } from "./type-expressions.ts";

/** `elided` is the type that the enclosing literal expects. */
export function compositeLiteral(c: Checker, literal: CompositeLit, elided: Type | undefined): Operand {
  const written = literal.type;
  if (written?.kind === "ArrayType" && written.length.kind === "Ellipsis") {
    const element = typeOf(c, written.element);
    const array: ArrayOf = { kind: "Array", length: indexedElements(c, literal, element, undefined), element };
    c.record(newOperand(written, "type", array));
    return valueOperand(literal, array);
  }
  const type = written ? typeOf(c, written) : (elided ?? c.fail(literal, "invalid", "the literal needs a type").type);
  c.postpone(literal, () => checkElements(c, literal, type));
  return valueOperand(literal, type);
}

function checkElements(c: Checker, literal: CompositeLit, type: Type): void {
  let core = coreType(type);
  // In []*T{{…}}, the element stands for &T{…}.
  if (!literal.type && core?.kind === "Pointer") core = coreType(core.element);
  switch (core?.kind) {
    case "Struct":
      structElements(c, literal, core);
      break;
    case "Slice":
    case "Array":
      indexedElements(c, literal, core.element, core.kind === "Array" ? core.length : undefined);
      break;
    case "Map":
      mapElements(c, literal, core);
      break;
    default:
      literal.elements.forEach((element) => unknownElement(c, element));
      c.error(literal, "invalid", `${typeString(type)} has no composite literals`, type);
  }
}

function element(c: Checker, expr: Expr, type: Type): Operand {
  if (expr.kind === "CompositeLit" && !expr.type) return c.record(compositeLiteral(c, expr, type));
  const x = value(c, expr);
  assign(c, x, type);
  return x;
}

/** A key that is a name may be a field or a variable. It stays unresolved, but a variable of that name counts as used. */
function unknownElement(c: Checker, expr: Expr): void {
  if (expr.kind !== "KeyValueExpr") return void element(c, expr, UNKNOWN);
  const { key } = expr;
  if (key.kind === "Ident") {
    const binding = c.locals.find(key.name, key.pos);
    if (binding) binding.isUsed = true;
    c.record(unknownOperand(key));
  } else element(c, key, UNKNOWN);
  element(c, expr.value, UNKNOWN);
}

/** Returns the length that the elements need, if it is known. */
function indexedElements(c: Checker, literal: CompositeLit, type: Type, limit: bigint | undefined): bigint | undefined {
  const taken = literal.elements.some((expr) => expr.kind === "KeyValueExpr") ? new Set<number>() : undefined;
  let next = 0;
  let length = 0;
  for (const expr of literal.elements) {
    if (expr.kind === "KeyValueExpr") next = keyIndex(c, expr.key, limit);
    else if (limit !== undefined && next >= limit) c.error(expr, "constant", `the array has only ${limit} elements`);
    if (taken?.has(next) && !Number.isNaN(next)) c.error(expr, "duplicate", `the index ${next} occurs twice`);
    taken?.add(next);
    element(c, expr.kind === "KeyValueExpr" ? expr.value : expr, type);
    length = Math.max(length, ++next);
  }
  return Number.isNaN(length) ? undefined : BigInt(length);
}

/** NaN if it is not known, which carries over to the indices after it and to the length. */
function keyIndex(c: Checker, key: Expr, limit: bigint | undefined): number {
  const x = value(c, key);
  if (x.mode !== "constant" && x.mode !== "unknown")
    c.error(key, "constant", `the index ${quote(key)} is not constant`);
  return Number(indexValue(c, x, limit));
}

function mapElements(c: Checker, literal: CompositeLit, map: MapOf): void {
  const keys: Operand[] = [];
  for (const expr of literal.elements) {
    if (expr.kind === "KeyValueExpr") keys.push(element(c, expr.key, map.key));
    else c.error(expr, "invalid", "the element of a map literal needs a key");
    element(c, expr.kind === "KeyValueExpr" ? expr.value : expr, map.element);
  }
  requireDistinctConstants(c, keys, "key");
}

function structElements(c: Checker, literal: CompositeLit, struct: Struct): void {
  const { elements } = literal;
  const isKeyed = elements[0]?.kind === "KeyValueExpr";
  const paths: (readonly Var[])[] = [];
  elements.forEach((expr, i) => {
    if ((expr.kind === "KeyValueExpr") !== isKeyed) {
      c.error(expr, "invalid", "the literal has elements both with and without keys");
      unknownElement(c, expr);
    } else if (expr.kind === "KeyValueExpr") keyedField(c, expr, struct, paths);
    else positionalField(c, expr, struct.fields[i]);
  });
  if (!isKeyed && elements.length > 0 && elements.length !== struct.fields.length) {
    c.error(literal, "mismatch", `the struct has ${struct.fields.length} fields, and ${elements.length} are given`);
  }
}

function positionalField(c: Checker, expr: Expr, field: Var | undefined): void {
  if (field && !hasMemberName(field, field.name, c.pkg))
    c.error(expr, "invalid", `the field ${field.name} is not exported`);
  assign(c, value(c, expr), field?.type ?? UNKNOWN);
}

/** `paths` leads to the fields that are set so far. Neither a field nor one that embeds it may be set again. */
function keyedField(c: Checker, expr: KeyValueExpr, struct: Struct, paths: (readonly Var[])[]): void {
  const { key } = expr;
  if (key.kind !== "Ident") c.error(key, "invalid", `${quote(key)} is not the name of a field`);
  const path = key.kind === "Ident" ? fieldPath(c, key, struct) : undefined;
  const field = path?.at(-1);
  if (!path || !field) return unknownElement(c, expr);
  c.record(operandFor(key, field));
  if (paths.some((other) => other[0] === path[0] && other.every((step, i) => step === (path[i] ?? step)))) {
    c.error(key, "duplicate", `the field ${field.name} is set twice`);
  }
  paths.push(path);
  assign(c, value(c, expr.value), field.type);
}

function fieldPath(c: Checker, key: Ident, struct: Struct): readonly Var[] | undefined {
  const found = findMember(struct, key.name, c.pkg);
  if (found === "unknown") return undefined;
  if (typeof found === "string" || found.object.kind !== "Var") {
    c.error(key, "undefined", `the struct has no field ${key.name}`);
    return undefined;
  }
  if (found.through.length > 0) c.requireVersion(key, 27, "a promoted field as a key");
  if (found.isIndirect) c.error(key, "invalid", `the field ${key.name} lies behind an embedded pointer`);
  return [...found.through, found.object];
}
