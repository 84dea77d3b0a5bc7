import { beforeAll, describe, expect, test } from "vitest";
import { loadParser } from "../../src/syntax/parser.ts";
import { describeWithGo } from "../support/go.ts";
import { importing } from "../workspace/scratch.ts";
import { lastIdent, tagged, withModule } from "./opening.ts";

beforeAll(loadParser);

function rivalsOf(at, fileName, name) {
  const { opened, file } = at(fileName);
  const entity = opened.infoOf(file).objectOf(lastIdent(file, name));
  return opened.rivalBuilds(file, entity).map(({ key }) => key.replace(/ go1\.\d+/, ""));
}

const TWINS = {
  "d/d.go":
    "package d\nconst Quota = limit * 2\ntype Box struct{ Held Stat; Count int }\nfunc Open() Stat { return Stat{} }\nfunc Plain() int { return limit }\n",
  "d/d_linux.go": "package d\nconst limit = 1\ntype Stat struct{ Size int }\nfunc (Box) Shut() {}\nfunc Lone() {}\n",
  "d/d_windows.go": "package d\nconst limit = 2\ntype Stat struct{ Size int64 }\nfunc (Stat) Lone() {}\n",
  "d/d_darwin.go": "package d\nfunc (Box) Shut() {}\n",
  "a.go":
    'package m\nimport "m/d"\nvar _ = []any{d.Quota, d.Open().Size, d.Box{}.Held, d.Box{}.Count, d.Box.Shut, d.Lone, d.Plain}\n',
  "a_linux.go": 'package m\nimport "m/d"\nvar _ = d.Quota\n',
};

const TWIN_CASES = [
  ["a.go", "Size", ["windows/amd64"]],
  ["a.go", "Shut", ["darwin/amd64"]],
  ["a.go", "Quota", ["windows/amd64"]],
  ["a.go", "Open", ["windows/amd64"]],
  ["a.go", "Held", ["windows/amd64"]],
  ["a.go", "Count", []],
  ["a.go", "Lone", []],
  ["a.go", "Plain", []],
  ["a_linux.go", "Quota", []],
];

describe("rival builds", () => {
  test.each(TWIN_CASES)("in %s, %s has %j", (file, name, expected) =>
    withModule(TWINS, (at) => expect(rivalsOf(at, file, name)).toEqual(expected)),
  );

  test.each([
    ["under a tag", { "b.go": tagged("legacy", "package m\nconst max = 1") }, ["linux/amd64 legacy"]],
    ["unless a tag is set", { "b.go": tagged("!modern", "package m\nconst max = 1") }, ["linux/amd64 modern"]],
    ["in a test", { "b_test.go": "package m\nconst max = 1\n" }, ["linux/amd64 (no tests)"]],
    ["in an external test", { "b_test.go": "package m_test\nconst max = 1\n" }, []],
    ["for a Go older than the module's", { "b.go": tagged("!go1.21", "package m\nconst max = 1") }, []],
    ["as a method", { "b.go": tagged("legacy", "package m\nfunc (T) max() {}") }, []],
  ])("a builtin that is redeclared %s", (_, files, expected) =>
    withModule({ ...files, "a.go": "package m\nvar _ = max(1, 2)\n" }, (at) =>
      expect(rivalsOf(at, "a.go", "max")).toEqual(expected),
    ),
  );
});

describeWithGo("rival builds with a toolchain", () => {
  test("in the standard library only twins that read differently count", () =>
    withModule(
      {
        "a.go":
          'package m\nimport ("encoding/json"; "syscall")\nvar _ = []any{syscall.Getpid, syscall.Open, json.Marshal}\n',
      },
      (at) => {
        expect([rivalsOf(at, "a.go", "Marshal"), rivalsOf(at, "a.go", "Open")]).toEqual([
          [],
          expect.arrayContaining(["windows/amd64"]),
        ]);
        expect(rivalsOf(at, "a.go", "Getpid").length).toBeLessThan(3);
      },
    ));

  test("export data gives the same ones as source", () =>
    withModule(
      TWINS,
      (at) => {
        const { opened, file } = at("a.go");
        expect(opened.importedBy(file, "m/d").info).toBeUndefined();
        for (const [name, ident, expected] of TWIN_CASES) expect(rivalsOf(at, name, ident), ident).toEqual(expected);
      },
      { deps: "export" },
    ));
});

describeWithGo("obstacles to an import", () => {
  const FILES = {
    "p/p.go": "package p\n",
    "p/p_linux.go": "package p\n",
    "p/p_test.go": "package p\n",
    "p/x_test.go": "package p_test\n",
    "p/internal/i/i.go": "package i\n",
    "q/internal/i/i.go": "package i\n",
    "tool/main.go": "package main\n",
    "above/a.go": "package above\n",
    "above/a_windows.go": importing("above", "m/p"),
    "tested/t.go": "package tested\n",
    "tested/t_test.go": importing("tested", "m/p"),
  };

  test.each([
    ["p.go", "slices", undefined],
    ["p.go", "m/p/internal/i", undefined],
    ["p.go", "m/q/internal/i", "is internal"],
    ["p.go", "internal/abi", "is internal"],
    ["p.go", "m/tool", "is a program"],
    ["p.go", "x.test/new", "run: go get x.test/new"],
    ["p.go", "m/above", "import cycle"],
    ["p_linux.go", "m/above", undefined],
    ["p_test.go", "m/above", "import cycle"],
    ["x_test.go", "m/above", undefined],
    ["x_test.go", "m/p", undefined],
    ["p.go", "m/tested", "import cycle in the tests of m/tested"],
    ["p_test.go", "m/tested", undefined],
  ])("%s importing %s: %s", (name, importPath, expected) =>
    withModule(FILES, (at) => {
      const { opened, file } = at(`p/${name}`);
      expect(opened.importObstacle(file, importPath)).toEqual(expected && expect.stringContaining(expected));
    }),
  );
});

describeWithGo("the program's start", () => {
  const depends = (files, dropped, kept = []) =>
    withModule({ "m.go": importing("m", dropped, ...kept), ...files }, (at) => {
      const { opened, file } = at("m.go");
      return opened.startDependsOn(file, dropped, kept);
    });

  test.each([
    ["func init() { n++ }", true],
    ["func init() {}", false],
    ["func (T) init() { n++ }", false],
    ["var _ = register()\nfunc register() int { return 0 }", true],
    ['var v = flag.Bool("v", false, "")', true],
    ["var v = func() int { return 1 }()", true],
    ["var f = func() { register() }", false],
    ['var e, r = errors.New("e"), re.MustCompile("r")', false],
    ["var e = errors.New(name())", true],
    ["type T int\nvar a, b, c, d = T(1), (*T)(nil), []byte(``), make([]T, len(`ab`))", false],
    ["var t = reflect.TypeOf(0).Kind()", false],
    ["func len(string) int { return 0 }\nvar n = len(``)", true],
  ])("a package with %j counts: %s", async (code, expected) => {
    const text = `package old\nimport ("errors"; "flag"; "reflect"; re "regexp")\n${code}\n`;
    expect(await depends({ "old/o.go": text }, "m/old")).toBe(expected);
  });

  const LOUD = { "loud/l.go": "package loud\nfunc init() { n++ }\n", "via/v.go": importing("via", "m/loud") };

  test.each([
    ["only through the dropped import", {}, [], true],
    ["through a kept import", {}, ["m/loud"], false],
    ["by a sibling", { "z.go": importing("m", "m/loud") }, [], false],
    ["by a test", { "a_test.go": importing("m", "m/loud") }, [], true],
    ["by a file of some builds", { "a_linux.go": importing("m", "m/loud") }, [], true],
    ["by a kept package in some builds", { "k/k_linux.go": importing("k", "m/loud") }, ["m/k"], true],
  ])("an init that is reached %s", async (_, files, kept, expected) => {
    expect(await depends({ ...LOUD, ...files }, "m/via", kept)).toBe(expected);
  });

  test.each([
    ["image/png", true],
    ["net/http/pprof", true],
    ["io/ioutil", false],
    ["reflect", false],
    ["sort", false],
    ["os", false],
    ["time", false],
    ["fmt", false],
  ])("the standard package %s counts: %s", async (dropped, expected) => {
    expect(await depends({}, dropped)).toBe(expected);
  });
});
