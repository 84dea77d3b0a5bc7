/** Build constraints as plain Boolean formulas over tags. */
import type { GoVersion } from "../syntax/go-version.ts";

/** A string is a tag. */
export type Constraint =
  | boolean
  | string
  | { readonly op: "not"; readonly operand: Constraint }
  | { readonly op: "and" | "or"; readonly operands: readonly Constraint[] };

export function not(operand: Constraint): Constraint {
  if (typeof operand === "boolean") return !operand;
  return typeof operand === "object" && operand.op === "not" ? operand.operand : { op: "not", operand };
}

export function allOf(operands: readonly Constraint[]): Constraint {
  return combine("and", operands);
}

export function anyOf(operands: readonly Constraint[]): Constraint {
  return combine("or", operands);
}

function combine(op: "and" | "or", all: readonly Constraint[]): Constraint {
  const neutral = op === "and";
  if (all.includes(!neutral)) return !neutral;
  const operands = all.filter((operand) => operand !== neutral);
  return operands.length > 1 ? { op, operands } : (operands[0] ?? neutral);
}

/** Puts in the tags whose value is known, and simplifies. The result is a Boolean if all of them are. */
export function assume(constraint: Constraint, valueOf: (tag: string) => Constraint | undefined): Constraint {
  if (typeof constraint === "boolean") return constraint;
  if (typeof constraint === "string") return valueOf(constraint) ?? constraint;
  if (constraint.op === "not") return not(assume(constraint.operand, valueOf));
  const operands = constraint.operands.map((operand) => assume(operand, valueOf));
  return combine(constraint.op, operands);
}

export function assumeTag(constraint: Constraint, tag: string, value: boolean): Constraint {
  return assume(constraint, (other) => (other === tag ? value : undefined));
}

export function tagsOf(constraint: Constraint): string[] {
  if (typeof constraint === "boolean") return [];
  if (typeof constraint === "string") return [constraint];
  return constraint.op === "not" ? tagsOf(constraint.operand) : constraint.operands.flatMap(tagsOf);
}

/** Whether the same builds satisfy both. Formulas with too many cases to try count as equivalent. */
export function equivalent(a: Constraint, b: Constraint): boolean {
  let casesLeft = 10_000;
  const agree = (x: Constraint, y: Constraint): boolean => {
    const [tag] = [...tagsOf(x), ...tagsOf(y)];
    if (tag === undefined) return x === y;
    return (
      casesLeft-- <= 0 || [true, false].every((value) => agree(assumeTag(x, tag, value), assumeTag(y, tag, value)))
    );
  };
  return agree(a, b);
}

export function formatConstraint(constraint: Constraint): string {
  if (typeof constraint === "boolean") return constraint ? "<always>" : "<never>";
  if (typeof constraint === "string") return constraint;
  if (constraint.op === "not") return `!${formatConstraint(constraint.operand)}`;
  return `(${constraint.operands.map(formatConstraint).join(constraint.op === "and" ? " && " : " || ")})`;
}

/** The N of a go1.N tag. */
export function releaseOfTag(tag: string): GoVersion | undefined {
  return /^go1\.[1-9]\d{0,5}$/.test(tag) ? Number(tag.slice("go1.".length)) : undefined;
}

/** The oldest release that the formula's shape allows; 0 if it asks for none. */
export function oldestRelease(constraint: Constraint, isNegated = false): GoVersion {
  if (typeof constraint === "boolean") return 0;
  if (typeof constraint === "string") return isNegated ? 0 : (releaseOfTag(constraint) ?? 0);
  if (constraint.op === "not") return oldestRelease(constraint.operand, !isNegated);
  const needsAll = (constraint.op === "and") !== isNegated;
  return constraint.operands
    .map((operand) => oldestRelease(operand, isNegated))
    .reduce((a, b) => (needsAll ? Math.max(a, b) : Math.min(a, b)));
}
