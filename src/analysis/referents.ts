/** What an expression names or calls. */
import type { CallExpr, Expr, Ident, SelectorExpr } from "../syntax/ast.ts";
import { unparen } from "../syntax/walk.ts";
import { intValue } from "../types/constant.ts";
import type { Info } from "../types/info.ts";
import type { Entity, Func, Var } from "../types/objects.ts";
import { isNamedType, unalias, underlying } from "../types/predicates.ts";

/** The last name of `x`, `pkg.X`, `v.m` or `F[T]`. It needs no types, so it is the cheap first test of a match. */
export function finalName(expr: Expr): Ident | undefined {
  let bare = unparen(expr);
  if (bare.kind === "IndexExpr") bare = unparen(bare.operand);
  if (bare.kind === "SelectorExpr") return bare.member;
  return bare.kind === "Ident" ? bare : undefined;
}

/** The object that `x`, `pkg.X` or `v.m` names. */
export function referentOf(expr: Expr, info: Info): Entity | undefined {
  const bare = unparen(expr);
  if (bare.kind === "SelectorExpr") return info.objectOf(bare.member);
  return bare.kind === "Ident" ? info.objectOf(bare) : undefined;
}

/** The variable that `x` or `pkg.X` names. A field is not one. */
export function variableOf(expr: Expr | undefined, info: Info): Var | undefined {
  const entity = expr && referentOf(expr, info);
  return entity?.kind === "Var" && entity.role !== "field" ? entity : undefined;
}

/** The declared function or method that a call names, an interface's method included. */
export function calleeOf(call: CallExpr, info: Info): Func | undefined {
  const name = finalName(call.callee);
  const entity = name && info.objectOf(name);
  return entity?.kind === "Func" ? entity : undefined;
}

/** The name of the built-in function that a call calls, such as "len", or "Sizeof" of package unsafe. */
export function builtinOf(call: CallExpr, info: Info): string | undefined {
  const entity = referentOf(call.callee, info);
  return entity?.kind === "Builtin" ? entity.name : undefined;
}

export function isConversion(call: CallExpr, info: Info): boolean {
  return info.modeOf(call.callee) === "type";
}

/** Whether the expression names one of these package-level objects. */
export function refersTo(expr: Expr, info: Info, path: string, ...names: readonly string[]): boolean {
  const name = finalName(expr);
  if (!name || !names.includes(name.name)) return false;
  const entity = info.objectOf(name);
  return entity !== undefined && entity.isPackageLevel && entity.pkg?.path === path;
}

/** Whether the expression is this predeclared name, such as `nil` or `true`. */
export function isPredeclared(expr: Expr, info: Info, name: string): boolean {
  const bare = unparen(expr);
  if (bare.kind !== "Ident" || bare.name !== name) return false;
  const entity = info.objectOf(bare);
  return entity !== undefined && entity.pkg === undefined;
}

export function isBlank(expr: Expr | undefined): boolean {
  return expr?.kind === "Ident" && expr.name === "_";
}

/** The expression as a call of one of these package-level functions. */
export function asCallTo(
  expr: Expr | undefined,
  info: Info,
  path: string,
  ...names: readonly string[]
): CallExpr | undefined {
  const call = expr && unparen(expr);
  return call?.kind === "CallExpr" && refersTo(call.callee, info, path, ...names) ? call : undefined;
}

/** The expression as a call of this predeclared function. */
export function asBuiltinCall(expr: Expr | undefined, info: Info, name: string): CallExpr | undefined {
  const call = expr && unparen(expr);
  return call?.kind === "CallExpr" && isPredeclared(call.callee, info, name) ? call : undefined;
}

export interface MethodCall {
  readonly call: CallExpr;
  readonly selector: SelectorExpr;
  /** As written: the method may be promoted from one of its fields. */
  readonly receiver: Expr;
}

/** The expression as a call `x.method(…)` of a method that this defined type declares. */
export function asMethodCall(
  expr: Expr | undefined,
  info: Info,
  path: string,
  type: string,
  method: string,
): MethodCall | undefined {
  const call = expr && unparen(expr);
  if (call?.kind !== "CallExpr") return undefined;
  const selector = unparen(call.callee);
  if (selector.kind !== "SelectorExpr" || selector.member.name !== method) return undefined;
  const selection = info.selectionOf(selector);
  if (selection?.kind !== "method value" || selection.object.pkg?.path !== path) return undefined;

  const holder = unalias(selection.through.at(-1)?.type ?? info.typeOf(selector.operand));
  const isOwner = isNamedType(holder.kind === "Pointer" ? holder.element : holder, path, type);
  return isOwner ? { call, selector, receiver: selector.operand } : undefined;
}

export function hasPointerReceiver({ type }: Entity): boolean {
  return type.kind === "Signature" && type.receiver !== undefined && underlying(type.receiver.type).kind === "Pointer";
}

/** The value of a constant expression that is a whole number. */
export function constantInt(expr: Expr | undefined, info: Info): bigint | undefined {
  const value = expr && info.valueOf(expr);
  return value && intValue(value);
}

/** The bytes of a constant string, one to a character. */
export function constantString(expr: Expr | undefined, info: Info): string | undefined {
  const value = expr && info.valueOf(expr);
  return value?.kind === "string" ? value.value : undefined;
}

export function constantBool(expr: Expr | undefined, info: Info): boolean | undefined {
  const value = expr && info.valueOf(expr);
  return value?.kind === "bool" ? value.value : undefined;
}
