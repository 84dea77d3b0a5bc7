/** Where an object is mentioned. */
import type { Decl, Ident, Node } from "../syntax/ast.ts";
import type { Outline } from "../syntax/outline.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { contains, some, topLevelOf, walk } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import type { Entity } from "../types/objects.ts";
import { contextOf, type FileContext } from "./surroundings.ts";

const identIndexes = new WeakMap<Decl, ReadonlyMap<string, readonly Ident[]>>();
const localUses = new WeakMap<Entity, readonly Ident[]>();

/** All names with this spelling in a top-level declaration, in source order. It needs no types. */
export function identsNamed(name: string, decl: Decl): readonly Ident[] {
  let index = identIndexes.get(decl);
  if (!index) {
    const byName = new Map<string, Ident[]>();
    walk(decl, (node) => {
      if (node.kind !== "Ident") return;
      const known = byName.get(node.name);
      if (known) known.push(node);
      else byName.set(node.name, [node]);
    });
    identIndexes.set(decl, (index = byName));
  }
  return index.get(name) ?? [];
}

/** In a literal of unknown type, such as `C.table{i: 1}`, a key may be a field or a variable. It counts as the variable. */
function possibleObjectOf(ident: Ident, info: Info): Entity | undefined {
  return info.objectOf(ident) ?? (ident.parent.kind === "KeyValueExpr" ? info.resolve(ident.name, ident) : undefined);
}

/** The mentions of something declared inside a function, in source order, without the declaration. */
export function usesOf(local: Entity, info: Info): readonly Ident[] {
  const { ident: declaration } = local;
  if (!declaration) return [];
  // A long function may declare `i` a thousand times, so one pass over a spelling serves all its variables.
  if (!localUses.has(local)) {
    const found = new Map<Entity, Ident[]>([[local, []]]);
    for (const ident of identsNamed(local.name, topLevelOf(declaration))) {
      const entity = possibleObjectOf(ident, info);
      if (!entity || ident === entity.ident || (entity !== local && !isLocalVariable(entity))) continue;
      if (!found.get(entity)?.push(ident)) found.set(entity, [ident]);
    }
    for (const [entity, uses] of found) localUses.set(entity, uses);
  }
  return localUses.get(local) ?? [];
}

function isLocalVariable(entity: Entity): boolean {
  return entity.kind === "Var" && entity.role !== "package" && entity.role !== "field";
}

export function mentions(root: Node, entity: Entity, info: Info): boolean {
  return some(
    root,
    (node) => node.kind === "Ident" && node.name === entity.name && possibleObjectOf(node, info) === entity,
  );
}

/** The names in `root` that are found by scope and declared outside it. Fields, methods and labels are not among them. */
export function freeNamesOf(root: Node, info: Info): Ident[] {
  const free: Ident[] = [];
  walk(root, (node) => {
    if (node.kind !== "Ident" || isMemberName(node)) return;
    const entity = info.objectOf(node);
    if (!entity || entity.kind === "Label" || (entity.kind === "Var" && entity.role === "field")) return;
    const isInside = entity.ident && !entity.isPackageLevel && entity.pkg === info.pkg && contains(root, entity.ident);
    if (!isInside) free.push(node);
  });
  return free;
}

/** Whether the name follows a dot. */
export function isMemberName(ident: Ident): boolean {
  return ident.parent.kind === "SelectorExpr" && ident.parent.member === ident;
}

/** The declarations of a file whose text holds the word. */
export function outlinesMentioning(word: string, file: SourceFile): Outline[] {
  const { text } = file;
  const found: Outline[] = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    if (/\w/.test(text.charAt(at - 1)) || /\w/.test(text.charAt(at + word.length))) continue;
    const outline = file.outlineAt(at);
    if (!outline || at < outline.pos) continue;
    found.push(outline);
    at = outline.end - 1;
  }
  return found;
}

/** A mention, with the file and build in which it was found. */
export interface Use {
  readonly ident: Ident;
  readonly context: FileContext;
}

/**
 * The mentions of a package-level object, field or method in its own package, in every build, without the
 * declaration. Undefined if some cannot be told, because a name of that spelling could not be parsed or resolved.
 */
export function packageUsesOf(entity: Entity, home: FileContext): Use[] | undefined {
  const uses: Use[] = [];
  for (const file of home.surroundings.siblingsOf(home.file)) {
    if (file.skimProblem && file.text.includes(entity.name)) return undefined;
    for (const outline of outlinesMentioning(entity.name, file)) {
      const decl = file.parseWhole(outline);
      if (!decl || file.problemOf(outline)) return undefined;
      const context = contextOf(file, home);
      for (const ident of identsNamed(entity.name, decl)) {
        const found = context.info.objectOf(ident);
        if (!found && context.info.resolve(ident.name, ident) === undefined) return undefined;
        if (found && ident !== found.ident && isSameAcrossBuilds(found, entity)) uses.push({ ident, context });
      }
    }
  }
  return uses;
}

/** Each build has its own objects, but they share their syntax; and twins share their name. */
export function isSameAcrossBuilds(a: Entity, b: Entity): boolean {
  if (a.isPackageLevel && b.isPackageLevel) return a.name === b.name && a.pkg?.path === b.pkg?.path;
  return a === b || (a.ident !== undefined && a.ident === b.ident);
}
