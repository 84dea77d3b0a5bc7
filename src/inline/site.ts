/** One call, with what is known of it before any strategy is chosen. */
import { isPure } from "../analysis/effects.ts";
import { expectedTypeOf } from "../analysis/expected-type.ts";
import { builtinOf, isBlank } from "../analysis/referents.ts";
import type { FileContext } from "../analysis/surroundings.ts";
import type { AssignStmt, CallExpr, Expr, ExprStmt, Ident } from "../syntax/ast.ts";
import { contains, findAll, withParens } from "../syntax/walk.ts";
import { substitute } from "../types/instantiate.ts";
import { lookupMember } from "../types/members.ts";
import type { Entity } from "../types/objects.ts";
import { hasUnknown, isTypeParam } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import { type Arguments, argumentsOf } from "./arguments.ts";
import { type Callee, passesOn, soleCallOf } from "./callee.ts";
import { assignsAlike } from "./conversion.ts";
import { ordersInitialization } from "./initialization.ts";
import { type Declined, declined, isDeclined } from "./outcome.ts";

export interface Site extends Arguments {
  readonly call: CallExpr;
  /** The call with the parentheses around it. */
  readonly slot: Expr;
  readonly callee: Callee;
  readonly context: FileContext;
  readonly results: readonly Result[];
  /** The operands of the callee's returns that nothing uses and that do nothing, and so are not written. */
  readonly dropped: ReadonlySet<Expr>;
  /** For `f(g())`, the call in f's body that can take the results of g as they are. */
  readonly relay: CallExpr | undefined;
}

export interface Result {
  /** Its type in this call. */
  readonly type: Type;
  readonly isUsed: boolean;
}

export function siteOf(call: CallExpr, callee: Callee, context: FileContext): Site | Declined {
  const matched = argumentsOf(call, callee, context);
  if (isDeclined(matched)) return matched;
  const slot = withParens(call);
  const results = callee.results.map(({ type }, i) => ({
    type: substitute(type, matched.typeArgs),
    isUsed: !discardingStatementOf(slot) && !(callee.results.length > 1 && isBlank(assignmentOf(slot)?.left[i])),
  }));
  if (results.some(({ type }) => hasUnknown(type))) return declined("the type of a result is unknown");
  if (methodsOfTypeArguments(callee, matched).some((method) => ordersInitialization(method, call, context)))
    return declined("naming the method of a type argument may change the order in which variables are initialized");
  return {
    ...matched,
    call,
    slot,
    callee,
    context,
    results,
    dropped: droppedResults(callee, results),
    relay: relayOf(matched, callee),
  };
}

/** The methods that the body selects from a type parameter. */
function methodsOfTypeArguments({ body, info }: Callee, { typeArgs }: Arguments): Entity[] {
  return (typeArgs.size > 0 ? findAll(body, "SelectorExpr") : []).flatMap(({ operand, member }) => {
    const type = info.typeOf(operand);
    if (!isTypeParam(type)) return [];
    return lookupMember(substitute(type, typeArgs), member.name, info.objectOf(member)?.pkg)?.object ?? [];
  });
}

/** The assignment whose whole right side is the call. */
export function assignmentOf(slot: Expr): AssignStmt | undefined {
  const { parent } = slot;
  if (parent.kind !== "AssignStmt" || parent.right.length > 1 || parent.right[0] !== slot) return undefined;
  return parent.operator === "=" || parent.operator === ":=" ? parent : undefined;
}

/** The statement `f()` or `_ = f()`. */
export function discardingStatementOf(slot: Expr): ExprStmt | AssignStmt | undefined {
  const assignment = assignmentOf(slot);
  if (assignment?.left.every(isBlank)) return assignment;
  return slot.parent.kind === "ExprStmt" ? slot.parent : undefined;
}

function relayOf({ args, typeArgs }: Arguments, callee: Callee): CallExpr | undefined {
  const first = args.findIndex(({ form }) => form === "tuple element");
  const call = first < 0 ? undefined : soleCallOf(callee);
  if (!call || builtinOf(call, callee.info) || !passesOn(call, callee.params.slice(first), callee)) return undefined;
  const convertsAlike = args.slice(first).every(({ value, type, gathers }, i) => {
    const operand = call.args[i];
    const expected = operand && expectedTypeOf(operand, callee.info);
    return (
      (!gathers || expected !== undefined) && assignsAlike(value.type, type, expected && substitute(expected, typeArgs))
    );
  });
  return convertsAlike ? call : undefined;
}

function droppedResults({ returns, info }: Callee, results: readonly Result[]): Set<Expr> {
  const lists = returns.map((leaving) => leaving.results).filter((operands) => operands.length === results.length);
  return new Set(
    lists.flatMap((operands) => operands.filter((operand, i) => !results[i]?.isUsed && isPure(operand, info))),
  );
}

/** The uses that will be written. */
export function liveUses(uses: readonly Ident[], { dropped }: Site): readonly Ident[] {
  return dropped.size === 0 ? uses : uses.filter((use) => ![...dropped].some((operand) => contains(operand, use)));
}
