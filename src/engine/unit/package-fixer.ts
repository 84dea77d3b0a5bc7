/** Repeats rounds of fixes on one package until none is left. */
import { chooseBatch } from "../../edit/batch.ts";
import { keepingComments } from "../../edit/comments.ts";
import type { Fix } from "../../edit/edits.ts";
import type { Rule } from "../../rules/rule.ts";
import type { Span } from "../../syntax/ast.ts";
import type { Outline } from "../../syntax/outline.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { PackageDraft } from "./draft.ts";
import { describeFault, type Ledger, type Region } from "./ledger.ts";
import type { Permissions } from "./permissions.ts";
import { agreedAcrossBuilds } from "./rivals.ts";
import { makeFixes } from "./round.ts";
import type { FixSettings } from "./settings.ts";
import { type Sighting, survey, type Surveyor } from "./survey.ts";
import { triggeredOutlines } from "./triggers.ts";

/** Real code settles in a handful of rounds: one for each call in a chain of marked calls. */
const MAX_ROUNDS = 200;

const BARE_CARRIAGE_RETURNS = "its lines end in CR, but Go needs LF or CRLF";

interface Proposal {
  readonly rule: Rule;
  readonly file: SourceFile;
  readonly region: Region;
  readonly site: Span;
  readonly message: string;
  readonly fix: Fix;
}

/** The regions to visit, with the paths of their files. */
type Agenda = ReadonlySet<Region> | "everything";

export class PackageFixer {
  /** The sites whose fix was rejected, so that later rounds do not try it again. */
  private readonly banned = new Set<string>();

  constructor(
    private draft: PackageDraft,
    private readonly rules: readonly Rule[],
    private readonly settings: FixSettings,
    private readonly permissions: Permissions,
    private readonly ledger: Ledger,
  ) {}

  /** Returns the last draft. It may hold changes to a file that has since been withdrawn. */
  run(): PackageDraft {
    let agenda: Agenda = "everything";
    let isConfirmed = true;
    for (let round = 0; ; round++) {
      const proposals: Proposal[] = this.propose(agenda);
      if (proposals.length === 0 && isConfirmed) return this.draft;
      if (round >= MAX_ROUNDS && proposals.length > 0) {
        for (const { file, site } of proposals)
          this.giveUp(file, site.pos, `fixes were still being found after ${MAX_ROUNDS} rounds`);
        return this.draft;
      }
      if (proposals.length > 0) {
        agenda = this.make(proposals);
        isConfirmed = false;
      } else {
        // A fix elsewhere in the package may have removed the reason for which a site was declined.
        agenda = new Set(this.ledger.openRegions());
        isConfirmed = true;
      }
    }
  }

  private propose(agenda: Agenda): Proposal[] {
    const isDue = (region: Region): boolean => agenda === "everything" || agenda.has(region);
    const files = this.draft.open.files.filter((file) => this.permissions.mayWrite(file) && isDue(file.path));
    const rank = ({ rule }: Proposal): number => this.rules.indexOf(rule);
    const proposals = files.flatMap((file) => this.proposeIn(file, isDue));
    // A file with a syntax error is withdrawn when it is surveyed, which may be after a fix that edits it was proposed.
    return proposals
      .filter(({ fix }) => fix.edits.every(({ source }) => this.permissions.mayWrite(source)))
      .sort((a, b) => rank(a) - rank(b));
  }

  private proposeIn(file: SourceFile, isDue: (region: Region) => boolean): Proposal[] {
    const { draft, ledger, settings } = this;
    const fileDraft = draft.draftOf(file);
    const context = draft.contextOf(file);
    const surveyor: Surveyor = {
      rules: this.rules,
      options: {
        markedNames: draft.open.markedNames(),
        allowBindingDecl: settings.allowBindingDecl,
        explain: settings.explain,
      },
      onFault: (error, site) => ledger.problemAt(fileDraft, site.pos, describeFault(error)),
    };
    ledger.forget(file.path, isDue);

    const sightings = survey(context, (outline) => isDue(this.regionOf(file, outline)), surveyor);
    if (Array.isArray(sightings)) {
      return sightings.flatMap((sighting) =>
        this.accept(file, agreedAcrossBuilds(sighting, context, draft.open, surveyor)),
      );
    }
    const cause = file.text.includes("\r") && !file.text.includes("\n") ? BARE_CARRIAGE_RETURNS : sightings.message;
    this.giveUp(file, sightings.pos, `syntax error: ${cause}`);
    return [];
  }

  private giveUp(file: SourceFile, pos: number, cause: string): void {
    if (!this.permissions.mayWrite(file)) return;
    this.ledger.problemAt(this.draft.draftOf(file), pos, { message: `${cause}; the file was left alone` });
    this.permissions.withdraw(file);
  }

  private regionOf(file: SourceFile, outline: Outline | undefined): Region {
    return (outline && this.draft.draftOf(file).ancestorOf(outline)) ?? file.path;
  }

  /** Records what was declined, and returns the fixes that the user allows. */
  private accept(file: SourceFile, { rule, outline, verdicts }: Sighting): Proposal[] {
    const { draft, ledger, permissions } = this;
    const region = this.regionOf(file, outline);
    return verdicts.flatMap((verdict) => {
      const { site } = verdict;
      if (permissions.isOutOfScope(rule.name, file, site, draft) || this.banned.has(this.siteKey(rule, file, site)))
        return [];
      const objection =
        verdict.kind === "fix" ? permissions.objectionTo(rule.name, verdict.fix, draft) : verdict.message;
      if (objection !== undefined) {
        ledger.record(
          verdict.kind === "remark" ? "remarks" : "declined",
          draft.draftOf(file),
          site,
          rule.name,
          objection,
          region,
        );
      }
      if (objection !== undefined || verdict.kind !== "fix") return [];
      return [
        { rule, file, region, site, message: verdict.message ?? rule.summary, fix: keepingComments(verdict.fix) },
      ];
    });
  }

  private siteKey(rule: Rule, file: SourceFile, site: Span): string {
    const { pos, end } = this.draft.draftOf(file).originOf(site);
    return `${rule.name} ${file.path} ${pos} ${end}`;
  }

  /** Makes as many of the fixes as fit in one round, and returns what must be visited next. */
  private make(proposals: readonly Proposal[]): Agenda {
    const base = this.draft;
    const made = this.makeVerified(chooseBatch(proposals));
    for (const { rule, file, site, message } of made)
      this.ledger.record("fixed", base.draftOf(file), site, rule.name, message);
    const isReshaped = made.some(({ fix }) => fix.reshapesPackage);
    this.ledger.bindsFiles ||=
      isReshaped || made.some(({ file, fix }) => fix.edits.some(({ source }) => source !== file));
    if (isReshaped) return "everything";
    const marked = made.flatMap(({ fix }) => fix.marks ?? []);
    return new Set([...proposals.flatMap(({ file, region }) => [file.path, region]), ...this.regionsNaming(marked)]);
  }

  private regionsNaming(names: readonly string[]): Region[] {
    return this.draft.open.files.flatMap((file) =>
      [...triggeredOutlines(file, names)].flatMap((outline) => [file.path, this.regionOf(file, outline)]),
    );
  }

  private makeVerified(batch: readonly Proposal[]): readonly Proposal[] {
    if (batch.length === 0) return batch;
    const base = this.draft;
    const faults = new Map<Fix, unknown>();
    try {
      const outcome = makeFixes(
        base,
        batch.map(({ fix }) => fix),
      );
      if (outcome instanceof PackageDraft) {
        this.draft = outcome;
        return batch;
      }
      for (const { fix, message } of outcome) faults.set(fix, new Error(`verification dropped a fix: ${message}`));
    } catch (error) {
      // Nothing says which fix is to blame. The second half waits for a later round, so halving finds it.
      const [first, second] = batch;
      if (second) return this.makeVerified(batch.slice(0, batch.length >> 1));
      if (first) faults.set(first.fix, error);
    }
    for (const { rule, file, site, fix } of batch) {
      if (!faults.has(fix)) continue;
      this.banned.add(this.siteKey(rule, file, site));
      const { message, stack } = describeFault(faults.get(fix));
      this.ledger.problemAt(base.draftOf(file), site.pos, { message: `${rule.name}: ${message}`, stack });
    }
    return this.makeVerified(batch.filter(({ fix }) => !faults.has(fix)));
  }
}
