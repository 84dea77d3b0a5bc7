/** Turns a batch of fixes into a file's new text. */
import type { FileContext } from "../analysis/surroundings.ts";
import type { Span } from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Fresh } from "./code.ts";
import type { Fix } from "./edits.ts";
import { FileBatch, type PlacedEdit } from "./file-batch.ts";
import { spellFreshNames } from "./fresh-names.ts";
import { type ImportPlan, planImports } from "./import-plan.ts";
import { importChanges, type TextChange } from "./import-text.ts";
import { Revision } from "./revision.ts";

/** Makes the edits that lie in this file. The fixes come from `chooseBatch`. The result is not yet formatted. */
export function applyFixes(context: FileContext, fixes: readonly Fix[]): Revision {
  const batch = new FileBatch(context, fixes);
  const imports = planImports(batch);
  const names = spellFreshNames(batch, imports);
  const header = importChanges(context.file, context.info.pkg.path, imports.added, imports.removed);
  const changes = [...batch.edits, ...header].sort((a, b) => a.pos - b.pos || a.end - b.end);
  return revise(context.file, changes, (change, revision) => {
    if ("text" in change) writeText(change, revision);
    else writeCode(change, revision, imports, names);
  });
}

export function applyTextChanges(file: SourceFile, changes: readonly TextChange[]): Revision {
  return revise(file, changes, writeText);
}

function revise<Change extends Span>(
  file: SourceFile,
  changes: readonly Change[],
  write: (change: Change, to: Revision) => void,
): Revision {
  const revision = new Revision();
  let pos = 0;
  const keepUntil = (end: number): void =>
    revision.append(file.text.slice(pos, end), { origin: { pos, end }, isNew: false });
  for (const change of changes) {
    if (change.pos < pos) throw new Error(`edits overlap at line ${file.lineOf(change.pos)}`);
    keepUntil(change.pos);
    write(change, revision);
    pos = change.end;
  }
  keepUntil(file.text.length);
  return revision;
}

function writeText({ pos, end, text }: TextChange, revision: Revision): void {
  revision.append(text, { origin: { pos, end }, isNew: true });
}

function writeCode(edit: PlacedEdit, revision: Revision, imports: ImportPlan, names: ReadonlyMap<Fresh, string>): void {
  const { fix } = edit;
  const written = { origin: { pos: edit.pos, end: edit.end }, isNew: true, fix };
  revision.append("", written);
  for (const part of edit.code.parts) {
    if (typeof part === "string") {
      revision.append(part, written);
      continue;
    }
    switch (part.kind) {
      case "copy":
        revision.append(part.source.text.slice(part.pos, part.end), {
          origin: { pos: part.pos, end: part.end },
          isNew: part.source !== edit.source,
          fix,
        });
        break;
      case "reference": {
        const qualifier = imports.qualifierOf(part, edit);
        if (qualifier) revision.append(`${qualifier}.`, written);
        revision.append(part.name, { ...written, name: part });
        break;
      }
      case "fresh":
        revision.append(names.get(part) ?? part.hints[0], { ...written, name: part });
        break;
      case "obstacle":
        throw new Error(`a fix was proposed although ${part.reason}`);
    }
  }
}
