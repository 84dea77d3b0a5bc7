/** Writes a run's fixes. */
import type { Environment } from "../../workspace/environment.ts";
import { changeGroups, type FileResult } from "../findings.ts";
import type { Outcome } from "../run.ts";
import { replaceFiles, type Rewrite } from "./replace.ts";
import { replaceAndVerify } from "./verify.ts";

/** What is left of the outcome holds only the fixes that are on disk. */
export async function writeOutcome(outcome: Outcome, env: Environment, verify: boolean): Promise<Outcome> {
  const groups = outcome.packages.flatMap(changeGroups).map(rewritesOf);
  const written = verify ? await replaceAndVerify(groups, env) : { ...(await replaceFiles(groups)), warnings: [] };
  const paths = new Set(written.groups.flat().map(({ path }) => path));
  const asOnDisk = (file: FileResult) => (paths.has(file.path) ? file : { ...file, change: undefined, fixed: [] });
  return {
    packages: outcome.packages.map((result) => ({ ...result, files: result.files.map(asOnDisk) })),
    problems: [...outcome.problems, ...written.problems],
    warnings: [...outcome.warnings, ...written.warnings],
  };
}

function rewritesOf(files: readonly FileResult[]): Rewrite[] {
  return files.flatMap(({ path, change }) => (change ? [{ path, ...change }] : []));
}
