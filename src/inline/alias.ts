/**
 * Replaces the name of an alias by its type.
 *
 *     old.Index[time.Duration]  →  map[string][]time.Duration
 */
import { finalName } from "../analysis/referents.ts";
import type { FileContext } from "../analysis/surroundings.ts";
import { replace } from "../edit/edits.ts";
import type { Expr, TypeSpec } from "../syntax/ast.ts";
import { unparen, withParens } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { hasUnknown } from "../types/predicates.ts";
import { checked, declined, type Outcome } from "./outcome.ts";
import { relocateName } from "./relocation.ts";

export interface AliasDefinition {
  readonly spec: TypeSpec;
  readonly info: Info;
}

/** `use` is the name, with its qualifier if it has one. */
export function inlineAlias(use: Expr, { spec, info }: AliasDefinition, context: FileContext): Outcome {
  const entity = info.declaredBy(spec.name);
  if (!entity || hasUnknown(info.typeOf(spec.type))) return declined("its type is unknown");
  const params = spec.typeParams?.list.flatMap(({ names }) => names.map((name) => info.declaredBy(name))) ?? [];
  const { parent } = use;
  const instance = params.length > 0 && parent.kind === "IndexExpr" && parent.operand === use ? parent : undefined;
  if (params.length !== (instance?.indices.length ?? 0)) return declined("its type arguments are unknown");

  const whole = withParens(instance ?? use);
  const target = unparen(spec.type);
  if (isEmbedded(whole) && finalName(target)?.name !== spec.name.name)
    return declined("it is embedded, and gives the field its name");
  if (readsAsArrayLength(whole, target)) return declined("a pointer type as a constraint would be read as a product");
  const code = relocateName(target, info, context, (node) =>
    node.kind === "Ident" && info.objectOf(node) ? instance?.indices[params.indexOf(info.objectOf(node))] : undefined,
  );
  return checked({ edits: [replace(whole, code)], restsOn: [entity] }, context);
}

function isEmbedded(type: Expr): boolean {
  const { parent } = type.parent.kind === "StarExpr" ? type.parent : type;
  return parent.kind === "Field" && parent.names.length === 0 && parent.parent.parent?.kind === "StructType";
}

/** `type T[P *C] …` declares an array. */
function readsAsArrayLength(type: Expr, target: Expr): boolean {
  let { parent } = type;
  while (parent.kind === "BinaryExpr") parent = parent.parent;
  return target.kind === "StarExpr" && parent.kind === "Field" && parent.parent.parent?.kind === "TypeSpec";
}
