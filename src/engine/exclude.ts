/** Takes the files that globs name out of a run. */
import fs from "node:fs";
import path from "node:path";
import type { FileSystemAdapter } from "fast-glob";
import { ancestors } from "../workspace/paths.ts";
import type { Target } from "../workspace/patterns.ts";

export interface Exclusion {
  /** The folder that the globs start from. */
  readonly base: string;
  readonly globs: readonly string[];
}

export async function withoutExcluded(targets: readonly Target[], exclusions: readonly Exclusion[]): Promise<Target[]> {
  const excluded = new Set<string>();
  for (const { base, globs } of exclusions.filter(({ globs }) => globs.length > 0)) {
    const { default: fastGlob } = await import("fast-glob");
    const options = { cwd: base, dot: true, suppressErrors: true, fs: showingOnly(targets) };
    for (const name of fastGlob.sync(
      globs.flatMap((glob) => expandGlob(glob)),
      options,
    ))
      excluded.add(path.resolve(base, name));
  }
  return targets
    .map(({ dir, files }) => ({ dir, files: files.filter((file) => !excluded.has(file)) }))
    .filter(({ files }) => files.length > 0);
}

/** As in .gitignore, a bare name matches at any depth, and a folder stands for all that it holds. */
export function expandGlob(glob: string, separator: string = path.sep): string[] {
  const sign = /^!(?!\()/.test(glob) ? "!" : "";
  const name = glob
    .slice(sign.length)
    .replaceAll(separator, "/")
    .replace(/\/(?:\.\.\.)?$/, "");
  const anchored = name.includes("/") || name === "." ? name : `**/${name}`;
  return [sign + anchored, `${sign}${anchored}/**`];
}

/** The disk without the folders that hold no target, so that `**` does not wander through .git and node_modules. */
function showingOnly(targets: readonly Target[]): Partial<FileSystemAdapter> {
  const onTheWay = new Set(targets.flatMap(({ dir }) => [...ancestors(dir)]));
  function readdirSync(dir: string): string[];
  function readdirSync(dir: string, options: { withFileTypes: true }): fs.Dirent[];
  function readdirSync(dir: string, options?: { withFileTypes: true }): string[] | fs.Dirent[] {
    if (!onTheWay.has(path.resolve(dir))) return [];
    return options ? fs.readdirSync(dir, options) : fs.readdirSync(dir);
  }
  return { readdirSync };
}
