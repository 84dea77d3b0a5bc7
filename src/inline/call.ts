/** Inlines one call. */
import { listedStatementOf } from "../analysis/control.ts";
import type { FileContext } from "../analysis/surroundings.ts";
import { codeOf } from "../edit/code.ts";
import { type Fix, replaceSpan } from "../edit/edits.ts";
import type { CallExpr, Node } from "../syntax/ast.ts";
import { enclosing, isExpr, sourceOf, topLevelOf } from "../syntax/walk.ts";
import type { Callee } from "./callee.ts";
import { scheduleAround } from "./neighbours.ts";
import { checked, type Declined, declined, isDeclined, type Outcome } from "./outcome.ts";
import { planOf, type Style } from "./plan.ts";
import { relocate } from "./relocation.ts";
import { type Site, siteOf } from "./site.ts";
import { allocation } from "./strategies/allocation.ts";
import { branches } from "./strategies/branches.ts";
import { condition } from "./strategies/condition.ts";
import { deferred } from "./strategies/deferred.ts";
import { expression } from "./strategies/expression.ts";
import { prelude } from "./strategies/prelude.ts";
import { statement } from "./strategies/statement.ts";
import type { Strategy } from "./strategies/strategy.ts";
import { tailCall } from "./strategies/tail-call.ts";

export interface InlineOptions {
  /** Whether an argument may be bound to a new variable. */
  readonly allowBindingDecl: boolean;
}

/** The first that takes the call decides, so they go from the narrowest to the most general. */
const STRATEGIES: readonly Strategy[] = [deferred, statement, expression, condition, tailCall, prelude, branches];

/**
 * The fix that replaces the call by the callee's body, or the reason why there is none. The callee may stand in for
 * the function that the call names, if it takes the same operands; a method's receiver counts as the first.
 */
export function inlineCall(call: CallExpr, callee: Callee, context: FileContext, options: InlineOptions): Outcome {
  if (isNeverEvaluated(call, context)) return declined("it is never evaluated, and only its type counts");
  const site = siteOf(call, callee, context);
  if (isDeclined(site)) return site;
  const allocated = allocation(site);
  let outcome = allocated && checked(allocated, context);
  if (!outcome || isDeclined(outcome)) outcome = attempt(site, "tidy", options);
  if (isDeclined(outcome)) outcome = attempt(site, "minimal", options);
  return isDeclined(outcome) ? (obstacleInBody(site) ?? outcome) : completed(outcome, site);
}

function attempt(site: Site, style: Style, { allowBindingDecl }: InlineOptions): Outcome {
  const plan = planOf(site, style);
  if (isDeclined(plan)) return plan;
  if (plan.bound.length > 0 && !allowBindingDecl)
    return declined("an argument needs a variable, and -inline.allow_binding_decl is false");
  for (const strategy of STRATEGIES) {
    const outcome = strategy(site, plan);
    if (outcome) return isDeclined(outcome) ? outcome : checked(outcome, site.context);
  }
  throw new Error("the last strategy takes every call");
}

/** As in `unsafe.Sizeof(f())`. */
export function isNeverEvaluated(call: CallExpr, { info }: FileContext): boolean {
  for (let above: Node = call.parent; isExpr(above); above = above.parent) {
    if (above.kind === "CallExpr" && info.modeOf(above) === "constant") return true;
  }
  return false;
}

/** What would stop the body in any place, which is a better reason than what stops it in this one. */
function obstacleInBody({ call, callee, context }: Site): Declined | undefined {
  const code = relocate(callee.body, callee.info, context, () => undefined);
  const outcome = checked({ edits: [replaceSpan(call, call, code)] }, context);
  return isDeclined(outcome) ? outcome : undefined;
}

function completed(fix: Fix, site: Site): Fix {
  const { callee } = site;
  const traced = [...[...callee.steps.values()].map(({ effects }) => effects), scheduleAround(site)];
  const restsOn = new Set([callee.entity, ...(fix.restsOn ?? []), ...traced.flatMap(({ seenInto = [] }) => seenInto)]);
  return { ...withBodyComments(fix, site), restsOn: [...restsOn] };
}

/** Puts the comments of the body that found no place in the new code above the caller's statement. */
function withBodyComments(fix: Fix, { call, callee }: Site): Fix {
  const written = fix.edits.flatMap(({ code }) => code.parts.filter((part) => typeof part === "string")).join("");
  const comments = sourceOf(callee.body)
    .comments(callee.body)
    .map(({ text }) => text.replaceAll("\r", ""));
  const lost = comments.filter((text) => !written.includes(text));
  if (lost.length === 0) return fix;
  const spec = enclosing(call, "ValueSpec");
  const holder =
    listedStatementOf(call) ?? (spec?.parent.kind === "GenDecl" && spec.parent.grouped ? spec : topLevelOf(call));
  const pos = Math.min(holder.pos, ...fix.edits.map((edit) => edit.pos));
  return {
    ...fix,
    edits: [replaceSpan(call, { pos, end: pos }, codeOf(lost.map((text) => `${text}\n`))), ...fix.edits],
  };
}
