import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { findTargets } from "../../src/workspace/patterns.ts";
import { describeWithGo } from "../support/go.ts";
import { withTree } from "../support/txtar.ts";
import { environmentIn, goLines, goMod, slashed } from "./scratch.ts";

const packages = (list) => Object.fromEntries(list.split(" ").map((file) => [file, "package p\n"]));

const TREE = {
  "go.mod": goMod("x.test/m", "1.25", "ignore (\n\t./web\n\tnode_modules\n)"),
  ...packages("a.go _draft.go .hidden.go shop/s.go shop/cart/c.go shopping/l.go deep/er/web/w.go checks/c_test.go"),
  ...packages("testdata/t.go shop/testdata/t.go _attic/a.go .cache/c.go web/w.go web/in/w.go deep/node_modules/n.go"),
  "nested/go.mod": goMod("x.test/nested"),
  "nested/n.go": "package n\n",
};

function find(patterns, cwd, variables = {}) {
  const { targets, problems } = findTargets(patterns, cwd, environmentIn(cwd, variables));
  return { files: targets.flatMap(({ files }) => files.map((file) => slashed(cwd, file))), targets, problems };
}

describeWithGo("patterns", () => {
  test("match what go list matches, nested modules aside", () =>
    withTree(TREE, (root) => {
      const patterns =
        "./... . ./shop ./shop/... ./shop... ./web/... ./.../cart x.test/m/... x.test/m/shop x.test/.../web work all";
      for (const pattern of [...patterns.split(" "), path.join(root, "shop/...")]) {
        const dirs = find([pattern], root).targets.map(({ dir }) => dir);
        const theirs = goLines(["list", "-f", "{{.Dir}}", pattern], root).sort();
        expect(
          dirs.filter((dir) => !dir.endsWith("nested")),
          pattern,
        ).toEqual(theirs);
      }
    }));

  test("cover nested modules and all builds, and name each file once, in order", () =>
    withTree({ ...TREE, ...packages("shop/s_plan9.go vendor/v/v.go nested/vendor/v/v.go") }, (root) => {
      expect(find(["shop/...", "./nested/...", "shop/s.go", "."], root)).toMatchObject({
        files: ["a.go", "nested/n.go", "shop/s.go", "shop/s_plan9.go", "shop/cart/c.go"],
        problems: [],
      });
      expect(find([], path.join(root, "shop")).files).toEqual(["s.go", "s_plan9.go", "cart/c.go"]);
    }));

  test("work above several modules, and in GOPATH", () =>
    withTree({ "src/a/go.mod": goMod("a"), ...packages("src/a/a.go src/b/b.go src/b/vendor/v/v.go") }, (root) => {
      expect(find(["./..."], root).files).toEqual(["src/a/a.go"]);
      const gopath = { GO111MODULE: "off", GOPATH: root };
      expect(find(["./..."], root, gopath).files).toEqual(["src/a/a.go", "src/b/b.go"]);
      expect(find(["b/..."], root, gopath).files).toEqual(["src/b/b.go"]);
      expect(find(["./..."], path.join(root, "src/b/vendor/v"), gopath).files).toEqual([]);
    }));

  test("skip quietly the files that a commit hook passes but that are not ours", () =>
    withTree({ ...TREE, ...packages("vendor/v/v.go testdata/mod/m.go"), "testdata/mod/go.mod": goMod("t") }, (root) => {
      const files = ["a.go", "_draft.go", "testdata/t.go", "testdata/mod/m.go", "vendor/v/v.go", "web/in/w.go"];
      expect(find(files, root)).toMatchObject({ files: ["a.go"], problems: [] });
      expect(find(["./..."], path.join(root, "testdata/mod")).files).toEqual(["m.go"]);
    }));

  test("never reach a link's target outside them", () =>
    withTree({ "m/go.mod": goMod("m"), ...packages("m/a.go m/sub/s.go outside/o.go") }, (root) => {
      const module = path.join(root, "m");
      fs.symlinkSync("../outside/o.go", path.join(module, "out.go"));
      fs.symlinkSync("sub/s.go", path.join(module, "in.go"));
      fs.symlinkSync("nowhere", path.join(module, "broken.go"));
      fs.symlinkSync("../outside", path.join(module, "away"));
      fs.symlinkSync("sub", path.join(module, "alias"));
      expect(find(["./...", "out.go", "./alias"], module).files).toEqual(["a.go", "sub/s.go"]);
      fs.symlinkSync("m", path.join(root, "pwd"));
      expect(find([path.join(root, "pwd/...")], module).files).toEqual(["a.go", "sub/s.go"]);
    }));

  test("never reach the module cache or GOROOT", () =>
    withTree({ "go.mod": goMod("m"), "mod/d@v1/go.mod": goMod("d"), ...packages("a.go mod/d@v1/d.go") }, (root) => {
      const variables = { GOMODCACHE: path.join(root, "mod") };
      const errors = path.join(environmentIn(root).toolchain.root, "src/errors");
      fs.symlinkSync(errors, path.join(root, "link"));
      const patterns = ["./mod/...", "mod/d@v1/d.go", "errors", "std", errors, "./link", "link/wrap.go"];
      expect(find(["./...", ...patterns], root, variables)).toMatchObject({
        files: ["a.go"],
        problems: patterns.map(() => expect.stringContaining("which is never changed")),
      });
    }));

  test("that are of no use get one line each, and the others still count", () =>
    withTree({ ...TREE, "notes.txt": "", "docs/x.txt": "", "nested/go.mod": "module n\ngo next\n" }, (root) => {
      const patterns = ["a.go", "./gone/...", "gone.go", "notes.txt", "./docs", "./testdata", "x.test/z", "./nested"];
      expect(find(patterns, root)).toMatchObject({
        files: ["a.go"],
        problems: [
          "./gone/...: no such folder",
          "gone.go: no such file",
          "notes.txt: is not a Go file or a package",
          "./docs: matches no Go files",
          "./testdata: is in the folder testdata, whose files are never changed",
          "x.test/z: matches no package in the main modules; for a folder, start with ./",
          "nested/go.mod:2: expected a version, as in: go 1.26.0",
        ],
      });
    }));

  test("outside a module take files, but not folders", () =>
    withTree(packages("a.go"), (root) => {
      expect(find(["a.go"], root).files).toEqual(["a.go"]);
      expect(find(["./..."], root).problems).toEqual([expect.stringContaining("run: go mod init")]);
    }));
});
