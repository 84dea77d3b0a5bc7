/** Runs the engine in this process, on the module in `root`/m. */
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { chooseRules } from "../../src/cli/rule-choice.ts";
import { run } from "../../src/engine/run.ts";
import { Stats } from "../../src/engine/stats.ts";
import { jsonReport } from "../../src/report/json.ts";
import { readEnvironment } from "../../src/workspace/environment.ts";

const NO_CHOICE = { enable: [], disable: [] };

/** A run stores nothing about files that were changed within a clock tick of its start. */
export const letFilesSettle = () => setTimeout(50);

export async function runIn(root, { cached = true, module = "m", patterns = [], onProgress = undefined } = {}) {
  const cwd = path.join(root, module);
  const stats = new Stats();
  const { packages, problems } = await run({
    env: readEnvironment(cwd, { ...process.env, GOMODCACHE: path.join(root, "modcache") }),
    patterns,
    exclusions: [],
    deps: "source",
    settings: {
      rules: chooseRules(NO_CHOICE, NO_CHOICE),
      allowBindingDecl: true,
      explain: true,
      deprecated: false,
      recipes: [],
    },
    jobs: 1,
    cache: cached ? { dir: path.join(root, "cache"), maxBytes: 1 << 28 } : undefined,
    stats,
    onProgress,
  });
  const files = packages.flatMap((result) => result.files);
  const output = jsonReport({
    cwd,
    files,
    problems: [...problems, ...packages.flatMap((result) => result.problems)],
    explain: true,
  });
  return { output, ...stats.packages };
}
