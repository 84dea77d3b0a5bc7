import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { describeWithGo } from "../support/go.ts";
import { exec, ROOT, TOOL } from "../support/tool.ts";
import { withTree, writeTree } from "../support/txtar.ts";
import { commitAll, fixed, git, GO_MOD, pending, read, tsgofix } from "./command.ts";

const TWO_PACKAGES = { ...GO_MOD, "a/a.go": pending("a"), "b/b.go": pending("b") };

describeWithGo("a run", () => {
  test.each([
    [["-l"], 0, "a/a.go\nb/b.go\n"],
    [["-l", "-C", "b"], 0, "b.go\n"],
    [["-l", "--exclude", "a", "a/a.go", "b/b.go"], 0, "b/b.go\n"],
    [["--check", "./a"], 1, "a/a.go:3:7: any: replace interface{} with any\n"],
    [["--check", "-any=false"], 0, ""],
    [
      ["-diff", "./a"],
      1,
      "--- a/a/a.go\n+++ b/a/a.go\n@@ -1,3 +1,3 @@\n package a\n \n-var V interface{}\n+var V any\n",
    ],
    [["-l", "./a", "./nowhere"], 2, "a/a.go\n"],
  ])("%j writes nothing", (args, status, stdout) =>
    withTree(TWO_PACKAGES, async (root) => {
      expect(await tsgofix(root, args)).toMatchObject({ status, stdout });
      expect(read(root, "a/a.go")).toBe(pending("a"));
    }),
  );

  test("-w --check fails only when a file changed", () =>
    withTree(TWO_PACKAGES, async (root) => {
      const summary = "tsgofix: made 2 fixes in 2 files (any 2)\n";
      expect(await tsgofix(root, ["-w", "--check"])).toMatchObject({ status: 1, stderr: summary });
      expect(read(root, "b/b.go")).toBe(fixed("b"));
      expect(await tsgofix(root, ["-w", "--check"])).toMatchObject({ status: 0, stdout: "", stderr: "" });
    }));

  test.each([
    ["git", ["apply", "fixes.diff"]],
    ["patch", ["-p1", "--binary", "--input=fixes.diff"]],
  ])("%s takes the diff", (program, args) => {
    const forms = (text) => ({
      "two words/é.go": text("a").replaceAll("\n", "\r\n"),
      'b/say "x".go': `\uFEFF${text("b").trimEnd()}`,
    });
    return withTree({ ...GO_MOD, ...forms(pending) }, async (root) => {
      writeTree(root, { "fixes.diff": (await tsgofix(root, [])).stdout });
      expect(await exec(program, args, root)).toMatchObject({ status: 0 });
      for (const [name, text] of Object.entries(forms(fixed))) expect(read(root, name)).toBe(text);
    });
  });

  test("--since takes changed lines, new files and renamed ones", () => {
    const lines = (...names) => `package a\n${names.map((name) => `\nvar ${name} interface{}\n`).join("")}`;
    const many = lines("P", "Q", "R", "S", "T");
    return withTree(
      { ...GO_MOD, "a/a.go": lines("A", "B"), "a/old.go": many, "b/b.go": pending("b") },
      async (root) => {
        await commitAll(root);
        await git(root, "mv", "a/old.go", "a/né w.go");
        writeTree(root, { "a/a.go": lines("A", "C"), "a/né w.go": many.replace("Q", "U"), "a/new.go": lines("N") });
        const { stdout } = await tsgofix(path.join(root, "a"), ["--check", "--since", "main", "../..."]);
        expect(stdout.match(/^[^:]+:\d+/gm)).toEqual(["a.go:5", "new.go:3", "né w.go:5"]);
        expect((await tsgofix(root, ["--since", "nope"])).stderr).toContain("--since nope: no such revision");
      },
    );
  });

  test("colour and the table appear on a terminal, and NO_COLOR is honoured", () =>
    withTree(TWO_PACKAGES, async (root) => {
      writeTree(root, { "tty.cjs": "process.stdout.isTTY = process.stderr.isTTY = true;" });
      const env = { NODE_OPTIONS: "--require ./tty.cjs", TERM: "xterm", NO_COLOR: "" };
      expect((await tsgofix(root, [], env)).stdout).toContain("\x1b[32m+var V any");
      const plain = await tsgofix(root, [], { ...env, NO_COLOR: "1" });
      expect(plain.stdout).toContain("\n+var V any\n");
      expect(plain.stderr).toMatch(/ {2}any +2\n-w would make 2 fixes in 2 files/);
    }));

  test("a closed pipe ends quietly", () => {
    const variables = Array.from({ length: 3000 }, (_, i) => `\nvar V${i} interface{} // ${"x".repeat(40)}\n`);
    return withTree({ ...GO_MOD, "a.go": `package a\n${variables.join("")}` }, async (root) => {
      const pipeline = `set -o pipefail; "$0" "$1" --no-cache | head -n 1`;
      const result = await exec("bash", ["-c", pipeline, process.execPath, TOOL], root);
      expect(result).toMatchObject({ status: 0, stdout: "--- a/a.go\n", stderr: "" });
    });
  });

  test("only files under the patterns are written, never a link's target outside them", () =>
    withTree({ ...TWO_PACKAGES, "b/shared.go": pending("a", "W") }, async (root) => {
      fs.symlinkSync("../b/shared.go", path.join(root, "a/link.go"));
      await tsgofix(root, ["-w", "./a"]);
      expect([read(root, "a/a.go"), read(root, "b/shared.go")]).toEqual([fixed("a"), pending("a", "W")]);
      expect(fs.lstatSync(path.join(root, "a/link.go")).isSymbolicLink()).toBe(true);
    }));

  test("none of the repository's code runs, even with --verify and its own go and gofmt on PATH", () => {
    const trap = "#!/bin/sh\ntouch ran\n";
    const inTests = `package a\n\nimport "os"\n\n//go:generate touch ran\nfunc init() { os.Create("../ran") }\n`;
    return withTree({ ...TWO_PACKAGES, go: trap, gofmt: trap, "a/a_test.go": inTests }, async (root) => {
      for (const name of ["go", "gofmt"]) fs.chmodSync(path.join(root, name), 0o755);
      const result = await tsgofix(root, ["-w", "--verify"], { PATH: `.${path.delimiter}${process.env.PATH}` });
      expect(result).toMatchObject({ status: 0, stderr: "tsgofix: made 2 fixes in 2 files (any 2)\n" });
      expect(fs.existsSync(path.join(root, "ran"))).toBe(false);
    });
  });
});

describe("the command", () => {
  test("without a toolchain, it warns once and still fixes", () =>
    withTree(TWO_PACKAGES, async (root) => {
      const { status, stderr } = await tsgofix(root, ["-w"], { PATH: root, GOROOT: "", GOENV: "off" });
      expect([status, stderr.match(/no Go toolchain/g).length, read(root, "a/a.go")]).toEqual([0, 1, fixed("a")]);
    }));

  test.each([
    [["--version"], `tsgofix ${manifest.version}\n`],
    [["-help"], "Examples:"],
    [["help"], "Examples:"],
    [["rules"], "replace interface{} with any"],
    [["rules", "any"], "Before:"],
  ])("%j", async (args, text) => {
    expect(await tsgofix(ROOT, args)).toMatchObject({ status: 0, stdout: expect.stringContaining(text) });
  });

  test.each([
    [["--exclude", ""]],
    [["--verify"]],
    [["-C", "nowhere"]],
    [["-j", "0"]],
    [["--recipes", "nowhere.go"]],
    [["rules", "anny"]],
  ])("%j gets one line and status 2", async (args) => {
    expect(await tsgofix(ROOT, args)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^tsgofix: .+\n$/),
    });
  });

  test("docs/rules.md is current; to renew it, run: npm run docs:rules", async () => {
    const { stdout } = await exec(process.execPath, ["scripts/rules-doc.js", "--print"], ROOT);
    expect(read(ROOT, "docs/rules.md")).toBe(stdout);
  });
});
