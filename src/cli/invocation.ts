/** What a command starts from: its flags, its folder, the Go environment and the saved choices. */
import fs from "node:fs";
import path from "node:path";
import { type Environment, kindOf, readEnvironment } from "../engine/environment.ts";
import type { Exclusion } from "../engine/exclude.ts";
import { UsageError } from "../engine/problems.ts";
import { type Config, readConfig } from "./config.ts";
import type { Flags } from "./flags.ts";

export interface Invocation {
  readonly flags: Flags;
  /** With -C, -tags, -mod and -modfile applied. */
  readonly env: Environment;
  readonly config: Config;
  readonly exclusions: readonly Exclusion[];
}

export async function readInvocation(flags: Flags): Promise<Invocation> {
  if (flags.verify && !flags.write) throw new UsageError("--verify compiles what was written; add -w");
  const cwd = workingFolder(flags.C);
  const ambient = readEnvironment(cwd, process.env);
  const modfile = flags.modfile === undefined ? ambient.modfile : path.resolve(cwd, flags.modfile);
  const env = { ...ambient, tags: flags.tags ?? ambient.tags, mod: flags.mod ?? ambient.mod, modfile };
  const config = await readConfig(cwd);
  const exclusions = [
    { base: config.dir, globs: config.exclude },
    { base: cwd, globs: flags.exclude ?? [] },
  ];
  return { flags, env, config, exclusions };
}

/** It is the real path, since `git apply` and `patch` do not follow links. */
function workingFolder(dir: string | undefined): string {
  if (kindOf(dir ?? ".") !== "folder") throw new UsageError(`-C ${dir}: no such folder`);
  try {
    return fs.realpathSync(dir ?? ".");
  } catch {
    throw new UsageError("the current folder no longer exists; change to another");
  }
}
