import path from "node:path";
import { Command } from "commander";
import { describe, expect, test } from "vitest";
import { readConfig } from "../../src/cli/config.ts";
import { declareFlags } from "../../src/cli/flags.ts";
import { respellFlags } from "../../src/cli/go-flags.ts";
import { chooseRules } from "../../src/cli/rule-choice.ts";
import { CATALOG } from "../../src/engine/catalog.ts";
import { withTree } from "../support/txtar.ts";

function parse(line) {
  const program = new Command().argument("[packages...]").exitOverride();
  declareFlags(program);
  program.parse(respellFlags(line.split(" "), program), { from: "user" });
  return { ...program.opts(), patterns: program.args };
}

describe("flags", () => {
  test.each([
    ["-check --diff --w", { check: true, diff: true, write: true }],
    ["-tags a,b ./x -C=dir", { tags: ["a", "b"], C: "dir", patterns: ["./x"] }],
    ["-j4 -no-cache", { jobs: 4, cache: false }],
    ["-any -inline=false --buildtag=1", { enable: ["any", "buildtag"], disable: ["inline"] }],
    ["-inline.allow_binding_decl=false ./...", { "inline.allow_binding_decl": false }],
    ["-inline.allow_binding_decl ./x", { "inline.allow_binding_decl": true, patterns: ["./x"] }],
    ["--exclude -any -exclude=a=b", { exclude: ["-any", "a=b"] }],
    ["-v -buildvcs=false -p 2 -- -w", { patterns: ["-w"] }],
  ])("%s", (line, expected) => expect(parse(line)).toMatchObject(expected));

  test("-diff=false is no -diff", () => expect(parse("-diff=false").diff).toBeUndefined());

  test.each([
    ["-inlin", "unknown flag -inlin; did you mean -inline?"],
    ["--zzzzzz", "unknown flag --zzzzzz; run: tsgofix --help"],
    ["-any=maybe", '-any is true or false, not "maybe"'],
    ["--since", "--since needs a value"],
  ])("refuses %s", (line, message) => expect(() => parse(line)).toThrow(message));
});

describe("the choice of rules", () => {
  const choice = (enable = [], disable = []) => ({ enable, disable });
  const defaults = CATALOG.filter((rule) => !rule.optIn).map((rule) => rule.name);
  const without = (name) => defaults.filter((other) => other !== name);

  test.each([
    ["nothing is said", choice(), choice(), defaults],
    ["a flag names one", choice(["any"]), choice(), ["any"]],
    ["a flag has go fix's old name", choice(["waitgroup"]), choice(), ["waitgroupgo"]],
    ["a flag turns one off", choice([], ["any"]), choice(), without("any")],
    ["the file turns one off", choice(), choice([], ["any"]), without("any")],
    ["a flag overrules the file", choice(["any"]), choice(["inline"], ["any"]), ["any"]],
    ["a flag narrows the file", choice([], ["any"]), choice(["any", "inline"]), ["inline"]],
    ["default stands for many", choice(["default"], ["any"]), choice(), without("any")],
  ])("%s", (_, flags, saved, expected) => expect(chooseRules(flags, saved)).toEqual(expected));
});

describe(".tsgofix.yaml", () => {
  const readIn = (text) => withTree({ ".tsgofix.yaml": text, "a/x": "" }, (root) => readConfig(path.join(root, "a")));

  test.each([
    ["lists", "disable: [any]\nexclude:\n  - 2024\n", { disable: ["any"], exclude: ["2024"] }],
    ["one word", "\uFEFFenable: any\r\nrecipes:\r\n", { enable: ["any"], recipes: [] }],
    ["only a comment", "# nothing\n", { enable: [] }],
    ["UTF-16", Buffer.from("\uFEFFenable: any\n", "utf16le"), { enable: ["any"] }],
  ])("takes %s", async (_, text, expected) => expect(await readIn(text)).toMatchObject(expected));

  test.each([
    ["exclud: [a]\n", "../.tsgofix.yaml:1: unknown key exclud; did you mean exclude?"],
    ["enable:\n  - any\n  - inlin\n", ".tsgofix.yaml:3: unknown rule inlin; did you mean inline?"],
    ["exclude:\n  - *_gen.go\n", ".tsgofix.yaml:2: a glob that starts with * needs quotes"],
    ["enable: {any: true}\n", ".tsgofix.yaml:1: expected a name or a list of names"],
    ["- any\n", "expected keys and lists"],
    ["enable: [any\n", "not valid YAML"],
  ])("refuses %j", (text, message) => expect(readIn(text)).rejects.toThrow(message));
});
