/** Finds a declaration's twins: those that take its place in other builds. */
import type { Ident, Node } from "../syntax/ast.ts";
import type { Outline } from "../syntax/outline.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { sourceOf, topLevelOf } from "../syntax/walk.ts";

/** What twins have in common. */
export interface DeclarationKey {
  readonly name: string;
  readonly receiver: string | undefined;
}

/** The key of the top-level declaration that holds the name: for a field, that of its type. */
export function keyOf(ident: Ident): DeclarationKey {
  const decl = topLevelOf(ident);
  if (decl.kind === "FuncDecl") {
    const receiver = sourceOf(decl).outlineAt(decl.pos)?.receiver;
    return { name: decl.name.name, receiver };
  }
  let spec: Node = ident;
  while (spec.parent && spec.parent !== decl) spec = spec.parent;
  const owner = spec.kind === "TypeSpec" ? spec.name : spec.kind === "ValueSpec" ? spec.names[0] : undefined;
  return { name: ident.parent === spec || !owner ? ident.name : owner.name, receiver: undefined };
}

const outlinesByFile = new WeakMap<SourceFile, ReadonlyMap<string, Outline>>();

export function findDeclaration(file: SourceFile, { name, receiver }: DeclarationKey): Outline | undefined {
  let outlines = outlinesByFile.get(file);
  if (!outlines) {
    if (!file.text.includes(name)) return undefined;
    outlines = new Map(
      file.outlines.flatMap((outline) => outline.names.map((name) => [`${outline.receiver ?? ""}.${name}`, outline])),
    );
    outlinesByFile.set(file, outlines);
  }
  return outlines.get(`${receiver ?? ""}.${name}`);
}

/** What a user of the declaration can see of it: a function's signature, or a constant's line in its group. */
export function outwardText(file: SourceFile, outline: Outline, name: string): string {
  const text = file.text.slice(outline.pos, outline.bodyPos ?? outline.end);
  const line = outline.keyword === "const" ? new RegExp(`^\\t${name}\\b.*=.*`, "m").exec(text)?.[0] : undefined;
  return (line ?? text).replace(/\s+/g, " ");
}
