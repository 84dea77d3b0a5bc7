import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { letFilesSettle } from "../cache/runs.ts";
import { GO_MOD, read, tsgofix } from "../cli/command.ts";
import { describeWithGo, go } from "../support/go.ts";
import { ROOT } from "../support/tool.ts";
import { withTree, writeTree } from "../support/txtar.ts";

/** Has the API of github.com/pkg/errors that the walk-through uses, so that the test needs no network. */
const PKG_ERRORS = {
  "go.mod": `${GO_MOD["go.mod"]}
require github.com/pkg/errors v0.9.1

replace github.com/pkg/errors => ./testdata/errors
`,
  "testdata/errors/go.mod": "module github.com/pkg/errors\n",
  "testdata/errors/errors.go": `package errors

import (
	std "errors"
	"fmt"
)

func Wrap(cause error, text string) error  { return fmt.Errorf("%s: %w", text, cause) }
func Is(have, want error) bool             { return std.Is(have, want) }
func As(have error, into interface{}) bool { return std.As(have, into) }
func Unwrap(outer error) error             { return std.Unwrap(outer) }
`,
};

const onlyIs = (from) => `package main

import (
	"${from}"
)

func same(a, b error) bool { return errors.Is(a, errors.Unwrap(b)) }
`;

const library = (doc, body) => `package lib

func Scale(n, by int) int { return n * by }

// ${doc}
func Twice(n int) int { return ${body} }
`;

const CALLER = 'package main\n\nimport "example.com/m/lib"\n\nfunc main() { println(lib.Twice(3)) }\n';

const recipe = (body) => `//go:build ignore

package recipes

//tsgofix:replace lib.Twice
func _(n int) int { return ${body} }
`;

describeWithGo("migrations", () => {
  it("does what the walk-through in the docs shows", async () => {
    const page = fs.readFileSync(path.join(ROOT, "docs/refactoring.md"), "utf8");
    const section = page.slice(page.indexOf("### From github.com/pkg/errors"));
    const [recipes, before, after] = Array.from(section.matchAll(/```go\n([^`]*)```/g), ([, code]) => code);
    const args = /^ {4}tsgofix (.*)/m.exec(section)[1].split(" ");
    const files = { "migrate/recipes.go": recipes, "main.go": before, "same.go": onlyIs("github.com/pkg/errors") };
    await withTree({ ...PKG_ERRORS, ...files }, async (cwd) => {
      const printed = go(["run", "."], { cwd });
      expect(await tsgofix(cwd, args)).toMatchObject({ status: 0 });
      expect(read(cwd, "main.go")).toBe(after);
      expect(read(cwd, "same.go")).toBe(onlyIs("errors"));
      expect(go(["run", "."], { cwd })).toBe(printed);
    });
  });

  it("never takes from the cache what another flag, notice, body or recipe gave", async () => {
    await withTree({ ...GO_MOD, "main.go": CALLER }, async (root) => {
      const diffAfter = async (files, ...args) => {
        writeTree(root, files);
        await letFilesSettle();
        return (await tsgofix(root, args)).stdout;
      };
      const notice = "Deprecated: use Scale.";
      expect(await diffAfter({ "lib/lib.go": library(notice, "Scale(n, 2)") })).toBe("");
      expect(await diffAfter({}, "--deprecated")).toContain("lib.Scale(3, 2)");
      expect(await diffAfter({ "lib/lib.go": library(notice, "Scale(2, n)") }, "--deprecated")).toContain("(2, 3)");
      expect(await diffAfter({ "lib/lib.go": library("Twice stays.", "Scale(2, n)") }, "--deprecated")).toBe("");
      expect(await diffAfter({ "r.go": recipe("n + n"), ".tsgofix.yaml": "recipes: r.go" })).toContain("3 + 3");
      expect(await diffAfter({ "r.go": recipe("n * 2") })).toContain("3 * 2");
      expect(await diffAfter({}, "-minmax")).toBe("");
    });
  });

  it("hands the recipes to other threads", async () => {
    const callers = Object.fromEntries(["a", "b", "c", "d"].map((name) => [`${name}/main.go`, CALLER]));
    const files = { ...GO_MOD, ...callers, "lib/lib.go": library("Twice.", "2 * n"), "r.go": recipe("n + n") };
    await withTree(files, async (root) => {
      const { stdout } = await tsgofix(root, ["-l", "-j", "2", "--recipes", "r.go"]);
      expect(stdout.trim().split("\n")).toEqual(Object.keys(callers));
    });
  });
});
