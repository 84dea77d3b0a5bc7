import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isExpr, textOf, walk } from "../../src/syntax/walk.ts";
import { typeString } from "../../src/types/printer.ts";
import { ask } from "../oracle/questions.ts";
import { check, CORNERS } from "./support.ts";

const imports = { a: "package a; func F() int", b: "package b; func F() string", c: "package c; func F() bool" };
const inFunction = (body) => check(`package p; import ("a"; "b"; "c"); func _() { ${body} }`, { imports });

describe("a question about one statement", () => {
  test.each([
    ["other statements", "b.F(); if c.F() { b.F() }; _ = a.F() + 1"],
    ["variables that it does not use", "s := b.F(); n := a.F(); t := c.F(); _ = n + 1"],
    ["the elements of a literal", "n := []int{len(b.F())}[a.F()]; _ = n + 1"],
    ["the body of a function literal", "n := func(int) int { return len(b.F()) }(a.F()); _ = n + 1"],
  ])("does not check %s", (_, body) => {
    const { info, find, loaded } = inFunction(body);
    expect([typeString(info.typeOf(find("1"))), loaded()]).toEqual(["int", ["a"]]);
  });

  test("sees the names of its place, not those declared later", () => {
    const { info, find } = inFunction("x := a.F(); { y := x; x := b.F(); _, _ = x, (y) }");
    expect(typeString(info.typeOf(find("(y)")))).toBe("int");
  });

  test("reaches the end of a long chain of variables", () => {
    const chain = Array.from({ length: 20_000 }, (_, i) => `v${i + 1} := v${i}`).join("\n");
    const { info, find } = inFunction(`v0 := b.F(); ${chain}; _ = (v20000)`);
    expect(typeString(info.typeOf(find("(v20000)")))).toBe("string");
  });

  test("finds a label that stands further on", () => {
    const { info, find } = inFunction("if c.F() { goto done }; { done := 1; _ = done }; done: return");
    const [jump] = find("c.F()").parent.body.statements;
    expect(info.objectOf(jump.label)).toMatchObject({ kind: "Label", name: "done" });
  });

  test("sees a call among the elements that make a length no constant", () => {
    const { info, find } = inFunction("_, _ = len([2]int{a.F()}), len([2]int{1})");
    expect(["len([2]int{a.F()})", "len([2]int{1})"].map((text) => info.modeOf(find(text)))).toEqual([
      "value",
      "constant",
    ]);
  });
});

describe("the order of the questions", () => {
  const QUESTIONS = ["mode", "type", "value", "use", "declared type", "type arguments", "selection"];
  const texts = Object.entries(CORNERS).flatMap(([name, text]) => (name.endsWith(".go") ? [text] : []));

  function corners() {
    const { info } = check(texts);
    const decls = info.source.files.flatMap((file) => file.parseAll());
    const expressions = [];
    for (const decl of decls) walk(decl, (node) => void (isExpr(node) && expressions.push(node)));
    return {
      count: expressions.length,
      answer: (i) => [textOf(expressions[i]), ...QUESTIONS.map((question) => ask(info, question, expressions[i]))],
      errors: () => decls.flatMap((decl) => info.errorsOf(decl)).map(({ message }) => message),
    };
  }

  test("changes no answer, and no error", () => {
    const thorough = corners();
    const errors = thorough.errors();
    const indexes = Array.from({ length: thorough.count }, (_, i) => i);
    const property = fc.property(fc.shuffledSubarray(indexes, { minLength: 100 }), (order) => {
      const lazy = corners();
      expect(order.map(lazy.answer)).toEqual(order.map(thorough.answer));
      expect(lazy.errors()).toEqual(errors);
    });
    fc.assert(property, { seed: 8, numRuns: 25, endOnFailure: true });
  });
});
