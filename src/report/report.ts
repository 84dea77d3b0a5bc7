/** What every output format is given. */
import type { FileResult, Finding, Problem } from "../engine/findings.ts";

export interface Report {
  readonly cwd: string;
  /** In order of their paths. */
  readonly files: readonly FileResult[];
  readonly problems: readonly Problem[];
  /** Whether declined sites are listed. */
  readonly explain: boolean;
}

export function inSourceOrder<T extends Finding>(findings: readonly T[]): T[] {
  return findings.toSorted((a, b) => a.start.offset - b.start.offset);
}
