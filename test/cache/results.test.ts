import fs from "node:fs";
import path from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { read, tsgofix } from "../cli/command.ts";
import { withTree, writeTree } from "../support/txtar.ts";
import { letFilesSettle, runIn } from "./runs.ts";

const clamp = (value) =>
  `func Clamp() {\n\tx, y := ${value}, ${value}\n\tz := x\n\tif z > y {\n\t\tz = y\n\t}\n\t_ = z\n}\n`;

/** Whether `top` and `far` get `min` depends on base.Size, which they reach without naming it. */
const FILES = {
  "m/go.mod":
    "module m\n\ngo 1.26\n\nrequire (\n\tx.test/dep v1.0.0\n\tx.test/own v1.0.0\n)\n\nreplace x.test/own => ../own\n",
  "m/base/base.go": `package base

type Size int

type Box struct{}

type Crate = Box

func (Box) Len() Size { return 1 }

func Other() int { return 2 }

func Twice(n int) int { return n * 2 }
`,
  "m/mid/mid.go": 'package mid\n\nimport "m/base"\n\nfunc Get() (b base.Box) { return }\n',
  "m/top/top.go": `package top\n\nimport "m/mid"\n\n${clamp("mid.Get().Len()")}`,
  "m/side/side.go": 'package side\n\nimport "m/base"\n\nfunc F(n int) int { return base.Twice(n) }\n',
  "m/miss/miss.go": `package miss\n\nimport "m/base"\n\n${clamp("base.Later()")}`,
  "m/far/far.go": `package far\n\nimport "x.test/dep"\n\n${clamp("dep.Get()")}`,
  "modcache/x.test/dep@v1.0.0/dep.go": 'package dep\n\nimport "x.test/own"\n\nfunc Get() own.N { return 0 }\n',
  "own/go.mod": "module x.test/own\n\ngo 1.26\n",
  "own/own.go": "package own\n\ntype N int\n",
};

const BASE = "m/base/base.go";

function edit(root, name, from, to) {
  const text = read(root, name);
  expect(text).toContain(from);
  writeTree(root, { [name]: text.replace(from, to) });
}

function withWarmCache(use, files = FILES) {
  return withTree(files, async (root) => {
    await letFilesSettle();
    await use(root, await runIn(root));
  });
}

/** Runs with the cache, and checks the output against a run without. */
async function rerun(root) {
  await letFilesSettle();
  const cached = await runIn(root);
  expect(cached.output).toBe((await runIn(root, { cached: false })).output);
  return cached;
}

afterEach(() => vi.restoreAllMocks());

describe("an edit brings back only the packages that it can concern", () => {
  test.each([
    ["a body", BASE, "return 2", "return 3", 1, false],
    ["a new function", BASE, "func Other", "func Added() {}\n\nfunc Other", 1, false],
    ["a signature that nobody uses", BASE, "Other() int", "Other() uint", 1, false],
    ["a type behind a method", BASE, "Size int", "Size float64", 3, true],
    ["a name that was missing", BASE, "func Other", "func Later", 2, true],
    ["a directive", BASE, "func Twice", "//go:fix inline\nfunc Twice", 5, true],
    ["a method of an alias", BASE, "(Box) Len() Size", "(Crate) Len() float64", 5, true],
    ["a replaced module behind a downloaded one", "own/own.go", "int", "float64", 1, true],
    ["go.mod", "m/go.mod", "go 1.26", "go 1.20", 6, true],
  ])("%s", (_, name, from, to, analysed, changesOutput) =>
    withWarmCache(async (root, first) => {
      edit(root, name, from, to);
      const second = await rerun(root);
      expect([second.analysed, second.output !== first.output]).toEqual([analysed, changesOutput]);
      expect(await runIn(root)).toEqual({ output: second.output, analysed: 0, recalled: 6 });
    }),
  );
});

test("what an init function does is seen by a package that drops its import", () => {
  const shim = "package base\n\n//go:fix inline\nfunc Twice(n int) int { return n * 2 }\n\nfunc init() {}\n";
  const files = { "m/go.mod": "module m\n\ngo 1.26\n", [BASE]: shim, "m/side/side.go": FILES["m/side/side.go"] };
  return withWarmCache(async (root, first) => {
    edit(root, BASE, "init() {}", "init() { println() }");
    expect([first.output.includes("blank import"), (await rerun(root)).output.includes("blank import")]).toEqual([
      false,
      true,
    ]);
  }, files);
});

test("a dependency that leaves the module cache is missed", () =>
  withWarmCache(async (root) => {
    fs.rmSync(path.join(root, "modcache"), { recursive: true });
    expect((await rerun(root)).output).toContain("is not downloaded");
  }));

test("a fresh checkout in another folder hits", () =>
  withWarmCache(async (root, { output }) => {
    for (const name of ["m", "own"]) fs.cpSync(path.join(root, name), path.join(root, "ci", name), { recursive: true });
    expect(await runIn(root, { module: "ci/m" })).toEqual({ output, analysed: 0, recalled: 6 });
  }));

test("an edit in the same instant, which leaves the size and all times as they were, is seen", () =>
  withTree(FILES, async (root) => {
    const { statSync } = fs;
    const instant = Date.now() + 1000;
    const frozen = { mtimeMs: instant, ctimeMs: instant };
    vi.spyOn(Date, "now").mockReturnValue(instant);
    vi.spyOn(fs, "statSync").mockImplementation((file, options) => {
      const stats = statSync(file, options);
      return file.endsWith("base.go") ? Object.assign(stats, frozen) : stats;
    });
    await letFilesSettle();
    const first = await runIn(root);
    edit(root, BASE, "Other", "Later");
    expect((await rerun(root)).output).not.toBe(first.output);
  }));

test("an edit that is made during a run does not leave a wrong result behind", () =>
  withTree(FILES, async (root) => {
    await letFilesSettle();
    const top = "m/top/top.go";
    await runIn(root, { onProgress: () => writeTree(root, { [top]: "package top\n" }) });
    writeTree(root, { [top]: FILES[top] });
    expect((await rerun(root)).output).toContain("top/top.go");
  }));

test("whichever entry is lost, the output is the same", () =>
  withWarmCache(async (root) => {
    edit(root, BASE, "Size int", "Size float64");
    await letFilesSettle();
    const { output } = await runIn(root, { cached: false });
    const [cache, saved] = [path.join(root, "cache"), path.join(root, "saved")];
    fs.renameSync(cache, saved);
    for (const name of fs.readdirSync(path.join(saved, "entries"))) {
      fs.rmSync(cache, { recursive: true, force: true });
      fs.cpSync(saved, cache, { recursive: true });
      writeTree(cache, { [`entries/${name}`]: "spoiled" });
      expect((await runIn(root)).output).toBe(output);
    }
  }));

test("a cache that cannot be written fails no run", () =>
  withTree({ ...FILES, cache: "a file" }, async (root) => {
    expect((await rerun(root)).analysed).toBe(6);
  }));

test("a run on one named file keeps no result", () =>
  withTree(FILES, async (root) => {
    await letFilesSettle();
    const recalledAfterTwo = async (patterns) => {
      await runIn(root, { patterns });
      return (await runIn(root, { patterns })).recalled;
    };
    expect([await recalledAfterTwo(["top/top.go"]), await recalledAfterTwo(["./top"])]).toEqual([0, 1]);
  }));

test("a run that the cache answers starts no process and loads no parser", () => {
  const trap = `
    for (const name of ["spawn", "spawnSync"]) require("node:child_process")[name] = () => process.exit(9);
    require("node:module").syncBuiltinESMExports();
    WebAssembly.instantiate = () => process.exit(9);`;
  return withTree({ ...FILES, "trap.cjs": trap }, async (root) => {
    const cwd = path.join(root, "m");
    const env = { GOMODCACHE: path.join(root, "modcache"), TSGOFIX_CACHE: path.join(root, "cache") };
    const trapped = { ...env, NODE_OPTIONS: "--require ../trap.cjs" };
    const first = await tsgofix(cwd, [], env);
    expect(await tsgofix(cwd, [], trapped)).toEqual(first);
    expect((await tsgofix(cwd, ["--stats"], env)).stderr).toContain("0 packages analysed, 6 from the cache");
    expect((await tsgofix(cwd, ["cache", "dir"], env)).stdout).toBe(`${env.TSGOFIX_CACHE}\n`);
    await tsgofix(cwd, ["cache", "clean"], env);
    expect((await tsgofix(cwd, [], trapped)).status).toBe(9);
  });
});
