/** Whether an argument may be evaluated where the body uses it, and not before the body starts. */
import { mergeEffects } from "../analysis/call-effects.ts";
import { someInFrame } from "../analysis/control.ts";
import { type Effects, hasSideEffects } from "../analysis/effects.ts";
import type { Step } from "../analysis/evaluation.ts";
import { commute, disturbs } from "../analysis/ordering.ts";
import { sharingOf } from "../analysis/sharing.ts";
import type { FileContext } from "../analysis/surroundings.ts";
import type { Node } from "../syntax/ast.ts";
import { contains } from "../syntax/walk.ts";
import type { Var } from "../types/objects.ts";
import type { Argument } from "./arguments.ts";
import { isLoopVariable, PER_ITERATION_VARIABLES } from "./relocation.ts";
import { liveUses, type Site } from "./site.ts";

/**
 * Whether the two may change places. So may two reads that could both panic: nothing happens between them, and the
 * specification lets a compiler choose which of an expression's run-time errors comes first.
 */
export function maySwap(a: Effects, b: Effects, context: FileContext): boolean {
  return (!hasSideEffects(a) && !hasSideEffects(b)) || commute(a, b, context);
}

/** Whether it gives the same value at any later time, and does nothing else. */
export function isTimeless(effects: Effects, context: FileContext): boolean {
  if (hasSideEffects(effects) || effects.mayPanic || effects.loads.length > 0) return false;
  return [...effects.reads.keys()].every((variable) => neverChanges(variable, context));
}

function neverChanges(variable: Var, context: FileContext): boolean {
  // A return statement assigns the results without naming them.
  if (variable.role === "result" || sharingOf(variable, context).isWritten) return false;
  return !isLoopVariable(variable) || context.goVersion >= PER_ITERATION_VARIABLES;
}

export function effectsOfArgument({ inTurn, late }: Argument): Effects {
  return mergeEffects([inTurn, late]);
}

/** Whether it would do and yield the same at each of its parameter's uses. The other arguments are not considered. */
export function survivesBody(arg: Argument, site: Site): boolean {
  const { callee, context } = site;
  const effects = effectsOfArgument(arg);
  const names = liveUses(arg.param.uses, site);
  const uses = names.flatMap((name) => callee.steps.get(name) ?? []);
  // A use without a step is in a closure, or is never evaluated.
  const isUnordered = uses.length < names.length || callee.hasGoto;
  const isRepeated = isUnordered || uses.length > 1 || uses.some(({ frequency }) => frequency === "repeatedly");
  if (names.length > 0 && isRepeated && (hasSideEffects(effects) || effects.allocates)) return false;
  if (isUnordered) return isTimeless(effects, context) && arg.inTurn.reads.size === 0 && !isEventful(arg);

  const before = (use: Step, time: number): Effects[] =>
    [...callee.steps.values()]
      .filter((step) => step.earliest < time && mayLeadTo(step, use))
      .map((step) => step.effects);
  const phasesAt = (use: Step): [Effects, Effects[]][] => [
    [arg.inTurn, before(use, use.frequency === "repeatedly" ? use.latest : use.turn)],
    [arg.late, before(use, use.latest)],
  ];
  const readsSame = (use: Step): boolean =>
    phasesAt(use).every(([phase, earlier]) => earlier.every((step) => !disturbs(step, phase, context)));
  const happensFirst = (use: Step): boolean =>
    use.frequency === "once" &&
    phasesAt(use).every(([phase, earlier]) => earlier.every((step) => maySwap(step, phase, context)));
  const mustHappen = hasSideEffects(effects) || effects.mayPanic;
  return uses.every(readsSame) && (!mustHappen || uses.some(happensFirst));
}

/** `len(array)` is no longer constant if the operand holds a call. */
function isEventful({ inTurn }: Argument): boolean {
  return inTurn.allocates || (inTurn.seenInto?.length ?? 0) > 0;
}

/** False if the step lies in a branch that returns, or in the other arm of an `if`. */
function mayLeadTo({ node, frequency }: Step, use: Step): boolean {
  let inner: Node = node;
  for (let outer = inner.parent; outer; inner = outer, outer = outer.parent) {
    if (contains(inner, use.node)) return true;
    if (alwaysReturns(inner)) return false;
    const isOtherArm = outer.kind === "IfStmt" && inner === outer.body && outer.else && contains(outer.else, use.node);
    if (isOtherArm && frequency !== "repeatedly") return false;
  }
  return true;
}

function alwaysReturns(node: Node): boolean {
  if (node.kind !== "BlockStmt" && node.kind !== "CaseClause") return false;
  return node.statements.at(-1)?.kind === "ReturnStmt" && !someInFrame(node, ({ kind }) => kind === "BranchStmt");
}

/**
 * Whether `arg`, once substituted, would come after a part of `other` that it preceded. The arguments' events happened
 * from left to right, and then their late reads. `other` is substituted too, unless it is bound before the body.
 */
export function isOvertaken(arg: Argument, other: Argument, isOtherBound: boolean, site: Site): boolean {
  const { args, callee, context } = site;
  const stepsOf = ({ param }: Argument): Step[] =>
    liveUses(param.uses, site).flatMap((use) => callee.steps.get(use) ?? []);
  const done = Math.max(...stepsOf(arg).map((use) => (use.frequency === "repeatedly" ? use.latest : use.turn)));
  const comesSooner = (time: (use: Step) => number): boolean =>
    isOtherBound ? done > -Infinity : stepsOf(other).some((use) => time(use) < done);
  const wasEarlier = args.indexOf(arg) < args.indexOf(other);
  // Only a statement that converts both as the call did is sure to read it at the same time.
  if (wasEarlier && arg.isOpen && done > -Infinity && !maySwap(arg.late, other.inTurn, context)) return true;
  return (
    (wasEarlier &&
      comesSooner((use) => Math.min(use.turn, use.earliest)) &&
      !maySwap(arg.inTurn, other.inTurn, context)) ||
    (comesSooner((use) => use.earliest) && !maySwap(arg.inTurn, other.late, context))
  );
}
