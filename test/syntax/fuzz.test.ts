import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { readHeader, readHeaderPrefix } from "../../src/syntax/header.ts";
import { loadParser } from "../../src/syntax/parser.ts";
import { SourceFile } from "../../src/syntax/source-file.ts";
import { contains, walk } from "../../src/syntax/walk.ts";
import { CORNERS, mutants } from "./mutants.ts";

beforeAll(loadParser);

const SCRAPS = [
  ..."package import func type var const struct interface chan map if for switch case range x p 0x 1. <- := ...".split(
    " ",
  ),
  ..."()[]{}\"'`\\/*;:,.~ \n\r\0\ufeff世😀",
  ...["//", "/*", "*/", '"a"', "\nfunc f() {", "//go:build x\n"],
];
const soup = fc
  .array(fc.constantFrom(...SCRAPS, " ", " "), { maxLength: 40, size: "max" })
  .map((parts) => parts.join(""));
const start = fc.constantFrom("", "package p\n", "package p\nimport (", "package p\nvar _ = ", "package p\nfunc _() {");
const noise = fc.tuple(start, soup).map((parts) => parts.join(""));
const spliced = fc
  .tuple(fc.constantFrom(...Object.values(CORNERS)), fc.nat(), fc.nat(30), soup)
  .map(
    ([text, at, removed, added]) => text.slice(0, at % text.length) + added + text.slice((at % text.length) + removed),
  );

function expectResultOrProblem(text) {
  const file = new SourceFile("fuzz.go", text);
  const decls = file.parseAll();
  const strays = [];
  for (const decl of decls) walk(decl, (node) => contains(node.parent, node) || strays.push(node.kind));
  expect(strays).toEqual([]);
  expect(decls.length === file.outlines.length || file.problems.length > 0).toBe(true);
  expect(file.problems.filter(({ pos }) => !(pos >= 0 && pos <= text.length))).toEqual([]);
  expect(file.outlines.filter(({ pos }, index) => pos < (file.outlines[index - 1]?.end ?? 0))).toEqual([]);
  expect(file.comments(file.root).filter(({ text }) => !/^\/[/*]/.test(text))).toEqual([]);
}

test("noise ends in trees or problems", () => {
  fc.assert(fc.property(noise, expectResultOrProblem), { seed: 1, numRuns: 3000 });
});

test("spliced files end in trees or problems", () => {
  fc.assert(fc.property(spliced, expectResultOrProblem), { seed: 2, numRuns: 300 });
});

test("changed tokens end in trees or problems", () => {
  mutants(1500, 3).forEach(expectResultOrProblem);
});

test("a prefix gives the whole file's header or none", () => {
  const agrees = (text, cut) => {
    const header = readHeaderPrefix(text.slice(0, cut));
    if (header) expect(header).toEqual(readHeader(text));
  };
  fc.assert(fc.property(fc.oneof(noise, spliced), fc.nat(150), agrees), { seed: 4, numRuns: 2000 });
});
