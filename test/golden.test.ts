import fs from "node:fs";
import path from "node:path";
import { it } from "vitest";
import { describeWithGo } from "./support/go.ts";
import { GoldenCase } from "./support/golden-case.ts";
import { ROOT } from "./support/tool.ts";
import { formatTxtar, withTree } from "./support/txtar.ts";

const fold = (text) => text.replace(/\s+/g, " ");
const cases = fs
  .readdirSync(path.join(ROOT, "testdata"), { recursive: true })
  .filter((name) => name.endsWith(".txtar") && path.basename(name) !== "corners.txtar");

function expectHeaderToHold(spec, fixed, result, expect) {
  expect(String(result.status), result.stderr).toBe(spec.all("exit")[0] ?? "0");
  expect(result.stdout).not.toContain("internal fault");
  for (const name of spec.all("same")) expect(fixed[name]).toBe(spec.files[name]);
  for (const key of ["has", "lacks"]) {
    for (const [, name, text] of spec.all(key).map((line) => /^(\S+)\s+(.*)$/.exec(line))) {
      (key === "has" ? expect(fold(fixed[name])) : expect(fold(fixed[name])).not).toContain(fold(text));
    }
  }
  for (const text of spec.all("says"))
    expect((result.stdout + result.stderr).toLowerCase()).toContain(text.toLowerCase());
  for (const name of spec.all("crlf")) expect(fixed[name]).not.toMatch(/(^|[^\r])\n/);
  for (const name of spec.all("bom")) expect(fixed[name]).toMatch(/^\uFEFF/);
}

describeWithGo("goldens", () => {
  for (const name of cases.sort()) {
    it.concurrent(name, async ({ expect }) => {
      const spec = new GoldenCase(path.join(ROOT, "testdata", name));
      await withTree(spec.files, async (root) => {
        const printed = await spec.observe(root);
        const untidy = await spec.unformatted(root);
        const result = await spec.fix(root);
        const fixed = spec.read(root);
        const changed = Object.entries(fixed).filter(([file, text]) => text !== spec.files[file]);
        const transcript = result.stdout + formatTxtar(Object.fromEntries(changed));

        expectHeaderToHold(spec, fixed, result, expect);
        if (changed.length > 0) {
          expect(await spec.observe(root), transcript).toBe(printed);
          expect(untidy).toEqual(expect.arrayContaining(await spec.unformatted(root)));
          if (spec.isRepeatable) await spec.fix(root);
          expect(spec.read(root), "a second run").toEqual(fixed);
        }
        await expect(transcript).toMatchFileSnapshot(path.join(ROOT, "golden", name));
      });
    });
  }
});
