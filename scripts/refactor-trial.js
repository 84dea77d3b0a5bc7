/**
 * `npm run trial:refactor`: in a copy of each module, reverses the parameters of some functions and inlines others
 * away, all chosen by a seed. It prints every refusal, and then runs the module's tests.
 */
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Command } from "commander";
import fc from "fast-check";
import { main } from "../dist/main.js";
import { prepare } from "./bench/measure.js";
import { checkOut } from "./bench/modules.js";

const program = new Command("npm run trial:refactor --")
  .argument("[modules...]", "module versions", [
    "github.com/spf13/cobra@v1.10.2",
    "github.com/hashicorp/hcl/v2@v2.19.1",
  ])
  .option("--seed <n>", "decides which functions are taken", Number, 1)
  .option("--count <n>", "how many functions for each command", Number, 50)
  .option("--work <dir>", "where the copies are kept", path.join(os.tmpdir(), "tsgofix-refactor"))
  .parse();
const { seed, count, work } = program.opts();

/** This test of cobra expects a file to be unwritable, which none is for root. */
const SKIPPED = process.getuid?.() === 0 ? ["-skip", "TestFailGenFishCompletionFile"] : [];

const FUNCTION = /^func (?:\((?:\w+ )?\*?(\w+)\) )?(\w+)(\(.*)/gm;

/** Those whose parameters stand on one line, without the ones that Go itself calls. */
function functionsIn(dir) {
  const files = fs
    .readdirSync(dir, { recursive: true })
    .filter((name) => /\.go$/.test(name) && !/testdata|^[._]/.test(name));
  const found = files.sort().flatMap((name) => {
    const text = fs.readFileSync(path.join(dir, name), "utf8");
    if (/^\/\/ ?(go:build|\+build) ignore/m.test(text)) return [];
    return Array.from(text.matchAll(FUNCTION), ([, receiver, func, rest]) => ({
      symbol: `./${path.posix.dirname(name)}.${receiver ? `${receiver}.` : ""}${func}`,
      params: /^(Test|Benchmark|Example|Fuzz|main$|init$)/.test(func) ? undefined : parametersIn(rest),
    }));
  });
  return [...new Map(found.filter(({ params }) => params).map((one) => [one.symbol, one])).values()];
}

/** Undefined if the list does not end on this line. */
function parametersIn(signature) {
  const params = [""];
  let depth = 0;
  for (const char of signature.slice(1)) {
    if (char === ")" && depth === 0) return params.filter(Boolean);
    depth += "([{".includes(char) ? 1 : ")]}".includes(char) ? -1 : 0;
    if (depth === 0 && char === ",") params.push("");
    else if (depth === 0) params[params.length - 1] += char;
  }
  return undefined;
}

/** A variadic parameter must stay last. */
const movable = ({ params }) => params.filter((param) => !param.includes("...")).map((_, i) => i + 1);

function choose(functions) {
  const length = Math.min(count, functions.length);
  return fc.sample(fc.shuffledSubarray(functions, { minLength: length, maxLength: length }), { seed, numRuns: 1 })[0];
}

async function runEach(commands, dir) {
  let done = 0;
  for (const args of commands) {
    console.error(`$ tsgofix ${args.join(" ")}`);
    if ((await main([...args, "-w", "-q", "-C", dir])) === 0) done++;
  }
  return `${done} done, ${commands.length - done} refused`;
}

fs.mkdirSync(work, { recursive: true });
for (const stream of [process.stdout, process.stderr]) stream.setMaxListeners(0);
for (const version of program.processedArgs[0]) {
  const dir = path.resolve(work, version.replace(/\W+/g, "-"));
  checkOut(version, dir);
  const functions = functionsIn(dir);
  const reversed = choose(functions.filter((one) => movable(one).length > 1));
  const inlined = choose(functions.filter((one) => !reversed.includes(one)));
  const signatures = reversed.map((one) => ["signature", one.symbol, "--order", movable(one).reverse().join()]);
  console.log(`${version}: signature: ${await runEach(signatures, dir)}`);
  const deletions = inlined.map(({ symbol }) => ["inline", "--all", symbol, "--delete"]);
  console.log(`${version}: inline --delete: ${await runEach(deletions, dir)}`);
  prepare(["go", "test", ...SKIPPED, "./..."], dir);
  console.log(`${version}: the tests pass`);
}
