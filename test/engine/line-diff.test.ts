import fc from "fast-check";
import { expect, test } from "vitest";
import { diffLines } from "../../src/engine/line-diff.ts";

function patched(before, after, hunks) {
  const lines = [...before];
  for (const { oldStart, oldEnd, newStart, newEnd } of hunks.toReversed()) {
    lines.splice(oldStart, oldEnd - oldStart, ...after.slice(newStart, newEnd));
  }
  return lines;
}

test("the hunks turn the old lines into the new", () => {
  const lines = fc
    .integer({ min: 1, max: 400 })
    .chain((kinds) => fc.array(fc.nat(kinds).map(String), { maxLength: 500, size: "max" }));
  const property = fc.property(lines, lines, (before, after) => {
    expect(patched(before, after, diffLines(before, after))).toEqual(after);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ["distinct lines", (i) => [`func ${i}`, `old ${i}`], (i) => [`func ${i}`, `new ${i}`]],
  ["equal lines", () => ["{", "old", "}"], () => ["{", "new", "}"]],
  ["lines that both sides have", () => ["{", "a", "b", "}"], () => ["{", "b", "b", "}"]],
])("10,000 changes among %s are found one by one", (_, old, fresh) => {
  const before = [...Array.from({ length: 10_000 }, (_, i) => old(i)).flat(), "end", "a"];
  const after = ["a", ...Array.from({ length: 10_000 }, (_, i) => fresh(i)).flat(), "end"];
  const removed = diffLines(before, after).reduce((sum, hunk) => sum + hunk.oldEnd - hunk.oldStart, 0);
  expect(removed).toBe(10_001);
});
