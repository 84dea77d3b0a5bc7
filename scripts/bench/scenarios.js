/** What is measured. Each scenario gives rows of a name, a unit, and two figures whose ratio counts. */
import fs from "node:fs";
import path from "node:path";
import { root } from "../bundling.js";
import { inTurn, measure, prepare, remove, sizeOf } from "./measure.js";
import { addFunction, generate } from "./modules.js";

const TSGOFIX = [process.execPath, path.join(root, "bin", "tsgofix.js")];

/** One tool on one module, with a cache of its own beside the module. */
class Tool {
  constructor(command, variable, dir) {
    this.cache = `${dir}.${variable}`;
    this.run = (args = ["-diff", "./..."]) => measure([...command, ...args], dir, { [variable]: this.cache });
  }

  runCold(args) {
    remove(this.cache);
    return { ...this.run(args), cache: sizeOf(this.cache) };
  }
}

const goFixIn = (dir) => new Tool(["go", "fix"], "GOCACHE", dir);
const tsgofixIn = (dir) => new Tool(TSGOFIX, "TSGOFIX_CACHE", dir);

function warmTools(dir) {
  const tools = [goFixIn(dir), tsgofixIn(dir)];
  for (const tool of tools) tool.run();
  return tools;
}

const timeRow = (name, [a, b]) => [name, "s", a.seconds, b.seconds];

/** These compare go fix with tsgofix. */
export const AGAINST_GO_FIX = {
  cold({ dir, runs, longRuns }) {
    const [theirs] = inTurn(longRuns, [() => goFixIn(dir).runCold()]);
    const [ours] = inTurn(runs, [() => tsgofixIn(dir).runCold()]);
    return [
      timeRow("empty caches", [theirs, ours]),
      ["peak memory, cold", "MB", theirs.memory / 1e6, ours.memory / 1e6],
      ["cache size", "MB", theirs.cache / 1e6, ours.cache / 1e6],
    ];
  },

  unchanged({ dir, runs }) {
    return [
      timeRow(
        "nothing changed",
        inTurn(
          runs,
          warmTools(dir).map((tool) => () => tool.run()),
        ),
      ),
    ];
  },

  edit({ dir, runs, widelyImported }) {
    const [goFix, tsgofix] = warmTools(dir);
    const editThenGoFix = () => (addFunction(path.join(dir, widelyImported)), goFix.run());
    return [timeRow("after the edit", inTurn(runs, [editThenGoFix, () => tsgofix.run()]))];
  },

  /** Go's build cache is as `go test` leaves it, and neither tool has run before. */
  tested({ dir, runs, longRuns }) {
    const afterTests = `${dir}.tested`;
    prepare(["go", "test", "-vet=off", "-exec=true", "./..."], dir, { GOCACHE: afterTests });
    const goFix = goFixIn(dir);
    const goFixAfterTests = () => {
      remove(goFix.cache);
      fs.cpSync(afterTests, goFix.cache, { recursive: true });
      return goFix.run();
    };
    const times = [...inTurn(longRuns, [goFixAfterTests]), ...inTurn(runs, [() => tsgofixIn(dir).runCold()])];
    return [timeRow("first run after go test", times)];
  },
};

/** `tsgofix -w FILE` on a file that was just edited, against `node -e 0`. */
export function oneFile({ dir, runs, ordinary }) {
  const tsgofix = tsgofixIn(dir);
  tsgofix.run();
  const editThenFix = () => (addFunction(path.join(dir, ordinary)), tsgofix.run(["-w", ordinary]));
  return [timeRow(ordinary, inTurn(runs, [editThenFix, () => measure([process.execPath, "-e", "0"], dir)]))];
}

/** Cold runs on ten times the packages, against the smaller module. */
export function scale({ dir, runs }) {
  const tools = [2000, 200].map((packages) => {
    generate(`${dir}-${packages}`, packages);
    return tsgofixIn(`${dir}-${packages}`);
  });
  const [large, small] = inTurn(
    runs,
    tools.map((tool) => () => tool.runCold()),
  );
  return [timeRow("time", [large, small]), ["peak memory", "MB", large.memory / 1e6, small.memory / 1e6]];
}
