/**
 * Lets the callee's variables live in those that receive its results, so that nothing has to be copied.
 *
 *     c := dial(); c.Retry = true; conn := c  →  conn := dial(); conn.Retry = true
 */
import { hasDefer, listedStatementOf } from "../analysis/control.ts";
import { isBlank, variableOf } from "../analysis/referents.ts";
import { sharingOf } from "../analysis/sharing.ts";
import { mentions } from "../analysis/uses.ts";
import { toCode } from "../edit/code.ts";
import type { AssignStmt, Ident, ReturnStmt } from "../syntax/ast.ts";
import { enclosingFunction, findAll } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import { substitute } from "../types/instantiate.ts";
import type { Var } from "../types/objects.ts";
import { ERROR } from "../types/universe.ts";
import { isStraight } from "./callee.ts";
import type { Expansion } from "./expansion.ts";
import { returnedVariable } from "./results.ts";
import { assignmentOf, type Site } from "./site.ts";
import type { Destination, OwnTarget } from "./targets.ts";

/** Gives each local that is returned into a variable that variable's name, and lists those results. */
export function adopt(last: ReturnStmt, { targets, fromHeader }: Destination, expansion: Expansion): number[] {
  const adopted = new Map<Var, number>();
  for (const [index, target] of targets.entries()) {
    const variable = returnedVariable(last, index, expansion);
    if (!target || !variable || adopted.has(variable)) continue;
    const isInPlace = !fromHeader && mayUpdateInPlace(variable, target, expansion.site);
    if (isInPlace) expansion.declaredElsewhere.add(variable);
    if (isInPlace || mayBecome(variable, target, expansion.site)) adopted.set(variable, index);
  }
  if (fromHeader && adopted.size < targets.length) return [];
  for (const [variable, index] of adopted) expansion.names.choose(variable, targets[index]?.code ?? toCode(""));
  return [...adopted.values()];
}

/** Lets a named result that the body uses live in the new variable that receives it. */
export function housingResult(target: OwnTarget, index: number, expansion: Expansion): OwnTarget {
  const { callee, context } = expansion.site;
  const { variable, uses = [] } = callee.results[index] ?? {};
  const isInUse = uses.length > 0 || callee.returns.some(({ results }) => results.length === 0);
  if (!variable || !isInUse || !target.isNew) return target;
  const { isAddressed, isCaptured } = sharingOf(variable, context);
  if (isAddressed || isCaptured) return target;
  expansion.house(variable, target.code);
  return { ...target, variable };
}

/** Lets a local of a body with early returns serve as the target. A temporary gives way to the local's own name. */
export function housingLocal(target: OwnTarget, index: number, expansion: Expansion): OwnTarget {
  const local = target.variable ? undefined : localFor(target, index, expansion);
  if (!local) return target;
  const code = target.entity ? target.code : expansion.names.apart(local.name);
  expansion.house(local, code);
  return { ...target, code, variable: local, isNew: false };
}

/** A local that is returned as this result, or an error that is wrapped in it. It must be declared before any return. */
function localFor(target: OwnTarget, index: number, expansion: Expansion): Var | undefined {
  const { body, info, returns } = expansion.site.callee;
  const leading = body.statements.filter(({ end }) => returns.every(({ pos }) => end <= pos));
  const operands = returns.flatMap(({ results }) => results[index] ?? []).reverse();
  return operands
    .flatMap((operand) => (target.type === ERROR ? findAll(operand, "Ident") : [operand]))
    .map((operand) => variableOf(operand, info))
    .find((local) => {
      const declaration = local?.role === "local" && local.ident && listedStatementOf(local.ident);
      if (!declaration || !leading.includes(declaration) || !/^(Assign|Decl)Stmt$/.test(declaration.kind)) return false;
      return !expansion.housed.has(local) && mayBecome(local, target, expansion.site);
    });
}

/** Whether a variable of the callee may be declared as the target itself, so that nothing has to be copied into that. */
function mayBecome(variable: Var, target: OwnTarget, site: Site): boolean {
  const { callee, typeArgs, context } = site;
  if (!identical(substitute(variable.type, typeArgs), target.type)) return false;
  const { isAddressed, isCaptured, isWritten } = sharingOf(variable, context);
  if (!isAddressed && !isCaptured) return target.isNew || mayRedeclare(variable, target, site);
  // A closure that shares it with the caller must see no change that either makes.
  if (isWritten || !target.isNew || !isStraight(callee)) return false;
  return target.entity !== undefined && !sharingOf(target.entity, context).isWritten;
}

/** The callee's `c, err := dial()` can assign the caller's err, as the caller's own `:=` did. */
function mayRedeclare({ ident }: Var, { entity }: OwnTarget, site: Site): boolean {
  const { call, slot, callee, context } = site;
  const [assignment, declaration] = [assignmentOf(slot), ident?.parent];
  if (!entity || assignment?.operator !== ":=" || declaration?.kind !== "AssignStmt" || callee.hasGoto) return false;
  const namesIn = ({ left }: AssignStmt): Ident[] =>
    left.flatMap((name) => (name.kind === "Ident" && !isBlank(name) ? name : []));
  const isOnlyOld = namesIn(assignment).filter((name) => !context.info.declaredBy(name)).length === 1;
  const declaresMore = namesIn(declaration).some((name) => name !== ident && callee.info.declaredBy(name));
  return isOnlyOld && declaresMore && mayWriteEarly(entity, site) && !mentions(call, entity, context.info);
}

/** In `buf = grow(buf, n)`, whether the body may work on buf itself, in the place of the parameter that it returns. */
function mayUpdateInPlace(variable: Var, { entity, isNew, type }: OwnTarget, site: Site): boolean {
  const { args, results, context } = site;
  const arg = args.find(({ param }) => param.variable === variable);
  if (!entity || isNew || results.length > 1 || arg?.form !== "operand" || !identical(arg.type, type)) return false;
  const isOnlyMention = args.every((other) =>
    other.operands.every((operand) =>
      other === arg ? variableOf(operand, context.info) === entity : !mentions(operand, entity, context.info),
    ),
  );
  const { isAddressed, isCaptured } = sharingOf(variable, context);
  return isOnlyMention && !isAddressed && !isCaptured && mayWriteEarly(entity, site);
}

/** Whether nothing could see a variable of the caller change while the body runs, not even after a panic. */
function mayWriteEarly(variable: Var, { call, context }: Site): boolean {
  const { isAddressed, isCaptured } = sharingOf(variable, context);
  const mayBeRecovered = variable.role === "result" && hasDefer(enclosingFunction(call) ?? call);
  return !isAddressed && !isCaptured && !mayBeRecovered;
}
