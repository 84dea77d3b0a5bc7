/**
 * Inlines the wrapper at one call. The inliner decides which arguments must be evaluated beforehand, and finds the
 * place for that; the others are moved where they stand, and so keep their spelling and their comments.
 *
 *     Put(note("b"), count())  →  key := note("b"); Store(count(), key)
 */
import { calleeOf } from "../../analysis/referents.ts";
import type { FileContext } from "../../analysis/surroundings.ts";
import { isMemberName } from "../../analysis/uses.ts";
import { type Code, codeOf, copySpan, join, reference, toCode } from "../../edit/code.ts";
import { type Edit, replace, replaceSpan } from "../../edit/edits.ts";
import { type Argument, methodOf } from "../../inline/arguments.ts";
import { isNeverEvaluated } from "../../inline/call.ts";
import { type Callee, soleCallOf } from "../../inline/callee.ts";
import { prologueOf } from "../../inline/declarations.ts";
import type { Expansion } from "../../inline/expansion.ts";
import { hoisting } from "../../inline/hoisting.ts";
import { declined, isDeclined, type Outcome } from "../../inline/outcome.ts";
import { planOf } from "../../inline/plan.ts";
import { type Site, siteOf } from "../../inline/site.ts";
import { spell } from "../../inline/value.ts";
import type { CallExpr, Expr, Ident } from "../../syntax/ast.ts";
import { contains, unparen } from "../../syntax/walk.ts";
import { identical } from "../../types/identity.ts";
import { lookupMember } from "../../types/members.ts";
import type { Func } from "../../types/objects.ts";
import { defaultType, mentions } from "../../types/predicates.ts";
import type { TypeParam } from "../../types/types.ts";
import { type Entry, rewriteList } from "./lists.ts";
import type { Slot } from "./parameters.ts";

export function rewriteCall(
  name: Ident,
  call: CallExpr,
  wrapper: Callee,
  slots: readonly Slot[],
  context: FileContext,
): Outcome {
  const forward = soleCallOf(wrapper);
  const target = forward && calleeOf(forward, wrapper.info)?.origin;
  if (!forward || !target) throw new Error("the wrapper does not call the changed function");
  if (!isSelectable(target, call, context)) return declined(`${target.name} means something else here`);
  const added = forward.args.filter((_, i) => slots[i]?.kind === "added");
  const site = siteOf(call, withoutStepsIn(added, wrapper), context);
  if (isDeclined(site)) return site;
  const plan = planOf(site, "minimal");
  if (isDeclined(plan)) return plan;
  if (plan.bound.length > 0 && isNeverEvaluated(call, context))
    return declined("it is never evaluated, but its arguments would be once they are moved");

  const restsOn = site.args.flatMap(({ inTurn, late }) => [inTurn.seenInto ?? [], late.seenInto ?? []].flat());
  // Only arguments move ahead of the statement. The call stays where it is.
  const outcome = hoisting({ ...site, callee: { ...wrapper, steps: new Map() } }, plan, (expansion) => {
    const edits = [
      ...boundReceiver(expansion),
      replace(name, isMemberName(name) ? target.name : reference(target)),
      ...lostTypeArgs(name, slots, site),
      // The results of `g()` in `f(g())` may still fit as they are.
      ...(site.relay && plan.bound.length === 0
        ? []
        : [
            rewriteList(
              call,
              { pos: call.lparen + 1, end: call.end - 1 },
              call.args,
              entriesOf(forward, slots, expansion),
            ),
          ]),
    ];
    return { lines: prologueOf(expansion), fix: { edits, restsOn } };
  });
  return isDeclined(outcome) ? declined(`to keep the effects of its arguments, ${outcome.reason}`) : outcome;
}

/** A struct that embeds the receiver may have a member of the new name. */
function isSelectable(target: Func, call: CallExpr, { info }: FileContext): boolean {
  const operand = methodOf(call.callee, info)?.selector.operand;
  return !operand || lookupMember(info.typeOf(operand), target.name, target.pkg, true)?.object.origin === target;
}

/** A new value had no turn among the old arguments, so none has to make way for it, unless it is made from them. */
function withoutStepsIn(added: readonly Expr[], wrapper: Callee): Callee {
  const uses = wrapper.params.flatMap((param) => param.uses);
  const independent = added.filter((value) => !uses.some((use) => contains(value, use)));
  const steps = [...wrapper.steps].filter(([node]) => !independent.some((value) => contains(value, node)));
  return { ...wrapper, steps: new Map(steps) };
}

function variableFor(arg: Argument | undefined, expansion: Expansion): Code | undefined {
  const variable = arg && expansion.plan.bound.includes(arg) ? arg.param.variable : undefined;
  return variable && toCode(expansion.use(variable));
}

/** Both `next().M(…)` and `T.M(next(), …)` become `r.M(…)`. */
function boundReceiver(expansion: Expansion): Edit[] {
  const { call, args, context } = expansion.site;
  const method = methodOf(call.callee, context.info);
  const variable = method && variableFor(args[0], expansion);
  return variable ? [replace(method.selector.operand, variable)] : [];
}

function entriesOf(forward: CallExpr, slots: readonly Slot[], expansion: Expansion): Entry[] {
  const { call, args, callee, context } = expansion.site;
  const inPlace = ({ operands }: Argument): Entry[] =>
    operands.map((from) => ({
      from,
      code: codeOf([
        ...toCode(expansion.elementNames.get(from) ?? copySpan(context.file, from)).parts,
        call.spread && from === call.args.at(-1) ? "..." : "",
      ]),
    }));
  const [receiver] = args;
  const isListed = methodOf(call.callee, context.info)?.selection.kind === "method expression";

  const entries = slots.flatMap((slot, i): Entry[] => {
    const value = forward.args[i];
    if (slot.kind === "added") return value ? [{ code: expansion.code(value) }] : [];
    const arg = args[slot.index + (callee.decl.receiver ? 1 : 0)];
    if (arg && expansion.isUnpacked(arg)) return inPlace(arg);
    const variable = variableFor(arg, expansion);
    if (!arg || !variable) return arg ? inPlace(arg) : [];
    const dots = callee.isVariadic && arg === args.at(-1) ? "..." : "";
    return [{ from: arg.form === "operand" ? arg.operands[0] : undefined, code: codeOf([...variable.parts, dots]) }];
  });
  return isListed && receiver && !variableFor(receiver, expansion) ? [...inPlace(receiver), ...entries] : entries;
}

/** Writes out the type arguments if the new arguments might give others. */
function lostTypeArgs(name: Ident, slots: readonly Slot[], { call, callee, args, context }: Site): Edit[] {
  const typeArgs = context.info.typeArgsOf(name) ?? [];
  const instance = unparen(call.callee);
  const written = instance.kind === "IndexExpr" ? instance.indices : [];
  const params = args.slice(callee.decl.receiver ? 1 : 0);
  const kept = params.filter((_, index) => slots.some((slot) => slot.kind === "kept" && slot.index === index));
  const namesIt = ({ param }: Argument, typeParam: TypeParam): boolean =>
    mentions(param.type, (part) => part === typeParam);
  const isDecisive = ({ value, type, form }: Argument): boolean =>
    form !== "list" && identical(defaultType(value.type), type);
  const isLost = (typeParam: TypeParam): boolean =>
    params.some((arg) => !kept.includes(arg) && namesIt(arg, typeParam)) &&
    !kept.some((arg) => namesIt(arg, typeParam) && isDecisive(arg));

  const inferred = callee.typeParams.slice(callee.typeParams.length - typeArgs.length + written.length);
  if (!inferred.some(isLost)) return [];
  const { parts } = join(
    typeArgs.slice(written.length).map((type) => spell(type, context)),
    ", ",
  );
  const { end } = written.at(-1) ?? name;
  return [replaceSpan(call, { pos: end, end }, codeOf(written.length > 0 ? [", ", ...parts] : ["[", ...parts, "]"]))];
}
