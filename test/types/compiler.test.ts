import { expect, test } from "vitest";
import { SourceFile } from "../../src/syntax/source-file.ts";
import { compare } from "../oracle/compare.ts";
import { Tally } from "../oracle/tally.ts";
import { describeWithGo, TOOLCHAINS } from "../support/go.ts";
import { withTree } from "../support/txtar.ts";
import { BREAKAGES, broken, seededPick } from "./breakages.ts";
import { check, compilerErrors, CORNERS } from "./support.ts";

const SEED = Number(process.env.SEED ?? 1);
const TRIES_PER_WAY = Number(process.env.TRIES ?? 120);

const files = Object.entries(CORNERS)
  .filter(([name]) => name.endsWith(".go"))
  .map(([name, text]) => new SourceFile(name, text));

function brokenFunctions() {
  const functions = files.flatMap((file) => file.parseAll()).filter((decl) => decl.body?.statements.length > 1);
  const pick = seededPick(SEED);
  return Object.entries(BREAKAGES).flatMap(([way, breakage]) => {
    const texts = new Set(Array.from({ length: TRIES_PER_WAY }, () => broken(pick(functions), breakage, pick)));
    return [...texts]
      .filter(Boolean)
      .map((text) => `package corners\n${text.includes("unsafe.Slice(") ? 'import "unsafe"' : ""}\n${text}\n`)
      .map((text) => ({ way, file: new SourceFile("broken.go", text) }))
      .filter(({ file }) => file.parseAll() && file.problems.length === 0);
  });
}

describeWithGo("the checker", () => {
  test("agrees with go/types on the corners of the language", async () => {
    const tally = new Tally(20);
    await withTree(CORNERS, (dir) =>
      compare({ dir, patterns: ["."], env: { GOTOOLCHAIN: TOOLCHAINS["1.27"] } }, tally),
    );
    expect([...tally.skipped, ...tally.details()]).toEqual([]);
    expect(tally.expressions).toBeGreaterThan(1500);
  });

  test("rejects exactly the damaged functions that the compiler rejects", async () => {
    const cases = brokenFunctions();
    const verdicts = await compilerErrors(
      CORNERS,
      cases.map(({ file }) => file.text),
    );
    const codes = new Set();
    const disagreements = cases.flatMap(({ way, file }, i) => {
      const errors = check([file, ...files]).errors();
      for (const { code } of errors) codes.add(code);
      const agrees = errors.length > 0 === (verdicts[i] !== undefined);
      return agrees ? [] : `${way}: ${verdicts[i] ?? `only we say: ${errors[0].message}`}\n${file.text}`;
    });
    expect(disagreements).toEqual([]);
    expect(new Set(cases.filter((_, i) => verdicts[i]).map(({ way }) => way))).toEqual(new Set(Object.keys(BREAKAGES)));
    expect([...codes]).toEqual(
      expect.arrayContaining([
        "undefined",
        "redeclared",
        "unused variable",
        "unused label",
        "unused result",
        "mismatch",
        "operand",
        "constant",
        "duplicate",
        "missing return",
        "jump",
      ]),
    );
  });
});
