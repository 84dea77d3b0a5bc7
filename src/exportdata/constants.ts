/** Reads the value of a constant. */
import type { Constant, Rational } from "../types/objects.ts";
import { fraction, negate, scaled } from "../types/rational.ts";
import { realValue } from "../types/constant.ts";
import type { Cursor } from "./container.ts";
import { damaged } from "./damage.ts";

const ENCODINGS = ["bool", "string", "int64", "integer", "fraction", "float"] as const;
/** As in -0x.8p+1025. */
const HEX_FLOAT = /^(-?)0x\.([\da-f]{1,200})p([+-]\d+)$/;
/** A power of two beyond this is not worth its memory. The specification asks for exponents of 16 bits. */
const MAX_EXPONENT = 2 ** 16;

/** A number has the kind of its encoding, whatever its type. Absent if it is too large or small to hold exactly. */
export function readConstant(cursor: Cursor): Constant | undefined {
  if (!cursor.flag()) return readScalar(cursor);
  const [real, imaginary] = cursor.list(() => readScalar(cursor), 2).map((part) => part && realValue(part));
  return real && imaginary && { kind: "complex", real, imaginary };
}

function readScalar(cursor: Cursor): Constant | undefined {
  switch (cursor.choice(ENCODINGS)) {
    case "bool":
      return { kind: "bool", value: cursor.flag() };
    case "string":
      return { kind: "string", value: cursor.text("latin1") };
    case "int64": {
      const zigzag = cursor.uint64();
      return { kind: "int", value: (zigzag >> 1n) ^ -(zigzag & 1n) };
    }
    case "integer":
      return { kind: "int", value: readInteger(cursor) };
    case "fraction":
      return {
        kind: "float",
        value: fraction(readInteger(cursor), readInteger(cursor) || damaged("a division by zero")),
      };
    case "float": {
      const value = parseHexFloat(cursor.text());
      return value && { kind: "float", value };
    }
  }
}

function readInteger(cursor: Cursor): bigint {
  const magnitude = BigInt(`0x0${cursor.text("hex")}`);
  return cursor.flag() ? -magnitude : magnitude;
}

function parseHexFloat(text: string): Rational | undefined {
  if (text === "0") return fraction(0n);
  const [, sign, digits = "", exponent] = HEX_FLOAT.exec(text) ?? damaged("a malformed number");
  if (Math.abs(Number(exponent)) > MAX_EXPONENT) return undefined;
  const magnitude = scaled(BigInt(`0x${digits}`), 2n, Number(exponent) - 4 * digits.length);
  return sign ? negate(magnitude) : magnitude;
}
