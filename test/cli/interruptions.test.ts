/** The real process is stopped at the worst moments, or runs out of room. */
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { describeWithGo } from "../support/go.ts";
import { exec, TOOL } from "../support/tool.ts";
import { withTree } from "../support/txtar.ts";
import { fixed, GO_MOD, pending, read, tsgofix } from "./command.ts";

/** Its fix changes a package-level declaration, which binds the package's files together. */
const COUNTER = 'package p\n\nimport "sync/atomic"\n\nvar hits int32\n\nfunc Hit() { atomic.AddInt32(&hits, 1) }\n';
const FILES = {
  ...GO_MOD,
  "p/a.go": pending("p", "A"),
  "p/b.go": pending("p", "B"),
  "p/c.go": COUNTER,
  "tmp/.keep": "",
};
const NAMES = ["a.go", "b.go", "c.go"];
const OLD = [pending("p", "A"), pending("p", "B")];
const NEW = [fixed("p", "A"), fixed("p", "B")];

const textsIn = (root) => [read(root, "p/a.go"), read(root, "p/b.go")];
const namesIn = (root, dir) => fs.readdirSync(path.join(root, dir));

/** Runs `tsgofix -w` after a script that meddles with Node's modules. */
function withMeddling(script, args, check) {
  const prelude = `const fs = require("node:fs"), real = { ...fs }; const signal = (name) => process.kill(process.pid, name);`;
  return withTree({ ...FILES, "meddle.cjs": prelude + script }, async (root) => {
    const env = { NODE_OPTIONS: "--require ./meddle.cjs", TMPDIR: path.join(root, "tmp") };
    await check(await tsgofix(root, ["-w", "--no-cache", ...args], env), root);
  });
}

const whenSpawning = (argument) => `
  const processes = require("node:child_process"), { spawn } = processes;
  processes.spawn = (program, args, options) => {
    if (!(${argument})) return spawn(program, args, options);
    setImmediate(signal, "SIGINT");
    return spawn("sleep", ["60"], options);
  };
  require("node:module").syncBuiltinESMExports();`;

describeWithGo("nothing is lost", () => {
  test("to a kill halfway through writing a package's second file", () => {
    const script = `fs.writeFileSync = (file, text) => {
      if (!text.includes("B any") || /tsgofix-\\w+.\\d+\\.go$/.test(file)) return real.writeFileSync(file, text);
      real.writeFileSync(file, text.slice(0, 12));
      signal("SIGKILL");
    };`;
    return withMeddling(script, [], async ({ status }, root) => {
      expect([status, textsIn(root)]).toEqual(["SIGKILL", OLD]);
      expect(await tsgofix(root, ["-w"])).toMatchObject({ status: 0 });
      expect(textsIn(root)).toEqual(NEW);
    });
  });

  test("to Ctrl-C while files are staged", () =>
    withMeddling(`fs.fsync = () => { signal("SIGINT"); setTimeout(() => {}, 60_000); };`, [], ({ status }, root) => {
      expect([status, textsIn(root), namesIn(root, "p")]).toEqual(["SIGINT", OLD, NAMES]);
    }));

  test("to Ctrl-C between two renames", () =>
    withMeddling(`fs.renameSync = (...args) => { real.renameSync(...args); signal("SIGINT"); };`, [], (_, root) => {
      expect([textsIn(root), namesIn(root, "p")]).toEqual([NEW, NAMES]);
    }));

  test("to Ctrl-C while gofmt runs", () =>
    withMeddling(whenSpawning(`program.endsWith("gofmt")`), [], ({ status }, root) => {
      expect([status, textsIn(root), namesIn(root, "tmp")]).toEqual(["SIGINT", OLD, [".keep"]]);
    }));

  test("to Ctrl-C before --verify has its answer", () =>
    withMeddling(
      whenSpawning(`fs.readFileSync("p/a.go", "utf8").includes("any")`),
      ["--verify"],
      ({ status }, root) => {
        expect([status, textsIn(root)]).toEqual(["SIGINT", OLD]);
      },
    ));

  test("when one file of a package does not fit on the disk", () => {
    const large = `${pending("p", "B")}\n${"// filler\n".repeat(500)}`;
    return withTree({ ...FILES, "p/b.go": large, "q/q.go": pending("q") }, async (root) => {
      const script = `ulimit -f 2; exec "$0" "$1" -w`;
      const env = { TSGOFIX_CACHE: path.join(root, ".cache") };
      const { status, stderr } = await exec("bash", ["-c", script, process.execPath, TOOL], root, env);
      expect([status, textsIn(root), namesIn(root, "p")]).toEqual([2, [OLD[0], large], NAMES]);
      expect(stderr).toMatch(/^p\/b.go: cannot be written: .*\ntsgofix: made 1 fix in 1 file/);
      expect(read(root, "q/q.go")).toBe(fixed("q"));
    });
  });
});
