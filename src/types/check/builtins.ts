/** Calls of the predeclared functions. */
import type { CallExpr, Expr, Node } from "../../syntax/ast.ts";
import type { GoVersion } from "../../syntax/go-version.ts";
import { walk } from "../../syntax/walk.ts";
import { INT, UINT8 } from "../basic.ts";
import { intConstant } from "../constant.ts";
import { pointerTo } from "../construct.ts";
import { identical } from "../identity.ts";
import { coreType, everyType, isBytesOrString, isString, underlying } from "../predicates.ts";
import { UNKNOWN } from "../types.ts";
import type { Type } from "../types.ts";
import { ANY } from "../universe.ts";
import { assign, inferredType } from "./assignments.ts";
import { noValue, skipArguments } from "./calls.ts";
import type { Checker } from "./checker.ts";
import { asValue, evaluate, hasUnknownCount, value, values } from "./expressions.ts";
import { arrayIn, indexValue } from "./indexing.ts";
import { complex, complexPart, extreme } from "./numeric-builtins.ts";
import { constantOperand, describe, quote, unknownOperand, valueOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";
import { channelElement } from "./operators.ts";
import { asType, typeOf } from "./type-expressions.ts";
import { UNSAFE_FUNCTIONS } from "./unsafe.ts";

/** A builtin whose arguments are all values. */
export interface BuiltinFunction {
  readonly arity: number;
  readonly isVariadic?: true;
  readonly since?: GoVersion;
  /** `x` and `y` are the first two of `args`, as far as the arity promises them. */
  check(c: Checker, call: CallExpr, x: Operand, y: Operand, args: readonly Operand[]): Operand;
}

const FUNCTIONS: Record<string, BuiltinFunction> = {
  append: { arity: 1, isVariadic: true, check: append },
  cap: { arity: 1, check: (c, call, x) => size(c, call, x, hasCapacity) },
  clear: { arity: 1, since: 21, check: clear },
  close: { arity: 1, check: close },
  complex: { arity: 2, check: complex },
  copy: { arity: 2, check: copy },
  delete: { arity: 2, check: deleteKey },
  imag: { arity: 1, check: (c, call, x) => complexPart(c, call, x, "imaginary") },
  len: { arity: 1, check: (c, call, x) => size(c, call, x, hasLength) },
  max: { arity: 1, isVariadic: true, since: 21, check: (c, call, x, _, args) => extreme(c, call, x, args, ">") },
  min: { arity: 1, isVariadic: true, since: 21, check: (c, call, x, _, args) => extreme(c, call, x, args, "<") },
  panic: { arity: 1, check: panic },
  print: { arity: 0, isVariadic: true, check: print },
  println: { arity: 0, isVariadic: true, check: print },
  real: { arity: 1, check: (c, call, x) => complexPart(c, call, x, "real") },
  recover: { arity: 0, check: (_, call) => valueOperand(call, ANY) },
};

/** The builtins whose result, if they have one, may be dropped. */
export const STATEMENT_BUILTINS = new Set(["clear", "close", "copy", "delete", "panic", "print", "println", "recover"]);

export function builtinCall(c: Checker, call: CallExpr, name: string): Operand {
  if (call.spread && name !== "append") c.error(call, "mismatch", `... cannot be used with ${name}`);
  const first = call.args[0];
  if (first && name === "make") return make(c, call, first);
  if (first && name === "new" && call.args.length === 1) return allocate(c, call, first);
  const builtin = FUNCTIONS[name] ?? UNSAFE_FUNCTIONS[name];
  if (!builtin) {
    skipArguments(c, call);
    return wrongCount(c, call);
  }
  if (builtin.since) c.requireVersion(call.callee, builtin.since, name);
  const args = values(c, call.args);
  if (builtin.isVariadic ? args.length < builtin.arity : args.length !== builtin.arity) {
    return hasUnknownCount(args) ? unknownOperand(call) : wrongCount(c, call);
  }
  const x = args[0] ?? unknownOperand(call);
  return builtin.check(c, call, x, args[1] ?? x, args);
}

function wrongCount(c: Checker, call: CallExpr): Operand {
  return c.fail(call, "mismatch", `${quote(call.callee)} does not take ${call.args.length} arguments`);
}

export function invalidArgument(c: Checker, call: CallExpr, x: Operand): Operand {
  c.error(x.expr, "operand", `${describe(x)} is not a valid argument of ${quote(call.callee)}`, x.type);
  return unknownOperand(call);
}

function append(c: Checker, call: CallExpr, x: Operand, y: Operand, args: readonly Operand[]): Operand {
  const slice = coreType(x.type);
  const element = slice?.kind === "Slice" ? slice.element : UNKNOWN;
  if (!call.spread) for (const arg of args.slice(1)) assign(c, arg, element);
  else if (args.length !== 2) wrongCount(c, call);
  else if (!isText(y, element)) assign(c, y, slice ?? UNKNOWN);
  return slice?.kind === "Slice" ? valueOperand(call, x.type) : invalidArgument(c, call, x);
}

/** `append` and `copy` take a string in the place of a slice of bytes. */
function isText(x: Operand, element: Type): boolean {
  return underlying(element) === UINT8 && isBytesOrString(x.type);
}

function hasCapacity(under: Type): boolean {
  return under.kind === "Slice" || under.kind === "Chan" || arrayIn(under) !== undefined;
}

function hasLength(under: Type): boolean {
  return hasCapacity(under) || under.kind === "Map" || isString(under);
}

function size(c: Checker, call: CallExpr, x: Operand, isValid: (under: Type) => boolean): Operand {
  if (!everyType(x.type, isValid)) {
    invalidArgument(c, call, x);
    return constantOperand(call, INT, undefined);
  }
  if (x.value?.kind === "string") return constantOperand(call, INT, intConstant(x.value.value.length));
  if (x.mode === "unknown") return constantOperand(call, INT, undefined);
  const array = arrayIn(underlying(x.type));
  if (!array || callsOrReceives(c, x.expr)) return valueOperand(call, INT);
  return constantOperand(call, INT, array.length === undefined ? undefined : intConstant(array.length));
}

function callsOrReceives(c: Checker, expr: Expr): boolean {
  let found = false;
  walk(expr, (node: Node) => {
    if (node.kind === "CompositeLit") c.resume(node);
    if (node.kind === "FuncLit" || (node.kind === "CallExpr" && c.operandOf(node).value)) return false;
    found ||=
      node.kind === "CallExpr"
        ? c.operandOf(node.callee).mode !== "type"
        : node.kind === "UnaryExpr" && node.operator === "<-";
    return !found;
  });
  return found;
}

function clear(c: Checker, call: CallExpr, x: Operand): Operand {
  if (!everyType(x.type, ({ kind }) => kind === "Map" || kind === "Slice")) invalidArgument(c, call, x);
  return noValue(call);
}

function close(c: Checker, call: CallExpr, x: Operand): Operand {
  if (!everyType(x.type, (under) => under.kind === "Chan" && under.direction !== "receive"))
    channelElement(c, x, "send");
  return noValue(call);
}

function copy(c: Checker, call: CallExpr, to: Operand, from: Operand): Operand {
  const [target, source] = [coreType(to.type), coreType(from.type)];
  if (target?.kind !== "Slice") invalidArgument(c, call, to);
  else if (source?.kind === "Slice" ? !identical(source.element, target.element) : !isText(from, target.element)) {
    c.error(call, "mismatch", `${describe(from)} cannot be copied to ${describe(to)}`, from.type, to.type);
  }
  return valueOperand(call, INT);
}

function deleteKey(c: Checker, call: CallExpr, map: Operand, key: Operand): Operand {
  let keyType: Type | undefined;
  const isMap = everyType(map.type, (under) => under.kind === "Map" && identical((keyType ??= under.key), under.key));
  if (!isMap) invalidArgument(c, call, map);
  assign(c, key, keyType ?? UNKNOWN);
  return noValue(call);
}

function panic(c: Checker, call: CallExpr, x: Operand): Operand {
  assign(c, x, ANY);
  return noValue(call);
}

function print(c: Checker, call: CallExpr, _x: Operand, _y: Operand, args: readonly Operand[]): Operand {
  for (const arg of args) inferredType(c, arg);
  return noValue(call);
}

function make(c: Checker, call: CallExpr, first: Expr): Operand {
  const type = typeOf(c, first);
  const sizes = call.args.slice(1).map((arg) => indexValue(c, value(c, arg), undefined));
  const kind = coreType(type)?.kind;
  const least = kind === "Slice" ? 1 : 0;
  const [length, capacity] = sizes;
  if (kind !== "Slice" && kind !== "Map" && kind !== "Chan")
    c.error(first, "operand", `make cannot make a ${quote(first)}`, type);
  else if (sizes.length < least || sizes.length > least + 1) wrongCount(c, call);
  else if (length !== undefined && capacity !== undefined && length > capacity)
    c.error(call, "constant", "the length exceeds the capacity");
  return valueOperand(call, type);
}

function allocate(c: Checker, call: CallExpr, arg: Expr): Operand {
  const x = evaluate(c, arg);
  if (x.mode !== "type" && x.mode !== "unknown") c.requireVersion(call, 26, "new with a value");
  const type = x.mode === "type" ? asType(c, x) : inferredType(c, asValue(c, x));
  return valueOperand(call, type === UNKNOWN ? UNKNOWN : pointerTo(type));
}
