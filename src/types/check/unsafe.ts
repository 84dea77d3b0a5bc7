/** Calls of the functions of package unsafe. */
import type { CallExpr } from "../../syntax/ast.ts";
import { unparen } from "../../syntax/walk.ts";
import { STRING, UINTPTR, UNSAFE_POINTER } from "../basic.ts";
import { intConstant } from "../constant.ts";
import { pointerTo, sliceOf } from "../construct.ts";
import { coreType, underlying } from "../predicates.ts";
import { layoutOf } from "../sizes.ts";
import type { NoLayout } from "../sizes.ts";
import { BYTE } from "../universe.ts";
import { assign, inferredType } from "./assignments.ts";
import { invalidArgument } from "./builtins.ts";
import type { BuiltinFunction } from "./builtins.ts";
import type { Checker } from "./checker.ts";
import { indexValue, requireInteger } from "./indexing.ts";
import { constantOperand, valueOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";

export const UNSAFE_FUNCTIONS: Record<string, BuiltinFunction> = {
  Add: { arity: 2, since: 17, check: add },
  Alignof: { arity: 1, check: (c, call, x) => measure(c, call, x, "alignment") },
  Offsetof: { arity: 1, check: offset },
  Sizeof: { arity: 1, check: (c, call, x) => measure(c, call, x, "size") },
  Slice: { arity: 2, since: 17, check: slice },
  SliceData: { arity: 1, since: 20, check: sliceData },
  String: { arity: 2, since: 20, check: string },
  StringData: { arity: 1, since: 20, check: stringData },
};

function add(c: Checker, call: CallExpr, pointer: Operand, distance: Operand): Operand {
  assign(c, pointer, UNSAFE_POINTER);
  requireInteger(c, distance);
  return valueOperand(call, UNSAFE_POINTER);
}

function measure(c: Checker, call: CallExpr, x: Operand, what: "size" | "alignment"): Operand {
  const layout = layoutOf(inferredType(c, x), c.arch);
  return typeof layout === "string"
    ? unmeasured(call, layout)
    : constantOperand(call, UINTPTR, intConstant(layout[what]));
}

function unmeasured(call: CallExpr, reason: NoLayout): Operand {
  return reason === "variable" ? valueOperand(call, UINTPTR) : constantOperand(call, UINTPTR, undefined);
}

function offset(c: Checker, call: CallExpr, x: Operand): Operand {
  const selector = unparen(x.expr);
  const field = c.operandOf(selector);
  const { selection } = field;
  if (selector.kind !== "SelectorExpr" || selection?.object.kind !== "Var") return invalidArgument(c, call, x);
  // The argument is not evaluated, so p.f follows no pointer.
  field.selection = { ...selection, isIndirect: false };
  const base = underlying(c.operandOf(selector.operand).type);
  let holder = base.kind === "Pointer" ? base.element : base;
  let total = 0n;
  for (const step of [...selection.through, selection.object]) {
    const struct = underlying(holder);
    if (struct.kind !== "Struct") return invalidArgument(c, call, x);
    const layout = layoutOf(struct, c.arch);
    if (typeof layout === "string") return unmeasured(call, layout);
    total += layout.offsets?.[struct.fields.indexOf(step)] ?? 0n;
    holder = step.type;
  }
  return constantOperand(call, UINTPTR, intConstant(total));
}

function slice(c: Checker, call: CallExpr, x: Operand, length: Operand): Operand {
  indexValue(c, length, undefined);
  const pointer = coreType(x.type);
  return pointer?.kind === "Pointer" ? valueOperand(call, sliceOf(pointer.element)) : invalidArgument(c, call, x);
}

function sliceData(c: Checker, call: CallExpr, x: Operand): Operand {
  const core = coreType(x.type);
  return core?.kind === "Slice" ? valueOperand(call, pointerTo(core.element)) : invalidArgument(c, call, x);
}

function string(c: Checker, call: CallExpr, pointer: Operand, length: Operand): Operand {
  assign(c, pointer, pointerTo(BYTE));
  indexValue(c, length, undefined);
  return valueOperand(call, STRING);
}

function stringData(c: Checker, call: CallExpr, x: Operand): Operand {
  assign(c, x, STRING);
  return valueOperand(call, pointerTo(BYTE));
}
