/**
 * Replaces a function or a method that is used as a value by the one to which it only forwards.
 *
 *     apply(old.Shout, s)  →  apply(strings.ToUpper, s)
 */
import { calleeOf, hasPointerReceiver } from "../analysis/referents.ts";
import type { FileContext } from "../analysis/surroundings.ts";
import { type Code, join, reference } from "../edit/code.ts";
import { type Edit, replace } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import type { CallExpr, Expr } from "../syntax/ast.ts";
import { unparen } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import { bind, substitute } from "../types/instantiate.ts";
import { lookupMember } from "../types/members.ts";
import type { Func } from "../types/objects.ts";
import { type Method, methodOf, typeArgumentsOf } from "./arguments.ts";
import { type Callee, passesOn, soleCallOf } from "./callee.ts";
import { checked, declined, type Outcome, unwritable } from "./outcome.ts";
import { memberObstacle } from "./relocation.ts";
import { isKnownNotToRecover } from "./strategies/deferred.ts";
import { spell } from "./value.ts";

const DOES_MORE = declined("it is used as a value, and does more than forward to a function of the same signature");

/** `use` is the whole operand: `F`, `pkg.F`, `F[T]`, `x.M` or `T.M`. */
export function inlineFunctionValue(use: Expr, callee: Callee, context: FileContext): Outcome {
  const call = soleCallOf(callee);
  const target = call && calleeOf(call, callee.info);
  if (!call || !target || !hasSignatureOf(call, callee)) return DOES_MORE;
  if (!isKnownNotToRecover(call, callee.info))
    return declined("the function that it calls may call recover, which would start to work");
  const method = methodOf(use, context.info);
  const edit = method
    ? methodEdit(method, call, target, callee, context)
    : functionEdit(use, call, target, callee, context);
  return edit ? checked({ edits: [edit], restsOn: [callee.entity, target] }, context) : DOES_MORE;
}

function hasSignatureOf(call: CallExpr, { info, results, params }: Callee): boolean {
  const signature = info.typeOf(call.callee);
  if (signature.kind !== "Signature" || signature.isVariadic !== call.spread) return false;
  const matches = (own: Callee["params"], theirs: typeof signature.params): boolean =>
    own.length === theirs.length && own.every(({ type }, i) => identical(type, theirs[i]?.type ?? type));
  return (
    matches(results, signature.results) && matches(params.slice(params.length - call.args.length), signature.params)
  );
}

function functionEdit(use: Expr, call: CallExpr, target: Func, callee: Callee, context: FileContext): Edit | undefined {
  const typeArgs = typeArgumentsOf(use, context.info);
  if (target.isMethod || !passesOn(call, callee.params, callee) || typeArgs.length !== callee.typeParams.length)
    return undefined;
  const substitution = bind(callee.typeParams, typeArgs);
  const types = typeArgumentsOf(call.callee, callee.info).map((type): Code =>
    spell(substitute(type, substitution), context),
  );
  return replace(use, types.length > 0 ? go`${reference(target)}[${join(types, ", ")}]` : reference(target));
}

/** The receiver must be bound in the same way: copied, or by its address. */
function methodEdit(
  { selector, selection }: Method,
  call: CallExpr,
  target: Func,
  callee: Callee,
  context: FileContext,
): Edit | undefined {
  const [receiver, ...params] = callee.params;
  const inner = methodOf(call.callee, callee.info);
  const isOnReceiver = inner && receiver?.uses.length === 1 && receiver.uses[0] === unparen(inner.selector.operand);
  if (!isOnReceiver || !passesOn(call, params, callee) || inner.selection.through.length > 0) return undefined;
  const isGeneric = target.origin.type.kind === "Signature" && target.origin.type.typeParams.length > 0;
  if (isGeneric || callee.decl.typeParams || hasPointerReceiver(target) !== hasPointerReceiver(selection.object))
    return undefined;

  const found = lookupMember(context.info.typeOf(selector.operand), target.name, target.pkg, true);
  const isSame =
    found?.object.origin === target.origin && found.through.every((field, i) => field === selection.through[i]);
  if (!isSame) return undefined;
  const obstacle = memberObstacle(target, context);
  return replace(selector.member, obstacle ? unwritable(obstacle) : target.name);
}
