/** Passes a variadic list on without making a slice: `g(x, rest...)` becomes `g(x, a, b)`. */
import { feedsInference } from "../analysis/expected-type.ts";
import { builtinOf, finalName } from "../analysis/referents.ts";
import { type Code, codeOf } from "../edit/code.ts";
import { fit } from "../edit/splice.ts";
import type { CallExpr, Expr, Ident } from "../syntax/ast.ts";
import { sourceOf } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import { coreType, isString } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import { isConstantIn } from "./folding.ts";
import { type Scene, typeIn } from "./value.ts";

/** The call in which the list is followed by `...`, if that would take its elements one by one and convert them alike. */
export function spreadingCallOf(use: Ident, list: Type, scene: Scene): CallExpr | undefined {
  const call = use.parent;
  if (call.kind !== "CallExpr" || !call.spread || call.args.at(-1) !== use) return undefined;
  if (feedsInference(call, call.args.length - 1, scene.info)) return undefined;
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

/** The call, with `elements` for its last argument. `write` gives the code of its other operands. */
export function unpacked(call: CallExpr, elements: Code, scene: Scene, write: (node: Expr) => Code): Code {
  const isEmpty = elements.parts.length === 0;
  const extended = extendedBy(call, scene);
  if (isEmpty && extended) return write(extended);

  const { text } = sourceOf(call);
  const fixed = [call.callee, ...call.args.slice(0, -1)];
  const end = (isEmpty ? call.args.at(-2)?.end : call.args.at(-1)?.pos) ?? call.lparen + 1;
  const head = fixed.flatMap((node, i) => [
    ...fit(write(node), node).parts,
    text.slice(node.end, fixed[i + 1]?.pos ?? end).replaceAll("\r", ""),
  ]);
  return codeOf([...head, ...elements.parts, ")"]);
}
