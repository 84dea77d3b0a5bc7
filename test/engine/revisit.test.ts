import { expect, test } from "vitest";
import { sweepUntilSettled } from "../../src/engine/revisit.ts";

const callee = { dir: "/callee", files: ["/callee/a.go"] };
const caller = { dir: "/caller", files: ["/caller/b.go"] };

const at = (line, column, offset) => ({ line, column, offset });
const finding = (message, start) => ({ rule: "inline", message, start, end: start });

function result(target, before, after, findings, flags = {}) {
  const file = { path: target.files[0], change: { before, after }, fixed: [], declined: [], remarks: [], ...findings };
  return { files: [file], problems: [], revisit: false, changesCallee: false, ...flags };
}

test("a waiting package is fixed again on the changed texts, and its findings are placed in the original", async () => {
  const [original, first, second] = ["a\n\tcall\n", "import\nA\n\tcall\n", "import\nA\n\tbody\n"];
  const sweeps = [
    new Map([
      [callee, result(callee, "old\n", "new\n", {}, { changesCallee: true })],
      [caller, result(caller, original, first, { declined: [finding("no", at(2, 2, 3))] }, { revisit: true })],
    ]),
    new Map([[caller, result(caller, first, second, { fixed: [finding("yes", at(3, 2, 10))] })]]),
  ];
  const calls = [];
  const settings = { changedLines: new Map([["/caller/b.go", [[2, 2]]]]) };
  const results = await sweepUntilSettled([callee, caller], settings, async (targets, overlay, { changedLines }) => {
    calls.push([targets, overlay.get("/callee/a.go"), changedLines.get("/caller/b.go")]);
    return sweeps.shift();
  });

  expect(calls[1]).toEqual([[caller], "new\n", [[3, 3]]]);
  const merged = { change: { before: original, after: second }, fixed: [finding("yes", at(2, 2, 3))], declined: [] };
  expect(results[1].files).toMatchObject([merged]);
});

test("packages that never settle are given up", async () => {
  let sweeps = 0;
  await sweepUntilSettled([callee], {}, async () => {
    const restless = result(callee, `${sweeps}\n`, `${++sweeps}\n`, {}, { revisit: true, changesCallee: true });
    return new Map([[callee, restless]]);
  });
  expect(sweeps).toBe(9);
});
