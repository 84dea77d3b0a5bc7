/**
 * Replaces a function or a method that is used as a value by the one to which it only forwards.
 *
 *     apply(old.Shout, s)  →  apply(strings.ToUpper, s)
 */
import { calleeOf, hasPointerReceiver } from "../analysis/referents.ts";
import type { FileContext } from "../analysis/surroundings.ts";
import { type Code, join, reference, toCode } from "../edit/code.ts";
import { type Edit, replace } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import type { CallExpr, Expr } from "../syntax/ast.ts";
import { unparen } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import { bind, substitute } from "../types/instantiate.ts";
import { lookupMember } from "../types/members.ts";
import type { Func } from "../types/objects.ts";
import { underlying } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import { type Method, methodOf, typeArgumentsOf } from "./arguments.ts";
import { type Callee, type Parameter, passesOn, soleCallOf } from "./callee.ts";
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
  const edit =
    (method && methodEdit(method, call, target, callee, context)) ?? functionEdit(use, call, target, callee, context);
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

/** For a function or a method expression, which binds nothing. */
function functionEdit(use: Expr, call: CallExpr, target: Func, callee: Callee, context: FileContext): Edit | undefined {
  const typeArgs = typeArgumentsOf(use, context.info);
  if (typeArgs.length !== callee.typeParams.length || !takesDeclaredOperands(use, context)) return undefined;
  const substitution = bind(callee.typeParams, typeArgs);
  const spelled = (type: Type): Code => spell(substitute(type, substitution), context);
  if (target.isMethod) {
    const receiver = forwardedReceiver(call, callee);
    if (!receiver || isGeneric(target) || !lookupMember(receiver.type, target.name, target.pkg)) return undefined;
    return replace(use, go`${spelled(receiver.type)}.${memberName(target, context)}`);
  }
  if (!passesOn(call, callee.params, callee)) return undefined;
  const types = typeArgumentsOf(call.callee, callee.info).map(spelled);
  return replace(use, types.length > 0 ? go`${reference(target)}[${join(types, ", ")}]` : reference(target));
}

/** False for `x.M`, for a promoted method, and for `(*T).M` where the receiver is a T. */
function takesDeclaredOperands(use: Expr, { info }: FileContext): boolean {
  const method = methodOf(use, info);
  if (!method) return true;
  const { kind, through, object } = method.selection;
  const isPointer = underlying(info.typeOf(method.selector.operand)).kind === "Pointer";
  return kind === "method expression" && through.length === 0 && isPointer === hasPointerReceiver(object);
}

/** The first parameter, if the call is of its method and passes on the others. */
function forwardedReceiver(call: CallExpr, callee: Callee): Parameter | undefined {
  const [first, ...others] = callee.params;
  const operand = methodOf(call.callee, callee.info)?.selector.operand;
  const isReceiver = operand && first?.uses.length === 1 && first.uses[0] === unparen(operand);
  return isReceiver && passesOn(call, others, callee) ? first : undefined;
}

function isGeneric({ origin: { type } }: Func): boolean {
  return type.kind === "Signature" && type.typeParams.length > 0;
}

function memberName(method: Func, context: FileContext): Code {
  const obstacle = memberObstacle(method, context);
  return obstacle ? unwritable(obstacle) : toCode(method.name);
}

/** The receiver must be bound in the same way: copied, or by its address. */
function methodEdit(
  { selector, selection }: Method,
  call: CallExpr,
  target: Func,
  callee: Callee,
  context: FileContext,
): Edit | undefined {
  if (!forwardedReceiver(call, callee) || methodOf(call.callee, callee.info)?.selection.through.length)
    return undefined;
  if (
    isGeneric(target) ||
    callee.decl.typeParams ||
    hasPointerReceiver(target) !== hasPointerReceiver(selection.object)
  )
    return undefined;

  const found = lookupMember(context.info.typeOf(selector.operand), target.name, target.pkg, true);
  const isSame =
    found?.object.origin === target.origin && found.through.every((field, i) => field === selection.through[i]);
  return isSame ? replace(selector.member, memberName(target, context)) : undefined;
}
