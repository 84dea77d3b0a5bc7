/** Exact arithmetic on constants. An operation that is not defined for its operands has no result. */
import type { BinaryOperator, ComparisonOperator, UnaryOperator } from "../syntax/ast.ts";
import { Trait } from "./basic.ts";
import type { Constant, Rational } from "./objects.ts";
import { everyType, underlying } from "./predicates.ts";
import { add, divide, fraction, multiply, negate, roundToFloat, subtract, ZERO } from "./rational.ts";
import { basicSize } from "./sizes.ts";
import type { Basic, Type } from "./types.ts";

/** Enough to write the smallest float64 as `1.0 / (1 << 1074)`. */
const MAX_SHIFT = 1074n;

export function intConstant(value: bigint | number): Constant {
  return { kind: "int", value: BigInt(value) };
}

export function boolConstant(value: boolean): Constant {
  return { kind: "bool", value };
}

/** The value of any number that is whole, such as `2.0`. */
export function intValue(constant: Constant | undefined): bigint | undefined {
  if (constant?.kind === "int") return constant.value;
  const real = constant && realValue(constant);
  return real?.denominator === 1n ? real.numerator : undefined;
}

/** The value of any number that has no imaginary part. */
export function realValue(constant: Constant): Rational | undefined {
  const parts = complexParts(constant);
  return parts?.[1].numerator === 0n ? parts[0] : undefined;
}

type Complex = readonly [real: Rational, imaginary: Rational];

export function complexParts(constant: Constant): Complex | undefined {
  switch (constant.kind) {
    case "int":
      return [fraction(constant.value), ZERO];
    case "float":
      return [constant.value, ZERO];
    case "complex":
      return [constant.real, constant.imaginary];
    default:
      return undefined;
  }
}

export function isZero(constant: Constant): boolean {
  return intValue(constant) === 0n;
}

/** For `^` on an unsigned type, `unsignedBits` is the type's width. */
export function unaryConstant(operator: UnaryOperator, x: Constant, unsignedBits?: number): Constant | undefined {
  switch (operator) {
    case "+":
      return complexParts(x) && x;
    case "-":
      return binaryConstant("-", intConstant(0), x);
    case "!":
      return x.kind === "bool" ? boolConstant(!x.value) : undefined;
    case "^":
      if (x.kind !== "int") return undefined;
      return intConstant(unsignedBits ? BigInt.asUintN(unsignedBits, ~x.value) : ~x.value);
    default:
      return undefined;
  }
}

/** Division truncates if both operands are of kind "int". */
export function binaryConstant(operator: BinaryOperator, x: Constant, y: Constant): Constant | undefined {
  if (isComparison(operator)) {
    const holds = compareConstants(operator, x, y);
    return holds === undefined ? undefined : boolConstant(holds);
  }
  if (operator === "<<" || operator === ">>") return shift(operator, intValue(x), intValue(y));
  if ((operator === "/" || operator === "%") && isZero(y)) return undefined;
  if (x.kind === "int" && y.kind === "int") {
    const value = integerOperation(operator, x.value, y.value);
    return value === undefined ? undefined : { kind: "int", value };
  }
  if (x.kind === "string" && y.kind === "string") {
    return operator === "+" ? { kind: "string", value: x.value + y.value } : undefined;
  }
  if (x.kind === "bool" && y.kind === "bool") {
    if (operator === "&&") return boolConstant(x.value && y.value);
    return operator === "||" ? boolConstant(x.value || y.value) : undefined;
  }
  const [a, b] = [complexParts(x), complexParts(y)];
  const result = a && b && complexOperation(operator, a, b);
  if (!result) return undefined;
  const [real, imaginary] = result;
  return x.kind === "complex" || y.kind === "complex"
    ? { kind: "complex", real, imaginary }
    : { kind: "float", value: real };
}

function shift(operator: "<<" | ">>", value: bigint | undefined, count: bigint | undefined): Constant | undefined {
  if (value === undefined || count === undefined || count < 0n || count > MAX_SHIFT) return undefined;
  return intConstant(operator === "<<" ? value << count : value >> count);
}

function integerOperation(operator: BinaryOperator, a: bigint, b: bigint): bigint | undefined {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return a / b;
    case "%":
      return a % b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "&^":
      return a & ~b;
    default:
      return undefined;
  }
}

function complexOperation(operator: BinaryOperator, [a, b]: Complex, [c, d]: Complex): Complex | undefined {
  switch (operator) {
    case "+":
      return [add(a, c), add(b, d)];
    case "-":
      return [subtract(a, c), subtract(b, d)];
    case "*":
      return [subtract(multiply(a, c), multiply(b, d)), add(multiply(a, d), multiply(b, c))];
    case "/": {
      if (d.numerator === 0n) return [divide(a, c), divide(b, c)];
      const norm = add(multiply(c, c), multiply(d, d));
      return complexOperation("*", [a, b], [divide(c, norm), divide(negate(d), norm)]);
    }
    default:
      return undefined;
  }
}

export function isComparison(operator: BinaryOperator): operator is ComparisonOperator {
  return Object.hasOwn(ORDERINGS, operator);
}

const ORDERINGS: Record<ComparisonOperator, <T>(a: T, b: T) => boolean> = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

export function compareConstants(operator: ComparisonOperator, x: Constant, y: Constant): boolean | undefined {
  const holds = ORDERINGS[operator];
  const isEquality = operator === "==" || operator === "!=";
  if ((x.kind === "int" && y.kind === "int") || (x.kind === "string" && y.kind === "string"))
    return holds(x.value, y.value);
  if (x.kind === "bool" && y.kind === "bool") return isEquality ? holds(x.value, y.value) : undefined;
  const difference = binaryConstant("-", x, y);
  if (!difference) return undefined;
  if (isEquality) return holds(isZero(difference), true);
  const real = realValue(difference);
  return real && holds(real.numerator, 0n);
}

/** A text that two constants share exactly if they are equal. */
export function constantKey(constant: Constant): string {
  if (constant.kind === "string") return `"${constant.value}`;
  if (constant.kind === "bool" || constant.kind === "int") return String(constant.value);
  const [real, imaginary] = constant.kind === "float" ? [constant.value, ZERO] : [constant.real, constant.imaginary];
  const text = ({ numerator, denominator }: Rational): string =>
    denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
  return imaginary.numerator === 0n ? text(real) : `${text(real)} + ${text(imaginary)}i`;
}

/** The value as the type holds it, rounded if need be. For a type parameter it must fit every type of the set. */
export function representable(value: Constant, type: Type, arch: string): Constant | undefined {
  const under = underlying(type);
  if (under.kind === "Basic") return asBasic(value, under, arch);
  return under.kind === "TypeParam" && fitsEveryType(value, under, arch) ? value : undefined;
}

function fitsEveryType(value: Constant, type: Type, arch: string): boolean {
  return everyType(type, (term) => representable(value, term, arch) !== undefined);
}

function asBasic(value: Constant, type: Basic, arch: string): Constant | undefined {
  const { traits } = type;
  if (traits & Trait.integer) return asInteger(value, type, arch);
  if (traits & Trait.string) return value.kind === "string" ? value : undefined;
  if (traits & Trait.boolean) return value.kind === "bool" ? value : undefined;
  const round = (part: Rational | undefined): Rational | undefined =>
    !part || traits & Trait.untyped
      ? part
      : roundToFloat(part, type.name === "float32" || type.name === "complex64" ? 32 : 64);
  if (traits & Trait.float) {
    const real = round(realValue(value));
    return real && { kind: "float", value: real };
  }
  const [real, imaginary] = traits & Trait.complex ? (complexParts(value)?.map(round) ?? []) : [];
  return real && imaginary && { kind: "complex", real, imaginary };
}

function asInteger(value: Constant, type: Basic, arch: string): Constant | undefined {
  const whole = intValue(value);
  if (whole === undefined) return undefined;
  if (!(type.traits & Trait.untyped)) {
    const bits = 8 * basicSize(type, arch);
    if (whole !== (type.traits & Trait.unsigned ? BigInt.asUintN(bits, whole) : BigInt.asIntN(bits, whole)))
      return undefined;
  }
  return value.kind === "int" ? value : intConstant(whole);
}
