/** Passes a variadic list on without making a slice: `g(x, rest...)` becomes `g(x, a, b)`. */
import { feedsInference, parameterType } from "../analysis/expected-type.ts";
import { builtinOf, calleeOf, finalName } from "../analysis/referents.ts";
import { type Code, codeOf } from "../edit/code.ts";
import { fit } from "../edit/splice.ts";
import type { CallExpr, Expr, Ident } from "../syntax/ast.ts";
import { sourceOf, unparen } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import { coreType, defaultType, isString, isUntyped } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import { isConstantIn } from "./folding.ts";
import { type Scene, typeIn, withTypeArguments } from "./value.ts";

/** The call in which the list is followed by `...`, if that would take its elements one by one and convert them alike. */
export function spreadingCallOf(use: Ident, list: Type, scene: Scene): CallExpr | undefined {
  const call = use.parent;
  if (call.kind !== "CallExpr" || !call.spread || call.args.at(-1) !== use) return undefined;

  const signature = coreType(typeIn(scene, call.callee));
  const extended = extendedBy(call, scene);
  const type = extended ? typeIn(scene, extended) : signature?.kind === "Signature" && signature.params.at(-1)?.type;
  return type && identical(coreType(type) ?? type, list) ? call : undefined;
}

function extendedBy(call: CallExpr, { info }: Scene): Expr | undefined {
  return builtinOf(call, info) === "append" ? call.args[0] : undefined;
}

/**
 * Whether the call would become `Printf(prefix + format)`. From Go 1.24 on, go vet and so go test reject that, whereas
 * a format that is only passed on was checked at the original call already.
 */
export function leavesBareFormat(call: CallExpr, scene: Scene): boolean {
  const format = call.args.at(-2);
  if (!format || scene.context.goVersion < 24 || !finalName(call.callee)?.name.endsWith("f")) return false;
  return isString(typeIn(scene, format)) && !scene.values.has(format) && !isConstantIn(scene, format);
}

/** The elements of a list, and the type that each has by itself. */
export interface Elements {
  readonly code: Code;
  readonly types: readonly Type[];
}

/** Whether a generic function infers from the elements what it did from the slice. */
function infersAlike(call: CallExpr, { types }: Elements, scene: Scene): boolean {
  const last = call.args.length - 1;
  if (!feedsInference(call, last, scene.info)) return true;
  const signature = typeIn(scene, call.callee);
  const element = signature.kind === "Signature" ? parameterType(signature, last, false) : undefined;
  const isAlone = call.args.every((_, i) => i === last || !feedsInference(call, i, scene.info));
  const isAlike = (type: Type): boolean =>
    element !== undefined && identical(isAlone ? defaultType(type) : type, element);
  const declared = calleeOf(call, scene.info)?.origin.type;
  // A constant decides only a bare type parameter.
  const takesConstants = declared?.kind === "Signature" && parameterType(declared, last, false)?.kind === "TypeParam";
  return types.length > 0 && types.every((type) => isAlike(type) && (takesConstants || !isUntyped(type)));
}

/** The call, with `elements` for its last argument. `write` gives the code of its other operands. */
export function unpacked(call: CallExpr, elements: Elements, scene: Scene, write: (node: Expr) => Code): Code {
  const isEmpty = elements.types.length === 0;
  const extended = extendedBy(call, scene);
  if (isEmpty && extended) return write(extended);

  const { text } = sourceOf(call);
  const callee = infersAlike(call, elements, scene)
    ? write(call.callee)
    : withTypeArguments(unparen(call.callee), scene, write);
  const fixed = [call.callee, ...call.args.slice(0, -1)];
  const end = (isEmpty ? call.args.at(-2)?.end : call.args.at(-1)?.pos) ?? call.lparen + 1;
  const head = fixed.flatMap((node, i) => [
    ...fit(i === 0 ? callee : write(node), node).parts,
    text.slice(node.end, fixed[i + 1]?.pos ?? end).replaceAll("\r", ""),
  ]);
  return codeOf([...head, ...elements.code.parts, ")"]);
}
