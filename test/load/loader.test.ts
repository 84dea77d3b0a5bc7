import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { Loader } from "../../src/load/loader.ts";
import { loadParser } from "../../src/syntax/parser.ts";
import { SourceFile } from "../../src/syntax/source-file.ts";
import { describeWithGo } from "../support/go.ts";
import { environmentIn, goMod, importing } from "../workspace/scratch.ts";
import { lastIdent, namesOf, tagged, withModule } from "./opening.ts";

beforeAll(loadParser);

const MIXED = {
  "p/a.go": "package p\n",
  "p/a_test.go": "package p\n",
  "p/b_linux.go": "package p\n",
  "p/b_windows.go": "package p\n",
  "p/b_zos.go": "package p\n",
  "p/dead.go": tagged("!go1.20", "package p"),
  "p/gen.go": tagged("ignore", "package main"),
  "p/gen2.go": tagged("ignore && windows", "package main"),
  "p/tools.go": tagged("tools", "package tools"),
  "p/x_test.go": "package p_test\n",
};

describe("a folder's files", () => {
  test.each([
    ["a.go", "m/p", "a.go a_test.go b_linux.go"],
    ["b_windows.go", "m/p", "a.go a_test.go b_windows.go"],
    ["b_zos.go", "m/p", "a.go a_test.go b_zos.go"],
    ["dead.go", "m/p", "a.go a_test.go dead.go"],
    ["x_test.go", "m/p_test", "x_test.go"],
    ["gen.go", "command-line-arguments", "gen.go"],
    ["tools.go", "command-line-arguments", "tools.go"],
  ])("%s is checked in %s with %s", (name, importPath, files) =>
    withModule(MIXED, (at) => {
      const { opened, file } = at(`p/${name}`);
      const info = opened.infoOf(file);
      expect([info.pkg.path, namesOf(info.source.files).join(" ")]).toEqual([importPath, files]);
    }),
  );

  test("have the siblings that some build gives them", () =>
    withModule(MIXED, (at) => {
      const siblings = (name, { opened, file } = at(`p/${name}`)) => namesOf(opened.siblingsOf(file)).join(" ");
      expect(siblings("a.go")).toBe("a.go a_test.go b_linux.go b_windows.go b_zos.go");
      expect(siblings("b_linux.go")).toBe("a.go a_test.go b_linux.go");
      expect(siblings("gen.go")).toBe("gen.go gen2.go");
      expect(siblings("x_test.go")).toBe("x_test.go");
    }));

  test("get the first build in which they and their imports exist", () =>
    withModule(
      { ...MIXED, "p/c.go": importing("p", "m/w"), "w/w_windows.go": "package w\n", "p/d_arm64.go": "package p\n" },
      (at) => {
        const facts = (name, { opened, file } = at(`p/${name}`)) => [opened.buildOf(file)?.os, opened.mayBe32Bit(file)];
        expect(["a.go", "c.go", "gen2.go", "d_arm64.go", "dead.go"].map((name) => facts(name))).toEqual([
          ["linux", true],
          ["windows", true],
          ["windows", true],
          ["linux", false],
          [undefined, true],
        ]);
      },
    ));

  test("that cannot be read are listed with the cause", () =>
    withModule(
      { "a.go": "package m\n", "b.go": Buffer.from("\uFEFFpackage m\n", "utf16le"), "c.go": "", "d.s": "" },
      (at, { root }) => {
        fs.truncateSync(path.join(root, "c.go"), 65 << 20);
        const { opened } = at("a.go");
        expect([namesOf(opened.files), opened.hasForeignCode]).toEqual([["a.go"], true]);
        expect(opened.unreadable.map(({ message }) => message)).toEqual([
          expect.stringContaining("UTF-16"),
          expect.stringContaining("larger than 64 MB"),
        ]);
      },
    ));

  test("report missing imports, unless they are standalone", () => {
    const text = importing("m", "unsafe", "x.test/gone");
    return withModule({ "a.go": text, "gen.go": tagged("ignore", text) }, (at) => {
      const missing = (name, { opened, file } = at(name)) => opened.missingImports(file).map(({ spec }) => spec.path);
      expect([missing("a.go"), missing("gen.go")]).toEqual([["x.test/gone"], []]);
    });
  });
});

describe("instances", () => {
  const FILES = {
    "p/p.go": 'package p\nimport "m/base"\ntype T struct{ base.B }\n',
    "p/export_test.go": "package p\nfunc (T) Peek() {}\n",
    "p/x_test.go":
      'package p_test\nimport ("m/p"; "m/kit"; "m/base")\nvar _ p.T = kit.Make()\nvar _ = kit.Make().Peek\nvar _ base.B = p.T{}.B\n',
    "kit/kit.go": 'package kit\nimport "m/maker"\nvar Make = maker.Make\n',
    "maker/maker.go": 'package maker\nimport "m/p"\nfunc Make() p.T { return p.T{} }\n',
    "base/base.go": "package base\ntype B int\n",
  };

  test("external tests and what they import see one package under test", () =>
    withModule(FILES, (at) => {
      const { opened, file } = at("p/x_test.go");
      const info = opened.infoOf(file);
      expect(file.parseAll().flatMap((decl) => info.errorsOf(decl))).toEqual([]);
      expect(info.objectOf(lastIdent(file, "Peek"))?.pkg).toBe(opened.packageIn(opened.buildOf(file)));
    }));

  test("a revised file is seen only by the round that passes it, and dependencies are shared", () =>
    withModule(FILES, (at) => {
      const first = at("p/p.go");
      const revision = new SourceFile(first.file.path, `${first.file.text}const Fresh = 1\n`);
      const second = at("p/p.go", new Map([[revision.path, revision]]));
      expect(second.opened.infoOf(revision).pkg.lookup("Fresh")).toBeDefined();
      expect(second.opened.files[0]).toBe(first.opened.files[0]);
      expect(second.opened.importedBy(revision, "m/base")).toBe(first.opened.importedBy(first.file, "m/base"));
      const maker = at("maker/maker.go");
      expect(maker.opened.importedBy(maker.file, "m/p").names()).toEqual(["T"]);
    }));

  test("the overlay is seen by all", () =>
    withModule(
      FILES,
      (at) => {
        const { opened, file } = at("p/p.go");
        expect([opened.importedBy(file, "m/base").names(), [...opened.markedNames()]]).toEqual([
          ["C"],
          ["C", "base.C"],
        ]);
      },
      (root) => ({
        overlay: new Map([[path.join(root, "base/base.go"), "package base\n//go:fix inline\nconst C = 1\n"]]),
      }),
    ));
});

const marked = (name) => `\n//go:fix inline\nfunc ${name}() {}\n`;

const qualified = (opened) => [...opened.markedNames()].filter((name) => name.includes(".")).sort();

describe("the scan", () => {
  test("finds marks in every position and build, but not in what importers never see", () =>
    withModule(
      {
        "a.go": importing("m", "m/near", "m/far") + marked("own"),
        "a_test.go": importing("m", "m/fortests"),
        "fortests/f.go": `package fortests${marked("ForTests")}`,
        "near/n.go": `// ${"long ".repeat(2000)}\n${importing("near", "m/indirect")}func Plain() {}\n//go:fix inline\nfunc (T) Method() {}\nfunc After() {}`,
        "near/n_test.go": importing("near", "m/unseen") + marked("InTest"),
        "near/gen.go": tagged("ignore", importing("main", "m/unseen") + marked("InProgram")),
        "far/f_plan9.go":
          "package far\nconst (\n\tA = 1\n\t//go:fix inline\n\tB = A\n)\nconst Trailing = A //go:fix inline\n",
        "indirect/i.go": `package indirect${marked("NeedsImport")}${marked("(T) Deep")}`,
        "unseen/u.go": `package unseen${marked("(T) Unseen")}`,
      },
      (at) =>
        expect(qualified(at("a.go").opened).join(" ")).toBe(
          ".Deep .Method far.A far.B far.Trailing fortests.ForTests m.own",
        ),
    ));

  test("lists the pointer helpers that the folder can call", () => {
    const helper = (name) => `func ${name}(x int) *int { return &x }\n`;
    const files = {
      "a_test.go": importing("m", "m/near") + helper("ptr"),
      "near/n.go": importing("nearby", "m/far") + helper("Int"),
      "far/f.go": importing("far") + helper("Int"),
    };
    return withModule(files, (at) =>
      expect(at("a_test.go").opened.markedNames()).toEqual(new Set(["m.ptr", "nearby.Int"])),
    );
  });

  test("gives each package the marked methods of exactly what it reaches, in graphs with cycles", () => {
    const size = 7;
    const graphs = fc.array(fc.uniqueArray(fc.nat(size - 1), { maxLength: 2 }), { minLength: size, maxLength: size });
    const property = fc.asyncProperty(graphs, (edges) => {
      const files = edges.map((to, i) => [
        `p${i}/p.go`,
        importing("p", ...to.map((j) => `m/p${j}`)) + marked(`(T) M${i}`),
      ]);
      return withModule(Object.fromEntries(files), (at) => {
        const reached = edges.map((_, i) => new Set([i]));
        for (const set of reached) for (const i of set) for (const j of edges[i]) set.add(j);
        for (const [i, set] of reached.entries()) {
          const { opened, file } = at(`p${i}/p.go`);
          expect(qualified(opened)).toEqual([...set].map((j) => `.M${j}`).sort());
          for (const j of reached.keys()) {
            const closesCycle = reached[j].has(i) && !edges[i].includes(j);
            expect(opened.importObstacle(file, `m/p${j}`) !== undefined).toBe(closesCycle);
          }
        }
      });
    });
    return fc.assert(property, { seed: 5, numRuns: 40 });
  });

  test("stores the indexes of module versions only, and trusts what it stored", () =>
    withModule(
      {
        "go.mod": goMod("m", "1.24", "require x.test/d v1.0.0"),
        "a.go": importing("m", "x.test/d", "m/local"),
        "local/l.go": "package local\n",
        "_cache/x.test/d@v1.0.0/d.go": `package d${marked("Old")}`,
      },
      (_, { root }) => {
        const kept = new Map();
        const store = {
          get: (key) => kept.get(key) && JSON.parse(kept.get(key)),
          put: (key, index) => kept.set(key, JSON.stringify(index)),
        };
        const env = environmentIn(root, { GOMODCACHE: path.join(root, "_cache") });
        const scan = (markers = undefined) => qualified(new Loader(env, { store, markers }).open(root));
        expect([scan(), kept.size]).toEqual([["d.Old"], 1]);
        fs.writeFileSync(
          path.join(root, "_cache/x.test/d@v1.0.0/d.go"),
          "package d\n// Deprecated: no.\nvar Gone int\n",
        );
        expect([scan(), scan(["Deprecated:"])]).toEqual([["d.Old"], ["d.Gone"]]);
      },
    ));
});

describeWithGo("the standard library", () => {
  test("is scanned and checked like any dependency", () =>
    withModule({ "a.go": 'package m\nimport "io/ioutil"\nvar _ = ioutil.ReadAll\n' }, (at, { loader }) => {
      const { opened, file } = at("a.go");
      expect(opened.markedNames()).toContain("ReadAll");
      expect(loader.folderOf(opened.infoOf(file).objectOf(lastIdent(file, "ReadAll")).pkg).isStandard).toBe(true);
    }));
});
