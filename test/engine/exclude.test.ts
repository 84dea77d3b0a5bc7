import path from "node:path";
import { expect, test } from "vitest";
import { expandGlob, withoutExcluded } from "../../src/engine/exclude.ts";
import { withTree } from "../support/txtar.ts";

const NAMES = ["a.go", "x_gen.go", "p/a.go", "p/y_gen.go", "p/q/a.go", "[r]/a.go"];

test.each([
  [["*_gen.go"], ["x_gen.go", "p/y_gen.go"]],
  [["./a.go"], ["a.go"]],
  [["q"], ["p/q/a.go"]],
  [["p/*.go"], ["p/a.go", "p/y_gen.go"]],
  [
    ["./p/...", "!*_gen.go"],
    ["p/a.go", "p/q/a.go"],
  ],
  [["\\[r\\]/"], ["[r]/a.go"]],
  [["nothing/**"], []],
])("%j excludes %j", (globs, excluded) =>
  withTree(Object.fromEntries(NAMES.map((name) => [name, ""])), async (base) => {
    const targets = NAMES.map((name) => ({ dir: path.dirname(path.join(base, name)), files: [path.join(base, name)] }));
    const kept = await withoutExcluded(targets, [{ base, globs }]);
    expect(kept.map(({ files }) => path.relative(base, files[0]))).toEqual(
      NAMES.filter((name) => !excluded.includes(name)),
    );
  }),
);

test("on Windows a backslash separates folders", () => {
  expect(expandGlob("gen\\*.go", "\\")).toEqual(["gen/*.go", "gen/*.go/**"]);
});
