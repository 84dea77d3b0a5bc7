import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { loadParser } from "../../src/syntax/parser.ts";
import { describeWithGo, TOOLCHAINS } from "../support/go.ts";
import { withTree } from "../support/txtar.ts";
import { CORNERS, mutants } from "./mutants.ts";
import { compareWithGo, disagreements, goFilesUnder, standardSource } from "./oracle.ts";
import { programs } from "./programs.ts";

beforeAll(loadParser);

function compareTexts(texts) {
  const files = Object.fromEntries(texts.map((text, index) => [`${index}.go`, text]));
  const pathsIn = (root) => Object.keys(files).map((name) => path.join(root, name));
  return withTree(files, (root) => compareWithGo(TOOLCHAINS["1.27"], pathsIn(root)));
}

describeWithGo("against go/parser", () => {
  test.each(Object.entries(TOOLCHAINS))("a sample of Go %s's source gives the same trees", (_, toolchain) => {
    const sample = goFilesUnder(standardSource(toolchain)).filter((_, index) => index % 100 === 0);
    expect(sample.length).toBeGreaterThan(50);
    expect(disagreements(compareWithGo(toolchain, sample))).toEqual([]);
  });

  test("the grammar's gaps are mended, also with CRLF and a byte-order mark", async () => {
    const texts = Object.values(CORNERS);
    const results = await compareTexts([...texts, ...texts.map((text) => `\ufeff${text.replaceAll("\n", "\r\n")}`)]);
    expect(results.filter(({ goErrorLine }) => goErrorLine)).toEqual([]);
    expect(disagreements(results)).toEqual([]);
  });

  test.each([
    ["damaged", mutants],
    ["random", programs],
  ])("%s code never gives another tree, and nearly always the same verdict", async (_, generate) => {
    const results = await compareTexts(generate(1500, 1));
    expect(results.filter(({ difference }) => difference)).toEqual([]);
    // Each parser leaves a few errors to its type checker that the other reports itself.
    const otherVerdicts = results.filter(({ goErrorLine, errorLine }) => Boolean(goErrorLine) !== Boolean(errorLine));
    expect(otherVerdicts.length).toBeLessThan(results.length / 100);
  });
});
