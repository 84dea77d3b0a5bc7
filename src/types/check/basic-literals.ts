/** The values of number, rune and string literals. */
import type { BasicLit } from "../../syntax/ast.ts";
import { runeValue, unquote } from "../../syntax/literals.ts";
import { UNTYPED_COMPLEX, UNTYPED_FLOAT, UNTYPED_INT, UNTYPED_RUNE, UNTYPED_STRING } from "../basic.ts";
import { intConstant } from "../constant.ts";
import type { Constant, Rational } from "../objects.ts";
import { fraction, scaled, ZERO } from "../rational.ts";
import type { Checker } from "./checker.ts";
import { constantOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";

export function basicLiteral(c: Checker, literal: BasicLit): Operand {
  const { text } = literal;
  if (literal.literal === "string")
    return constantOperand(literal, UNTYPED_STRING, { kind: "string", value: unquote(text) });
  if (literal.literal === "rune") return constantOperand(literal, UNTYPED_RUNE, intConstant(runeValue(text)));
  if (c.file.version < 13 && /_|^0[bo]|^0x.*[pi]/i.test(text)) c.requireVersion(literal, 13, `the form of ${text}`);
  const digits = text.includes("_") ? text.replaceAll("_", "") : text;
  switch (literal.literal) {
    case "int":
      return constantOperand(literal, UNTYPED_INT, integer(digits));
    case "float": {
      const value = real(digits);
      return constantOperand(literal, UNTYPED_FLOAT, value && { kind: "float", value });
    }
    case "imaginary": {
      const imaginary = real(digits.slice(0, -1));
      return constantOperand(literal, UNTYPED_COMPLEX, imaginary && { kind: "complex", real: ZERO, imaginary });
    }
  }
}

const INTEGER = /^(?:0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;
const DECIMAL = /^(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i;
const HEXADECIMAL = /^0x([\da-f]*)\.?([\da-f]*)p([-+]?\d+)$/i;

/** Beyond this the exact fraction would be too costly, and the value is left unknown. */
const MAX_EXPONENT = 20_000;

function integer(digits: string): Constant | undefined {
  if (INTEGER.test(digits)) return { kind: "int", value: BigInt(digits) };
  return /^0[0-7]+$/.test(digits) ? { kind: "int", value: BigInt(`0o${digits}`) } : undefined;
}

function real(digits: string): Rational | undefined {
  if (INTEGER.test(digits)) return fraction(BigInt(digits));
  const decimal = DECIMAL.exec(digits);
  const match = decimal ?? HEXADECIMAL.exec(digits);
  const [, whole = "", part = "", exponent = "0"] = match ?? [];
  if (!match || Math.abs(Number(exponent)) > MAX_EXPONENT) return undefined;
  return decimal
    ? scaled(BigInt(whole + part), 10n, Number(exponent) - part.length)
    : scaled(BigInt(`0x0${whole}${part}`), 2n, Number(exponent) - 4 * part.length);
}
