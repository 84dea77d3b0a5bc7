import { expect, it } from "vitest";
import { fresh, predeclared, std } from "../../src/edit/code.ts";
import { insertBefore, remove, replace } from "../../src/edit/edits.ts";
import { go } from "../../src/edit/template.ts";
import { listedStatementOf } from "../../src/analysis/control.ts";
import { describeWithGo } from "../support/go.ts";
import { tryRule } from "../support/trial.ts";

/** Rewrites each call of `old`, which another file declares, and expects no fault. */
async function rewrite(main, propose, more = {}) {
  const files = {
    "main.go": main,
    "old.go": "package main\n\nfunc old[T any](v T, _ ...any) T { return v }\n",
    ...more,
  };
  const result = await tryRule(files, ["old("], {
    CallExpr(call, pass) {
      if (call.callee.name === "old") pass.fix(call, propose(call, ...call.args));
    },
  });
  expect(result.problems).toEqual([]);
  return result;
}

const inMain = (body) => `package main\n\ntype P struct{ X int }\n\nfunc main() {\n${body}\n}\n`;
const bodyOf = ({ text }) => /func main\(\) \{\n([^]*)\n\}\n/.exec(text)?.[1] ?? "";
const unwrap = (call, arg) => [replace(call, arg)];

describeWithGo("parentheses", () => {
  it.each([
    ["_ = 2 * old(a+1)", "_ = 2 * (a+1)"],
    ["_ = old(a*2) + 1", "_ = a*2 + 1"],
    ["_ = 1 - old(a-1)", "_ = 1 - (a-1)"],
    ["_ = old((a))", "_ = a"],
    ["_ = -old(-a)", "_ = -(-a)"],
    ["_ = a<old(-a)", "_ = a< -a"],
    ["_ = a/old(*&a)", "_ = a/ *&a"],
    ["_ = old(&P{a}).X", "_ = (&P{a}).X"],
    ["if old(P{a}) == (P{}) {}", "if (P{a}) == (P{}) {}"],
    ["if len([]P{old(P{a})}) > 0 {}", "if len([]P{P{a}}) > 0 {}"],
  ])("%s becomes %s", async (before, after) => {
    expect(bodyOf(await rewrite(inMain(`a := 1\n${before}`), unwrap))).toBe(`a := 1\n${after}`);
  });

  it("follows the operators of a template", async () => {
    const result = await rewrite(inMain("a := 1\n_ = 3 * old(a+1)"), (call, arg) => [
      replace(call, go`${arg} * 2 - ${arg}`),
    ]);
    expect(bodyOf(result)).toContain("_ = 3 * ((a+1) * 2 - (a+1))");
  });
});

describeWithGo("imports", () => {
  const quote = (call, arg) => [replace(call, go`${std("strconv", "Quote")}(${arg})`)];
  const headerAfter = async (imports, body = '_ = old("", os.Args)') => {
    const { text } = await rewrite(`package main\n${imports}\nfunc main() {\n${body}\n}\n`, quote);
    return text.slice("package main\n".length, text.indexOf("\nfunc main"));
  };

  it.each([
    ["a lone import", '\nimport "os"\n', '\nimport "strconv"\n'],
    ["a group on one line", '\nimport ("os"; _ "embed")\n', '\nimport (\n\t_ "embed"\n\t"strconv"\n)\n'],
    ["a comment on the old one", '\nimport (\n\t"os" // why\n)\n', '\nimport (\n\t// why\n\t"strconv"\n)\n'],
    ["two declarations", '\nimport _ "embed"\nimport "os"\n', '\nimport _ "embed"\nimport "strconv"\n'],
  ])("are swapped in %s", async (_, before, after) => {
    expect(await headerAfter(before)).toBe(after);
  });

  it("start a declaration where there is none", async () => {
    expect(await headerAfter("", '_ = old("")')).toBe('\nimport "strconv"\n');
  });

  it("take another name where their own is shadowed", async () => {
    expect(await headerAfter("", 'strconv := ""\n_ = old(strconv)')).toBe('\nimport stdstrconv "strconv"\n');
  });

  it("stay blank where a directive needs them", async () => {
    const main = 'package main\n\nimport "unsafe"\n\n//go:linkname v\nvar v = old(1, unsafe.Sizeof(0))\n';
    expect((await rewrite(main, unwrap)).text).toContain('import _ "unsafe"');
  });
});

describeWithGo("new names", () => {
  const bind = (call, arg) => {
    const statement = listedStatementOf(call);
    const name = fresh("n", { kind: "beside", statement });
    return [insertBefore(statement, go`${name} := ${arg}`), replace(call, name)];
  };

  it.each([
    ["differ within a block", "print(old(1))\nprint(old(2))", "n := 1\nprint(n)\nn2 := 2\nprint(n2)"],
    [
      "repeat in separate blocks",
      "{\nprint(old(1))\n}\n{\nprint(old(2))\n}",
      "{\nn := 1\nprint(n)\n}\n{\nn := 2\nprint(n)\n}",
    ],
    ["avoid a later declaration", "print(old(1))\nn := 2\nprint(n)", "n2 := 1\nprint(n2)\nn := 2\nprint(n)"],
    ["avoid an outer name that is still used", "n := 2\n{\nprint(old(1), n)\n}", "n := 2\n{\nn2 := 1\nprint(n2, n)\n}"],
    [
      "ignore an inner block's own",
      "print(old(1))\nfor n := range 2 { print(n) }",
      "n := 1\nprint(n)\nfor n := range 2 { print(n) }",
    ],
  ])("%s", async (_, before, after) => {
    expect(bodyOf(await rewrite(inMain(before), bind))).toBe(after);
  });

  it("decline a builtin that is shadowed", async () => {
    const { declined } = await rewrite(inMain("max := 1\nprint(old(max))"), (call, arg) => [
      replace(call, go`${predeclared("max")}(${arg}, 0)`),
    ]);
    expect(declined.map(({ message }) => message)).toEqual(["max means something else here"]);
  });
});

describeWithGo("leftovers", () => {
  it.each([
    ["a := 1\nb := a\nprint(old(0, b))", "print(0)"],
    ["a := recover()\nprint(old(0, a))", "recover()\nprint(0)"],
    ["a, b := 1, 2\nprint(old(b, a))", "_, b := 1, 2\nprint(b)"],
    ["var a *P\na = nil\nprint(old(0, a))", "print(0)"],
    ["s := []int{1}\na := s[0]\nprint(old(0, a))", "s := []int{1}\n_ = s[0]\nprint(0)"],
    ['for k, v := range "ab" { print(old(0, k, v)) }', 'for range "ab" { print(0) }'],
    ["switch v := any(1).(type) { default: print(old(0, v)) }", "switch any(1).(type) { default: print(0) }"],
    ["if a := 1; true { print(old(0, a)) }", "if _ = 1; true { print(0) }"],
  ])("%j leaves %j", async (before, after) => {
    expect(bodyOf(await rewrite(inMain(before), unwrap))).toBe(after);
  });
});

describeWithGo("comments", () => {
  it("move above the line when their text is replaced", async () => {
    const result = await rewrite(inMain("\tprint(old(1, // one\n\t\t/* two */ 2))"), unwrap);
    expect(bodyOf(result)).toBe("\t// one\n\t/* two */\n\tprint(1)");
  });

  it("outlive a removed statement", async () => {
    const result = await rewrite(inMain("\told( /* a */ 1)\n\told(2) // b\n\tprint()"), (call) => [
      remove(call.parent),
    ]);
    expect(bodyOf(result)).toBe("\t/* a */\n\t// b\n\tprint()");
  });
});
