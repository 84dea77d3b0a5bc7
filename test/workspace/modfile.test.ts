import fc from "fast-check";
import { expect, test } from "vitest";
import { parseModFile, parseVendorList } from "../../src/workspace/modfile.ts";
import { compareModuleVersions, compareToolchainVersions } from "../../src/workspace/versions.ts";
import { describeWithGo } from "../support/go.ts";
import { withTree } from "../support/txtar.ts";
import { goLines } from "./scratch.ts";

const SAMPLE = `// A comment (with brackets
module "x.test/m" // trailing
go 1.25.1
toolchain go1.26.0\r
godebug default=go1.21
require x.test/a v1.0.0// indirect
require (
	"x.test/b/v2" v2.0.0-20200101000000-0123456789ab

	x.test/c v3.0.0+incompatible // indirect
)
require ()
exclude x.test/a v0.9.0
replace(
	x.test/a => "../a b"
	x.test/c v3.0.0+incompatible => x.test/d v1.1.0
)
retract [v0.1.0, v0.2.0]
tool x.test/a/cmd
ignore ./web
`;

describeWithGo("go.mod", () => {
  test("is read as go mod edit reads it", () =>
    withTree({ "go.mod": SAMPLE }, (root) => {
      const theirs = JSON.parse(goLines(["mod", "edit", "-json"], root).join(""));
      const module = ({ Path, Version }) => ({ path: Path, version: Version });
      expect(parseModFile(SAMPLE)).toMatchObject({
        problem: undefined,
        module: theirs.Module.Path,
        go: theirs.Go,
        toolchain: theirs.Toolchain,
        requires: theirs.Require.map(module),
        excludes: theirs.Exclude.map(module),
        ignores: theirs.Ignore.map(({ Path }) => Path),
        replaces: theirs.Replace.map(({ Old, New }) => ({
          ...module(Old),
          by: New.Version ? module(New) : { folder: New.Path },
        })),
      });
    }));
});

test.each([
  ["module m\nrequire (\n\ta v1.0.0\n", 2, "the require block is not closed"],
  ['module "m\n', 1, "a quoted string is not closed"],
  ["module m\n\ngo one\n", 3, "expected a version"],
  [Buffer.from("module m\n", "utf16le").toString(), 1, "UTF-16"],
  ["require a\n", 1, "expected: require MODULE VERSION"],
  ["replace a ./a\n", 1, "expected: replace"],
])("a fault in %j is told with its line", (text, line, message) => {
  expect(parseModFile(text).problem).toEqual({ line, message: expect.stringContaining(message) });
});

test("a directive of a later Go is no fault", () => {
  expect(parseModFile("module m\nfuture (\n\tgo far\n)\ngo 1.40\n")).toMatchObject({ go: "1.40", problem: undefined });
});

test("any damage ends in a result, or in a fault on a line of the file", () => {
  const scrap = fc.constantFrom('"', "`", "\\", "(", ")", "\n", "//", "=>", " ", "\0", "# ", "## ", "__proto__", "");
  const edit = fc.tuple(fc.nat(SAMPLE.length), fc.nat(12), scrap);
  const property = fc.property(fc.array(edit, { maxLength: 8 }), (edits) => {
    const text = edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), SAMPLE);
    const { problem, requires } = parseModFile(text);
    const lines = text.split("\n");
    if (problem) expect(lines[problem.line - 1].trim()).not.toBe("");
    for (const { line } of requires) expect(lines[line - 1]).toBeTruthy();
    for (const name of parseVendorList(text).packages.keys()) expect(text).toContain(name);
  });
  fc.assert(property, { seed: 4, numRuns: 2000 });
});

test.each([
  [compareModuleVersions, "v0.0.0-20200101000000-ab v0.9.0 v1.0.0-2 v1.0.0-10 v1.0.0-rc v1.0.0-rc.2 v1.0.0 v1.10.0"],
  [compareToolchainVersions, "1.9 1.21 go1.21beta1 1.21rc2 go1.21.0 1.21.9 go1.21.10 1.22"],
])("versions are ordered (%#)", (compare, list) => {
  const ordered = list.split(" ");
  expect(ordered.toReversed().sort(compare)).toEqual(ordered);
});
