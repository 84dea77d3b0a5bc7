/** gofmt itself: the toolchain's, one process for many texts, or else a WebAssembly build of it. */
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { undoIfInterrupted } from "../interrupt.ts";
import { errorCode } from "../problems.ts";
import { execute } from "../subprocess.ts";

export interface Rejection {
  /** Absent if gofmt gave up for some other reason than a syntax error. */
  readonly place: { readonly line: number; readonly column: number } | undefined;
  readonly message: string;
}

/** Gives each text's formatted form, by the text. */
export type Gofmt = (texts: readonly string[]) => Promise<ReadonlyMap<string, string | Rejection>>;

export function gofmtWith(program: string | undefined): Gofmt {
  return async (texts) => {
    if (texts.length === 0) return new Map();
    return (program ? await runProgram(program, texts) : undefined) ?? runWasm(texts);
  };
}

/** Gives nothing if the program cannot be run, or has no room for its files. */
async function runProgram(program: string, texts: readonly string[]) {
  let dir: string | undefined;
  const remove = () => dir && fs.rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
  try {
    return await undoIfInterrupted(remove, () => {
      dir = fs.mkdtempSync(path.join(os.tmpdir(), "tsgofix-"));
      return formatIn(dir, program, texts);
    });
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return undefined;
  } finally {
    remove();
  }
}

async function formatIn(dir: string, program: string, texts: readonly string[]) {
  const fileOf = (index: number) => path.join(dir, `${index}.go`);
  texts.forEach((text, index) => fs.writeFileSync(fileOf(index), text));
  // Its heap is small, so by default it collects garbage for a third of its time.
  const { status, stderr } = await execute(program, ["-w", "."], dir, { ...process.env, GOGC: "800" });
  const rejections = new Map<number, Rejection>();
  for (const [, index, message = ""] of stderr.matchAll(/^(\d+)\.go:(\d+:\d+: .*)/gm)) {
    if (!rejections.has(Number(index))) rejections.set(Number(index), parseRejection(message));
  }
  // Anything else that it says, such as an error placed by a //line directive, cannot be traced to its text.
  if (status !== 0 && (rejections.size === 0 || /^(?!\d+\.go:\d+:\d+: )./m.test(stderr))) return undefined;
  return new Map(texts.map((text, index) => [text, rejections.get(index) ?? fs.readFileSync(fileOf(index), "utf8")]));
}

/** An instance that has run out of stack fails for good. A new URL for its module makes a new one. */
let wasmCrashes = 0;

async function runWasm(texts: readonly string[]) {
  const url = pathToFileURL(createRequire(import.meta.url).resolve("@wasm-fmt/gofmt")).href;
  const outcomes = new Map<string, string | Rejection>();
  for (const text of texts) {
    const { format }: { format(text: string): string } = await import(`${url}?${wasmCrashes}`);
    try {
      outcomes.set(text, format(text));
    } catch (error) {
      const rejection = parseRejection(error instanceof Error ? error.message : String(error));
      if (!rejection.place) wasmCrashes++;
      outcomes.set(text, rejection);
    }
  }
  return outcomes;
}

function parseRejection(text: string): Rejection {
  const [, line, column = "1", message] = /(\d+)(?::(\d+))?: (.*?)(?: \(and \d+ more errors\))?$/m.exec(text) ?? [];
  return message
    ? { place: { line: Number(line), column: Number(column) }, message }
    : { place: undefined, message: text };
}
