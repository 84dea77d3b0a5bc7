import { expect, it } from "vitest";
import { effectsOf, isPure, isRepeatable } from "../../src/analysis/effects.ts";
import { commute, mayChange } from "../../src/analysis/ordering.ts";
import { describeWithGo } from "../support/go.ts";
import { withContext } from "../support/trial.ts";

const PRELUDE = `package main

import "strings"

type T struct{ n, m int; items []int }

func (t *T) reset() { *t = T{} }
func call() int     { return len(strings.TrimSpace("")) }

var fixed, moving, tagged, Exported int

func bump() { moving++ }
`;
const TAGGED = "//go:build extra\n\npackage main\n\nfunc init() { tagged = 1 }\n";

/** Asks about the last two statements of a function with this body. */
function ask(body, question) {
  const main = `${PRELUDE}\nfunc f(i int, s []int, p *int, t *T, v T, m map[int]int, text string, x, y any) {\n${body}\n}\n`;
  return withContext({ "main.go": main, "tagged.go": TAGGED }, (context) => {
    const { statements } = context.file.parseWhole(context.file.outlines.at(-1)).body;
    return question(statements.at(-2), statements.at(-1), context);
  });
}

describeWithGo("mayChange", () => {
  it.each([
    ["call()", "len(s)", false],
    ["s[0] = 1", "len(s)", false],
    ["s = nil", "len(s)", true],
    ["g := func() { s = nil }; g()", "len(s)", true],
    ["g := func() { _ = s }; g()", "len(s)", false],
    ["*p = 1", "i", false],
    ["p = &i; *p = 1", "i", true],
    ["*p = 1", "s[0]", true],
    ["*p = 1", "t.n", true],
    ["t.m = 1", "t.n", false],
    ["s[0] = 1", "len(t.items)", false],
    ["*t = T{}", "len(t.items)", true],
    ["v.reset()", "v.n", true],
    ["call()", "t.n", true],
    ["_ = strings.ToLower(text)", "t.n", false],
    ["delete(m, 1)", "len(m)", true],
    ["_ = append(s[:0], 1)", "s[0]", true],
    ["call()", "fixed", false],
    ["call()", "moving", true],
    ["call()", "tagged", true],
    ["call()", "Exported", true],
  ])("%s changes %s: %s", async (writer, value, expected) => {
    expect(
      await ask(`${writer}\n_ = ${value}`, (during, { right }, context) => mayChange(right[0], during, context)),
    ).toBe(expected);
  });
});

describeWithGo("commute", () => {
  it.each([
    ["call()", "_ = i + 1", true],
    ["call()", "_ = s[0]", false],
    ["_ = 1 / i", "print()", false],
    ["print()", "print()", false],
    ["i = 1", "i = 2", false],
    ["moving = 1", "call()", false],
  ])("%s and %s: %s", async (first, second, expected) => {
    const answer = await ask(`${first}\n${second}`, (a, b, context) =>
      commute(effectsOf(a, context.info), effectsOf(b, context.info), context),
    );
    expect(answer).toBe(expected);
  });
});

describeWithGo("purity", () => {
  it.each([
    ["i + v.n", true, true],
    ["m[i]", true, true],
    ["t.n", false, true],
    ["x == y", false, true],
    ["x == nil", true, true],
    ["1 << i", false, true],
    ["x.(int)", false, true],
    ["[]byte(text)", true, false],
    ["&T{}", true, false],
    ["call()", false, false],
  ])("%s is pure: %s, repeatable: %s", async (value, pure, repeatable) => {
    const answer = await ask(`_ = ${value}`, (_, { right }, { info }) => [
      isPure(right[0], info),
      isRepeatable(right[0], info),
    ]);
    expect(answer).toEqual([pure, repeatable]);
  });
});
