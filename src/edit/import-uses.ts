/** Which of a file's imports a batch of fixes leaves without a use. */
import { identsNamed, isMemberName, outlinesMentioning } from "../analysis/uses.ts";
import type { Ident } from "../syntax/ast.ts";
import type { ImportSpec } from "../syntax/outline.ts";
import { some, walk } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { isExported } from "../types/objects.ts";
import type { FileBatch } from "./file-batch.ts";

/** The imports whose last mention in the existing text is removed. */
export function abandonedImports(batch: FileBatch): ImportSpec[] {
  const losers = new Map<ImportSpec, string>();
  for (const decl of batch.editedDecls()) {
    walk(decl, (node) => {
      if (node.kind !== "Ident" || !batch.removes(node)) return;
      const spec = importUsedBy(node, batch);
      if (spec && spec.path !== "C") losers.set(spec, node.name);
    });
  }
  const isAbandoned = ([spec, name]: [ImportSpec, string]): boolean =>
    spec.name === "." ? !keepsDotUse(spec, batch) : !keepsQualifier(name, batch);
  return [...losers].filter(isAbandoned).map(([spec]) => spec);
}

function importUsedBy(ident: Ident, { context: { info, file } }: FileBatch): ImportSpec | undefined {
  if (isMemberName(ident) || !(isQualifier(ident) || isExported(ident.name))) return undefined;
  const entity = info.objectOf(ident);
  if (entity?.kind === "PackageName") return entity.spec;
  if (!entity?.isPackageLevel || entity.pkg === info.pkg) return undefined;
  return file.header.imports.find(({ name, path }) => name === "." && path === entity.pkg?.path);
}

function isQualifier(ident: Ident): boolean {
  return ident.parent.kind === "SelectorExpr" && ident.parent.operand === ident;
}

function keepsQualifier(name: string, batch: FileBatch): boolean {
  const { file, info } = batch.context;
  return outlinesMentioning(name, file).some((outline) => {
    const decl = file.parseWhole(outline);
    return (
      !decl ||
      namesPackage(
        identsNamed(name, decl).filter((ident) => !isMemberName(ident)),
        batch,
        info,
      )
    );
  });
}

function namesPackage(idents: readonly Ident[], batch: FileBatch, info: Info): boolean {
  // If every one is followed by a dot, none declares a local, and no types are needed.
  const mayBeShadowed = !idents.every(isQualifier);
  return idents.some(
    (ident) => !batch.removes(ident) && (!mayBeShadowed || info.objectOf(ident)?.kind === "PackageName"),
  );
}

function keepsDotUse(spec: ImportSpec, batch: FileBatch): boolean {
  const { file } = batch.context;
  return file.outlines.some((outline) => {
    const decl = file.parseWhole(outline);
    return (
      !decl || some(decl, (node) => node.kind === "Ident" && !batch.removes(node) && importUsedBy(node, batch) === spec)
    );
  });
}
