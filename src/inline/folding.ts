/**
 * What becomes constant once values and types are filled in. The compiler is stricter with constants than the running
 * program was with variables: `n - 1` wraps around where `uint(0) - 1` is an error.
 */
import { fixedLengthOf } from "../analysis/evaluation.ts";
import { builtinOf, isConversion } from "../analysis/referents.ts";
import type { BinaryExpr, CallExpr, Expr, UnaryExpr } from "../syntax/ast.ts";
import { unparen } from "../syntax/walk.ts";
import {
  binaryConstant,
  boolConstant,
  compareConstants,
  intConstant,
  isComparison,
  isZero,
  representable,
  unaryConstant,
} from "../types/constant.ts";
import type { Constant } from "../types/objects.ts";
import {
  isComplex,
  isConstantType,
  isFloat,
  isInteger,
  isString,
  isUnsigned,
  mentionsTypeParam,
  underlying,
} from "../types/predicates.ts";
import { basicSize } from "../types/sizes.ts";
import { type Scene, typeIn } from "./value.ts";

/** It is "invalid" if it would not compile, or would have another value than it had at run time. */
export type Folded = Constant | "variable" | "invalid";

export function isConstantIn(scene: Scene, expr: Expr): boolean {
  return fold(expr, scene) !== "variable";
}

export function constantIn(scene: Scene, expr: Expr | undefined, arch?: string): Constant | undefined {
  const folded = expr && fold(expr, scene, arch);
  return typeof folded === "object" ? folded : undefined;
}

export function fold(operand: Expr, scene: Scene, arch = scene.context.info.source.arch): Folded {
  const expr = unparen(operand);
  const value = scene.values.get(expr);
  if (value) return value.constant ?? "variable";
  const known = scene.info.valueOf(expr);
  if (known) return known;
  const folder = new Folder(scene, arch);
  switch (expr.kind) {
    case "UnaryExpr":
      return folder.unary(expr);
    case "BinaryExpr":
      return folder.binary(expr);
    case "CallExpr":
      return folder.call(expr);
    default:
      return "variable";
  }
}

class Folder {
  constructor(
    private readonly scene: Scene,
    private readonly arch: string,
  ) {}

  unary(expr: UnaryExpr): Folded {
    if (expr.operator === "&" || expr.operator === "<-") return "variable";
    const type = underlying(typeIn(this.scene, expr));
    const bits = type.kind === "Basic" && isUnsigned(type) ? 8 * basicSize(type, this.arch) : undefined;
    return this.apply(expr, [expr.operand], ([x]) => x && this.signed(expr, unaryConstant(expr.operator, x, bits)));
  }

  binary(expr: BinaryExpr): Folded {
    const { left, operator, right } = expr;
    // The right operand goes first, because a chain is deep on the left and seldom constant.
    return this.apply(expr, [right, left], ([y, x]) => {
      if (!x || !y) return undefined;
      if (!isComparison(operator)) {
        const result = binaryConstant(operator, x, y);
        return operator === "*" || operator === "/" ? this.signed(expr, result) : result;
      }
      const result = compareConstants(operator, x, y);
      return result === undefined ? undefined : boolConstant(result);
    });
  }

  call(call: CallExpr): Folded {
    const { info } = this.scene;
    const [operand] = call.args;
    if (!operand) return "variable";
    if (isConversion(call, info)) return this.conversion(call, operand);
    const name = builtinOf(call, info);
    switch (name) {
      case "len":
      case "cap": {
        const length = fixedLengthOf(typeIn(this.scene, operand));
        if (length !== undefined) return intConstant(length);
        return this.apply(call, [operand], ([x]) => (x?.kind === "string" ? intConstant(x.value.length) : undefined));
      }
      case "min":
      case "max":
        return this.apply(call, call.args, (values) =>
          values.reduce((best, x) => (compareConstants(name === "min" ? "<" : ">", x, best) ? x : best)),
        );
      case "complex":
      case "real":
      case "imag":
        return this.apply(call, call.args, () => undefined);
      case "Sizeof":
      case "Alignof":
      case "Offsetof":
        return mentionsTypeParam(typeIn(this.scene, operand)) ? "variable" : "invalid";
      default:
        return "variable";
    }
  }

  private conversion(call: CallExpr, operand: Expr): Folded {
    if (!isConstantType(typeIn(this.scene, call))) return "variable";
    const makesText = isString(typeIn(this.scene, call)) && isInteger(typeIn(this.scene, operand));
    return this.apply(call, [operand], ([x]) => (makesText ? runeText(x) : x));
  }

  /** Computes from operands that are all constant, in the types that they and the result have. */
  private apply(expr: Expr, operands: readonly Expr[], compute: (values: Constant[]) => Constant | undefined): Folded {
    const values: Constant[] = [];
    let isValid = true;
    for (const operand of operands) {
      const folded = fold(operand, this.scene, this.arch);
      if (folded === "variable" || !isConstantType(typeIn(this.scene, operand))) return "variable";
      const value = folded === "invalid" ? undefined : this.typed(operand, folded);
      if (value) values.push(value);
      else isValid = false;
    }
    const result = isValid && !isComplex(typeIn(this.scene, expr)) ? compute(values) : undefined;
    return (result && this.typed(expr, result)) ?? "invalid";
  }

  private typed(expr: Expr, value: Constant): Constant | undefined {
    return representable(value, typeIn(this.scene, expr), this.arch);
  }

  /** No constant is a negative zero. */
  private signed(expr: Expr, result: Constant | undefined): Constant | undefined {
    const rounded = result && this.typed(expr, result);
    return rounded && isFloat(typeIn(this.scene, expr)) && isZero(rounded) ? undefined : rounded;
  }
}

/** Only for ASCII, where a rune is one byte. */
function runeText(rune: Constant | undefined): Constant | undefined {
  const isAscii = rune?.kind === "int" && rune.value >= 0 && rune.value < 0x80;
  return isAscii ? { kind: "string", value: String.fromCharCode(Number(rune.value)) } : undefined;
}
