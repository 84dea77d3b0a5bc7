/** A run: from patterns to each package's fixes. It writes nothing. */
import { Loader } from "../load/loader.ts";
import { loadParser } from "../syntax/parser.ts";
import type { Environment } from "../workspace/environment.ts";
import { findTargets } from "../workspace/patterns.ts";
import type { PackageResult } from "./findings.ts";
import { fixPackage } from "./unit/fix-package.ts";
import type { FixSettings } from "./unit/settings.ts";

export async function run(
  env: Environment,
  patterns: readonly string[],
  tags: readonly string[],
  settings: FixSettings,
) {
  const { targets, problems } = findTargets(patterns, env.cwd, env);
  await loadParser();
  const loader = new Loader(env, { tags });
  const results: PackageResult[] = targets.map((target) => fixPackage(loader, target, settings));
  return { results, problems };
}
