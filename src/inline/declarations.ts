/** The statements that come before the callee's own: they bind arguments, and declare named results. */
import { isPure } from "../analysis/effects.ts";
import { type Phases, phasesOf } from "../analysis/evaluation.ts";
import type { FileContext } from "../analysis/surroundings.ts";
import { join, type Piece, toCode } from "../edit/code.ts";
import { canStandAlone } from "../edit/leftovers.ts";
import { go } from "../edit/template.ts";
import type { Expr } from "../syntax/ast.ts";
import { UNTYPED_NIL } from "../types/basic.ts";
import { identical } from "../types/identity.ts";
import { isConstantType } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import type { Argument } from "./arguments.ts";
import type { Parameter } from "./callee.ts";
import { assignsAlike, conformTo } from "./conversion.ts";
import type { Expansion } from "./expansion.ts";
import { type Line, line } from "./lines.ts";
import { unwritable } from "./outcome.ts";
import { maySwap } from "./reordering.ts";
import { liveUses } from "./site.ts";
import { converted, sceneOf, spell, type Value, valueOf } from "./value.ts";

/** Call it once the body has been written, since it depends on what that mentions. The editor clears what is unused. */
export function prologueOf(expansion: Expansion): Line[] {
  const { site, names, mentioned, declaredElsewhere } = expansion;
  const results = site.callee.results.flatMap(({ variable }, i) => {
    const type = site.results[i]?.type;
    if (!variable || !type || !mentioned.has(variable) || declaredElsewhere.has(variable)) return [];
    return [declareZero(names.of(variable, variable.name), type, site.context)];
  });
  return [...bindings(expansion), ...results];
}

export function declareZero(name: Piece, type: Type, context: FileContext): Line {
  return line(go`var ${name} ${spell(type, context)}`);
}

/** Declares a variable of exactly this type. */
export function declare(name: Piece, type: Type, value: Value, context: FileContext): Line {
  if (assignsAlike(value.type, type, undefined)) return line(go`${name} := ${value.code}`, "simple");
  if (value.type === UNTYPED_NIL) return declareZero(name, type, context);
  if (isConstantType(type)) return line(go`${name} := ${converted(value, type, context).code}`, "simple");
  return line(go`var ${name} ${spell(type, context)} = ${value.code}`);
}

export interface Variable {
  /** Absent where the value is discarded. */
  readonly name: Piece | undefined;
  readonly type: Type;
}

/** Declares variables for the results of a call. */
export function declareFromTuple(
  variables: readonly Variable[],
  types: readonly Type[],
  call: Piece,
  context: FileContext,
): Line[] {
  if (variables.every(({ name }) => !name)) return [line(toCode(call), "simple")];
  const left = join(
    variables.map(({ name }) => name ?? "_"),
    ", ",
  );
  const differing = variables.flatMap(({ name, type }, i) =>
    name && !identical(types[i] ?? type, type) ? [{ name, type }] : [],
  );
  const declaresMore = differing.length < variables.filter(({ name }) => name).length;
  return [
    ...differing.map(({ name, type }) => declareZero(name, type, context)),
    line(declaresMore ? go`${left} := ${call}` : go`${left} = ${call}`, "simple"),
  ];
}

/** Declares the variables in one statement, which evaluates its operands in the order in which a call would. */
export function declareTogether(
  variables: readonly (Variable & { readonly value: Value })[],
  context: FileContext,
): Line {
  const [only] = variables;
  if (only?.name && variables.length === 1) return declare(only.name, only.type, only.value, context);
  const left = join(
    variables.map(({ name }) => name ?? "_"),
    ", ",
  );
  const right = join(
    variables.map(({ name, type, value }) => (name ? conformTo(value, type, undefined, context) : value).code),
    ", ",
  );
  return line(variables.some(({ name }) => name) ? go`${left} := ${right}` : go`${left} = ${right}`, "simple");
}

interface Binding extends Variable, Phases {
  readonly value: Value;
  /** The caller's operand, if evaluating that is all that the binding does. */
  readonly operand: Expr | undefined;
}

function bindings(expansion: Expansion): Line[] {
  const { plan, site } = expansion;
  const { context } = site;
  const nameOf = ({ variable, uses }: Parameter): Piece | undefined =>
    variable && liveUses(uses, site).length > 0 ? expansion.names.of(variable, variable.name) : undefined;
  const elements = plan.bound.filter(({ form }) => form === "tuple element");
  const singles = plan.bound
    .filter((arg) => !elements.includes(arg) && !expansion.isInPlace(arg))
    .flatMap((arg) => bindingsOf(arg, expansion.isUnpacked(arg) ? undefined : nameOf(arg.param), expansion));
  const staysLate = (early: Phases, later: Phases): boolean => maySwap(early.late, later.inTurn, context);

  const lines = singles.every((early, i) => singles.slice(i + 1).every((later) => staysLate(early, later)))
    ? singles.map((binding) => bindAlone(binding, context))
    : [declareTogether(singles, context)];
  const [tuple] = elements;
  if (!tuple) return lines;
  if (!singles.every((receiver) => staysLate(receiver, tuple)))
    return [line(unwritable("an argument may change its receiver"))];
  const { gatheredNames } = expansion;
  const variables = elements.flatMap(({ param, type, gathers }) =>
    gathers ? gathers.map((own, i) => ({ name: gatheredNames[i], type: own })) : [{ name: nameOf(param), type }],
  );
  const types = elements.flatMap(({ value, gathers }) => gathers ?? [value.type]);
  lines.push(...declareFromTuple(variables, types, tuple.value.code, context));

  const list = elements.find((arg) => arg.gathers && !expansion.isUnpacked(arg));
  const name = list && nameOf(list.param);
  if (name) lines.push(line(go`${name} := ${spell(list.type, context)}{${join(gatheredNames, ", ")}}`, "simple"));
  return lines;
}

/** No slice is made for a list that has no name. */
function bindingsOf(arg: Argument, name: Piece | undefined, { site, elementNames }: Expansion): Binding[] {
  if (name || arg.form !== "list") return [{ ...arg, name, operand: arg.late.mayPanic ? undefined : arg.operands[0] }];
  const { info } = site.context;
  return arg.operands
    .filter((operand) => elementNames.has(operand) || !isPure(operand, info))
    .map((operand) => {
      const value = valueOf(operand, sceneOf(site.context), toCode);
      return {
        name: elementNames.get(operand),
        type: info.typeOf(operand),
        value,
        operand,
        ...phasesOf(operand, info),
      };
    });
}

function bindAlone({ name, type, value, operand }: Binding, context: FileContext): Line {
  if (name) return declare(name, type, value, context);
  return line(operand && canStandAlone(operand, context.info) ? toCode(operand) : go`_ = ${value.code}`, "simple");
}
