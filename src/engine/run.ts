/** A run: from patterns to each package's formatted fixes. It writes nothing. */
import type { Environment } from "../workspace/environment.ts";
import { findTargets } from "../workspace/patterns.ts";
import { linesChangedSince } from "./changed-lines.ts";
import { type Exclusion, withoutExcluded } from "./exclude.ts";
import type { PackageResult, Problem } from "./findings.ts";
import { formatResults } from "./format/format.ts";
import { gofmtWith } from "./format/gofmt.ts";
import { problem } from "./problems.ts";
import { type Sweep, sweepUntilSettled } from "./revisit.ts";
import type { FixSettings } from "./unit/settings.ts";

export interface RunRequest {
  readonly env: Environment;
  readonly patterns: readonly string[];
  readonly exclusions: readonly Exclusion[];
  /** A git revision. */
  readonly since: string | undefined;
  readonly deps: "auto" | "source" | "export";
  readonly settings: Omit<FixSettings, "changedLines">;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface Outcome {
  readonly packages: readonly PackageResult[];
  /** Those that belong to no package. */
  readonly problems: readonly Problem[];
  /** They do not fail the run. */
  readonly warnings: readonly string[];
}

export async function run(request: RunRequest): Promise<Outcome> {
  const { env, since } = request;
  const found = findTargets(request.patterns, env.cwd, env);
  const included = await withoutExcluded(found.targets, request.exclusions);
  const changedLines = since === undefined ? undefined : await linesChangedSince(since, env.cwd, included);
  const targets = included.filter(({ files }) => !changedLines || files.some((file) => changedLines.has(file)));

  const warnings: string[] = [];
  const sweep: Sweep = async (targets, overlay, settings) => {
    const { openFixer } = await import("./fixer.ts");
    const fix = await openFixer({ env, deps: request.deps, overlay, settings }, (message) => warnings.push(message));
    const results = targets.map((target, done) => {
      request.onProgress?.(done, targets.length);
      return fix(target);
    });
    const formatted = await formatResults(results, gofmtWith(env.toolchain?.gofmt));
    return new Map(targets.flatMap((target, index) => (formatted[index] ? [[target, formatted[index]]] : [])));
  };
  const packages = await sweepUntilSettled(targets, { ...request.settings, changedLines }, sweep);
  return { packages, problems: found.problems.map((message) => problem(undefined, message)), warnings };
}
