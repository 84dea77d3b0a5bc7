import { spawnSync } from "node:child_process";
import { describe } from "vitest";

/** The values of GOTOOLCHAIN for the two Go versions that the tests use. */
export const TOOLCHAINS = { "1.26": "local", "1.27": "go1.27.3" };

export const hasGo = spawnSync("go", ["version"]).status === 0;

if (!hasGo && process.env.CI) throw new Error("the tests need Go, and no go command is on PATH");
if (!hasGo) console.warn("no go command is on PATH: skipping the tests that need Go");

/** Declares a suite that needs the go command. */
export const describeWithGo = describe.skipIf(!hasGo);

/** Runs the go command and returns what it prints; throws if it fails. */
export function go(args, { cwd = undefined, env = {} } = {}) {
  const result = spawnSync("go", args, { cwd, env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 1 << 30 });
  if (result.status !== 0) throw new Error(`go ${args.join(" ")}: ${result.stderr}`);
  return result.stdout;
}
