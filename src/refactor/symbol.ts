/** What a refactoring is about. Each build has objects of its own, so it is known by name, and its twins are it too. */
import type { Span } from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { findMember } from "../types/members.ts";
import type { Entity, Package } from "../types/objects.ts";

export interface LocalName {
  /** For a method, the name of the type that declares it. */
  readonly receiver: string | undefined;
  readonly name: string;
}

export interface GoSymbol extends LocalName {
  readonly dir: string;
  readonly packagePath: string;
  readonly packageName: string;
}

/** A place that stands in the way of a refactoring. */
export interface Objection {
  readonly file: SourceFile;
  readonly at: Span;
  readonly message: string;
}

/** `Put`, or `File.Save`. */
export function localName({ receiver, name }: LocalName): string {
  return receiver === undefined ? name : `${receiver}.${name}`;
}

export function symbolName(symbol: GoSymbol): string {
  return `${symbol.packageName}.${localName(symbol)}`;
}

export function isSymbol(entity: Entity | undefined, symbol: GoSymbol): boolean {
  return entity?.pkg?.path === symbol.packagePath && isNamed(entity, symbol);
}

export function isNamed(entity: Entity | undefined, local: LocalName): boolean {
  if (entity?.name !== local.name || !entity.pkg) return false;
  if (local.receiver === undefined) return entity.isPackageLevel;
  return entity.kind === "Func" && entity.origin === entityIn(entity.pkg, local);
}

/** The symbol's object in one instance of its package. A promoted method is not its type's own. */
export function entityIn(pkg: Package, { receiver, name }: LocalName): Entity | undefined {
  if (receiver === undefined) return pkg.lookup(name);
  const owner = pkg.lookup(receiver);
  const member = owner?.kind === "TypeName" ? findMember(owner.type, name, pkg) : "missing";
  if (typeof member === "string" || member.through.length > 0) return undefined;
  return member.object.kind === "Func" && member.object.pkg === pkg ? member.object.origin : undefined;
}
