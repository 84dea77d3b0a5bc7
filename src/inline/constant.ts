/**
 * Replaces the name of a constant by its value, in the constant's type.
 *
 *     old.Scale / 2  →  float32(3) / 2
 */
import { isPredeclared } from "../analysis/referents.ts";
import type { FileContext } from "../analysis/surroundings.ts";
import { replace } from "../edit/edits.ts";
import type { Expr, Ident, ValueSpec } from "../syntax/ast.ts";
import { some, unparen, withParens } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { isUntyped } from "../types/predicates.ts";
import { conform } from "./conversion.ts";
import { fellowsOf } from "./fellows.ts";
import { checked, type Declined, declined, isDeclined, type Outcome } from "./outcome.ts";
import { relocateName } from "./relocation.ts";
import { sceneOf } from "./value.ts";

export interface ConstantDefinition {
  readonly name: Ident;
  readonly spec: ValueSpec;
  readonly info: Info;
}

/** `use` is the name, with its qualifier if it has one. */
export function inlineConstant(use: Expr, definition: ConstantDefinition, context: FileContext): Outcome {
  const { name, info } = definition;
  const operand = valueSyntaxOf(definition);
  if (isDeclined(operand)) return operand;
  const entity = info.declaredBy(name);
  const constant = info.valueOf(operand);
  if (!entity || !constant) return declined("its value is unknown");

  const value = { code: relocateName(operand, info, context), type: info.ownTypeOf(operand), constant };
  const scene = sceneOf(context, [[use, value]]);
  const { code } = isUntyped(entity.type) ? value : conform(value, entity.type, use, scene);
  const losesType = code === value.code && isUntyped(value.type) && !isUntyped(entity.type);
  const claims = losesType ? fellowsOf(use, scene) : [];
  return checked({ edits: [replace(withParens(use), code)], claims, restsOn: [entity] }, context);
}

/** The expression that can stand for the constant anywhere. */
export function valueSyntaxOf({ name, spec, info }: ConstantDefinition): Expr | Declined {
  const operand = spec.values[spec.names.indexOf(name)];
  if (!operand) return declined("it repeats the expression above it, and has none of its own");
  const usesIota = some(operand, (node) => node.kind === "Ident" && isPredeclared(node, info, "iota"));
  return usesIota ? declined("its value depends on iota") : unparen(operand);
}
