/** Parameters, results, receivers and type parameters. */
import type { Ellipsis, Expr, Field, FieldList, FuncDecl, FuncType } from "../../syntax/ast.ts";
import { unparen } from "../../syntax/walk.ts";
import { newSignature, newTypeParam, newVar, NONE, sliceOf } from "../construct.ts";
import { bind, substitute } from "../instantiate.ts";
import type { Var } from "../objects.ts";
import { unalias, underlying } from "../predicates.ts";
import { UNKNOWN } from "../types.ts";
import type { Signature, Type, TypeParam } from "../types.ts";
import type { Checker } from "./checker.ts";
import { newOperand, quote } from "./operand.ts";
import { constraintType, lazily, typeOf, variableType } from "./type-expressions.ts";

export function signatureOf(c: Checker, { params, results }: FuncType): Signature {
  return newSignature({
    params: variables(c, params.list, "param"),
    results: results && variables(c, results.list, "result"),
    isVariadic: params.list.at(-1)?.type.kind === "Ellipsis",
  });
}

function variables(c: Checker, fields: readonly Field[], role: Var["role"]): Var[] {
  const list: Var[] = [];
  for (const field of fields) {
    const mayBeVariadic = role === "param" && field === fields.at(-1) && field.names.length < 2;
    const type =
      mayBeVariadic && field.type.kind === "Ellipsis" ? variadicType(c, field.type) : variableType(c, field.type);
    if (field.names.length === 0) list.push(newVar({ name: "", pkg: c.pkg }, role, type));
    for (const name of field.names) list.push(c.define(newVar(c.naming(name), role, type)));
  }
  return list;
}

function variadicType(c: Checker, expr: Ellipsis): Type {
  return c.record(newOperand(expr, "type", sliceOf(expr.element ? typeOf(c, expr.element) : UNKNOWN))).type;
}

export function declaredSignature(c: Checker, decl: FuncDecl): Signature {
  const receiverTypeParams = decl.receiver && declareReceiverTypeParams(c, decl.receiver);
  const typeParams = declareTypeParams(c, decl.typeParams);
  const [receiver] = decl.receiver ? variables(c, [decl.receiver], "receiver") : NONE;
  if (decl.receiver && receiver) requireValidReceiver(c, decl.receiver.type, receiver.type);
  if (decl.receiver && decl.typeParams) c.requireVersion(decl.typeParams, 27, "a generic method");
  const signature = newSignature({ ...signatureOf(c, decl.type), receiver, receiverTypeParams, typeParams });
  c.record(newOperand(decl.type, "type", signature));
  return signature;
}

/** Declares type parameters in the innermost block. */
export function declareTypeParams(c: Checker, list: FieldList | undefined): readonly TypeParam[] {
  if (!list) return NONE;
  c.requireVersion(list, 18, "a type parameter");
  const params: TypeParam[] = [];
  for (const field of list.list) {
    const constraint = lazily(c, () => constraintType(c, field.type));
    for (const name of field.names) params.push(newTypeParam(c.naming(name), params.length, constraint));
  }
  for (const { object } of params) c.declare(c.define(object), list.pos);
  return params;
}

/** `func (l *List[E])` declares E, with the constraint that the declaration of List gives it. */
function declareReceiverTypeParams(c: Checker, receiver: Field): readonly TypeParam[] {
  let base = unparen(receiver.type);
  if (base.kind === "StarExpr") base = unparen(base.operand);
  if (base.kind !== "IndexExpr" || base.operand.kind !== "Ident") return NONE;
  const generic = c.pkg.lookup(base.operand.name)?.type;
  const declared = generic?.kind === "Named" ? generic.typeParams : NONE;
  const params: TypeParam[] = base.indices
    .filter((name) => name.kind === "Ident")
    .map((name, i) =>
      newTypeParam(c.naming(name), i, () => substitute(declared[i]?.constraint ?? UNKNOWN, bind(declared, params))),
    );
  // Their scope starts after the type's name, which one of them may share: func (T[T]) m().
  for (const { object } of params) c.declare(c.define(object), base.operand.end);
  return params;
}

function requireValidReceiver(c: Checker, expr: Expr, type: Type): void {
  c.validate(() => {
    const receiver = unalias(type);
    const base = receiver.kind === "Pointer" ? unalias(receiver.element) : receiver;
    const { kind } = underlying(base);
    if (base.kind !== "Named" || base.object.pkg !== c.pkg || kind === "Pointer" || kind === "Interface") {
      c.error(expr, "invalid", `${quote(expr)} cannot have methods`, type);
    }
  });
}
