import { beforeAll, describe, expect, test } from "vitest";
import {
  MAX_FILE_BYTES,
  MAX_NESTING,
  MAX_TREE_DEPTH,
  TOO_DEEP,
  TOO_LARGE,
  TOO_NESTED,
} from "../../src/syntax/limits.ts";
import { loadParser } from "../../src/syntax/parser.ts";
import { SourceFile } from "../../src/syntax/source-file.ts";
import { findAll, forEachChild, sourceOf, walk } from "../../src/syntax/walk.ts";
import { CORNERS } from "./mutants.ts";

/** The lines given are lines 2 and on. */
const fileOf = (...lines) => new SourceFile("p.go", ["package p", ...lines, ""].join("\n"));
const namesIn = (file) => file.outlines.flatMap(({ names }) => names);
const problemsIn = (file) => file.problems.map(({ pos, message }) => `${file.lineOf(pos)}: ${message}`);

describe("skimming, before the parser is loaded", () => {
  test("gives names, receivers and bodies", () => {
    const file = fileOf("func (l *List[T]) Len() struct{} { return }", "func asm()", "const (a, b = 1, 2; c)");
    expect(file.outlines).toMatchObject([
      { keyword: "func", names: ["Len"], receiver: "List", bodyPos: file.text.indexOf("{ return") },
      { keyword: "func", names: ["asm"], receiver: undefined, bodyPos: undefined },
      { keyword: "const", names: ["a", "b", "c"] },
    ]);
    expect(() => file.parseAll()).toThrow("await loadParser()");
  });

  test("counts a doc comment as inside its declaration", () => {
    const file = fileOf("// Apart.", "", "// Doc.", "var a int // Trailing.");
    const at = (word) => file.outlineAt(file.text.indexOf(word))?.names[0];
    expect(["package", "Apart", "Doc", "int", "Trailing"].map(at)).toEqual([undefined, undefined, "a", "a", undefined]);
  });

  test.each([
    ["func f() {\n\tif x {\n}", "3: { is never closed"],
    ["func f() {\n\tg(]\n}", "4: unexpected ], expected )"],
    ['func f() {\n\t_ = "a\n}', "4: string literal not terminated"],
    ["var f = `a", "3: raw string literal not terminated"],
    ["/* open", "3: comment not terminated"],
    ["x := 1", "3: unexpected name x, expected a declaration"],
    ["}", "3: unexpected }, expected a declaration"],
    ["<<<<<<< HEAD", "3: unexpected <<, expected a declaration"],
    ['import "late"', "3: imports must come before other declarations"],
  ])("keeps the declarations around %j", (broken, problem) => {
    const file = fileOf("var before int", broken, "func after() {}");
    expect(problemsIn(file)).toEqual([problem]);
    expect(namesIn(file)).toEqual(["before", "after"]);
  });

  test("keeps the declarations after a broken header", () => {
    const file = fileOf("import (", '\t"a"', "func after() {}");
    expect(problemsIn(file)).toEqual(["4: unexpected func, expected an import path"]);
    expect(namesIn(file)).toEqual(["after"]);
  });
});

describe("parsing", () => {
  beforeAll(loadParser);

  test.each(["parse", "parseWhole"])("%s gives the same linked nodes each time", (first) => {
    const file = new SourceFile("p.go", CORNERS["statements.go"]);
    for (const outline of file.outlines) {
      const decl = file[first](outline);
      const { body } = decl;
      expect(file.parse(outline)).toBe(decl);
      expect(file.parseWhole(outline).body).toBe(body);
      expect(decl.parent).toBe(file.root);
      expect(sourceOf(body)).toBe(file);
      walk(decl, (node) => forEachChild(node, (child) => expect(child.parent).toBe(node)));
    }
  });

  test.each(["parse", "parseWhole"])("after %s, a broken body leaves the signature", (first) => {
    const file = fileOf("func f(a int) {", "\ta = = 1", "}");
    const decl = file[first](file.outlines[0]);
    expect(decl.type.params.list).toHaveLength(1);
    expect(decl.body).toBeUndefined();
    expect(file.problemOf(file.outlines[0])).toBe(file.problems[0]);
    expect(problemsIn(file)).toEqual(["3: unexpected ="]);
  });

  test("a body is not parsed until it is read", () => {
    const file = fileOf("func f() { = }");
    file.parse(file.outlines[0]);
    expect(file.problems).toEqual([]);
    expect(file.parseAll()).toHaveLength(1);
    expect(file.problems).toHaveLength(1);
  });

  test("a table's elements are not parsed until they are read", () => {
    const file = fileOf("var good = &T{a: 1, b: {2}}", "var bad = T{1 2}");
    const [good] = file.outlines.map((outline) => file.parse(outline));
    expect(problemsIn(file)).toEqual([]);
    const [table] = findAll(good, "CompositeLit");
    expect(table.elements.map(({ parent }) => parent === table)).toEqual([true, true]);
    expect(file.problemOf(file.outlines[1]).message).toContain("unexpected int literal");
  });

  test("keeps what spans do not show", () => {
    const [decl] = fileOf(
      "func f() { type A = B; for k := range g(a...) { k -= s[:1] }; switch v := x.(type) {} }",
    ).parseAll();
    expect(findAll(decl, "TypeSpec")).toMatchObject([{ isAlias: true }]);
    expect(findAll(decl, "RangeStmt")).toMatchObject([{ defines: true, value: undefined, subject: { spread: true } }]);
    expect(findAll(decl, "AssignStmt")).toMatchObject([
      { operator: "-=", right: [{ low: undefined, high: { text: "1" } }] },
    ]);
    expect(findAll(decl, "TypeSwitchStmt")).toMatchObject([{ binding: { name: "v" }, subject: { name: "x" } }]);
  });

  test.each([
    ["f(a,\n\tb\n)", "4: unexpected newline"],
    ["if x {\n}\nelse {\n}", "5: unexpected else"],
    ["x = 1 2", "3: unexpected int literal"],
    ["x = --y", "3: unexpected --"],
    ["x = 08", "3: malformed number"],
    ['x = "\\q"', "3: invalid escape \\q"],
    ["x = 'ab'", "3: a rune literal must hold one character"],
    ["x = “a”", "3: invalid character U+201C"],
    ["defer f", "3: defer must be followed by a call"],
    ["f(a..., b)", "3: only the last argument can be followed by ..."],
    ["var f func(a int, []b)", "3: named and unnamed parameters are mixed"],
    ["for a, b, c := range x {}", "3: range allows at most two variables"],
    ["type T struct{ []int }", "3: an embedded field must be a type's name"],
  ])("rejects %j", (statement, problem) => {
    const file = fileOf("func f() {", statement, "}");
    file.parseAll();
    expect(problemsIn(file)).toEqual([problem]);
  });

  test("finds an error's line in the middle of a long function, and parses on afterwards", () => {
    const filler = "x = f(y) + 1\n".repeat(2000);
    const file = fileOf(`func f() {\n${filler}x = * / y\n${filler}}`, `func g() {\n${filler}}`);
    expect(file.parseAll()[1].body.statements).toHaveLength(2000);
    expect(problemsIn(file)).toEqual(["2003: unexpected /"]);
  });
});

describe("limits", () => {
  beforeAll(loadParser);

  const messagesFor = (statement) => {
    const file = fileOf(`func f() { ${statement} }`);
    file.parseAll();
    return file.problems.map(({ message }) => message);
  };

  test("a sum of 50,000 terms is no nesting", () => {
    const [decl] = fileOf(`var x = a${" + b".repeat(49_999)}`).parseAll();
    const [first] = findAll(decl.specs[0].values[0], "Ident");
    expect(findAll(decl, "BinaryExpr")).toHaveLength(49_999);
    expect(first.parent.left).toBe(first);
  });

  test.each([
    ["parentheses", (n) => `_ = ${"(".repeat(n)}x${")".repeat(n)}`],
    ["blocks", (n) => "{".repeat(n) + "}".repeat(n)],
    ["operators", (n) => `_ = ${"!".repeat(n)}x`],
    ["types", (n) => `var _ ${"[]".repeat(n)}int`],
    ["labels", (n) => `${"L: ".repeat(n)}f()`],
  ])("nested %s", (_, nest) => {
    expect(messagesFor(nest(MAX_NESTING - 5))).toEqual([]);
    expect(messagesFor(nest(MAX_NESTING + 1))).toEqual([TOO_NESTED]);
    expect(messagesFor(nest(20_000))).toEqual([TOO_NESTED]);
  });

  test.each([
    ["method calls", (n) => `x${".m()".repeat(n / 2)}`],
    ["else-ifs", (n) => `if x {}${" else if x {}".repeat(n)}`],
  ])("a chain of %s", (_, chain) => {
    expect(messagesFor(chain(MAX_TREE_DEPTH - 10))).toEqual([]);
    expect(messagesFor(chain(MAX_TREE_DEPTH + 2))).toEqual([TOO_DEEP]);
    expect(messagesFor(chain(20_000))).toEqual([TOO_DEEP]);
  });

  test("a file that is too large is not skimmed", () => {
    const file = new SourceFile("p.go", "package p\nvar x int".padEnd(MAX_FILE_BYTES + 1));
    expect(file.outlines).toEqual([]);
    expect(file.skimProblem.message).toBe(TOO_LARGE);
  });
});

describe("comments", () => {
  const file = fileOf(
    "type T struct { // a",
    "\t// b",
    "\t/* c */",
    '\tx int "// no" // d',
    "\ty int",
    "\t// e",
    "",
    "\tz int",
    "}",
  );
  const texts = (comments) => comments.map(({ text }) => text);
  const at = (word) => file.text.indexOf(word);

  test("those wholly inside a span", () => {
    expect(texts(file.comments({ pos: at("// b"), end: at("// e") + 3 }))).toEqual(["// b", "/* c */", "// d"]);
  });

  test("a doc comment stands directly above and trails no code", () => {
    const docs = ["x int", "y int", "z int"].map((field) => texts(file.docOf({ pos: at(field) })));
    expect(docs).toEqual([["// b", "/* c */"], [], []]);
  });
});

describe("positions", () => {
  const file = new SourceFile("p.go", "\ufeffpackage p\r\n//line x.go:9\nvar é, 世 = `😀`, 1");
  const one = file.text.length - 1;

  test("count bytes, and ignore //line", () => {
    expect(file.position(1)).toEqual({ line: 1, column: 4, offset: 3 });
    expect(file.position(one)).toEqual({ line: 3, column: 23, offset: Buffer.byteLength(file.text) - 1 });
  });

  test("offsetOf undoes position, and refuses places that do not exist", () => {
    let offset = 0;
    for (const character of file.text) {
      const { line, column } = file.position(offset);
      if (character !== "\n") expect(file.offsetOf(line, column)).toBe(offset);
      offset += character.length;
    }
    const places = [
      file.offsetOf(0, 1),
      file.offsetOf(4, 1),
      file.offsetOf(2, 0),
      file.offsetOf(2, 15),
      file.offsetOf(3, 6),
    ];
    expect(new Set(places)).toEqual(new Set([undefined]));
  });

  test("a line ends before CR LF", () => {
    expect(file.text.slice(file.lineStart(3), file.lineEnd(3))).toBe("\ufeffpackage p");
    expect(file.lineEnd(one)).toBe(file.text.length);
  });
});
