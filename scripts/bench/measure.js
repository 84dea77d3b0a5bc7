/** Times programs, and weighs what they leave behind. */
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

export const TOOLCHAIN = "go1.27.3";

const IS_MAC = process.platform === "darwin";

/** Runs a step that is not measured, and returns what it prints. */
export function prepare(command, cwd, env = {}) {
  const { status, stdout, stderr, error } = spawn(command, cwd, env, "pipe");
  if (status !== 0) throw new Error(`${command.join(" ")}: ${error?.message ?? stderr + stdout}`);
  return stdout;
}

/** `memory` is the peak of the largest process, children included. Status 1 only says that there are fixes. */
export function measure(command, cwd, env = {}) {
  const start = performance.now();
  const { status, stderr, error } = spawn(["/usr/bin/time", IS_MAC ? "-l" : "-v", ...command], cwd, env, "ignore");
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 && status !== 1) throw new Error(`${command.join(" ")}: ${error?.message ?? stderr}`);
  const [, kilobytes, bytes] = /Maximum resident set size \(kbytes\): (\d+)|(\d+) +maximum resident set size/.exec(
    stderr,
  );
  return { seconds, memory: kilobytes ? kilobytes * 1024 : Number(bytes) };
}

function spawn([program, ...args], cwd, env, stdout) {
  const variables = { ...process.env, GOTOOLCHAIN: TOOLCHAIN, ...env };
  return spawnSync(program, args, {
    cwd,
    env: variables,
    encoding: "utf8",
    stdio: ["ignore", stdout, "pipe"],
    maxBuffer: Infinity,
  });
}

/** The room that a folder takes on disk. */
export function sizeOf(dir) {
  return fs
    .readdirSync(dir, { recursive: true })
    .reduce((sum, name) => sum + fs.lstatSync(path.join(dir, name)).blocks * 512, 0);
}

export function remove(dir) {
  fs.rmSync(dir, { recursive: true, force: true });
}

/** Runs the contenders in turn, `runs` times over, and gives each one's median of each figure. */
export function inTurn(runs, contenders) {
  const rounds = Array.from({ length: runs }, () => contenders.map((contender) => contender()));
  return contenders.map((_, i) =>
    Object.fromEntries(
      Object.keys(rounds[0][i]).map((figure) => [figure, median(rounds.map((round) => round[i][figure]))]),
    ),
  );
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
