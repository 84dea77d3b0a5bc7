/** A run: from patterns to each package's formatted fixes. It writes nothing. */
import type { Environment } from "../workspace/environment.ts";
import { findTargetsIn } from "../workspace/patterns.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { type Exclusion, withoutExcluded } from "./exclude.ts";
import type { PackageResult, Problem } from "./findings.ts";
import { problem } from "./problems.ts";
import { sweepUntilSettled } from "./revisit.ts";
import { type Means, Sweeper } from "./sweep.ts";
import type { FixSettings } from "./unit/settings.ts";

export interface RunRequest extends Means {
  readonly env: Environment;
  readonly patterns: readonly string[];
  readonly exclusions: readonly Exclusion[];
  /** A git revision. */
  readonly since: string | undefined;
  readonly deps: "auto" | "source" | "export";
  readonly settings: Omit<FixSettings, "changedLines">;
}

export interface Outcome {
  readonly packages: readonly PackageResult[];
  /** Those that belong to no package. */
  readonly problems: readonly Problem[];
  /** They do not fail the run. */
  readonly warnings: readonly string[];
}

const FEW_FILES = 4;

export async function run(request: RunRequest): Promise<Outcome> {
  const { env, deps, stats } = request;
  const sweeper = new Sweeper(env, request, !namesFewFiles(request.patterns));
  const { targets, changedLines, problems } = await stats.time("find", () => select(request, sweeper.workspace));
  const { recipes, problems: flaws } = await recipesOf(request);
  const packages = await sweepUntilSettled(targets, { ...request.settings, changedLines }, (some, overlay, settings) =>
    sweeper.sweep(some, { env, deps, overlay, settings, recipes }),
  );
  await sweeper.finish();
  return { packages, problems: [...problems, ...flaws], warnings: sweeper.warnings };
}

async function recipesOf({ env, settings }: RunRequest) {
  if (settings.recipes.length === 0) return { recipes: [], problems: [] };
  return (await import("./refactor/recipe-book.ts")).readRecipes(settings.recipes, env);
}

/** A hook or an editor names files that have just changed. Recording all that they rest on would cost more than the fix. */
function namesFewFiles(patterns: readonly string[]): boolean {
  return patterns.length > 0 && patterns.length <= FEW_FILES && patterns.every((pattern) => pattern.endsWith(".go"));
}

async function select({ env, patterns, exclusions, since }: RunRequest, workspace: Workspace) {
  const found = findTargetsIn(workspace, patterns, env.cwd);
  const problems = found.problems.map((message) => problem(undefined, message));
  const targets = await withoutExcluded(found.targets, exclusions);
  if (since === undefined) return { targets, problems, changedLines: undefined };
  const { linesChangedSince } = await import("./changed-lines.ts");
  const changedLines = await linesChangedSince(since, env.cwd, targets);
  return {
    targets: targets.filter(({ files }) => files.some((file) => changedLines.has(file))),
    problems,
    changedLines,
  };
}
