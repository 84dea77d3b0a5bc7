/**
 * if a < b { x = a } else { x = b }  →  x = min(a, b)
 * x := a; if x > b { x = b }         →  x := min(a, b)
 * if a < b { return a }; return b    →  return min(a, b)
 */
import { neighbourOf } from "../analysis/control.ts";
import { effectsOf, hasSideEffects, isRepeatable } from "../analysis/effects.ts";
import { sameExpr } from "../analysis/equality.ts";
import { isPrivate } from "../analysis/liveness.ts";
import { mayChange } from "../analysis/ordering.ts";
import { variableOf } from "../analysis/referents.ts";
import { type Code, predeclared } from "../edit/code.ts";
import { replace, replaceSpan } from "../edit/edits.ts";
import { splice } from "../edit/splice.ts";
import { go } from "../edit/template.ts";
import type { Expr, IfStmt, Stmt } from "../syntax/ast.ts";
import { textOf, unparen } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import type { Info } from "../types/info.ts";
import { defaultType, hasNil, isFloat, isUntyped } from "../types/predicates.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import {
  type Assignment,
  asPlainIf,
  matchAssignment,
  returnedBy,
  soleStatementOf,
  stretch,
} from "./shapes/assignment.ts";
import {
  type Choice,
  CHOICE_TRIGGER,
  matchChoice,
  matchReturnedChoice,
  obstacleToChoice,
  orderingOf,
} from "./shapes/choice.ts";
import { isOwnMinMax, removeOwnMinMax } from "./shapes/own-minmax.ts";

export const minmax: Rule = {
  name: "minmax",
  summary: "replace an if statement with min or max",
  description:
    "An `if` that assigns or returns the lesser or the greater of the two values it compares becomes a call of the " +
    "built-in. A package's own `min` or `max` is removed if every use of it means the same with the built-in. " +
    "Floating-point values are left, because the built-ins treat NaN and negative zero differently.",
  before: "size := wanted\nif size > limit {\n\tsize = limit\n}",
  after: "size := min(wanted, limit)",
  since: 21,
  triggers: [CHOICE_TRIGGER],
  visit: {
    IfStmt(statement, pass) {
      if (statement.init || !orderingOf(statement.condition)) return;
      const branch = soleStatementOf(statement.body);
      const assignment = matchAssignment(branch);
      if (returnedBy(branch)) mergeReturns(statement, pass);
      else if (!assignment || assignment.declares) return;
      else if (statement.else) mergeBranches(statement, assignment, pass);
      else mergeClamp(statement, assignment, pass);
    },
    FuncDecl(decl, pass) {
      if (isOwnMinMax(decl)) removeOwnMinMax(decl, pass);
    },
  },
};

function callFor({ name, left, right }: Choice): Code {
  return go`${predeclared(name)}(${left}, ${right})`;
}

/** Replaces an `if`, and what follows it up to `last`, by one statement. */
function propose(statement: IfStmt, last: Stmt, choice: Choice, replacement: Code, pass: Pass): void {
  const obstacle = obstacleToChoice(choice, pass.info);
  if (obstacle) return pass.decline(statement, obstacle);
  const code = statement.parent.kind === "IfStmt" ? go`{\n${replacement}\n}` : replacement;
  pass.fix(statement, [replaceSpan(statement, stretch(statement, last), code)], messageFor(choice));
}

function messageFor({ name }: Choice): string {
  return `replace an if statement with ${name}`;
}

function mergeReturns(statement: IfStmt, pass: Pass): void {
  const owner = statement.parent.parent;
  if (owner?.kind === "FuncDecl" && isOwnMinMax(owner)) return;
  // The last of several guards reads best like the others.
  if (statement.parent.kind === "IfStmt" || asPlainIf(neighbourOf(statement, -1))) return;
  const returned = matchReturnedChoice(statement, pass.info);
  if (returned) propose(statement, returned.last, returned.choice, go`return ${callFor(returned.choice)}`, pass);
}

function mergeBranches(statement: IfStmt, { target, value }: Assignment, pass: Pass): void {
  const { info } = pass;
  const other = matchAssignment(soleStatementOf(statement.else));
  if (!other || other.declares) return;
  const choice = matchChoice(statement.condition, value, other.value, info);
  if (!choice || !sameExpr(target, other.target, info)) return;
  const impure = operandsOfPlace(target, info).find((operand) => !isRepeatable(operand, info));
  if (impure) return pass.decline(statement, `${textOf(impure)} may have effects, and now runs after the comparison`);
  propose(statement, statement, choice, go`${target} = ${callFor(choice)}`, pass);
}

function mergeClamp(statement: IfStmt, { target, value: bound }: Assignment, pass: Pass): void {
  const { info } = pass;
  const first = matchAssignment(neighbourOf(statement, -1));
  if (!first || textOf(first.target) !== textOf(target) || !sameExpr(first.target, target, info)) return;
  const onTarget = matchChoice(statement.condition, bound, target, info);
  const choice = onTarget ?? matchChoice(statement.condition, bound, first.value, info);
  if (!choice) return;
  const obstacle = obstacleToChoice(choice, info) ?? obstacleToTarget(first, pass);
  if (obstacle) return pass.decline(statement, obstacle);

  const hindrance = obstacleToMerging(first, bound, !onTarget, pass);
  if (!hindrance) {
    // With a bound that may panic, the operands keep the order in which they ran.
    const boundIsFirst = sameExpr(choice.left, bound, info) && !effectsOf(bound, info).mayPanic;
    const [left, right] = boundIsFirst ? [bound, first.value] : [first.value, bound];
    const code = splice(first.statement, (node) =>
      node === first.value ? callFor({ ...choice, left, right }) : undefined,
    );
    pass.fix(statement, [replaceSpan(first.statement, stretch(first.statement, statement), code)], messageFor(choice));
  } else if (onTarget) {
    // The target was just assigned, so assigning it once more cannot start a data race.
    pass.fix(statement, [replace(statement, go`${target} = ${callFor(choice)}`)], messageFor(choice));
  } else {
    pass.decline(statement, hindrance);
  }
}

/** Both statements must assign the same place, unlike `s[s[0]] = a` or a map's entry for NaN. */
function obstacleToTarget({ statement, target }: Assignment, pass: Pass): string | undefined {
  const moves = (operand: Expr): boolean =>
    !isRepeatable(operand, pass.info) || isFloat(pass.info.typeOf(operand)) || mayChange(operand, statement, pass);
  const isFixed = !operandsOfPlace(target, pass.info).some(moves);
  return isFixed ? undefined : `${textOf(target)} may denote another place the second time`;
}

/** The pointers, slices, maps and indices whose values decide which place is assigned. */
function operandsOfPlace(place: Expr, info: Info): Expr[] {
  const bare = unparen(place);
  if (bare.kind !== "SelectorExpr" && bare.kind !== "IndexExpr" && bare.kind !== "StarExpr") return [];
  const { operand } = bare;
  const isReference = hasNil(info.typeOf(operand));
  return [
    ...(isReference ? [operand] : operandsOfPlace(operand, info)),
    ...(bare.kind === "IndexExpr" ? bare.indices : []),
  ];
}

/** Why the bound cannot be evaluated beside the first value, before the target is assigned. */
function obstacleToMerging(first: Assignment, bound: Expr, rereads: boolean, pass: Pass): string | undefined {
  const { statement, target, value, declares } = first;
  const { info } = pass;
  const changed = (rereads ? [bound, value] : [bound]).find((operand) => mayChange(operand, statement, pass));
  if (changed) return `the assignment before it may change ${textOf(changed)}`;

  const variable = variableOf(target, info);
  const isUnseen = (declares || (variable && isPrivate(variable, pass))) && !hasSideEffects(effectsOf(value, info));
  if (effectsOf(bound, info).mayPanic && !isUnseen) return `${textOf(bound)} may panic, but only after the assignment`;

  const type = info.typeOf(bound);
  const ownTypes = [value, bound].map((operand) => info.ownTypeOf(operand));
  const keepsType = ownTypes.every(isUntyped)
    ? ownTypes.every((own) => identical(defaultType(own), type))
    : identical(info.typeOf(value), type);
  return keepsType ? undefined : "the result would have another type";
}
