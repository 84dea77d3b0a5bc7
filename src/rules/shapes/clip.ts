/** The slice expression that drops spare capacity. */
import { elementTypeOf } from "../../analysis/elements.ts";
import { sameExpr } from "../../analysis/equality.ts";
import { constantInt } from "../../analysis/referents.ts";
import type { SliceExpr } from "../../syntax/ast.ts";
import type { Info } from "../../types/info.ts";
import { lengthOperand } from "./counted-loop.ts";

/** `s[:len(s):len(s)]`, for a slice `s`. */
export function isClip({ operand, low, high, max }: SliceExpr, info: Info): boolean {
  if (!high || !max || (low && constantInt(low, info) !== 0n)) return false;
  const isWhole = [high, max].every((bound) => sameExpr(lengthOperand(bound, info), operand, info));
  return isWhole && elementTypeOf(operand, info) !== undefined;
}
