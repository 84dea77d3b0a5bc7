import { expect, it } from "vitest";
import { replace } from "../../src/edit/edits.ts";
import { describeWithGo } from "../support/go.ts";
import { tryRule } from "../support/trial.ts";

const program = (body) => ({ "main.go": `package main\n\nfunc main() {\n${body}\n}\n` });

/** Replaces each number that the table lists. */
const renumber = (files, table) =>
  tryRule(files, [/\d/], {
    BasicLit(literal, pass) {
      const replacement = table[literal.text];
      if (replacement)
        pass.fix(literal, typeof replacement === "string" ? [replace(literal, replacement)] : replacement(literal));
    },
  });

describeWithGo("verification", () => {
  it.each([
    ["a type error", '"one"', /verification dropped a fix/],
    ["a syntax error", "1 +", /verification dropped a fix/],
    ["an unbalanced bracket", "(", /verification dropped a fix/],
  ])("drops a fix that causes %s, and keeps the others", async (_, replacement, message) => {
    const { text, problems } = await renumber(program("var a int = 1\nvar b int = 2\nprint(a, b)"), {
      1: replacement,
      2: "3",
    });
    expect(text).toContain("var a int = 1\nvar b int = 3");
    expect(problems).toMatchObject([
      { message: expect.stringMatching(message), position: { line: 4 }, stack: expect.any(String) },
    ]);
  });

  it("drops a fix that captures a name", async () => {
    const files = program("a := 5\n{\nprint(1)\nprint(a)\n}\nprint(a)");
    const { text, problems } = await renumber(files, { 1: (literal) => [replace(literal.parent.parent, "a := 7")] });
    expect(text).toBe(files["main.go"]);
    expect(problems[0].message).toContain("a would mean something else");
  });

  it("does not blame a fix for an error that was there", async () => {
    const { text, problems } = await renumber(program("print(1, missing)"), { 1: "2" });
    expect(text).toContain("print(2, missing)");
    expect(problems).toEqual([]);
  });
});

describeWithGo("a fault", () => {
  it("in a rule costs only its site", async () => {
    const fail = () => {
      throw new Error("broken rule");
    };
    const { text, problems } = await renumber(program("print(1, 2)"), { 1: fail, 2: "3" });
    expect(text).toContain("print(1, 3)");
    expect(problems).toMatchObject([{ message: "broken rule", position: { line: 4, column: 7 } }]);
  });

  it("in the editor costs only its fix", async () => {
    const overlapping = (literal) => [replace(literal, "8"), replace(literal, "9")];
    const { text, problems } = await renumber(program("print(2, 1, 2, 2)"), { 1: overlapping, 2: "3" });
    expect(text).toContain("print(3, 1, 3, 3)");
    expect(problems).toHaveLength(1);
  });
});

describeWithGo("rounds", () => {
  it("follow a chain, and place each finding in the text as it was read", async () => {
    const { text, fixed } = await renumber(program("print(1, 1)"), { 1: "22222", 22222: "3" });
    expect(text).toContain("print(3, 3)");
    expect(fixed.map(({ start, end }) => [start.column, end.column])).toEqual([
      [7, 8],
      [10, 11],
    ]);
  });

  it("give up on a file that never settles, and fix the others", async () => {
    const files = { ...program("print(1)"), "other.go": "package main\n\nconst c = 5\n" };
    const result = await renumber(files, { 1: "2", 2: "1", 5: "6" });
    expect(result.text).toBe(files["main.go"]);
    expect(result.problems[0].message).toMatch(/after 200 rounds/);
    expect(result.files.map(({ change }) => change.after)).toEqual(["package main\n\nconst c = 6\n"]);
  });
});

describeWithGo("ignore comments", () => {
  it.each([
    ["print(1) //tsgofix:ignore\nprint(1)", "12"],
    ["//tsgofix:ignore it is a fixture\nif true {\nprint(1)\n}\nprint(1)", "12"],
    ["//tsgofix:ignore rangeint, any the reason\nprint(1)", "2"],
    ["// Prints.\n//nolint:errcheck,modernize // why\n// More.\nprint(\n1)\nprint(1)", "12"],
    ["print(1) //nolint:errcheck", "2"],
    ["print(1) //nolint\nprint(1) //nolintish", "12"],
    ["print(1) // in bytes //tsgofix:ignore\nprint(1) //nolint:errcheck //tsgofix:ignore it stays", "11"],
    ["print(1) /* tsgofix:ignore */\n// To keep it, write //tsgofix:ignore\nprint(1)", "12"],
    ['print("//tsgofix:ignore", 1)', "2"],
  ])("%j", async (body, digits) => {
    expect((await renumber(program(body), { 1: "2" })).text.replace(/\D/g, "")).toBe(digits);
  });

  it("cover the file from above the package clause", async () => {
    const files = { "main.go": "//tsgofix:ignore\n\npackage main\n\nconst c = 1\n" };
    expect((await renumber(files, { 1: "2" })).text).toBe(files["main.go"]);
  });
});
