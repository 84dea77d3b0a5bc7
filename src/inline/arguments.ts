/** Pairs what a call passes with the callee's parameters: the receiver, the operands, a variadic list or a tuple. */
import { mergeEffects, NO_EFFECTS, type TracedEffects } from "../analysis/call-effects.ts";
import { type Phases, phasesOf } from "../analysis/evaluation.ts";
import { finalName, hasPointerReceiver } from "../analysis/referents.ts";
import type { FileContext } from "../analysis/surroundings.ts";
import { type Code, codeOf, copySpan, join, predeclared, toCode } from "../edit/code.ts";
import { PRIMARY } from "../edit/precedence.ts";
import { go } from "../edit/template.ts";
import type { CallExpr, Expr, SelectorExpr } from "../syntax/ast.ts";
import { unparen } from "../syntax/walk.ts";
import { UNTYPED_NIL } from "../types/basic.ts";
import { pointerTo } from "../types/construct.ts";
import { identical } from "../types/identity.ts";
import type { Info, Selection } from "../types/info.ts";
import { bind, substitute, type Substitution } from "../types/instantiate.ts";
import type { Var } from "../types/objects.ts";
import { hasUnknown, unalias, underlying } from "../types/predicates.ts";
import { type Type, UNKNOWN } from "../types/types.ts";
import type { Callee, Parameter } from "./callee.ts";
import { type Declined, declined, unwritable } from "./outcome.ts";
import { memberObstacle } from "./relocation.ts";
import { converted, sceneOf, spell, type Value, valueOf } from "./value.ts";

export interface Argument extends Phases {
  readonly param: Parameter;
  /** The parameter's type in this call. */
  readonly type: Type;
  readonly value: Value;
  /** The caller's syntax that it is made of. */
  readonly operands: readonly Expr[];
  readonly form: "operand" | "receiver" | "list" | "tuple element";
  /** For a `...T` parameter that takes the last results of a call, and counts as one tuple element: their types. */
  readonly gathers?: readonly Type[];
}

export interface Arguments {
  readonly typeArgs: Substitution;
  readonly args: readonly Argument[];
}

type Passed = Omit<Argument, "param" | "type">;

export function argumentsOf(call: CallExpr, callee: Callee, context: FileContext): Arguments | Declined {
  const { info } = context;
  const method = methodOf(call.callee, info);
  const typeArgs = typeArgumentsOf(call.callee, info);
  if (typeArgs.length !== callee.typeParams.length) return declined("its type arguments are unknown");
  const substitution = bind(callee.typeParams, typeArgs);
  const types = callee.params.map(({ type }) => substitute(type, substitution));
  if ([...types, ...typeArgs, ...call.args.map((arg) => info.typeOf(arg))].some(hasUnknown)) {
    return declined("the type of an argument is unknown");
  }

  let passed = call.args.flatMap((arg) => operandsOf(arg, context));
  if (method?.selection.kind === "method value") passed.unshift(plain(method.selector.operand, context));
  const [first, ...others] = passed;
  if (method && first) {
    if (first.form === "tuple element") return declined("its receiver is one of several results of a call");
    passed = [receiverOf(first, method, context), ...others];
  }
  const last = types.at(-1);
  if (callee.isVariadic && last && !call.spread) {
    const extra = passed.splice(types.length - 1);
    const [tuple] = extra;
    const gathers = extra.map(({ value }) => value.type);
    passed.push(
      tuple?.form === "tuple element"
        ? { ...tuple, value: { ...tuple.value, type: last }, gathers }
        : listOf(extra, last, context),
    );
  }

  const args = callee.params.flatMap((param, i) =>
    passed[i] ? { ...passed[i], param, type: types[i] ?? UNKNOWN } : [],
  );
  const fits = args.length === callee.params.length && args.length === passed.length;
  return fits ? { typeArgs: substitution, args } : declined("the call does not compile");
}

export interface Method {
  readonly selector: SelectorExpr;
  readonly selection: Selection;
}

/** The method that `x.M`, `T.M` or `x.M[A]` selects. */
export function methodOf(callee: Expr, info: Info): Method | undefined {
  const selector = finalName(callee)?.parent;
  if (selector?.kind !== "SelectorExpr") return undefined;
  const selection = info.selectionOf(selector);
  return selection && selection.kind !== "field" ? { selector, selection } : undefined;
}

/** Those of the receiver's type, then those of the function. */
export function typeArgumentsOf(callee: Expr, info: Info): Type[] {
  const method = methodOf(callee, info);
  const holder = method && unalias(method.selection.through.at(-1)?.type ?? info.typeOf(method.selector.operand));
  const base = holder?.kind === "Pointer" ? unalias(holder.element) : holder;
  const name = finalName(callee);
  return [...(base?.kind === "Named" ? base.typeArgs : []), ...((name && info.typeArgsOf(name)) ?? [])];
}

function plain(operand: Expr, context: FileContext): Passed {
  const value = valueOf(operand, sceneOf(context), toCode);
  return { value, operands: [operand], form: "operand", ...phasesOf(operand, context.info) };
}

function operandsOf(arg: Expr, context: FileContext): Passed[] {
  const whole = plain(arg, context);
  const { type, code } = whole.value;
  if (type.kind !== "Tuple") return [whole];
  return type.types.map((element) => ({ ...whole, value: { code, type: element }, form: "tuple element" }));
}

/** Spells out the embedded fields, the `&` and the `*` that a method call implies. */
function receiverOf(operand: Passed, { selector, selection }: Method, context: FileContext): Passed {
  const declared = context.info.typeOf(selector.operand);
  const start = identical(operand.value.type, declared) ? operand.value : converted(operand.value, declared, context);
  const { through } = selection;
  let value = start;
  let isIndirect = false;
  let mayBeNil = false;
  const effects: Partial<TracedEffects>[] = [operand.late];
  const wantsPointer = hasPointerReceiver(selection.object);
  for (const field of through) {
    isIndirect ||= isPointer(value.type);
    mayBeNil ||= isPointer(value.type) && !value.pointee;
    value = { code: fieldOf(value, field, context), type: field.type };
    const isLoaded = isPointer(field.type) || (field === through.at(-1) && !wantsPointer);
    if (isIndirect)
      effects.push({
        mayPanic: mayBeNil,
        loads: isLoaded ? [{ kind: "field", name: field.name, type: field.type }] : [],
      });
  }

  const pointer = underlying(value.type);
  if (wantsPointer && pointer.kind !== "Pointer") {
    value = { code: go`&${value.code}`, type: pointerTo(value.type), pointee: value.code };
  } else if (!wantsPointer && pointer.kind === "Pointer") {
    value = { code: value.pointee ?? go`*${value.code}`, type: pointer.element, pointer: value.pointee ?? value.code };
    effects.push({
      mayPanic: !start.pointee || through.length > 0,
      loads: [{ kind: "pointee", type: pointer.element }],
    });
  }
  if (through.length > 0) value = { ...value, embedder: { code: selected(start), type: start.type, through } };
  return { ...operand, value, form: "receiver", late: mergeEffects(effects) };
}

function isPointer(type: Type): boolean {
  return underlying(type).kind === "Pointer";
}

function selected({ code, pointee, pointer }: Value): Code {
  return pointee ?? pointer ?? code;
}

function fieldOf(value: Value, field: Var, context: FileContext): Code {
  const obstacle = memberObstacle(field, context);
  return obstacle ? unwritable(obstacle) : go`${selected(value)}.${field.name}`;
}

/** The operands for a `...T` parameter, as the slice that the call would make. */
function listOf(elements: readonly Passed[], type: Type, context: FileContext): Passed {
  const operands = elements.flatMap((element) => element.operands);
  const list = {
    operands,
    form: "list",
    isOpen: elements.some(({ isOpen }) => isOpen),
    inTurn: mergeEffects(elements.map(({ inTurn }) => inTurn)),
  } as const;
  if (operands.length === 0)
    return { ...list, value: { code: toCode(predeclared("nil")), type: UNTYPED_NIL }, late: NO_EFFECTS };
  const code = codeOf([...spell(type, context).parts, "{", ...listCode(operands, context).parts, "}"], PRIMARY);
  return {
    ...list,
    value: { code, type },
    late: mergeEffects([...elements.map(({ late }) => late), { allocates: true }]),
  };
}

/** Neighbouring operands of the caller, with the line breaks and comments between them. */
export function listCode(operands: readonly Expr[], { file }: FileContext): Code {
  const [first, last] = [operands[0], operands.at(-1)];
  if (!first || !last || first === last) return join(operands.map(unparen), ", ");
  return toCode(copySpan(file, { pos: first.pos, end: last.end }));
}
