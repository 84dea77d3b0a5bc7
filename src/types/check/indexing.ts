/** Index and slice expressions. */
import type { Expr, IndexExpr, SliceExpr } from "../../syntax/ast.ts";
import { INT, STRING } from "../basic.ts";
import { intValue, representable } from "../constant.ts";
import { sliceOf } from "../construct.ts";
import { identical } from "../identity.ts";
import type { Mode } from "../info.ts";
import { coreType, isBytesOrString, isInteger, isString, isUntyped, underlying } from "../predicates.ts";
import { typeSetOf } from "../type-sets.ts";
import { UNKNOWN } from "../types.ts";
import type { ArrayOf, Type } from "../types.ts";
import { BYTE } from "../universe.ts";
import { assign } from "./assignments.ts";
import type { Checker } from "./checker.ts";
import { asValue, evaluate, value } from "./expressions.ts";
import { functionInstance, isGenericFunction, typeInstance } from "./generics.ts";
import { describe, newOperand, quote, valueOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";
import { convertUntyped } from "./untyped.ts";

/** What indexing gives. */
interface Element {
  readonly type: Type;
  readonly mode: Mode;
  readonly length: bigint | undefined;
}

export function index(c: Checker, expr: IndexExpr): Operand {
  const base = evaluate(c, expr.operand);
  if (base.mode === "type") return typeInstance(c, expr, base.type);
  if (isGenericFunction(base)) return functionInstance(c, expr, base.type);
  const x = asValue(c, base);
  const core = coreType(x.type);
  const position = expr.indices.length === 1 ? expr.indices[0] : undefined;
  if (position && core?.kind === "Map") {
    assign(c, value(c, position), core.key);
    return newOperand(expr, "map index", core.element);
  }
  const element = elementOf(x, underlying(x.type));
  if (position && element) {
    indexValue(c, value(c, position), element.length);
    return newOperand(expr, element.mode, element.type);
  }
  for (const other of expr.indices) assign(c, evaluate(c, other), UNKNOWN);
  return c.fail(expr, "operand", `${describe(x)} cannot be indexed like this`, x.type);
}

/** The array that a type is, or points to. */
export function arrayIn(under: Type | undefined): ArrayOf | undefined {
  const array = under?.kind === "Pointer" ? underlying(under.element) : under;
  return array?.kind === "Array" ? array : undefined;
}

function elementOf(x: Operand, under: Type): Element | undefined {
  if (under.kind === "Slice") return { type: under.element, mode: "variable", length: undefined };
  if (under.kind === "TypeParam")
    return sharedElement(typeSetOf(under).terms?.map((term) => elementOf(x, underlying(term.type))) ?? []);
  if (isString(under)) return { type: BYTE, mode: "value", length: constantLength(x) };
  const array = arrayIn(under);
  const isAddressable = array !== under || x.mode === "variable";
  return array && { type: array.element, mode: isAddressable ? "variable" : "value", length: array.length };
}

function sharedElement([first, ...rest]: readonly (Element | undefined)[]): Element | undefined {
  return rest.reduce((a, b) => {
    if (!a || !b || !identical(a.type, b.type)) return undefined;
    const length = a.length === undefined || (b.length !== undefined && b.length < a.length) ? b.length : a.length;
    return { type: a.type, mode: a.mode === b.mode ? a.mode : "value", length };
  }, first);
}

function constantLength({ value }: Operand): bigint | undefined {
  return value?.kind === "string" ? BigInt(value.value.length) : undefined;
}

/** Checks an index or a size, which must lie below `limit`. Returns its value if it is a valid constant. */
export function indexValue(c: Checker, x: Operand, limit: bigint | undefined): bigint | undefined {
  if (!requireInteger(c, x)) return undefined;
  const position = intValue(x.value);
  if (!x.value || position === undefined) return undefined;
  if (position >= 0n && (limit === undefined ? representable(x.value, INT, c.arch) : position < limit)) return position;
  c.error(x.expr, "constant", `${quote(x.expr)} is out of range`);
  return undefined;
}

export function requireInteger(c: Checker, x: Operand): boolean {
  if (isUntyped(x.type) ? convertUntyped(c, x, INT) : isInteger(x.type)) return true;
  c.error(x.expr, "operand", `${describe(x)} is not an integer`, x.type);
  return false;
}

export function slice(c: Checker, expr: SliceExpr): Operand {
  const x = value(c, expr.operand);
  const core = coreType(x.type) ?? (isBytesOrString(x.type) ? STRING : undefined);
  const array = arrayIn(core);
  sliceBounds(c, [expr.low, expr.high, expr.max], array?.length ?? constantLength(x));
  if (array) {
    if (array === core && x.mode !== "variable") c.error(expr, "operand", `the array ${quote(x.expr)} has no address`);
    return valueOperand(expr, sliceOf(array.element));
  }
  if (core?.kind === "Slice" || (core && isString(core) && !expr.max))
    return valueOperand(expr, isUntyped(x.type) ? STRING : x.type);
  return c.fail(expr, "operand", `${describe(x)} cannot be sliced like this`, x.type);
}

function sliceBounds(c: Checker, bounds: readonly (Expr | undefined)[], length: bigint | undefined): void {
  let least = 0n;
  for (const bound of bounds) {
    const position = bound && indexValue(c, value(c, bound), length === undefined ? undefined : length + 1n);
    if (!bound || position === undefined) continue;
    if (position < least) c.error(bound, "constant", `${quote(bound)} is less than the bound before it`);
    least = position;
  }
}
