/**
 * Inlines random programs, and has real Go confirm that each logs what it did before.
 * INLINE_PROGRAMS and INLINE_SEED choose a longer run, or repeat one.
 */
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { describeWithGo, go } from "../support/go.ts";
import { exec, TOOL } from "../support/tool.ts";
import { withTree } from "../support/txtar.ts";
import { moduleOf, program } from "./generator/programs.ts";

const FIRST_SEED = Number(process.env.INLINE_SEED ?? 1);
const PROGRAMS = Number(process.env.INLINE_PROGRAMS ?? 200);
const PROGRAMS_IN_BUILD = 1000;

function callsLeft(root, files) {
  const callers = Object.keys(files).filter((name) => name.includes("callers"));
  return callers.flatMap((name) => fs.readFileSync(path.join(root, name), "utf8").match(/Marked\d+_\d/g) ?? []).length;
}

describeWithGo("generated programs", () => {
  for (let done = 0; done < PROGRAMS; done += PROGRAMS_IN_BUILD) {
    const [first, count] = [FIRST_SEED + done, Math.min(PROGRAMS_IN_BUILD, PROGRAMS - done)];
    it(`${count} from seed ${first} log the same after inlining`, { timeout: 1_800_000 }, async () => {
      const files = moduleOf(first, count);
      await withTree(files, async (root) => {
        const run = () => go(["run", "."], { cwd: root }).trimEnd().split("\n");
        const [before, calls] = [run(), callsLeft(root, files)];
        expect(before).toHaveLength(count);

        const { status, stderr } = await exec(process.execPath, [TOOL, "-w", "-inline", "--no-cache"], root);
        expect(status, stderr).toBe(0);
        expect(callsLeft(root, files)).toBeLessThan(calls / 4);
        for (const [i, log] of run().entries()) {
          if (log !== before[i]) expect(log, Object.values(program(first + i)).join("\n")).toBe(before[i]);
        }
      });
    });
  }
});
