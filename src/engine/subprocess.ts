/** Runs another program, never through a shell. */
import { spawn } from "node:child_process";
import { undoIfInterrupted } from "./interrupt.ts";

export interface Exit {
  /** Absent if the program could not be started, or was killed. */
  readonly status: number | undefined;
  readonly stdout: string;
  readonly stderr: string;
}

/** Windows allows a command line of 32,767 characters. */
const MAX_ARGUMENT_CHARACTERS = 30_000;

export function execute(program: string, args: readonly string[], cwd: string, env = process.env): Promise<Exit> {
  const child = spawn(program, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"], windowsHide: true });
  let stdout = "";
  let stderr = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => (stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text: string) => (stderr += text));
  const exit = new Promise<Exit>((resolve) => {
    child.on("error", (error) => resolve({ status: undefined, stdout, stderr: error.message }));
    child.on("close", (status) => resolve({ status: status ?? undefined, stdout, stderr }));
  });
  return undoIfInterrupted(
    () => child.kill(),
    () => exit,
  );
}

/** Splits arguments into lists that each fit a command line. */
export function inBatches(args: readonly string[]): string[][] {
  const batches: string[][] = [];
  let room = 0;
  for (const arg of args) {
    if (room < arg.length) {
      batches.push([]);
      room = MAX_ARGUMENT_CHARACTERS;
    }
    batches.at(-1)?.push(arg);
    room -= arg.length + 3;
  }
  return batches;
}
