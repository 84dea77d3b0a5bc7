/** What a return statement of the callee yields, and the statements that take its place. */
import { mergeEffects, NO_EFFECTS, type TracedEffects } from "../analysis/call-effects.ts";
import { variableOf } from "../analysis/referents.ts";
import { type Code, join, type Piece } from "../edit/code.ts";
import { canStandAlone } from "../edit/leftovers.ts";
import { go } from "../edit/template.ts";
import type { Expr, ReturnStmt } from "../syntax/ast.ts";
import { unparen } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import type { Var } from "../types/objects.ts";
import { isUntyped } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import { assignsAlike, conformTo } from "./conversion.ts";
import { declareFromTuple, declareTogether } from "./declarations.ts";
import type { Expansion } from "./expansion.ts";
import { type Line, line } from "./lines.ts";
import { hintsFor, resultWordOf } from "./names.ts";
import { discardingStatementOf } from "./site.ts";
import { typeIn, type Value, variableValue, zeroOf } from "./value.ts";

/** One result, on its way from a return statement. */
export interface Yielded {
  /** Among the callee's results. */
  readonly index: number;
  /** The result's type, to which the value is assignable. */
  readonly type: Type;
  readonly value: Value;
  readonly late: TracedEffects;
  /** Absent for a bare return, and once the value is in a variable. */
  readonly operand?: Expr;
  /** The callee's variable that it just names. */
  readonly variable?: Var | undefined;
}

export type Yield =
  /** The results that nothing uses and that do nothing are left out. */
  | { readonly kind: "values"; readonly values: readonly Yielded[] }
  /** `return g()`, where g has several results. */
  | { readonly kind: "tuple"; readonly call: Code; readonly types: readonly Type[] };

export function yieldOf(statement: ReturnStmt, expansion: Expansion): Yield {
  const { site, scene } = expansion;
  const [first] = statement.results;
  const tuple = first && typeIn(scene, first);
  if (first && tuple?.kind === "Tuple")
    return { kind: "tuple", call: expansion.code(unparen(first)), types: tuple.types };

  const values = site.results.flatMap(({ type, isUsed }, index): Yielded[] => {
    const operand = statement.results[index];
    const variable = returnedVariable(statement, index, expansion);
    if (operand) {
      if (site.dropped.has(operand)) return [];
      return [
        { index, type, operand, variable, value: expansion.value(operand), late: expansion.lateEffects(operand) },
      ];
    }
    if (!isUsed) return [];
    const value = variable ? variableValue(expansion.use(variable), type) : zeroOf(type, site.context);
    const reads = new Map(variable?.ident && [[variable, variable.ident]]);
    return [{ index, type, variable, value, late: mergeEffects([{ reads }]) }];
  });
  return { kind: "values", values };
}

/** The variable of the inlined code whose value is returned as this result. */
export function returnedVariable({ results }: ReturnStmt, index: number, expansion: Expansion): Var | undefined {
  const { callee } = expansion.site;
  if (results.length === 0) return callee.results[index]?.variable;
  const operand = results[index];
  const name = operand && !expansion.argumentAt(operand) ? unparen(operand) : undefined;
  const entity = name?.kind === "Ident" ? callee.info.objectOf(name) : undefined;
  return entity?.kind === "Var" && entity.role !== "package" ? entity : undefined;
}

/** A place that a result is assigned to. */
export interface Target {
  readonly code: Piece;
  readonly type: Type;
  /** The callee's variable that lives there. */
  readonly variable?: Var | undefined;
  /** The caller's variable, if the place is just its name. */
  readonly entity?: Var | undefined;
}

/** Assigns the results. One without a target is only evaluated. */
export function assign(yielded: Yield, targets: readonly (Target | undefined)[], expansion: Expansion): Line[] {
  const { slot, context, results, callee } = expansion.site;
  // Whoever wrote `_ = f()` meant to show that the result is ignored.
  const mayStandAlone = discardingStatementOf(slot)?.kind !== "AssignStmt";
  if (yielded.kind === "tuple") {
    if (mayStandAlone && targets.every((target) => !target)) return [line(yielded.call, "simple")];
    const passes = targets.every(
      (target, i) => !target || passesAlike(yielded.types[i], results[i]?.type, target.type),
    );
    if (passes)
      return [
        line(
          go`${join(
            results.map((_, i) => targets[i]?.code ?? "_"),
            ", ",
          )} = ${yielded.call}`,
          "simple",
        ),
      ];
    const stored = store(yielded, expansion);
    return [...stored.lines, ...assign(stored.yielded, targets, expansion)];
  }
  const values = yielded.values.filter((value) => !isAlreadyIn(targets[value.index], value, expansion));
  const [only] = values;
  if (!only) return [];
  const standsAlone =
    values.length === 1 && !targets[only.index] && only.operand && canStandAlone(only.operand, callee.info);
  if (mayStandAlone && standsAlone) return [line(only.value.code, "simple")];
  const left = values.map(({ index }) => targets[index]?.code ?? "_");
  const right = values.map(
    ({ index, type, value }) =>
      (targets[index] || isUntyped(value.type) ? conformTo(value, type, targets[index]?.type, context) : value).code,
  );
  return [line(go`${join(left, ", ")} = ${join(right, ", ")}`, "simple")];
}

/** `n = n` does nothing, and go vet says so. */
function isAlreadyIn(target: Target | undefined, { variable, operand, type }: Yielded, expansion: Expansion): boolean {
  if (variable) return variable === target?.variable;
  const arg = operand && expansion.argumentAt(operand);
  if (!target?.entity || arg?.form !== "operand" || ![arg.type, type].every((via) => identical(via, target.type)))
    return false;
  return variableOf(arg.operands[0], expansion.site.context.info) === target.entity;
}

export function passesAlike(from: Type | undefined, via: Type | undefined, target: Type | undefined): boolean {
  return from !== undefined && via !== undefined && assignsAlike(from, via, target);
}

/** Puts the results in new variables of the results' types. */
export function store(yielded: Yield, expansion: Expansion): { lines: Line[]; yielded: Yield } {
  const { context, results } = expansion.site;
  const variables = results.map(({ type, isUsed }, index) => ({
    type,
    name: isUsed ? resultName(index, expansion) : undefined,
  }));
  const lines =
    yielded.kind === "tuple"
      ? declareFromTuple(variables, yielded.types, yielded.call, context)
      : [
          declareTogether(
            yielded.values.map(({ index, type, value }) => ({ name: variables[index]?.name, type, value })),
            context,
          ),
        ];
  return {
    lines,
    yielded: yieldOfVariables(variables.map(({ name, type }) => (name ? { code: name, type } : undefined))),
  };
}

export function yieldOfVariables(variables: readonly (Target | undefined)[]): Yield {
  const values = variables.flatMap((variable, index) =>
    variable
      ? [{ index, type: variable.type, value: variableValue(variable.code, variable.type), late: NO_EFFECTS }]
      : [],
  );
  return { kind: "values", values };
}

export function resultName(index: number, { site, names }: Expansion): Piece {
  const { callee, results } = site;

  const declared = callee.results[index]?.variable?.name;

  const [first, ...more] = hintsFor(index === 0 ? resultWordOf(site) : undefined, results[index]?.type);
  return names.temporary(declared ? [declared, first] : [first, ...more]);
}
