/** The variables that an assignment gives the call's results to. Inlined code can often write them directly. */
import { listOf } from "../analysis/control.ts";
import { hasSideEffects } from "../analysis/effects.ts";
import { phasesOf } from "../analysis/evaluation.ts";
import { isBlank, variableOf } from "../analysis/referents.ts";
import { freeNamesOf, usesOf } from "../analysis/uses.ts";
import { type Edit, replace } from "../edit/edits.ts";
import type { AssignStmt, Expr, Ident } from "../syntax/ast.ts";
import { findAll } from "../syntax/walk.ts";
import { partsOf } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import { isBranching, removeInit } from "./anchor.ts";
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
