/** After each of a series of random edits, the cache and the threads must make no difference. */
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { read, tsgofix } from "../cli/command.ts";
import { withTree, writeTree } from "../support/txtar.ts";
import { letFilesSettle, runIn } from "./runs.ts";

/** Each imports the one before it. The first is a module of its own. */
const PACKAGES = ["dep", "a", "b", "c", "d"];

/** What an edit can set in a package. `$` is the package that it imports. */
const CHOICES = {
  number: ["int", "float64", "$.Number"],
  result: ["Number", "int", "$.Number", "float32"],
  method: ["Number", "int64", "float64"],
  body: ["n + 1", "n * 2", "$.Shim(n)", "hidden(n)"],
  directive: ["", "//go:fix inline\n"],
  start: ["", "println()"],
  newFile: [undefined, "func Extra() int { return 1 }", "func Extra() float64 { return 1 }", "func Unused() {}"],
  tests: [undefined, "$.Get()", "$.Extra()", "Get()"],
  go: ["1.26", "1.20"],
};

const clamp = (name, value) =>
  `func ${name}() {\n\tx, y := ${value}, ${value}\n\tz := x\n\tif z > y {\n\t\tz = y\n\t}\n\t_ = z\n}\n`;

function filesOf(name, state) {
  const below = PACKAGES[PACKAGES.indexOf(name) - 1];
  const source = (body) => {
    if (body === undefined) return undefined;
    const imports = below && body.includes("$") ? `import "${below === "dep" ? "x.test/dep" : `m/${below}`}"\n\n` : "";
    const filled = below
      ? body.replaceAll("$", below)
      : body.replaceAll("$.Number", "uint").replaceAll("$.Shim", "hidden").replaceAll("$.", "");
    return `package ${name}\n\n${imports}${filled}\n`;
  };
  const dir = name === "dep" ? "dep" : `m/${name}`;
  return {
    [`${dir}/api.go`]: source(`type Number ${state.number}

type Box struct{}

func (Box) Len() ${state.method} { return 0 }

func Get() ${state.result} { return 0 }

func Pack() Box { return Box{} }

${state.directive}func Shim(n int) int { return ${state.body} }

func hidden(n int) int { return n }

func init() { ${state.start} }`),
    [`${dir}/calls.go`]: source("func call(n int) int { return $.Shim(n) }"),
    [`${dir}/clamps.go`]: source(
      [clamp("f", "$.Get()"), clamp("g", "$.Pack().Len()"), clamp("h", "$.Extra()")].join("\n"),
    ),
    [`${dir}/new.go`]: source(state.newFile),
    [`${dir}/x_test.go`]: source(state.tests && clamp("inTests", state.tests)),
    "dep/go.mod": "module x.test/dep\n\ngo 1.20\n",
    ...(name === "a" && {
      "m/go.mod": `module m\n\ngo ${state.go}\n\nrequire x.test/dep v1.0.0\n\nreplace x.test/dep => ../dep\n`,
    }),
  };
}

function sync(root, states) {
  for (const [name, text] of PACKAGES.flatMap((name) => Object.entries(filesOf(name, states[name])))) {
    if (text === undefined) fs.rmSync(path.join(root, name), { force: true });
    else if (!fs.existsSync(path.join(root, name)) || read(root, name) !== text) writeTree(root, { [name]: text });
  }
}

function afterEachEdit(seed, count, check) {
  const first = Object.fromEntries(Object.entries(CHOICES).map(([part, [value]]) => [part, value]));
  const states = Object.fromEntries(
    PACKAGES.map((name) => [name, { ...first, directive: CHOICES.directive[seed % 2] }]),
  );
  const edits = fc.sample(fc.tuple(fc.constantFrom(...PACKAGES), fc.constantFrom(...Object.keys(CHOICES)), fc.nat()), {
    seed,
    numRuns: count,
    unbiased: true,
  });
  return withTree({}, async (root) => {
    for (const [step, [name, part, pick]] of edits.entries()) {
      const others = CHOICES[part].filter((value) => value !== states[name][part]);
      states[name][part] = others[pick % others.length];
      sync(root, states);
      await letFilesSettle();
      await check(root, step, `step ${step}: ${part} of ${name}`);
    }
  });
}

test.each([1, 2])("cached and uncached runs agree (seed %i)", async (seed) => {
  const outputs = new Set();
  let recalled = 0;
  await afterEachEdit(seed, 30, async (root, step, label) => {
    // Runs on one package leave entries that name other snapshots than those of whole runs.
    const patterns = step % 3 === 2 ? [`./${PACKAGES[1 + (step % 4)]}`] : [];
    const cached = await runIn(root, { patterns });
    expect(cached.output, label).toBe((await runIn(root, { patterns, cached: false })).output);
    outputs.add(cached.output);
    recalled += cached.recalled;
  });
  expect(outputs.size).toBeGreaterThan(10);
  expect(recalled).toBeGreaterThan(10);
});

test("one thread and many agree, with the cache and without", () =>
  afterEachEdit(3, 4, async (root, _, label) => {
    const ways = [["-j1", "--no-cache"], ["-j3", "--no-cache"], ["-j1"], ["-j2"]];
    const env = { TSGOFIX_CACHE: path.join(root, "cache") };
    const [first, ...others] = await Promise.all(
      ways.map((flags) => tsgofix(path.join(root, "m"), ["--explain", ...flags], env)),
    );
    expect(first.stdout).toContain("min(x, y)");
    for (const other of others) expect(other, label).toEqual(first);
  }));
