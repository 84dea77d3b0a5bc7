/** Export data does not tell where a name is declared; the package's source does. */
import { findAll } from "../syntax/walk.ts";
import type { Entity, Package } from "../types/objects.ts";

/** The objects in `inSource` that `entity` may stand for. For a field or method, all of that name. */
export function namesakesOf({ name, isPackageLevel }: Entity, inSource: Package): Entity[] {
  const { info } = inSource;
  if (isPackageLevel || !info) return [inSource.lookup(name) ?? []].flat();
  return info.source.files.flatMap((file) =>
    file.outlines.flatMap((outline) => {
      const isMethod = outline.receiver !== undefined && outline.names.includes(name);
      const mayHoldIt = outline.keyword === "type" && file.text.slice(outline.pos, outline.end).includes(name);
      const decl = isMethod || mayHoldIt ? file.parse(outline) : undefined;
      const idents = !decl ? [] : decl.kind === "FuncDecl" ? [decl.name] : findAll(decl, "Ident");
      return idents.flatMap((ident) => (ident.name === name && info.declaredBy(ident)) || []);
    }),
  );
}
