/** The variables that an assignment gives the call's results to. Inlined code can often write them directly. */
import { hasDefer, listOf } from "../analysis/control.ts";
import { hasSideEffects } from "../analysis/effects.ts";
import { phasesOf } from "../analysis/evaluation.ts";
import { isBlank, variableOf } from "../analysis/referents.ts";
import { sharingOf } from "../analysis/sharing.ts";
import { freeNamesOf, mentions, usesOf } from "../analysis/uses.ts";
import { type Edit, replace } from "../edit/edits.ts";
import type { AssignStmt, Expr, Ident } from "../syntax/ast.ts";
import { enclosingFunction, findAll } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import { substitute } from "../types/instantiate.ts";
import type { Var } from "../types/objects.ts";
import { partsOf } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import { isBranching, removeInit } from "./anchor.ts";
import { isStraight } from "./callee.ts";
import type { Expansion } from "./expansion.ts";
import type { Target } from "./results.ts";
import { assignmentOf, type Site } from "./site.ts";

export interface OwnTarget extends Target {
  /** Whether the assignment declares it, which the inlined code must then do. */
  readonly isNew: boolean;
}

export interface Destination {
  readonly assignment: AssignStmt;
  /** For each result; absent where it is discarded. */
  readonly targets: readonly (OwnTarget | undefined)[];
  /** For the initializer of an `if` or a `switch`, the edits that take it out of the header. */
  readonly fromHeader: readonly Edit[] | undefined;
}

/** Undefined if the results must go through variables of their own. */
export function destinationOf(expansion: Expansion): Destination | undefined {
  const { site, names } = expansion;
  const { info } = site.context;
  const assignment = assignmentOf(site.slot);
  const holder = assignment?.parent;
  if (!assignment || !(listOf(assignment) || isBranching(holder))) return undefined;

  const renames: Edit[] = [];
  const targets: (OwnTarget | undefined)[] = [];
  for (const place of assignment.left) {
    const declared = place.kind === "Ident" && !isBlank(place) ? info.declaredBy(place) : undefined;
    if (isBlank(place)) {
      targets.push(undefined);
    } else if (!declared) {
      if (!isEvaluatedLast(place, site)) return undefined;
      targets.push({
        code: place,
        type: (place.kind === "Ident" && info.objectOf(place)?.type) || info.typeOf(place),
        isNew: false,
        entity: place.kind === "Ident" ? variableOf(place, info) : undefined,
      });
    } else if (isBranching(holder)) {
      // Its scope grows, so the editor chooses its spelling anew.
      const code = names.variable([declared.name]);
      renames.push(...usesOf(declared, info).map((use) => replace(use, code)));
      targets.push({ code, type: declared.type, isNew: true, entity: variableOf(place, info) });
    } else {
      if (wouldHide(declared.name, site)) return undefined;
      targets.push({ code: place, type: declared.type, isNew: true, entity: variableOf(place, info) });
    }
  }
  return {
    assignment,
    targets,
    fromHeader: isBranching(holder) ? [removeInit(holder, assignment), ...renames] : undefined,
  };
}

/** Whether a variable of the callee may be declared as the target itself, so that nothing has to be copied into that. */
export function mayBecome(variable: Var, target: OwnTarget, site: Site): boolean {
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
export function mayUpdateInPlace(variable: Var, { entity, isNew, type }: OwnTarget, site: Site): boolean {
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

function isEvaluatedLast(place: Expr, { context }: Site): boolean {
  const { inTurn } = phasesOf(place, context.info);
  return (
    !hasSideEffects(inTurn) &&
    !inTurn.mayPanic &&
    inTurn.reads.size === 0 &&
    inTurn.loads.length === 0 &&
    findAll(place, "CallExpr").length === 0
  );
}

/** Whether a variable of this name, declared before the inlined code, would hide something that the code names. */
function wouldHide(name: string, { call, callee, args, results, typeArgs, context }: Site): boolean {
  const isNamed = (ident: Ident): boolean => {
    const entity = callee.info.objectOf(ident);
    return ident.name === name || (entity?.kind === "PackageName" ? entity.imported : entity?.pkg)?.name === name;
  };
  const types = [...args, ...results].map(({ type }) => type).concat([...typeArgs.values()]);
  return (
    context.info.resolve(name, call)?.kind === "PackageName" ||
    freeNamesOf(call, context.info).some((ident) => ident.name === name && ident !== call.callee) ||
    freeNamesOf(callee.decl, callee.info).some(isNamed) ||
    types.some((type) => spellingHolds(type, name))
  );
}

function spellingHolds(type: Type, name: string): boolean {
  const words: unknown[] =
    "object" in type ? [type.object.name, type.object.pkg?.name] : [type.kind === "Basic" && type.name];
  return words.includes(name) || partsOf(type).some((part) => spellingHolds(part, name));
}
