/** What has been found in one package so far, placed in the text as it was read. */
import type { Span } from "../../syntax/ast.ts";
import type { Outline } from "../../syntax/outline.ts";
import type { FileResult, Finding, Problem } from "../findings.ts";
import type { FileDraft } from "./draft.ts";

/** A declaration as it was read, or the file's path for what lies outside declarations. */
export type Region = Outline | string;

type Kind = "fixed" | "declined" | "remarks";

interface Entry {
  readonly kind: Kind;
  readonly finding: Finding;
  /** If present, the entry stands only until this region is visited again. */
  readonly region: Region | undefined;
}

type Details = Partial<Problem> & Pick<Problem, "message">;

/** An exception, as a fault of tsgofix. */
export function describeFault(error: unknown): Details {
  const { message, stack = message } = error instanceof Error ? error : new Error(String(error));
  return { message, stack };
}

export class Ledger {
  /** Whether a fix that was made edits several files, or changes a declaration that other files see. */
  bindsFiles = false;
  private readonly distinctProblems = new Map<string, Problem>();
  private readonly entries = new Map<string, Entry[]>();

  record(kind: Kind, draft: FileDraft, site: Span, rule: string, message: string, region?: Region): void {
    const { original } = draft;
    const { pos, end } = draft.originOf(site);
    const entry = {
      kind,
      region,
      finding: { rule, start: original.position(pos), end: original.position(end), message },
    };
    if (!this.entries.get(original.path)?.push(entry)) this.entries.set(original.path, [entry]);
  }

  /** Drops what was said of the regions of a file that are about to be visited again. */
  forget(path: string, isDue: (region: Region) => boolean): void {
    const entries = this.entries.get(path);
    if (entries)
      this.entries.set(
        path,
        entries.filter(({ region }) => region === undefined || !isDue(region)),
      );
  }

  /** The regions in which a site stands declined, and the paths of their files. */
  openRegions(): Region[] {
    return [...this.entries].flatMap(([path, entries]) =>
      entries.flatMap(({ kind, region }) => (kind === "declined" && region !== undefined ? [path, region] : [])),
    );
  }

  forgetFindings(): void {
    this.entries.clear();
    this.bindsFiles = false;
  }

  get problems(): Problem[] {
    return [...this.distinctProblems.values()];
  }

  problem({ path, position, message, stack }: Details): void {
    this.distinctProblems.set(`${path} ${position?.offset} ${message}`, { path, position, message, stack });
  }

  problemAt(draft: FileDraft, pos: number, details: Details): void {
    const { original } = draft;
    this.problem({
      path: original.path,
      position: original.position(draft.originOf({ pos, end: pos }).pos),
      ...details,
    });
  }

  /** One file's findings in the order of the text. A chain of fixes at one site counts once for each message. */
  findingsOf(path: string): Pick<FileResult, Kind> {
    const entries = this.entries.get(path) ?? [];
    const select = (kind: Kind): Finding[] => {
      const findings = entries.filter((entry) => entry.kind === kind).map(({ finding }) => finding);
      const distinct = new Map(
        findings.map((one) => [`${one.start.offset} ${one.end.offset} ${one.rule} ${one.message}`, one]),
      );
      return [...distinct.values()].sort((a, b) => a.start.offset - b.start.offset);
    };
    return { fixed: select("fixed"), declined: select("declined"), remarks: select("remarks") };
  }
}
