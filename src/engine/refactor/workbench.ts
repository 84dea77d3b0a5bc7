/** The workspace while a refactoring is under way. Each step sees all that the steps before it did, in every folder. */
import path from "node:path";
import type { FileContext } from "../../analysis/surroundings.ts";
import type { Use } from "../../analysis/uses.ts";
import { applyFixes } from "../../edit/editor.ts";
import type { Fix } from "../../edit/edits.ts";
import type { Revision } from "../../edit/revision.ts";
import { Loader } from "../../load/loader.ts";
import { memoize } from "../../load/memoize.ts";
import type { GoSymbol, Objection } from "../../refactor/symbol.ts";
import type { Rule } from "../../rules/rule.ts";
import type { Span } from "../../syntax/ast.ts";
import { loadParser } from "../../syntax/parser.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Environment } from "../../workspace/environment.ts";
import { type Exclusion, withoutExcluded } from "../exclude.ts";
import type { PackageResult, Problem } from "../findings.ts";
import { problem } from "../problems.ts";
import { FileDraft, PackageDraft } from "../unit/draft.ts";
import { resultOf, settleImports } from "../unit/fix-package.ts";
import { Ledger } from "../unit/ledger.ts";
import { PackageFixer } from "../unit/package-fixer.ts";
import { Permissions } from "../unit/permissions.ts";
import type { FixSettings } from "../unit/settings.ts";
import { Atlas } from "./atlas.ts";
import { declarationsIn } from "./lookup.ts";

export interface RefactorRequest {
  readonly env: Environment;
  readonly exclusions: readonly Exclusion[];
  readonly allowBindingDecl: boolean;
}

export async function openWorkbench({ env, exclusions, allowBindingDecl }: RefactorRequest): Promise<Workbench> {
  await loadParser();
  const atlas = new Atlas(env);
  const writable = (await withoutExcluded(atlas.targets, exclusions)).flatMap(({ files }) => files);
  const settings = {
    rules: [],
    allowBindingDecl,
    explain: true,
    deprecated: false,
    recipes: [],
    changedLines: undefined,
  };
  return new Workbench(atlas, new Permissions(writable, settings), settings);
}

export class Workbench {
  readonly #ledger = new Ledger();
  readonly #revised = new Map<string, FileDraft>();
  /** The folders with findings. */
  readonly #visited = new Set<string>();
  /** A folder as it is on disk. */
  readonly asRead: (dir: string) => PackageDraft;
  /** A folder as the steps so far have left it. */
  open: (dir: string) => PackageDraft;
  /** Rounds need this: a loader keeps the same files only for the folder that it opened last. */
  #reopen: (dir: string) => PackageDraft;

  constructor(
    readonly atlas: Atlas,
    private readonly permissions: Permissions,
    readonly settings: FixSettings,
  ) {
    this.#reopen = (dir) => new PackageDraft(atlas.loader, dir);
    this.open = this.asRead = memoize(this.#reopen);
  }

  /** The folders that can reach the symbol and hold its name. */
  foldersUsing({ dir, name }: GoSymbol): string[] {
    return this.atlas.usersOf(dir).filter((user) => this.atlas.mayMention(user, name));
  }

  /** With its twins. */
  declarationsOf(symbol: GoSymbol): Use[] {
    const found = declarationsIn(this.open(symbol.dir).open, symbol);
    return found.filter(({ context }) => context.info.pkg.path === symbol.packagePath);
  }

  /** A step: rounds of one rule on each folder, with their verification. */
  applyRule(rule: Rule, dirs: readonly string[]): void {
    const drafts = dirs.map((dir) => {
      this.#visited.add(dir);
      return new PackageFixer(this.#reopen(dir), [rule], this.settings, this.permissions, this.#ledger).run();
    });
    this.#advance(drafts.flatMap((draft) => draft.open.files.map((file) => draft.draftOf(file))));
  }

  /** A step: fixes that do not hold folder by folder. The caller must check the result. */
  applyFixes(fixes: readonly { readonly fix: Fix; readonly context: FileContext }[]): void {
    const contexts = new Map(fixes.map(({ context }) => [context.file, context]));
    const revisionOf = (context: FileContext): Revision =>
      applyFixes(
        context,
        fixes.filter((one) => one.context.file === context.file).map(({ fix }) => fix),
      );
    this.#advance(Array.from(contexts, ([file, context]) => this.#draftOf(file).revised(revisionOf(context))));
  }

  /** Counts a change that `applyFixes` is about to make. */
  record(rule: string, file: SourceFile, site: Span, message: string): void {
    this.#visited.add(path.dirname(file.path));
    this.#ledger.record("fixed", this.#draftOf(file), site, rule, message);
  }

  /** Why the rule may not edit this place. */
  protectionOf(rule: string, file: SourceFile, site: Span): string | undefined {
    if (file.header.isGenerated) return "its file is generated, and is never rewritten";
    if (!this.permissions.mayWrite(file)) return "its file is one that this run leaves alone";
    const isIgnored = this.permissions.isOutOfScope(rule, file, site, this.open(path.dirname(file.path)));
    return isIgnored ? "an ignore comment covers it" : undefined;
  }

  /** Why the rule has left the site that holds this name. */
  whyLeft(rule: string, file: SourceFile, name: Span): string {
    const draft = this.#draftOf(file);
    const { offset } = draft.original.position(draft.originOf(name).pos);
    const { declined } = this.#ledger.findingsOf(file.path);
    const finding = declined.findLast(({ start, end }) => start.offset <= offset && offset < end.offset);
    return this.protectionOf(rule, file, name) ?? finding?.message ?? "no rewrite holds in every build of this file";
  }

  /** The objections as problems, placed in the files as they were read. They must be about the latest step's texts. */
  placed(objections: readonly Objection[]): Problem[] {
    return objections.map(({ file, at, message }) => {
      const draft = this.#draftOf(file);
      return { ...problem(file.path, message), position: draft.original.position(draft.originOf(at).pos) };
    });
  }

  /** Syntax errors and faults. */
  get problems(): Problem[] {
    return this.#ledger.problems;
  }

  /** All changes as one result, so that they are written together or not at all. */
  result(problems: readonly Problem[]): PackageResult {
    const files = [...this.#visited].flatMap(
      (dir) => resultOf(settleImports(this.open(dir), this.#ledger), this.#ledger, this.permissions).files,
    );
    return { ...this.refusal(problems), files };
  }

  /** A result that changes nothing. */
  refusal(problems: readonly Problem[]): PackageResult {
    return { files: [], problems: [...this.problems, ...problems], revisit: false, changesCallee: false };
  }

  #draftOf(file: SourceFile): FileDraft {
    return this.#revised.get(file.path) ?? new FileDraft(file);
  }

  #advance(drafts: readonly FileDraft[]): void {
    for (const draft of drafts.filter(({ file, parent }) => parent && this.permissions.mayWrite(file))) {
      this.#revised.set(draft.file.path, draft);
      this.#visited.add(path.dirname(draft.file.path));
    }
    const revised = new Map(this.#revised);
    const overlay = new Map(Array.from(revised, ([name, { file }]) => [name, file.text]));
    const loader = new Loader(this.atlas.env, { overlay });
    this.#reopen = (dir) => new PackageDraft(loader, dir, revised);
    this.open = memoize(this.#reopen);
  }
}
