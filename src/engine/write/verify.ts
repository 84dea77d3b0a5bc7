/** Writes fixes, and puts back those after which a package no longer compiles. */
import path from "node:path";
import type { Environment } from "../../workspace/environment.ts";
import { displayPath } from "../../workspace/paths.ts";
import { undoIfInterrupted } from "../interrupt.ts";
import { problem, UsageError } from "../problems.ts";
import { compileErrors } from "./compile.ts";
import { putBack, replaceFiles, type Rewrite, type Written } from "./replace.ts";

export interface Verified extends Written {
  readonly warnings: readonly string[];
}

export async function replaceAndVerify(groups: readonly (readonly Rewrite[])[], env: Environment): Promise<Verified> {
  const go = env.toolchain?.go;
  if (!go) throw new UsageError("--verify needs the go command; put it on PATH");
  const brokenBefore = await compileErrors(go, foldersOf(groups.flat()), env);
  const warnings = Array.from(
    brokenBefore,
    ([dir, error]) => `${displayPath(env.cwd, dir)} is not verified, as it did not compile before: ${error}`,
  );

  const written = await replaceFiles(groups);
  const problems = [...written.problems];
  let kept = written.groups;
  // A package that is put back may be what its importers' fixes rest on, so the rest is compiled again.
  for (let isSettled = false; !isSettled;) {
    const dirs = foldersOf(kept.flat()).filter((dir) => !brokenBefore.has(dir));
    const errors = await undoIfInterrupted(
      () => putBack(kept.flat()),
      () => compileErrors(go, dirs, env),
    );
    const isBroken = (group: readonly Rewrite[]) => foldersOf(group).some((dir) => errors.has(dir));
    for (const [dir, error] of errors) {
      problems.push(problem(dir, `did not compile with its fixes, so its files were put back: ${error}`));
    }
    problems.push(...putBack(kept.filter(isBroken).flat()));
    isSettled = !kept.some(isBroken);
    kept = kept.filter((group) => !isBroken(group));
  }
  return { groups: kept, problems, warnings };
}

function foldersOf(rewrites: readonly Rewrite[]): string[] {
  return [...new Set(rewrites.map((rewrite) => path.dirname(rewrite.path)))];
}
