import { createRequire } from "node:module";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { githubReport } from "../../src/report/github.ts";
import { goFixJsonReport, jsonReport } from "../../src/report/json.ts";
import { relativeName } from "../../src/report/names.ts";
import { PLAIN } from "../../src/report/palette.ts";
import { ProgressBar } from "../../src/report/progress.ts";
import { sarifReport } from "../../src/report/sarif.ts";
import { summaryLine } from "../../src/report/summary.ts";
import { problemLines, textReport } from "../../src/report/text.ts";

const at = (line, column, offset) => ({ line, column, offset });
const fileOf = (name, rest) => ({
  path: `/m/${name}`,
  packagePath: "m",
  fixed: [],
  declined: [],
  remarks: [],
  ...rest,
});
const reportOf = (files, problems = []) => ({ cwd: "/m", files, problems, explain: true });

const FIX = { rule: "any", start: at(2, 8, 17), end: at(2, 19, 28), message: "f[T](x)\n::error::100%" };
const REPORT = reportOf(
  [
    fileOf("a b,#:.go", {
      change: { before: "package m\nvar é interface{}\n", after: "package m\nvar é any\n" },
      fixed: [FIX],
    }),
    fileOf("c.go", { declined: [{ ...FIX, message: "no" }] }),
  ],
  [{ path: "/m/d.go", position: at(7, 1, 50), message: "syntax error" }, { message: "bad pattern" }],
);

test("making every edit of -json gives the new files", () => {
  const text = fc
    .array(fc.constantFrom("a", "bc", " ", "\n", "\r\n", "é", "😀", "😁"), { maxLength: 30 })
    .map((parts) => parts.join(""));
  const change = fc.record({ before: text, after: text });
  const property = fc.property(change, change, (first, second) => {
    const files = [fileOf("a.go", { change: first, fixed: [FIX, FIX] }), fileOf("b.go", { change: second })];
    const edits = JSON.parse(goFixJsonReport(reportOf(files))).m.any.flatMap(
      (found) => found.suggested_fixes?.[0].edits ?? [],
    );
    for (const { path, change } of files) {
      let bytes = Buffer.from(change.before);
      for (const edit of edits.filter(({ filename }) => filename === path).reverse()) {
        expect(edit.new.isWellFormed()).toBe(true);
        bytes = Buffer.concat([bytes.subarray(0, edit.start), Buffer.from(edit.new), bytes.subarray(edit.end)]);
      }
      expect(bytes.toString()).toBe(change.after);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("--format json", () => {
  expect(JSON.parse(jsonReport(REPORT))).toMatchObject({
    fixes: [{ file: "a b,#:.go", rule: "any", edits: [{ start: FIX.start, end: FIX.end, text: "any" }] }],
    declined: [{ file: "c.go", message: "no" }],
    problems: [{ file: "d.go", start: { line: 7 } }, { message: "bad pattern" }],
  });
});

describe("--format sarif", () => {
  const log = JSON.parse(sarifReport(REPORT));

  test("is valid by the 2.1.0 schema", () => {
    const require = createRequire(createRequire(import.meta.url).resolve("@microsoft/jest-sarif/package.json"));
    const ajv = new (require("ajv"))({ schemaId: "auto", format: "full" });
    ajv.addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"));
    const validate = ajv.compile(require("./lib/schemas/sarif-2.1.0-rtm.5.json"));
    expect([validate(log), validate.errors]).toEqual([true, null]);
    expect(validate({ ...log, runs: [{}] })).toBe(false);
  });

  test("has the fix, with columns in characters, and no link by accident", () => {
    const [{ message, fixes }] = log.runs[0].results;
    expect(message.text).toContain("f\\[T\\](x)");
    expect(fixes[0].artifactChanges).toMatchObject([
      {
        artifactLocation: { uri: "a%20b%2C%23%3A.go" },
        replacements: [
          { deletedRegion: { startLine: 2, startColumn: 7, endColumn: 18 }, insertedContent: { text: "any" } },
        ],
      },
    ]);
  });
});

test("names and messages stay text", () => {
  expect(githubReport(REPORT).split("\n", 1)[0]).toBe(
    "::warning file=a b%2C#%3A.go,line=2,endLine=2,col=8,endColumn=19,title=tsgofix%3A any::f[T](x)%0A::error::100%25",
  );
  expect(textReport(REPORT, { findings: true }, PLAIN)).toBe(
    "a b,#:.go:2:8: any: f[T](x)\\n::error::100%\nc.go:2:8: any: no\n",
  );
});

test("Windows paths get forward slashes", () => {
  expect(relativeName("C:\\m", "c:\\m\\sub dir\\a.go", path.win32)).toBe("sub dir/a.go");
});

test("equal faults are reported once, with a count and the places", () => {
  const fault = (name) => ({
    path: `/m/${name}`,
    position: at(1, 2, 1),
    message: "oops",
    stack: "Error: oops\n    at f",
  });
  expect(problemLines("/m", [fault("a.go"), fault("b.go")], PLAIN)).toBe(
    "tsgofix: internal fault at 2 places, left unchanged; please report it: oops\n  a.go:1:2\n  b.go:1:2\n    at f\n",
  );
});

test("the summary counts fixed and declined sites", () => {
  expect(summaryLine({ ...REPORT, explain: false }, true)).toBe(
    "tsgofix: made 1 fix in 1 file (any 1); 1 site declined, and --explain says why\n",
  );
});

test("the progress bar appears only once a run has proved long, and is wiped", () => {
  let now = 0;
  const written = [];
  const bar = new ProgressBar(
    (text) => written.push(text),
    () => now,
  );
  bar.update(1, 4);
  now = 1000;
  bar.update(2, 4);
  bar.clear();
  expect(written).toEqual([expect.stringMatching(/█{12}░{12} 2\/4 packages$/), "\r\x1b[K"]);
});
