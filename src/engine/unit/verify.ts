/** The net under the rules: an edited declaration must have no new error, and its names must mean what they did. */
import { startingIn } from "../../analysis/spans.ts";
import { identsNamed, isMemberName } from "../../analysis/uses.ts";
import type { Fresh, Reference } from "../../edit/code.ts";
import type { Revision } from "../../edit/revision.ts";
import type { Decl, Ident, Span } from "../../syntax/ast.ts";
import { findAll } from "../../syntax/walk.ts";
import type { Info, TypeProblem } from "../../types/info.ts";
import type { Entity } from "../../types/objects.ts";

/** A declaration with its types. */
export interface Checked {
  readonly decl: Decl;
  readonly info: Info;
}

export interface Flaw {
  readonly at: Span;
  readonly message: string;
}

/** The errors that the declaration did not have before. */
export function newErrors(now: Checked, before: Checked | undefined): TypeProblem[] {
  const errors = now.info.errorsOf(now.decl);
  if (errors.length === 0) return [];
  const old = new Map<string, number>();
  for (const { message } of before?.info.errorsOf(before.decl) ?? []) old.set(message, (old.get(message) ?? 0) + 1);
  return errors.filter(({ message }) => {
    const count = old.get(message) ?? 0;
    old.set(message, count - 1);
    return count <= 0;
  });
}

/** A name that does not mean what its fix intended, or what it meant before. */
export function findCapture(now: Checked, before: Checked, revision: Revision): Flaw | undefined {
  const idents = findAll(now.decl, "Ident");
  const kept = new Set(idents.map(({ pos }) => revision.keptFrom(pos)));
  const isLocal = (entity: Entity, info: Info): boolean =>
    entity.pkg === info.pkg && !entity.isPackageLevel && entity.kind !== "PackageName";

  const keepsMeaning = (ident: Ident, entity: Entity, oldPos: number): boolean => {
    const [oldIdent] = startingIn({ pos: oldPos, end: oldPos + 1 }, identsNamed(ident.name, before.decl));
    const old = oldIdent && !isMemberName(oldIdent) ? before.info.objectOf(oldIdent) : undefined;
    if (!old || (old.kind === "Var" && old.role === "field") || (old.kind === "Func" && old.isMethod)) return true;
    if (old.kind === "PackageName") return entity.kind === "PackageName" && entity.spec.path === old.spec.path;
    // A package's own min may give way to the built-in, but never to a local.
    if (!isLocal(old, before.info)) return !isLocal(entity, now.info) && entity.kind !== "PackageName";
    // If its declaration is gone, as `x := x` may be, the rule has chosen what it means now.
    if (!old.ident || !kept.has(old.ident.pos)) return true;
    return entity.ident !== undefined && revision.keptFrom(entity.ident.pos) === old.ident.pos;
  };

  const isIntended = (name: Reference | Fresh, entity: Entity): boolean => {
    if (name.kind === "fresh") return entity.ident !== undefined && revision.segmentAt(entity.ident.pos)?.name === name;
    if (name.target.scope === "local") return isLocal(entity, now.info);
    return (
      entity.pkg?.path === (name.target.scope === "package" ? name.target.path : undefined) &&
      !isLocal(entity, now.info)
    );
  };

  const captured = idents.find((ident) => {
    const entity = now.info.objectOf(ident);
    if (!entity || ident.name === "_") return false;
    const { name } = revision.segmentAt(ident.pos) ?? {};
    if (name) return !isIntended(name, entity);
    const oldPos = revision.keptFrom(ident.pos);
    return oldPos !== undefined && !isMemberName(ident) && !keepsMeaning(ident, entity, oldPos);
  });
  return captured && { at: captured, message: `${captured.name} would mean something else` };
}
