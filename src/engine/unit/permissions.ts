/** Where the user lets a run make fixes. */
import type { Fix } from "../../edit/edits.ts";
import { RULES } from "../../rules/index.ts";
import type { Span } from "../../syntax/ast.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { PackageDraft } from "./draft.ts";
import { Ignores } from "./ignore.ts";
import type { FixSettings } from "./settings.ts";

export class Permissions {
  private readonly writable: Set<string>;
  private readonly ignores = new Map<SourceFile, Ignores>();

  constructor(
    paths: readonly string[],
    private readonly settings: FixSettings,
  ) {
    this.writable = new Set(paths.filter((path) => !settings.recipes.includes(path)));
  }

  mayWrite(file: SourceFile): boolean {
    return this.writable.has(file.path) && !file.header.isGenerated;
  }

  withdraw({ path }: SourceFile): void {
    this.writable.delete(path);
  }

  /** Whether the site is to be passed over in silence: an ignore comment covers it, or it has not changed lately. */
  isOutOfScope(rule: string, file: SourceFile, site: Span, draft: PackageDraft): boolean {
    if (this.isIgnored(rule, file, site, draft)) return true;
    const { changedLines } = this.settings;
    if (!changedLines) return false;
    const { original } = draft.draftOf(file);
    const { pos, end } = draft.draftOf(file).originOf(site);
    return !changedLines
      .get(file.path)
      ?.some(([first, last]) => first <= original.lineOf(end) && original.lineOf(pos) <= last);
  }

  /** Why a fix may not make all of its edits. */
  objectionTo(rule: string, { edits }: Fix, draft: PackageDraft): string | undefined {
    const closed = edits.find(({ source }) => !this.mayWrite(source))?.source;
    if (closed) return `it would also change ${closed.path.split(/[\\/]/).at(-1)}, which this run leaves alone`;
    const isIgnored = edits.some((edit) => edit.pos < edit.end && this.isIgnored(rule, edit.source, edit, draft));
    return isIgnored ? "it would also change code that an ignore comment covers" : undefined;
  }

  /** The comments are read in the original text, since a fix may put statements between a comment and what it covers. */
  private isIgnored(rule: string, file: SourceFile, span: Span, draft: PackageDraft): boolean {
    const fileDraft = draft.draftOf(file);
    const { original } = fileDraft;
    let ignores = this.ignores.get(original);
    if (!ignores)
      this.ignores.set(original, (ignores = new Ignores(original, (word) => RULES.some(({ name }) => name === word))));
    return ignores.covers(rule, fileDraft.originOf(span));
  }
}
