import { describe, expect, it } from "vitest";
import { triggersIn } from "../../src/inline/triggers.ts";
import { SourceFile } from "../../src/syntax/source-file.ts";

const MARKED = new Set(["ReadFile", "ioutil.ReadFile", "Grey", "tone.Grey", "Append", ".Append"]);
const triggers = (text) => triggersIn(new SourceFile("a.go", text), MARKED);

describe("the inliner's triggers", () => {
  it("tell a marked name from its namesake in another package", () => {
    expect(triggers("package p\nvar a, b = os.ReadFile, ReadFileAt")).toEqual([]);
    expect(triggers("package p\nvar a = ioutil.\n\tReadFile")).toEqual(["ioutil.\n\tReadFile"]);
  });

  it("follow a renamed import and a dot import", () => {
    expect(triggers('package p\nimport io2 "io/ioutil"\nvar a = io2.ReadFile')).toEqual(["io2.ReadFile"]);
    expect(triggers('package p\nimport . "io/ioutil"\nvar a = ReadFile')).toEqual(["ReadFile"]);
  });

  it("take a bare name only in its own package", () => {
    expect(triggers("package tone\nvar a = Grey")).toEqual(["Grey"]);
    expect(triggers("package p\nvar a = Grey")).toEqual([]);
  });

  it("take a method on any operand", () => {
    expect(triggers("package p\nvar a = f().Append")).toEqual(["Append"]);
  });
});
