/** What can be decided about a file's imports only when all rounds are over. */
import type { FileContext } from "../../analysis/surroundings.ts";
import { identsNamed, outlinesMentioning } from "../../analysis/uses.ts";
import { std } from "../../edit/code.ts";
import { applyTextChanges } from "../../edit/editor.ts";
import { type Fix, replace } from "../../edit/edits.ts";
import { isFreeForImport, packageNameOf } from "../../edit/import-plan.ts";
import { importChanges } from "../../edit/import-text.ts";
import type { Revision } from "../../edit/revision.ts";
import type { SelectorExpr } from "../../syntax/ast.ts";
import type { ImportSpec } from "../../syntax/outline.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

/** A fix that gives a new import its own name, if the import that held the name has left in a later round. */
export function reclaimImportName(context: FileContext, original: SourceFile): Fix | undefined {
  for (const spec of context.file.header.imports) {
    const { name, path } = spec;
    if (name === undefined || original.header.imports.some((old) => old.path === path && old.name === name)) continue;
    const uses = qualifiedNames(name, context);
    if (uses.length === 0 || !isFreeForImport(packageNameOf(path, context), uses, [], context)) continue;
    return { edits: uses.map((use) => replace(use, std(path, use.member.name))), retires: spec };
  }
  return undefined;
}

function qualifiedNames(qualifier: string, { file, info }: FileContext): SelectorExpr[] {
  return outlinesMentioning(qualifier, file)
    .flatMap((outline) => file.parseWhole(outline) ?? [])
    .flatMap((decl) => identsNamed(qualifier, decl))
    .flatMap((ident) =>
      ident.parent.kind === "SelectorExpr" && info.objectOf(ident)?.kind === "PackageName" ? [ident.parent] : [],
    );
}

/** The directives that need an import although they name nothing in it. */
const NEEDED_BY = new Map([
  ["unsafe", "//go:linkname"],
  ["embed", "//go:embed"],
]);

/** An import that the fixes removed, but that does something when the program starts. */
export function missedImport({ file, surroundings }: FileContext, original: SourceFile): ImportSpec | undefined {
  const kept = file.header.imports.map(({ path }) => path);
  return original.header.imports.find(({ path }) => {
    if (kept.includes(path)) return false;
    const directive = NEEDED_BY.get(path);
    return directive ? file.text.includes(directive) : surroundings.startDependsOn(file, path, kept);
  });
}

export function addBlankImport({ file, info }: FileContext, path: string): Revision {
  return applyTextChanges(file, importChanges(file, info.pkg.path, [{ name: "_", path }], []));
}
