/** Expressions that denote types. The types of fields and methods are lazy, so that their packages need not be loaded. */
import type { Expr, FuncType, Ident, InterfaceType, NodeOf, StructType } from "../../syntax/ast.ts";
import { unquote } from "../../syntax/literals.ts";
import { unparen } from "../../syntax/walk.ts";
import { INT, UNSAFE_POINTER } from "../basic.ts";
import { intValue, representable } from "../constant.ts";
import { newField, newFunc, newInterface, newSignature, newVar, sliceOf } from "../construct.ts";
import type { Func, Var } from "../objects.ts";
import { isComparable, isInteger, isInterface, isUntyped, unalias, underlying } from "../predicates.ts";
import { typeSetOf } from "../type-sets.ts";
import { UNKNOWN } from "../types.ts";
import type { Interface, Signature, Struct, Term, Type } from "../types.ts";
import type { Checker } from "./checker.ts";
import { requireDistinctNames } from "./duplicates.ts";
import { evaluate, value } from "./expressions.ts";
import { isGenericType } from "./generics.ts";
import { newOperand, quote } from "./operand.ts";
import type { Operand } from "./operand.ts";
import { signatureOf } from "./signatures.ts";

export function typeOf(c: Checker, expr: Expr): Type {
  return asType(c, evaluate(c, expr));
}

export function asType(c: Checker, { expr, mode, type }: Operand): Type {
  if (mode === "unknown") return UNKNOWN;
  if (mode !== "type") return c.fail(expr, "operand", `${quote(expr)} is not a type`).type;
  return isGenericType(type) ? c.fail(expr, "invalid", `${quote(expr)} needs type arguments`).type : type;
}

/** The type of a variable or field, which cannot be an interface that is only a constraint. */
export function variableType(c: Checker, expr: Expr): Type {
  const type = typeOf(c, expr);
  if (type.kind !== "Named" && type.kind !== "Interface") return type;
  c.validate(() => {
    const set = isInterface(type) && typeSetOf(type);
    if (set && (set.terms || set.isComparable)) c.error(expr, "invalid", `${quote(expr)} can only be a constraint`);
  });
  return type;
}

type TypeLiteral = NodeOf<`${"Array" | "Slice" | "Struct" | "Func" | "Interface" | "Map" | "Chan"}Type`>;

export function typeLiteral(c: Checker, expr: TypeLiteral): Type {
  switch (expr.kind) {
    case "SliceType":
      return sliceOf(typeOf(c, expr.element));
    case "ArrayType":
      return { kind: "Array", length: arrayLength(c, expr.length), element: typeOf(c, expr.element) };
    case "MapType":
      return { kind: "Map", key: keyType(c, expr.key), element: typeOf(c, expr.element) };
    case "ChanType":
      return { kind: "Chan", direction: expr.direction, element: typeOf(c, expr.element) };
    case "FuncType":
      return bodilessSignature(c, expr);
    case "StructType":
      return structType(c, expr);
    case "InterfaceType":
      return interfaceType(c, expr);
  }
}

/** Where there is a body, it is declaring the parameters that finds a repeated name. */
function bodilessSignature(c: Checker, expr: FuncType): Signature {
  const signature = signatureOf(c, expr);
  requireDistinctNames(c, [...signature.params, ...signature.results]);
  return signature;
}

function arrayLength(c: Checker, expr: Expr): bigint | undefined {
  const x = value(c, expr);
  if (x.mode === "unknown") return undefined;
  const length =
    x.value && (isUntyped(x.type) || isInteger(x.type)) ? intValue(representable(x.value, INT, c.arch)) : undefined;
  if (length !== undefined && length >= 0n) return length;
  c.error(expr, "constant", `${quote(expr)} is not a valid length of an array`);
  return undefined;
}

function keyType(c: Checker, expr: Expr): Type {
  const type = typeOf(c, expr);
  c.validate(() => {
    if (!isComparable(type)) c.error(expr, "invalid", `the key type ${quote(expr)} is not comparable`, type);
  });
  return type;
}

/** Checks a type on first use, or when there is a question about its syntax. */
export function lazily(c: Checker, check: () => Type): () => Type {
  let type: Type | undefined;
  const force = (): Type => {
    if (type) return type;
    type = UNKNOWN;
    return (type = check());
  };
  c.lazyPart(force);
  return force;
}

function structType(c: Checker, expr: StructType): Struct {
  const fields: Var[] = [];
  const tags: string[] = [];
  for (const field of expr.fields.list) {
    const type = lazily(c, () => variableType(c, field.type));
    const embedded = field.names.length === 0 ? baseName(field.type) : undefined;
    if (embedded) c.validate(() => requireEmbeddable(c, field.type, type()));
    for (const name of embedded ? [embedded] : field.names) {
      fields.push(c.define(newField(c.naming(name), name === embedded, type)));
      tags.push(field.tag ? unquote(field.tag.text) : "");
    }
  }
  requireDistinctNames(c, fields);
  return { kind: "Struct", fields, tags };
}

function requireEmbeddable(c: Checker, expr: Expr, type: Type): void {
  const written = unalias(type);
  const base = underlying(written.kind === "Pointer" ? written.element : written);
  const isPointer = base.kind === "Pointer" || base === UNSAFE_POINTER;
  if (isPointer || base.kind === "TypeParam" || (base.kind === "Interface" && written.kind === "Pointer")) {
    c.error(expr, "invalid", `${quote(expr)} cannot be embedded`);
  }
}

/** The T of `*pkg.T[A]`. */
export function baseName(expr: Expr): Ident | undefined {
  while (expr.kind === "StarExpr" || expr.kind === "IndexExpr" || expr.kind === "ParenExpr") expr = expr.operand;
  if (expr.kind === "SelectorExpr") return expr.member;
  return expr.kind === "Ident" ? expr : undefined;
}

function interfaceType(c: Checker, expr: InterfaceType): Interface {
  const methods: Func[] = [];
  const embedded: Type[] = [];
  const type = newInterface({ methods, embedded });
  const declared = expr.parent.kind === "TypeSpec" ? c.answers.declared.get(expr.parent.name)?.type : undefined;
  const receiver = newVar({ name: "", pkg: c.pkg }, "receiver", declared?.kind === "Named" ? declared : type);
  for (const { names, type: element } of expr.elements.list) {
    const name = names[0];
    if (name && element.kind === "FuncType") {
      const signature = lazily(
        c,
        () => c.record(newOperand(element, "type", newSignature({ ...bodilessSignature(c, element), receiver }))).type,
      );
      methods.push(c.define(newFunc(c.naming(name), true, signature)));
    } else embedded.push(typeElement(c, element));
  }
  requireDistinctNames(c, methods);
  return type;
}

/** A constraint that is not an interface stands for the interface that embeds it. */
export function constraintType(c: Checker, expr: Expr): Type {
  const type = typeElement(c, expr);
  const inner = unparen(expr);
  const isName = inner.kind === "Ident" || inner.kind === "SelectorExpr" || inner.kind === "IndexExpr";
  if (type === UNKNOWN || type.kind === "Interface" || (isName && isInterface(type))) return type;
  return newInterface({ embedded: [type], isImplicit: true });
}

/** A type, or a union such as `~int | string`. */
function typeElement(c: Checker, expr: Expr): Type {
  if (expr.kind !== "BinaryExpr" && expr.kind !== "UnaryExpr") return typeOf(c, expr);
  c.requireVersion(expr, 18, "a union of types");
  return c.record(newOperand(expr, "type", { kind: "Union", terms: termsOf(c, expr) })).type;
}

function termsOf(c: Checker, expr: Expr): readonly Term[] {
  if (expr.kind === "UnaryExpr" && expr.operator === "~") return [{ tilde: true, type: typeOf(c, expr.operand) }];
  if (expr.kind !== "BinaryExpr" || expr.operator !== "|") return [{ tilde: false, type: typeOf(c, expr) }];
  return [expr.left, expr.right].flatMap((side) => {
    const type = typeElement(c, side);
    return type.kind === "Union" ? type.terms : [{ tilde: false, type }];
  });
}
