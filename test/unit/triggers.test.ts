import { describe, expect, it } from "vitest";
import { triggeredOutlines } from "../../src/engine/unit/triggers.ts";
import { surelyUses } from "../../src/syntax/glance.ts";
import { SourceFile } from "../../src/syntax/source-file.ts";

function triggered(declarations, inProse = false) {
  const file = new SourceFile("a.go", `package p\n${declarations}\n`);
  return [...triggeredOutlines(file, ["old("], inProse)].flatMap(({ names }) => names);
}

describe("a trigger", () => {
  const PROSE = ['"old("', "`\nold(`", "1 /* old( */ + 1", "1 + // old(\n1"];

  it.each(PROSE)("does not count in %j", (prose) => expect(triggered(`var a = ${prose}`)).toEqual([]));

  it.each([...PROSE, String.raw`"\""`, `'"'`, '"//"', "`/*`", "4 / 2"])("counts after %j", (prose) =>
    expect(triggered(`var a = f(${prose}, old())`)).toEqual(["a"]),
  );

  it("counts in a literal for a rule that reads literals, but never in a doc comment", () =>
    expect(triggered('var a = "old("\n// old(\nvar b int', true)).toEqual(["a"]));
});

describe("a name is surely used", () => {
  it.each([
    ["{ return v.id }", true],
    ["{ f(v); return }", true],
    ["{ return x.v }", false],
    ["{ v := next(); return v.id }", false],
    ["{ return T{v: 1} }", false],
    ['{ print("v.id") /* f(v) */ }', false],
  ])("in %s: %s", (text, isUsed) => expect(surelyUses(text, { pos: 0, end: text.length }, "v")).toBe(isUsed));
});
