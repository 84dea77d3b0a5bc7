import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { describeWithGo, TOOLCHAINS } from "../support/go.ts";
import { exec, TOOL } from "../support/tool.ts";
import { withTree } from "../support/txtar.ts";

// Nothing here imports the standard library, because the go command would start the tool for each package of it.
const MODULE = {
  "go.mod": "module example.com/m\n\ngo 1.26\n",
  "app.go": 'package m\n\nimport "example.com/m/lib"\n\nvar Naïve interface{} = lib.V\n',
  "app_plan9.go": "package m\n\nvar Plan9 interface{}\n",
  "app_test.go": "package m\n\nvar inside interface{}\n",
  "outside_test.go": "package m_test\n\nvar outside interface{}\n",
  "lib/lib.go": "package lib\n\nvar V interface{}\n",
  "clean/clean.go": "package clean\n",
};
const PENDING = Object.keys(MODULE)
  .filter((name) => MODULE[name].includes("interface{}"))
  .sort();

const filesIn = (dir) =>
  Object.fromEntries(Object.keys(MODULE).map((name) => [name, fs.readFileSync(path.join(dir, name), "utf8")]));
const captures = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]).sort();

for (const [version, GOTOOLCHAIN] of Object.entries(TOOLCHAINS)) {
  const goWithTool = (dir, verb, ...args) => exec("go", [verb, `-${verb}tool=${TOOL}`, ...args], dir, { GOTOOLCHAIN });

  describeWithGo(`as the tool of Go ${version}`, () => {
    test("go fix shows a diff, and then fixes every file once", () =>
      withTree(MODULE, async (dir) => {
        const diff = await goWithTool(dir, "fix", "-diff", "./...");
        expect(captures(diff.stdout, /^\+\+\+ b\/(.*)/gm)).toEqual(PENDING);
        expect(filesIn(dir)).toEqual(MODULE);

        expect(await goWithTool(dir, "fix", "./...")).toEqual({ status: 0, stdout: "", stderr: "" });
        const fixed = Object.entries(MODULE).map(([name, text]) => [name, text.replace("interface{}", "any")]);
        expect(filesIn(dir)).toEqual(Object.fromEntries(fixed));
      }));

    test("go vet reports a package that it has seen as a dependency, and obeys the rule flags", () =>
      withTree(MODULE, async (dir) => {
        expect((await goWithTool(dir, "vet", ".")).stderr).toMatch(/^app\.go:5:12: /m);
        const { status, stderr } = await goWithTool(dir, "vet", "./lib");
        expect([status, captures(stderr, /^(\S+:\d+):\d+: /gm)]).toEqual([1, ["lib/lib.go:3"]]);
        expect((await goWithTool(dir, "vet", "-any=false", "./lib")).status).toBe(0);
      }));

    test("a fix is not remembered past a change that the go command cannot see", () =>
      withTree(MODULE, async (dir) => {
        expect((await goWithTool(dir, "fix", "-diff", "./lib")).stdout).toContain("+var V any");
        fs.writeFileSync(path.join(dir, ".tsgofix.yaml"), "disable: [any]\n");
        expect((await goWithTool(dir, "fix", "-diff", "./lib")).stdout).toBe("");
      }));
  });
}

describe("a unit's file", () => {
  test("for a dependency is answered with empty facts", () =>
    withTree({ "vet.cfg": JSON.stringify({ Dir: "/none", VetxOnly: true, VetxOutput: "facts" }) }, async (dir) => {
      expect(await exec(TOOL, ["-json", "vet.cfg"], dir)).toEqual({ status: 0, stdout: "", stderr: "" });
      expect(fs.readFileSync(path.join(dir, "facts"), "utf8")).toBe("");
    }));

  test.each([
    ["{", "it is not JSON"],
    ["null", "it names no folder"],
  ])("that holds %s is refused", (text, cause) =>
    withTree({ "vet.cfg": text }, async (dir) => {
      const { status, stderr } = await exec(TOOL, ["vet.cfg"], dir);
      expect([status, stderr]).toEqual([2, expect.stringContaining(`vet.cfg: ${cause}; `)]);
    }),
  );
});
