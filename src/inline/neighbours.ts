/** The other operands of the statement that holds a call, and whether the inlined code may change places with them. */
import { mergeEffects, type TracedEffects } from "../analysis/call-effects.ts";
import { type Effects, hasSideEffects } from "../analysis/effects.ts";
import { type Step, stepsOf } from "../analysis/evaluation.ts";
import type { Expr, Node } from "../syntax/ast.ts";
import { contains, isExpr } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import type { Info } from "../types/info.ts";
import { defaultType } from "../types/predicates.ts";
import { type Declined, declined } from "./outcome.ts";
import { effectsOfArgument, maySwap } from "./reordering.ts";
import type { Site } from "./site.ts";

/** The simple statement, the variable declaration or the whole expression that is evaluated together with the operand. */
export function evaluationOf(operand: Expr): Node {
  let top = operand;
  while (isExpr(top.parent)) top = top.parent;
  return /^(If|Switch|TypeSwitch|For|Range)Stmt$|Clause$|^Field$|^TypeSpec$/.test(top.parent.kind) ? top : top.parent;
}

interface Schedule {
  readonly steps: readonly Step[];
  readonly indexOf: ReadonlyMap<Node, number>;
  readonly seenInto: TracedEffects["seenInto"];
  /** Of all the operands that have side effects. */
  readonly activity: Effects;
}

const schedules = new WeakMap<Info, Map<Node, Schedule>>();

export function scheduleAround({ call, context: { info } }: Site): Schedule {
  const root = evaluationOf(call);
  const known = schedules.get(info) ?? new Map<Node, Schedule>();
  let schedule = known.get(root);
  if (!schedule) {
    const steps = stepsOf(root, info);
    const { seenInto } = mergeEffects(steps.map(({ effects }) => ({ seenInto: effects.seenInto })));
    const activity = mergeEffects(
      steps.flatMap(({ node, effects }) => (isExpr(node) && hasSideEffects(effects) ? effects : [])),
    );
    schedule = { steps, indexOf: new Map(steps.map(({ node }, i) => [node, i])), seenInto, activity };
    schedules.set(info, known.set(root, schedule));
  }
  return schedule;
}

/** In `f(get(p), set(p))` the call reads in its turn, but `p.x` in its place would be read after `set(p)`. */
export function mayReadLate(late: Effects, site: Site): boolean {
  if (!late.mayPanic && late.reads.size === 0 && late.loads.length === 0) return true;
  const { steps, indexOf, activity } = scheduleAround(site);
  // This spares each of a long table's calls a look at all the others.
  if (!hasSideEffects(late) && maySwap(late, activity, site.context)) return true;
  const index = indexOf.get(site.call) ?? steps.length;
  const deadline = steps[index]?.deadline ?? 0;
  for (let i = index + 1, step; (step = steps[i]) && step.turn < deadline; i++) {
    if (step.earliest < deadline && !maySwap(late, step.effects, site.context)) return false;
  }
  return true;
}

/** More variables than this would bury the statement. */
const MAX_BOUND_OPERANDS = 4;
/** Each call that needs statements takes a round of its own. */
const MAX_CALLS = 100;

/** The operands that are evaluated before the call, and must therefore be moved ahead of its statements. */
export function operandsToBind(site: Site): readonly Expr[] | Declined {
  const { call, callee, args, context } = site;
  const { steps, indexOf } = scheduleAround(site);
  if (steps.filter(({ timing }) => timing === "event").length > MAX_CALLS) return declined(CROWDED);
  const own = steps[indexOf.get(call) ?? -1];
  const earlier = steps.filter((step) => own && step.earliest < own.turn && step.node.end <= call.pos);
  let moved = mergeEffects([
    ...args.map(effectsOfArgument),
    ...[...callee.steps.values()].map(({ effects }) => effects),
  ]);

  const bound: Expr[] = [];
  let passed: Node | undefined;
  for (const { node, timing } of earlier.toReversed()) {
    if (!isExpr(node) || (passed && contains(passed, node))) continue;
    const parts =
      timing === "event"
        ? earlier.filter((step) => contains(node, step.node))
        : earlier.filter((step) => step.node === node);
    const effects = mergeEffects(parts.map((step) => step.effects));
    if (timing === "event") passed = node;
    if (maySwap(effects, moved, context)) continue;
    const keepsType = identical(defaultType(context.info.ownTypeOf(node)), defaultType(context.info.typeOf(node)));
    if (timing !== "event" || !keepsType)
      return declined("it may change an earlier operand, and Go leaves open which is evaluated first");
    bound.unshift(node);
    moved = mergeEffects([moved, effects]);
  }
  return bound.length > MAX_BOUND_OPERANDS ? declined(CROWDED) : bound;
}

const CROWDED = "it needs statements of its own, and too many operands would have to move with it";
