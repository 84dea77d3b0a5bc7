/** Exact fractions. */
import type { Rational } from "./objects.ts";

export const ZERO: Rational = { numerator: 0n, denominator: 1n };

export function fraction(numerator: bigint, denominator = 1n): Rational {
  if (denominator === 1n) return { numerator, denominator };
  let [divisor, rest] = [abs(numerator), abs(denominator)];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  if (denominator < 0n) divisor = -divisor;
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

export function negate({ numerator, denominator }: Rational): Rational {
  return { numerator: -numerator, denominator };
}

export function add(a: Rational, b: Rational): Rational {
  return fraction(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
}

export function subtract(a: Rational, b: Rational): Rational {
  return add(a, negate(b));
}

export function multiply(a: Rational, b: Rational): Rational {
  return fraction(a.numerator * b.numerator, a.denominator * b.denominator);
}

export function divide(a: Rational, b: Rational): Rational {
  return fraction(a.numerator * b.denominator, a.denominator * b.numerator);
}

/** `mantissa × base^exponent` */
export function scaled(mantissa: bigint, base: bigint, exponent: number): Rational {
  const power = base ** BigInt(Math.abs(exponent));
  return exponent < 0 ? fraction(mantissa, power) : fraction(mantissa * power);
}

function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function bitLength(value: bigint): number {
  return value === 0n ? 0 : abs(value).toString(2).length;
}

const FORMATS = {
  32: { precision: 24, minExponent: -149, maxBits: 128 },
  64: { precision: 53, minExponent: -1074, maxBits: 1024 },
};

/** The nearest IEEE 754 number, ties going to even. Absent if that is an infinity. */
export function roundToFloat(value: Rational, size: 32 | 64): Rational | undefined {
  const { precision, minExponent, maxBits } = FORMATS[size];
  const magnitude = abs(value.numerator);
  if (value.denominator === 1n && magnitude < 1n << 24n) return value;
  const over = (exponent: number): [bigint, bigint] =>
    exponent < 0
      ? [magnitude << BigInt(-exponent), value.denominator]
      : [magnitude, value.denominator << BigInt(exponent)];

  let exponent = Math.max(bitLength(magnitude) - bitLength(value.denominator) - precision, minExponent);
  let [dividend, divisor] = over(exponent);
  if (bitLength(dividend / divisor) > precision) [dividend, divisor] = over(++exponent);
  let mantissa = dividend / divisor;
  const excess = 2n * (dividend % divisor) - divisor;
  if (excess > 0n || (excess === 0n && mantissa % 2n === 1n)) mantissa++;
  if (bitLength(mantissa) + exponent > maxBits) return undefined;
  return scaled(value.numerator < 0n ? -mantissa : mantissa, 2n, exponent);
}
