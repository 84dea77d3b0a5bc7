/**
 * unsafe.Pointer(uintptr(p) + uintptr(n))  →  unsafe.Add(p, n)
 */
import { constantInt, isPredeclared, refersTo } from "../analysis/referents.ts";
import { type Piece, predeclared, std } from "../edit/code.ts";
import { go } from "../edit/template.ts";
import type { Expr } from "../syntax/ast.ts";
import { unparen } from "../syntax/walk.ts";
import { UNSAFE_POINTER } from "../types/basic.ts";
import type { Info } from "../types/info.ts";
import { isInteger, isTypeParam, isUntyped, unalias, underlying } from "../types/predicates.ts";
import type { Rule } from "./rule.ts";

export const unsafefuncs: Rule = {
  name: "unsafefuncs",
  summary: "replace pointer arithmetic with unsafe.Add",
  description: "A constant offset that may not fit an `int`, such as `^uintptr(0)`, is left.",
  before: "next := unsafe.Pointer(uintptr(p) + uintptr(n))",
  after: "next := unsafe.Add(p, n)",
  since: 17,
  packages: ["unsafe"],
  triggers: [/Pointer\([\s(]*uintptr\(/],
  visit: {
    CallExpr(conversion, pass) {
      const { info } = pass;
      const sum = conversion.args[0] && unparen(conversion.args[0]);
      if (sum?.kind !== "BinaryExpr" || sum.operator !== "+") return;
      if (!refersTo(conversion.callee, info, "unsafe", "Pointer")) return;
      const pointer = convertedToUintptr(sum.left, info);
      if (!pointer || underlying(info.typeOf(pointer)) !== UNSAFE_POINTER) return;

      const intBits = pass.surroundings.mayBe32Bit(pass.file) ? 31n : 63n;
      if ((constantInt(sum.right, info) ?? 0n) >> intBits) {
        return pass.decline(conversion, "the constant offset may not fit an int");
      }
      const isPlain = unalias(info.typeOf(pointer)) === UNSAFE_POINTER;
      const base = isPlain ? pointer : go`${conversion.callee}(${pointer})`;
      pass.replace(conversion, go`${std("unsafe", "Add")}(${base}, ${offsetOf(sum.right, info)})`);
    },
  },
};

function convertedToUintptr(expr: Expr, info: Info): Expr | undefined {
  const call = unparen(expr);
  return call.kind === "CallExpr" && isPredeclared(call.callee, info, "uintptr") ? call.args[0] : undefined;
}

/** Add takes any integer type. But an untyped shift such as `1 << n` would be worked out as an int. */
function offsetOf(addend: Expr, info: Info): Piece {
  const isLooseShift = (expr: Expr): boolean => isUntyped(info.ownTypeOf(expr)) && !info.valueOf(expr);
  if (isLooseShift(addend)) return go`${predeclared("uintptr")}(${addend})`;
  const operand = convertedToUintptr(addend, info);
  if (!operand || isLooseShift(operand)) return addend;
  const type = info.typeOf(operand);
  return isInteger(type) && !isTypeParam(type) ? operand : addend;
}
