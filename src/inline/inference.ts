/** What a call of a generic function still infers once its arguments have changed. */
import { parameterType } from "../analysis/expected-type.ts";
import { isInferredByAssignment } from "../analysis/features.ts";
import { calleeOf, finalName } from "../analysis/referents.ts";
import type { CallExpr, Expr } from "../syntax/ast.ts";
import { unparen } from "../syntax/walk.ts";
import { coreType, isInterface, mentions } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import { type Scene, typeIn } from "./value.ts";

/**
 * The type that an untyped argument will get, if the arguments that keep their types decide it:
 * `slices.Contains(ids, 1)` needs no `int64(1)`.
 */
export function typeInferredFor(argument: Expr, keepsType: (other: Expr) => boolean, scene: Scene): Type | undefined {
  const call = argument.parent;
  if (call.kind !== "CallExpr" || call.callee === argument) return undefined;
  const [generic, instance] = [calleeOf(call, scene.info)?.origin.type, typeIn(scene, call.callee)];
  if (generic?.kind !== "Signature" || generic.typeParams.length === 0 || instance.kind !== "Signature")
    return undefined;

  const known = new Set<Type>(generic.typeParams.slice(0, writtenTypeArguments(call)));
  const learn = (from: Type | undefined): void => {
    if (!from || isInterface(from)) return;
    for (const param of generic.typeParams) if (mentions(from, (part) => part === param)) known.add(param);
  };
  for (const [i, other] of call.args.entries()) {
    if (other !== argument && keepsType(other) && !isInferredItself(other, scene))
      learn(parameterType(generic, i, call.spread));
  }
  // `S ~[]E` passes on what is known of S to E.
  for (const param of known) learn(coreType(param));

  const index = call.args.indexOf(argument);
  const declared = parameterType(generic, index, call.spread);
  const isDecided =
    declared && !mentions(declared, (part) => generic.typeParams.some((param) => param === part && !known.has(param)));
  return isDecided ? parameterType(instance, index, call.spread) : undefined;
}

function writtenTypeArguments(call: CallExpr): number {
  const callee = unparen(call.callee);
  return callee.kind === "IndexExpr" ? callee.indices.length : 0;
}

function isInferredItself(operand: Expr, { info }: Scene): boolean {
  const name = finalName(operand);
  return name !== undefined && isInferredByAssignment(name, info);
}
