/**
 * A body with early returns goes before the caller's statement, and assigns its result in each arm.
 *
 *     limit := timeout(s)  →  limit := time.Minute; if s > 0 { limit = seconds(s) }
 */
import { withoutLocals } from "../../analysis/call-effects.ts";
import { isLoop, listOf, someInFrame } from "../../analysis/control.ts";
import { effectsOf, hasSideEffects } from "../../analysis/effects.ts";
import { sameExpr } from "../../analysis/equality.ts";
import { isPredeclared, variableOf } from "../../analysis/referents.ts";
import { mentions } from "../../analysis/uses.ts";
import type { Expr, Ident, ReturnStmt, Stmt } from "../../syntax/ast.ts";
import { findAll, some } from "../../syntax/walk.ts";
import type { Info } from "../../types/info.ts";
import type { Var } from "../../types/objects.ts";
import { isConstantType } from "../../types/predicates.ts";
import { isTerminating } from "../../types/terminating.ts";
import { UNKNOWN } from "../../types/types.ts";
import { ERROR } from "../../types/universe.ts";
import { declare, declareZero, prologueOf } from "../declarations.ts";
import type { Expansion } from "../expansion.ts";
import { type Sink, withoutReturns } from "../flow.ts";
import { type Hoisted, hoisting } from "../hoisting.ts";
import { housingLocal, housingResult } from "../housing.ts";
import type { Line } from "../lines.ts";
import { isMember } from "../relocation.ts";
import { effectsOfArgument, isTimeless } from "../reordering.ts";
import { assign, resultName, type Yield, type Yielded, yieldOf, yieldOfVariables } from "../results.ts";
import type { Site } from "../site.ts";
import { DEFERS } from "../tail-position.ts";
import { destinationOf, type OwnTarget } from "../targets.ts";
import { delivered } from "./prelude.ts";
import type { Strategy } from "./strategy.ts";

export const branches: Strategy = (site, plan) => (site.callee.defers ? DEFERS : hoisting(site, plan, assigning));

function assigning(expansion: Expansion): Hoisted {
  const { callee, results } = expansion.site;
  const fallback = fallbackOf(expansion);
  const own = destinationOf(expansion);
  // Starting from the fallback spares a loop its flag, but only a new variable may be written that early.
  const needsNew = fallback && callee.body.statements.some(returnsFromLoop);
  const destination = needsNew && own?.targets.some((target) => target && !target.isNew) ? undefined : own;
  const places =
    destination?.targets ??
    results.map(({ type, isUsed }, i) => (isUsed ? { code: resultName(i, expansion), type, isNew: true } : undefined));
  // Starting from the fallback is shorter, unless an error is passed on as it comes.
  const usesLocals = !fallback || (results.length === 1 && results[0]?.type === ERROR);
  const targets = places
    .map((target, i) => target && housingResult(target, i, expansion))
    .map((target, i) => (target && usesLocals ? housingLocal(target, i, expansion) : target));

  const areUntouched = targets.every((target) => !target || (target.isNew && !target.variable));
  const start = areUntouched ? fallback : undefined;
  const sink: Sink = (leaving) =>
    areUntouched && changesNothing(leaving, start, expansion.site)
      ? []
      : assign(withoutKnownNil(leaving, targets, expansion), targets, expansion);
  const statements = start ? callee.body.statements.slice(0, -1) : callee.body.statements;
  const body = [...declarations(targets, start, expansion), ...withoutReturns(statements, expansion, sink)];
  if (!destination) return delivered(body, yieldOfVariables(targets), expansion);
  const { assignment, fromHeader } = destination;
  const fix = fromHeader ? { edits: fromHeader, claims: [assignment.parent] } : { replaces: assignment };
  return { lines: [...prologueOf(expansion), ...body], fix };
}

/** Whether a return in an `if` yields what the variables start with, so that its arm can go. */
function changesNothing(leaving: ReturnStmt, start: ReturnStmt | undefined, { callee }: Site): boolean {
  const { info, results } = callee;
  if (leaving.parent.parent?.kind !== "IfStmt" || leaving.results.length !== results.length) return false;
  return leaving.results.every((operand, i) => {
    if (start) return sameExpr(operand, start.results[i], info);
    const isBasic = isConstantType(results[i]?.type ?? UNKNOWN);
    return isPredeclared(operand, info, "nil") || (isBasic && isZeroLiteral(operand, info));
  });
}

function isZeroLiteral(operand: Expr, info: Info): boolean {
  return operand.kind === "BasicLit" ? /^(0|"")$/.test(operand.text) : isPredeclared(operand, info, "false");
}

function returnsFromLoop(statement: Stmt): boolean {
  return someInFrame(statement, (loop) => isLoop(loop) && someInFrame(loop, ({ kind }) => kind === "ReturnStmt"));
}

/** After `if err != nil { return … }`, no `err = nil` is needed. */
function withoutKnownNil(
  leaving: ReturnStmt,
  targets: readonly (OwnTarget | undefined)[],
  expansion: Expansion,
): Yield {
  const { info } = expansion.scene;
  const yielded = yieldOf(leaving, expansion);
  const isKnown = ({ index, operand }: Yielded): boolean => {
    const variable = targets[index]?.variable;
    return (
      variable !== undefined &&
      operand !== undefined &&
      isPredeclared(operand, info, "nil") &&
      isNilAt(leaving, variable, info)
    );
  };
  return yielded.kind === "tuple" ? yielded : { ...yielded, values: yielded.values.filter((value) => !isKnown(value)) };
}

function isNilAt(statement: Stmt, variable: Var, info: Info): boolean {
  const earlier = listOf(statement)?.statements.filter(({ pos }) => pos < statement.pos);
  const guard = earlier?.findLast((other) => mentions(other, variable, info));
  if (guard?.kind !== "IfStmt" || guard.else || !isTerminating(guard.body, info)) return false;
  const { condition } = guard;
  if (condition.kind !== "BinaryExpr" || condition.operator !== "!=") return false;
  return variableOf(condition.left, info) === variable && isPredeclared(condition.right, info, "nil");
}

/** The final return, if its results could be had before the body as well as after it. */
function fallbackOf(expansion: Expansion): ReturnStmt | undefined {
  const { callee, context, results } = expansion.site;
  const last = callee.returns.find((leaving) => leaving === callee.body.statements.at(-1));
  if (last?.results.length !== results.length) return undefined;
  const isEarly = (name: Ident): boolean => {
    const arg = expansion.argumentAt(name);
    const passed = arg && effectsOfArgument(arg);
    if (passed) return !hasSideEffects(passed) && !passed.mayPanic && !passed.allocates;
    const entity = callee.info.objectOf(name);
    const param = callee.params.find(({ variable }) => variable && variable === entity);
    return param ? !param.isVariable && !param.rebinding : !entity?.ident || entity.isPackageLevel || isMember(entity);
  };
  const effects = withoutLocals(effectsOf(last.results, callee.info));
  const isCheap = !effects.allocates && !some(last, ({ kind }) => kind === "CallExpr" || kind === "BinaryExpr");
  return isCheap && isTimeless(effects, context) && findAll(last, "Ident").every(isEarly) ? last : undefined;
}

function declarations(
  targets: readonly (OwnTarget | undefined)[],
  start: ReturnStmt | undefined,
  expansion: Expansion,
): Line[] {
  const { context } = expansion.site;
  const yielded = start && yieldOf(start, expansion);
  const values = yielded?.kind === "values" ? yielded.values : [];
  const idle = values.filter(({ index }) => !targets[index]);
  return [
    ...targets.flatMap((target, i) => {
      const value = values.find(({ index }) => index === i)?.value;
      if (!target?.isNew) return [];
      return [
        value ? declare(target.code, target.type, value, context) : declareZero(target.code, target.type, context),
      ];
    }),
    ...assign({ kind: "values", values: idle }, [], expansion),
  ];
}
