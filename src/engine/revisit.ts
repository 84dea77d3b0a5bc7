/**
 * Packages are fixed side by side, each seeing the others as they were. So a call that was declined for its callee's
 * body gets another try once that body has been fixed, and a second run finds nothing.
 */
import type { Target } from "../workspace/patterns.ts";
import type { FileResult, Finding, PackageResult, Problem } from "./findings.ts";
import { LineMap } from "./line-map.ts";
import type { Change } from "./splices.ts";
import type { FixSettings } from "./unit/settings.ts";

/** Fixes and formats the targets, reading the overlay's texts in place of their files. */
export type Sweep = (
  targets: readonly Target[],
  overlay: ReadonlyMap<string, string>,
  settings: FixSettings,
) => Promise<ReadonlyMap<Target, PackageResult>>;

const MAX_REVISITS = 8;

export async function sweepUntilSettled(
  targets: readonly Target[],
  settings: FixSettings,
  sweep: Sweep,
): Promise<PackageResult[]> {
  let latest = await sweep(targets, new Map(), settings);
  const results = new Map(latest);
  for (let i = 0; i < MAX_REVISITS && [...latest.values()].some((result) => result.changesCallee); i++) {
    const changes = changesIn([...results.values()]);
    const overlay = new Map(Array.from(changes, ([path, { after }]) => [path, after]));
    const waiting = targets.filter((target) => results.get(target)?.revisit);
    latest = await sweep(waiting, overlay, following(changes, settings));
    for (const [target, earlier] of results) results.set(target, merge(earlier, latest.get(target)));
  }
  return targets.flatMap((target) => results.get(target) ?? []);
}

type Changes = ReadonlyMap<string, Change>;

function changesIn(results: readonly PackageResult[]): Changes {
  return new Map(results.flatMap(({ files }) => files.flatMap(({ path, change }) => (change ? [[path, change]] : []))));
}

function following(changes: Changes, settings: FixSettings): FixSettings {
  if (!settings.changedLines) return settings;
  const changedLines = new Map(settings.changedLines);
  for (const [path, { before, after }] of changes) {
    const map = new LineMap(before, after);
    changedLines.set(path, changedLines.get(path)?.map((range) => map.range(range)) ?? []);
  }
  return { ...settings, changedLines };
}

/** `later` was found in the texts that `earlier` made. If it changed nothing, the earlier, exact positions stand. */
function merge(earlier: PackageResult, later: PackageResult | undefined): PackageResult {
  if (!later) return earlier;
  const known = new Set(earlier.problems.map(({ message }) => message));
  const fresh = later.problems.filter(({ message }) => !known.has(message));
  const problems = [...earlier.problems, ...fresh.map((found): Problem => ({ ...found, position: undefined }))];
  if (!later.files.some(({ change }) => change)) return { ...earlier, problems };

  const files = new Map(earlier.files.map((file): [string, FileResult] => [file.path, { ...file, declined: [] }]));
  for (const file of later.files) files.set(file.path, mergeFile(files.get(file.path), file));
  return { ...later, files: [...files.values()], problems, isDivisible: earlier.isDivisible && later.isDivisible };
}

function mergeFile(earlier: FileResult | undefined, later: FileResult): FileResult {
  if (!earlier?.change) return later;
  const { before, after } = earlier.change;
  const map = new LineMap(after, before);
  const mapBack = (finding: Finding): Finding => ({
    ...finding,
    start: map.position(finding.start, "start"),
    end: map.position(finding.end, "end"),
  });
  const remarked = new Set(earlier.remarks.map(({ message }) => message));
  return {
    ...later,
    change: { before, after: later.change?.after ?? after },
    fixed: [...earlier.fixed, ...later.fixed.map(mapBack)],
    declined: later.declined.map(mapBack),
    remarks: [...earlier.remarks, ...later.remarks.filter(({ message }) => !remarked.has(message)).map(mapBack)],
  };
}
