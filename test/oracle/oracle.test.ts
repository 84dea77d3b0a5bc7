import { tmpdir } from "node:os";
import { expect, test } from "vitest";
import { SHAPES } from "../exportdata/fixture.ts";
import { describeWithGo, TOOLCHAINS } from "../support/go.ts";
import { withTree } from "../support/txtar.ts";
import { compare } from "./compare.ts";
import { compareExports } from "./exports.ts";
import { Tally } from "./tally.ts";

describeWithGo("the checker and go/types", () => {
  test.each([
    ["1.26", "linux", "amd64", ["slices", "maps", "go/constant", "sync/atomic", "text/template/parse", "math/cmplx"]],
    ["1.27", "windows", "arm64", ["math/rand/v2", "path/filepath", "container/heap", "unique", "context"]],
  ])("agree on a sample of Go %s for %s/%s", async (version, GOOS, GOARCH, patterns) => {
    const tally = new Tally();
    await compare({ dir: tmpdir(), patterns, env: { GOTOOLCHAIN: TOOLCHAINS[version], GOOS, GOARCH } }, tally);
    expect([...tally.skipped, ...tally.details()]).toEqual([]);
    expect(tally.expressions).toBeGreaterThan(20_000);
  });
});

describeWithGo("source and export data", () => {
  test.each(Object.entries(TOOLCHAINS))("give the same declarations on Go %s", async (_, GOTOOLCHAIN) => {
    const patterns = ["./...", "math", "slices", "sync/atomic", "go/token"];
    const result = await withTree(SHAPES, (dir) => compareExports({ dir, patterns, env: { GOTOOLCHAIN } }));
    expect(result.differences).toEqual([]);
    expect(result.declarations).toBeGreaterThan(1000);
  });
});
