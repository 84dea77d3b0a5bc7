/** `tsgofix [flags] [packages | files]` */
import path from "node:path";
import { locateCache } from "../engine/cache-folder.ts";
import { kindOf } from "../engine/environment.ts";
import { UsageError } from "../engine/problems.ts";
import { run, type RunRequest } from "../engine/run.ts";
import { Stats } from "../engine/stats.ts";
import { relativeName } from "../report/names.ts";
import { ProgressBar } from "../report/progress.ts";
import { statsTable } from "../report/stats.ts";
import { conclude } from "./conclude.ts";
import type { ExitStatus } from "./exit-status.ts";
import type { Invocation } from "./invocation.ts";
import { chooseRules } from "./rule-choice.ts";
import { isTerminal, print } from "./terminal.ts";

export async function fixCommand(patterns: readonly string[], invocation: Invocation): Promise<ExitStatus> {
  const showsProgress = isTerminal(process.stderr) && !invocation.flags.quiet;
  const bar = showsProgress ? new ProgressBar((text) => process.stderr.write(text)) : undefined;
  const request = { ...runRequest(patterns, invocation), onProgress: bar?.update.bind(bar) };
  const outcome = await run(request).finally(() => bar?.clear());
  const status = await request.stats.time("output", () => conclude(outcome, invocation));
  if (invocation.flags.stats)
    await print(process.stderr, statsTable(request.stats, performance.now(), process.resourceUsage().maxRSS * 1024));
  return status;
}

export function runRequest(patterns: readonly string[], invocation: Invocation): RunRequest {
  const { flags, env, config, exclusions } = invocation;
  const settings = {
    rules: chooseRules({ enable: flags.enable ?? [], disable: flags.disable ?? [] }, config),
    allowBindingDecl: flags["inline.allow_binding_decl"] ?? true,
    explain: Boolean(flags.explain),
    deprecated: Boolean(flags.deprecated),
    recipes: recipeFiles(invocation),
  };
  const means = { jobs: flags.jobs, cache: flags.cache ? locateCache(process.env) : undefined, stats: new Stats() };
  return { env, patterns, exclusions, since: flags.since, deps: flags.deps, settings, ...means };
}

function recipeFiles({ flags, env, config }: Invocation): string[] {
  // Recipes are a form of inlining, so flags that rule that out set the saved ones aside.
  const asked = chooseRules({ enable: flags.enable ?? [], disable: flags.disable ?? [] }, { enable: [], disable: [] });
  const saved = asked.includes("inline") ? config.recipes : [];
  const files =
    flags.recipes?.map((name) => path.resolve(env.cwd, name)) ?? saved.map((name) => path.resolve(config.dir, name));
  const missing = files.find((file) => kindOf(file) !== "file");
  if (missing) throw new UsageError(`${relativeName(env.cwd, missing)}: no such file of recipes`);
  return files;
}
