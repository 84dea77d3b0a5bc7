/** Which declarations are marked for inlining. */
import type { FuncDecl, Ident, Node, TypeSpec, ValueSpec } from "../syntax/ast.ts";
import type { Comment } from "../syntax/outline.ts";
import { sourceOf } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import type { Entity } from "../types/objects.ts";

export const MARKER = "//go:fix";

/** The syntax that takes the place of a name, and the types of that syntax. */
export type Definition = { readonly info: Info } & (
  | { readonly kind: "function"; readonly decl: FuncDecl }
  | { readonly kind: "constant"; readonly name: Ident; readonly spec: ValueSpec }
  | { readonly kind: "alias"; readonly spec: TypeSpec }
);

/** Gives the definition of each object whose uses are to be inlined. */
export type Marks = (entity: Entity) => Definition | undefined;

/** The marks that `//go:fix` directives make. */
export const directiveMarks: Marks = (entity) => {
  const definition = definitionOf(entity);
  return definition && commentsOn(definition).some((comment) => appliesTo(definition, comment))
    ? definition
    : undefined;
};

/** The definition of a function, a method, a constant or an alias, marked or not. */
export function definitionOf(entity: Entity): Definition | undefined {
  if (entity.kind !== "Func" && entity.kind !== "Const" && entity.kind !== "TypeName") return undefined;
  const { ident: name, pkg } = entity.kind === "Func" ? entity.origin : entity;
  const info = pkg?.info;
  if (!name || !info) return undefined;
  const { parent } = name;
  if (parent.kind === "FuncDecl") return { kind: "function", decl: parent, info };
  if (parent.kind === "ValueSpec") return { kind: "constant", name, spec: parent, info };
  return parent.kind === "TypeSpec" && parent.isAlias ? { kind: "alias", spec: parent, info } : undefined;
}

/** The doc comment of the declaration, and that of its group. */
export function commentsOn(definition: Definition): readonly Comment[] {
  const holders: Node[] =
    definition.kind === "function" ? [definition.decl] : [definition.spec.parent, definition.spec];
  return holders.flatMap((holder) => sourceOf(holder).docOf(holder));
}

export function appliesTo({ kind }: Definition, comment: Comment): boolean {
  const verb = verbOf(comment);
  return verb === "inline" || (verb === "forward" && kind !== "function");
}

/** The word after `//go:fix`, which may be empty. Undefined for any other comment. */
export function verbOf({ text }: Comment): string | undefined {
  return /^\/\/go:fix(?:\s+|$)(\S*)/.exec(text)?.[1];
}
