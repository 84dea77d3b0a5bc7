import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { escapeCase } from "../../src/workspace/build-list.ts";
import { Workspace } from "../../src/workspace/workspace.ts";
import { describeWithGo } from "../support/go.ts";
import { withTree, writeTree } from "../support/txtar.ts";
import { environmentIn, goLines, goMod, importing } from "./scratch.ts";

/** Follows every import that `go list` reports from ./..., and expects the same folders and language versions. */
function expectToAgreeWithGo(cwd, variables = {}) {
  const format = "{{.ImportPath}}|{{.Dir}}|{{with .Module}}{{.GoVersion}}{{end}}|{{join .Imports `,`}}|{{.DepOnly}}";
  const rows = goLines(["list", "-deps", "-f", format, "./..."], cwd, variables).map((line) => line.split("|"));
  const listed = new Map(rows.map(([importPath, ...rest]) => [importPath, rest]));
  const workspace = new Workspace(environmentIn(cwd, variables));
  const roots = rows.filter((row) => row[4] === "false");
  const folders = new Set(roots.map(([, dir]) => workspace.folderAt(dir)));
  for (const folder of folders) {
    const [dir, goVersion, imports] = listed.get(folder.importPath) ?? [];
    expect(folder.dir, folder.importPath).toBe(dir);
    if (goVersion) expect(folder.goVersion, folder.importPath).toBe(Number(goVersion.split(".")[1]));
    for (const imported of imports.split(",").filter((name) => name && name !== "C")) {
      const resolution = folder.resolver.resolve(imported.replace(/^(.*\/)?vendor\//, ""), folder);
      expect(resolution.missing).toBeUndefined();
      expect(resolution.importPath).toBe(imported);
      folders.add(resolution);
    }
  }
  expect(folders.size).toBeGreaterThan(roots.length);
}

/** Serves modules from a folder, as GOPROXY=file://… does, and returns the variables that make Go use it. */
function publish(root, modules) {
  const sources = path.join(root, "published");
  writeTree(sources, { "go.mod": goMod("zipper"), "main.go": ZIPPER });
  const jobs = Object.entries(modules).map(([name, files]) => {
    const [modulePath, version] = name.split("@");
    const stem = path.join("proxy", escapeCase(modulePath), "@v", version);
    writeTree(root, { [`${stem}.mod`]: files["go.mod"], [`${stem}.info`]: JSON.stringify({ Version: version }) });
    const entries = Object.entries(files).map(([file, text]) => [`${name}/${file}`, text]);
    return [path.join(root, `${stem}.zip`), Object.fromEntries(entries)];
  });
  goLines(["run", ".", JSON.stringify(Object.fromEntries(jobs))], sources);
  const GOPROXY = `file://${path.join(root, "proxy")}`;
  return { GOPROXY, GOMODCACHE: path.join(root, "cache"), GOFLAGS: "-modcacherw -buildvcs=false" };
}

const ZIPPER = `package main

import ("archive/zip"; "encoding/json"; "os")

func main() {
	var archives map[string]map[string]string
	json.Unmarshal([]byte(os.Args[1]), &archives)
	for name, files := range archives {
		out, _ := os.Create(name)
		archive := zip.NewWriter(out)
		for file, text := range files {
			w, _ := archive.Create(file)
			w.Write([]byte(text))
		}
		archive.Close()
		out.Close()
	}
}
`;

const leaf = (go = "1.18") => ({ "go.mod": goMod("x.test/Leaf", go), "leaf.go": "package leaf\n" });
const user = (name, go, leafVersion) => ({
  "go.mod": goMod(`x.test/${name}`, go, `require x.test/Leaf ${leafVersion}`),
  "a.go": importing(name, "x.test/Leaf"),
  "plain/plain.go": "package plain\n",
});

const PUBLISHED = {
  "x.test/Leaf@v1.2.0": leaf(),
  "x.test/Leaf@v1.9.0": leaf("1.19"),
  "x.test/Leaf@v1.10.0-rc.1": leaf("1.20"),
  "x.test/Leaf/sub@v0.1.0": { "go.mod": goMod("x.test/Leaf/sub", "1.18"), "sub.go": "package sub\n" },
  "x.test/low@v1.0.0": user("low", "1.16", "v1.9.0"),
  "x.test/high@v1.0.0": user("high", "1.20", "v1.10.0-rc.1"),
  "x.test/fork@v1.0.0": { "go.mod": goMod("x.test/Leaf", "1.22"), "leaf.go": "package leaf\n" },
};

const missingIn = (cwd, importPath, variables = {}) => {
  const from = new Workspace(environmentIn(cwd, variables)).folderAt(cwd);
  return from.resolver.resolve(importPath, from).missing;
};

describeWithGo("imports resolve as in go list", () => {
  test("with downloaded modules", () =>
    withTree({}, (root) => {
      const variables = publish(root, PUBLISHED);
      const project = (name, files, ...commands) => {
        const dir = path.join(root, name);
        writeTree(dir, files);
        for (const command of commands) goLines(command.split(" "), dir, variables);
        expectToAgreeWithGo(dir, variables);
        return dir;
      };
      const both = "require (\n\tx.test/low v1.0.0\n\tx.test/high v1.0.0\n\tx.test/Leaf/sub v0.1.0\n)";
      const main = { "m.go": importing("m", "x.test/low", "x.test/high", "x.test/Leaf/sub") };

      project("pruned", { ...main, "go.mod": goMod("m", "1.24", both) }, "mod tidy");
      project("vendored", { ...main, "go.mod": goMod("m", "1.24", both) }, "mod tidy", "mod vendor");
      const replaces = "\nreplace x.test/Leaf v1.2.0 => ./nowhere\nreplace x.test/Leaf => x.test/fork v1.0.0";
      project("replaced", { ...main, "go.mod": goMod("m", "1.24", both + replaces) }, "mod tidy");

      const unpruned = project("unpruned", { ...main, "go.mod": goMod("m", "1.16", both) }, "mod tidy");
      expect(fs.readFileSync(path.join(unpruned, "go.mod"), "utf8")).not.toContain("x.test/Leaf v");
      const from = new Workspace(environmentIn(unpruned, variables)).folderAt(unpruned);
      const requirementFor = (name) => from.resolver.requirementFor(from.resolver.resolve(name, from), from);
      expect(requirementFor("x.test/Leaf")).toBe("go.mod does not require x.test/Leaf; run: go get x.test/Leaf");
      expect(requirementFor("x.test/low/plain")).toBeUndefined();
      fs.rmSync(path.join(unpruned, "go.sum"));
      expect(requirementFor("x.test/low/plain")).toBe("go.sum lacks x.test/low; run: go get x.test/low/plain");

      // Neither go.mod names the version of Leaf that the workspace selects.
      const members = {
        "go.work": "go 1.24\nuse (\n\t.\n\t./kit\n)\n",
        "go.mod": goMod("m", "1.24", "require x.test/Leaf v1.2.0"),
        "m.go": importing("m", "x.test/Leaf", "x.test/kit"),
        "kit/go.mod": goMod("x.test/kit", "1.22", "require x.test/high v1.0.0"),
        "kit/kit.go": importing("kit", "x.test/high/plain"),
      };
      project("work", members, "mod download");
      project("vendored-work", members, "work vendor");
    }));

  test("with folders as replacements, in go.mod and in go.work", () =>
    withTree(
      {
        "app/go.mod": goMod("x.test/app", "1.24", 'require x.test/d v0.0.0\nreplace x.test/d => "../a b"'),
        "app/app.go": importing("app", "x.test/d/p"),
        "a b/go.mod": goMod("x.test/d", "1.18"),
        "a b/p/p.go": "package p\n",
        "other/go.mod": goMod("x.test/d", "1.20"),
        "other/p/p.go": "package p\n",
        "alt.work": "go 1.24\nuse ./app\nreplace x.test/d => ./other\n",
        "app/alt.mod": goMod("x.test/app", "1.23", "require x.test/d v0.0.0\nreplace x.test/d => ../other"),
      },
      (root) => {
        const app = path.join(root, "app");
        expectToAgreeWithGo(app);
        expectToAgreeWithGo(app, { GOWORK: path.join(root, "alt.work") });
        expectToAgreeWithGo(app, { GOFLAGS: "-modfile=alt.mod -buildvcs=false" });
      },
    ));

  test("in the standard library and its vendor folder", () =>
    withTree({ "go.mod": goMod("m"), "m.go": importing("m", "net/http", "m/p"), "p/p.go": "package p\n" }, (root) =>
      expectToAgreeWithGo(root),
    ));

  test("in GOPATH, with a vendor folder", () =>
    withTree(
      {
        "src/x.test/app/a.go": importing("app", "x.test/lib", "x.test/held", "errors"),
        "src/x.test/app/vendor/x.test/held/h.go": "package held\n",
        "src/x.test/held/h.go": "package held\n",
        "src/x.test/lib/l.go": importing("lib", "x.test/held"),
      },
      (root) => expectToAgreeWithGo(path.join(root, "src/x.test/app"), { GO111MODULE: "off", GOPATH: root }),
    ));
});

describeWithGo("where the go command would refuse", () => {
  test("a copy of Go's source tree resolves within itself", () =>
    withTree(
      {
        "go.mod": goMod("std", "1.26"),
        "errors/e.go": "package errors\n",
        "vendor/x.test/v/v.go": "package v\n",
        "cmd/go.mod": goMod("cmd", "1.26"),
        "cmd/tool/main.go": "package main\n",
        "cmd/vendor/x.test/v/v.go": "package v\n",
      },
      (root) => {
        const workspace = new Workspace(environmentIn(root));
        const dirOf = (name, from) => from.resolver.resolve(name, from).dir;
        const [errors, tool] = ["errors", "cmd/tool"].map((dir) => workspace.folderAt(path.join(root, dir)));
        expect([errors.importPath, tool.importPath, errors.isImmutable]).toEqual(["errors", "cmd/tool", false]);
        expect(dirOf("errors", tool)).toBe(errors.dir);
        expect(dirOf("x.test/v", errors)).toBe(path.join(root, "vendor/x.test/v"));
        expect(dirOf("x.test/v", tool)).toBe(path.join(root, "cmd/vendor/x.test/v"));
      },
    ));

  test("a module that go.work does not list stands on its own", () =>
    withTree(
      {
        "go.work": "go 1.24\nuse .\n",
        "go.mod": goMod("x.test/m"),
        "m.go": "package m\n",
        "lone/go.mod": goMod("lone"),
      },
      (root) => expect(missingIn(path.join(root, "lone"), "x.test/m")).toContain("no required module provides"),
    ));

  test("a missing package is told with its cause and the next step", () =>
    withTree(
      {
        "go.mod": goMod(
          "x.test/m",
          "1.24",
          "require x.test/a v1.2.0\nrequire x.test/b v0.0.0\nreplace x.test/b => ./b",
        ),
        "nested/go.mod": goMod("nested"),
        "nested/n.go": "package n\n",
      },
      (root) => {
        const paths = ["x.test/a/p", "x.test/b", "x.test/c", "x.test/m/nested", "fmtt", "x.test/m/../up"];
        expect(paths.map((name) => missingIn(root, name).replace(/Go 1\.\d+/, "Go"))).toEqual([
          "go.mod:4: x.test/a v1.2.0 is not downloaded; run: go mod download",
          "go.mod:6: x.test/b is replaced by b, which does not exist; correct the replace line",
          "go.mod: no required module provides package x.test/c; run: go get x.test/c",
          "go.mod: the module has no package x.test/m/nested; check the import path",
          "package fmtt is not in the standard library of Go; check the import path",
          '"x.test/m/../up" is not an import path that a module can use',
        ]);
        expect(missingIn(root, "fmt", { PATH: "", GOROOT: "" })).toContain("needs a Go toolchain");
      },
    ));
});
