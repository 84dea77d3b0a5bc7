/** The unit of work: all fixes for one folder, in all of its builds, with its tests. */
import { applyFixes } from "../../edit/editor.ts";
import type { Loader } from "../../load/loader.ts";
import { RULES } from "../../rules/index.ts";
import type { Rule } from "../../rules/rule.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Target } from "../../workspace/patterns.ts";
import type { FileResult, PackageResult } from "../findings.ts";
import { FileDraft, PackageDraft } from "./draft.ts";
import { describeFault, Ledger } from "./ledger.ts";
import { PackageFixer } from "./package-fixer.ts";
import { Permissions } from "./permissions.ts";
import { addBlankImport, missedImport, reclaimImportName } from "./settle-imports.ts";
import type { FixSettings } from "./settings.ts";

/** `loadParser` must have finished. The changed texts are not yet formatted. */
export function fixPackage(
  loader: Loader,
  target: Target,
  settings: FixSettings,
  extra: readonly Rule[] = [],
): PackageResult {
  return applyRules(loader, target, settings, [...extra, ...RULES.filter(({ name }) => settings.rules.includes(name))]);
}

export function applyRules(
  loader: Loader,
  target: Target,
  settings: FixSettings,
  rules: readonly Rule[],
): PackageResult {
  const ledger = new Ledger();
  try {
    const first = new PackageDraft(loader, target.dir);
    const permissions = new Permissions(target.files, settings);
    for (;;) {
      reportInput(first, target, permissions, ledger);
      const draft = new PackageFixer(first, rules, settings, permissions, ledger).run();
      if (editedFiles(draft).every((file) => permissions.mayWrite(file))) {
        return resultOf(settleImports(draft, ledger), ledger, permissions);
      }
      // A file that was given up half-way may share fixes with others, so all start again without it.
      ledger.forgetFindings();
    }
  } catch (error) {
    ledger.problem({ path: target.dir, ...describeFault(error) });
    return { files: [], problems: ledger.problems, revisit: false, changesCallee: false };
  }
}

function reportInput(draft: PackageDraft, target: Target, permissions: Permissions, ledger: Ledger): void {
  const { open } = draft;
  for (const { path, message } of open.unreadable) if (target.files.includes(path)) ledger.problem({ path, message });
  for (const file of open.files.filter((one) => permissions.mayWrite(one))) {
    for (const { spec, message, isNeededHere } of open.missingImports(file)) {
      if (isNeededHere) ledger.problem({ message });
      else ledger.record("remarks", draft.draftOf(file), spec, "imports", message);
    }
  }
}

function editedFiles(draft: PackageDraft): SourceFile[] {
  return draft.open.files.filter((file) => draft.draftOf(file).parent);
}

export function settleImports(start: PackageDraft, ledger: Ledger): PackageDraft {
  let draft = start;
  for (const edited of editedFiles(start)) {
    for (;;) {
      const fileDraft = draft.draftOf(edited);
      const { file, original } = fileDraft;
      const context = draft.contextOf(file);
      const rename = reclaimImportName(context, original);
      const missed = rename ? undefined : missedImport(context, original);
      if (missed) {
        const message = `"${missed.path}" is no longer used, but is kept as a blank import, since the program may rely on what importing it does`;
        ledger.record("remarks", new FileDraft(original), missed, "imports", message);
      }
      const revision = rename ? applyFixes(context, [rename]) : missed && addBlankImport(context, missed.path);
      if (!revision) break;
      draft = draft.revised(new Map([[file, revision]]));
    }
  }
  return draft;
}

export function resultOf(draft: PackageDraft, ledger: Ledger, permissions: Permissions): PackageResult {
  const files = draft.open.files
    .filter((file) => permissions.mayWrite(file))
    .map((file): FileResult => {
      const before = draft.draftOf(file).original.text;
      const change = file.text === before ? undefined : { before, after: file.text };
      return { path: file.path, packagePath: draft.open.importPath, change, ...ledger.findingsOf(file.path) };
    })
    .filter(({ change, declined, remarks }) => change ?? declined.length + remarks.length > 0);
  return {
    files,
    problems: ledger.problems,
    revisit: files.some(({ declined }) => declined.some(({ rule }) => rule === "inline")),
    changesCallee: editedFiles(draft).some((file) => changesMarked(draft, file)),
    isDivisible: !ledger.bindsFiles,
  };
}

function changesMarked(draft: PackageDraft, file: SourceFile): boolean {
  const { original } = draft.draftOf(file);
  const marked = draft.open.markedNames();
  const markedTexts = ({ outlines, text }: SourceFile) =>
    outlines.flatMap(({ names, docPos, end }) =>
      names.some((name) => marked.has(name)) ? text.slice(docPos, end) : [],
    );
  const before = new Set(markedTexts(original));
  return markedTexts(file).some((text) => !before.has(text));
}
