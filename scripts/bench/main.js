/** `npm run bench`: runs go fix and tsgofix in turn, and prints ratios of medians. docs/performance.md has the method. */
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { TOOLCHAIN } from "./measure.js";
import { checkOut, MODULES } from "./modules.js";
import { AGAINST_GO_FIX, oneFile, scale } from "./scenarios.js";

const SCENARIOS = [...Object.keys(AGAINST_GO_FIX), "one-file", "scale"];

const someOf = (names) => (list) => {
  if (list.split(",").every((name) => names.includes(name))) return list.split(",");
  throw new InvalidArgumentError(`Choose from ${names.join(", ")}.`);
};

function parseCount(text) {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 1 up.");
}

const { modules, scenarios, runs, longRuns, work } = new Command("npm run bench --")
  .option("--modules <list>", "which modules", someOf(Object.keys(MODULES)), Object.keys(MODULES))
  .option("--scenarios <list>", "which scenarios", someOf(SCENARIOS), SCENARIOS)
  .option("--runs <n>", "how many runs each median is of", parseCount, 3)
  .option("--long-runs <n>", "the same for go fix's first runs, which take minutes", parseCount, 1)
  .option(
    "--work <dir>",
    "where the modules' copies and both tools' caches are kept",
    path.join(os.tmpdir(), "tsgofix-bench"),
  )
  .parse()
  .opts();

const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));

/** Rows are printed as they come, since one may take an hour. */
function printTable(heads, names, measureRows) {
  console.log();
  printRow("module", "", ...heads, "ratio");
  printRow(...Array(5).fill("---"));
  for (const name of names) {
    for (const [what, unit, a, b] of measureRows({ ...MODULES[name], dir: path.resolve(work, name), runs, longRuns })) {
      printRow(name, what, `${figure(a)} ${unit}`, `${figure(b)} ${unit}`, figure(a / b));
    }
  }
}

fs.mkdirSync(work, { recursive: true });
console.log(
  `${os.availableParallelism()} × ${os.cpus()[0]?.model}, Node ${process.version}, ${TOOLCHAIN}; medians of ${runs}, and of ${longRuns} for the first runs of go fix`,
);

const compared = Object.keys(AGAINST_GO_FIX).filter((name) => scenarios.includes(name));
if (compared.length > 0) {
  printTable(["go fix", "tsgofix"], modules, function* (module) {
    checkOut(module.version, module.dir);
    for (const name of compared) yield* AGAINST_GO_FIX[name](module);
  });
}
if (scenarios.includes("one-file")) {
  printTable(["tsgofix -w FILE", "node -e 0"], modules, (module) => {
    checkOut(module.version, module.dir);
    return oneFile(module);
  });
}
if (scenarios.includes("scale")) printTable(["2,000 packages", "200 packages"], ["generated"], scale);
