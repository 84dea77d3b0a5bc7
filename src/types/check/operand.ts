/** What the checker knows of one expression. */
import type { Expr } from "../../syntax/ast.ts";
import { textOf } from "../../syntax/walk.ts";
import type { Mode, Selection } from "../info.ts";
import type { Constant, Entity } from "../objects.ts";
import { typeString } from "../printer.ts";
import type { Type } from "../types.ts";
import { UNKNOWN } from "../types.ts";

/** An operand of unknown mode may still have a type: `int(C.X)` is an int, though it may or may not be constant. */
export interface Operand {
  readonly expr: Expr;
  readonly mode: Mode;
  /** It changes when the context gives an untyped operand a type, or instantiates a generic function. */
  type: Type;
  readonly ownType: Type;
  value: Constant | undefined;
  /** What an identifier, or the member of a selector, refers to. */
  entity: Entity | undefined;
  selection: Selection | undefined;
}

export function newOperand(expr: Expr, mode: Mode, type: Type, value?: Constant): Operand {
  return { expr, mode, type, ownType: type, value, entity: undefined, selection: undefined };
}

export function unknownOperand(expr: Expr): Operand {
  return newOperand(expr, "unknown", UNKNOWN);
}

export function valueOperand(expr: Expr, type: Type): Operand {
  return newOperand(expr, type === UNKNOWN ? "unknown" : "value", type);
}

export function constantOperand(expr: Expr, type: Type, value: Constant | undefined): Operand {
  return newOperand(expr, value ? "constant" : "unknown", type, value);
}

/** Whether it is a constant, or something unknown that could be one. */
export function mayBeConstant({ mode }: Operand): boolean {
  return mode === "constant" || mode === "unknown";
}

const MAX_QUOTED = 60;

/** The expression's text, short enough for a message. */
export function quote(expr: Expr): string {
  const text = textOf(expr);
  const start = text.slice(0, MAX_QUOTED).split("\n", 1).join("");
  return start === text ? text : `${start}…`;
}

export function describe({ expr, ownType }: Operand): string {
  return `${quote(expr)} (${typeString(ownType)})`;
}
