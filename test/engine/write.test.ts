import fs from "node:fs";
import path from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { replaceFiles } from "../../src/engine/write/replace.ts";
import { replaceAndVerify } from "../../src/engine/write/verify.ts";
import { readEnvironment } from "../../src/workspace/environment.ts";
import { fixed, GO_MOD, pending, read } from "../cli/command.ts";
import { describeWithGo } from "../support/go.ts";
import { withTree } from "../support/txtar.ts";

afterEach(() => vi.restoreAllMocks());

describe("replacing files", () => {
  /** Files a and b are one group, and c is another. */
  function afterMeddling(meddle, check) {
    return withTree({ a: "old", b: "old", c: "old" }, async (root) => {
      const rewrite = (name) => ({ path: path.join(root, name), before: "old", after: "new" });
      meddle(path.join(root, "b"));
      const { problems } = await replaceFiles([[rewrite("a"), rewrite("b")], [rewrite("c")]]);
      const texts = fs.readdirSync(root).map((name) => read(root, name));
      check({ texts, message: problems.map((problem) => problem.message).join("\n"), root });
    });
  }

  const failRename = (file) => {
    const { renameSync } = fs;
    vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
      if (to === file) throw Object.assign(new Error(), { code: "EBUSY" });
      renameSync(from, to);
    });
  };
  const makeLink = (file) => {
    fs.rmSync(file);
    fs.symlinkSync("a", file);
  };

  test.each([
    ["edited during the run", (file) => fs.writeFileSync(file, "own"), ["old", "own", "new"]],
    ["read-only", (file) => fs.chmodSync(file, 0o444), ["old", "old", "new"]],
    ["no such file", (file) => fs.rmSync(file), ["old", "new"]],
    ["a symbolic link", makeLink, ["old", "old", "new"]],
    ["another program has it open", failRename, ["old", "old", "new"]],
  ])("a group stays as it was if one file says: %s", (cause, meddle, texts) =>
    afterMeddling(meddle, (found) => expect(found).toMatchObject({ texts, message: expect.stringContaining(cause) })),
  );

  test("keeps the mode", () =>
    afterMeddling(
      (file) => fs.chmodSync(file, 0o751),
      ({ texts, root }) => {
        expect(texts).toEqual(["new", "new", "new"]);
        expect(fs.statSync(path.join(root, "b")).mode & 0o777).toBe(0o751);
      },
    ));
});

describeWithGo("--verify", () => {
  test("puts back what broke a package or its tests, and keeps the rest", () => {
    const files = {
      ...GO_MOD,
      "good/x.go": pending("good"),
      "bad/x.go": pending("bad"),
      "tests/x.go": pending("tests"),
      "tests/x_test.go": "package tests\n\nvar _ = V\n",
      "was/x.go": `${pending("was")}var _ = missing\n`,
    };
    const after = {
      good: fixed("good"),
      bad: "package bad\nvar V nope\n",
      tests: fixed("tests", "W"),
      was: "package was\nvar _ = missing\n",
    };
    return withTree(files, async (root) => {
      const names = Object.keys(after);
      const groups = names.map((name) => [
        { path: path.join(root, name, "x.go"), before: files[`${name}/x.go`], after: after[name] },
      ]);
      const { problems, warnings } = await replaceAndVerify(groups, readEnvironment(root, process.env));
      expect(names.map((name) => read(root, `${name}/x.go`))).toEqual([
        after.good,
        pending("bad"),
        pending("tests"),
        after.was,
      ]);
      expect(problems.map(({ message }) => /undefined: \w+/.exec(message)[0])).toEqual([
        "undefined: nope",
        "undefined: V",
      ]);
      expect(warnings).toEqual([expect.stringContaining("was is not verified")]);
    });
  });
});
