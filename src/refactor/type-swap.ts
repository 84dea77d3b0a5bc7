/**
 * A recipe may replace a type by another one of the same shape. Values of the two do not mix, so a package changes all
 * its mentions at once, and only if it passes no such value to or from another package.
 */
import { contextOf, type FileContext } from "../analysis/surroundings.ts";
import { packageUsesOf } from "../analysis/uses.ts";
import type { Edit } from "../edit/edits.ts";
import { type AliasDefinition, inlineAlias } from "../inline/alias.ts";
import { declined, isDeclined, type Outcome } from "../inline/outcome.ts";
import { qualified } from "../inline/use.ts";
import type { Ident } from "../syntax/ast.ts";
import { contains, findAll, topLevelOf } from "../syntax/walk.ts";
import { pointerTo } from "../types/construct.ts";
import { identical } from "../types/identity.ts";
import { lookupMember, methodSet } from "../types/members.ts";
import { type Entity, isExported } from "../types/objects.ts";
import { mentions, underlying } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";

/** Whether it has the structure of the old type, and its exported methods. */
export function hasShapeOf(old: Type, type: Type): boolean {
  const keepsMethods = (from: Type, to: Type): boolean =>
    methodSet(from).every(({ object }) => {
      const method = lookupMember(to, object.name, undefined)?.object;
      return !isExported(object.name) || (method !== undefined && identical(method.type, object.type));
    });
  return (
    identical(underlying(old), underlying(type)) &&
    keepsMethods(old, type) &&
    keepsMethods(pointerTo(old), pointerTo(type))
  );
}

export function swapType(old: Entity, recipe: AliasDefinition, home: FileContext): Outcome {
  if (old.pkg === home.info.pkg) return declined("this package declares it");
  const uses = packageUsesOf(old, home);
  if (!uses) return declined("not all of its uses in this package can be told");
  if (home.info.pkg.name !== "main" && !uses.every(({ ident }) => isInBody(ident)))
    return declined("its replacement is another type, and the users of this package may see it");
  const carrier = foreignCarrierOf(old, home);
  if (carrier) return declined(`its replacement is another type, and ${carrier.name} still has the old one`);

  const edits: Edit[] = [];
  for (const { ident, context } of uses) {
    const outcome = inlineAlias(qualified(ident), recipe, context);
    if (isDeclined(outcome)) return outcome;
    edits.push(...outcome.edits);
  }
  return { edits, reshapesPackage: true };
}

function isInBody(name: Ident): boolean {
  const decl = topLevelOf(name);
  return decl.kind === "FuncDecl" && decl.body !== undefined && contains(decl.body, name);
}

/** Something of another package that this one names, and whose type mentions the old type. */
function foreignCarrierOf(old: Entity, home: FileContext): Entity | undefined {
  const isOld = ({ name, pkg }: Entity): boolean => name === old.name && pkg?.path === old.pkg?.path;
  const carries = (entity: Entity): boolean =>
    !isOld(entity) && mentions(underlyingIfType(entity), (part) => part.kind === "Named" && isOld(part.object));
  return home.surroundings
    .siblingsOf(home.file)
    .flatMap((file) => {
      const { info } = contextOf(file, home);
      const names = file.parseAll().flatMap((decl) => findAll(decl, "Ident"));
      return names.flatMap((name) => info.objectOf(name) ?? []).filter(({ pkg }) => pkg && pkg !== info.pkg);
    })
    .find(carries);
}

function underlyingIfType({ kind, type }: Entity): Type {
  return kind === "TypeName" && type.kind === "Named" ? underlying(type) : type;
}
