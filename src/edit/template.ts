/** The `go` template tag, which puts pieces into Go text and parenthesizes those that need it. */
import { type Code, codeOf, leadingText, parenthesize, type Part, type Piece, toCode } from "./code.ts";
import { BINARY_PRECEDENCE, operandPrecedence, PRIMARY, UNARY } from "./precedence.ts";

/**
 * go`${std("slices", "Sort")}(${slice})`
 *
 * The literal text must have a space on each side of a binary operator and none after a unary one, and no name that
 * scope could affect: write `${predeclared("len")}(${s})`.
 */
export function go(literals: TemplateStringsArray, ...pieces: readonly Piece[]): Code {
  const shape = shapeOf(literals);
  const parts: Part[] = [literals[0] ?? ""];
  let { hasBareLiteral } = shape;
  for (const [i, hole] of shape.holes.entries()) {
    let code = toCode(pieces[i] ?? "");
    const doublesSign = hole.after !== "" && leadingText(code).startsWith(hole.after);
    if (code.precedence < hole.precedence || doublesSign || (hole.inHeader && code.hasBareLiteral)) {
      code = parenthesize(code);
    }
    hasBareLiteral ||= hole.isExposed && code.hasBareLiteral;
    for (const part of code.parts) parts.push(part);
    parts.push(literals[i + 1] ?? "");
  }
  const isOneHole = pieces.length === 1 && literals.every((text) => text === "");
  return isOneHole ? toCode(pieces[0] ?? "") : codeOf(parts, shape.precedence, hasBareLiteral);
}

interface Shape {
  readonly holes: readonly Hole[];
  readonly precedence: number;
  readonly hasBareLiteral: boolean;
}

interface Hole {
  /** The least precedence that needs no parentheses. */
  readonly precedence: number;
  /** The sign just before it, which a second one would turn into `--`, `++` or `&&`. */
  readonly after: string;
  readonly isExposed: boolean;
  readonly inHeader: boolean;
}

const HOLE = "§";
const OPERATOR = String.raw`(\|\||&&|[=!<>]=|<<|>>|&\^|[-+|^*/%&<>])`;
const OPERATOR_BEFORE = new RegExp(` ${OPERATOR} $`);
const OPERATOR_AFTER = new RegExp(`^ ${OPERATOR} `);
const OPERATORS = new RegExp(` ${OPERATOR} `, "g");
const precedences = new Map<string | undefined, number>(Object.entries(BINARY_PRECEDENCE));
const shapes = new WeakMap<TemplateStringsArray, Shape>();

function shapeOf(literals: TemplateStringsArray): Shape {
  let shape = shapes.get(literals);
  if (!shape) shapes.set(literals, (shape = readShape(literals.join(HOLE))));
  return shape;
}

function readShape(text: string): Shape {
  const holes = [...text.matchAll(new RegExp(HOLE, "g"))].map(({ index }) =>
    readHole(text.slice(0, index), text.slice(index + 1)),
  );
  const outer = withoutBracketed(text);
  const binary = [...outer.matchAll(OPERATORS)].map(([, operator]) => precedences.get(operator) ?? PRIMARY);
  return {
    holes,
    precedence: Math.min(/^([-+!^*&]|<-)/.test(outer) ? UNARY : PRIMARY, ...binary),
    hasBareLiteral: new RegExp(`(?<!□)${HOLE}□*◇`).test(outer),
  };
}

function readHole(before: string, after: string): Hole {
  const left = precedences.get(OPERATOR_BEFORE.exec(before)?.[1]);
  const right = precedences.get(OPERATOR_AFTER.exec(after)?.[1]);
  const open = withoutBracketed(before);
  return {
    precedence: Math.max(
      left === undefined ? 0 : operandPrecedence(left, "right"),
      right === undefined ? 0 : operandPrecedence(right, "left"),
      /([-+!^*&]|<-)$/.test(before) ? UNARY : 0,
      /^([([]|\.(?!\.\.))/.test(after) ? PRIMARY : 0,
    ),
    after: /[-+&]$/.exec(before)?.[0] ?? "",
    isExposed: !/[([{]/.test(open),
    inHeader: /\b(if|for|switch|range)\b[^([{◇\n]*$/.test(open),
  };
}

/** Shrinks each closed pair of brackets to a mark: `◇` for braces, `□` for the others. */
function withoutBracketed(text: string): string {
  const shrunk = text.replace(/"[^"]*"|[([{][^()[\]{}]*[)\]}]/g, (pair) => (pair.startsWith("{") ? "◇" : "□"));
  return shrunk === text ? text : withoutBracketed(shrunk);
}
