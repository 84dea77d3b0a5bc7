import { tmpdir } from "node:os";
import { expect, test } from "vitest";
import { loadParser } from "../../src/syntax/parser.ts";
import { findMember } from "../../src/types/members.ts";
import { packageSince, sinceOf, symbolSince } from "../../src/types/std-versions.ts";
import { universe, unsafePackage } from "../../src/types/universe.ts";
import { loaderFor } from "../oracle/compare.ts";
import { describeWithGo } from "../support/go.ts";

test.each([
  ["strings", "Index", undefined],
  ["strings", "Cut", 18],
  ["strings", "CutLast", 27],
  ["sync", "WaitGroup.Go", 25],
  ["net/http", "Request.Pattern", 23],
  ["example.com/strings", "Cut", undefined],
])("%s.%s came with Go 1.%s", (path, name, version) => {
  expect(symbolSince(path, name)).toBe(version);
});

test("a package has the version of its first symbol", () => {
  expect(["fmt", "slices", "encoding/json/v2", "toString"].map(packageSince)).toEqual([undefined, 21, 27, undefined]);
});

test("the functions of unsafe have versions, though the api folder lacks them", () => {
  const builtins = [unsafePackage.lookup("Add"), unsafePackage.lookup("String"), universe("len")];
  expect(builtins.map(sinceOf)).toEqual([17, 20, undefined]);
});

describeWithGo("the version of a member", () => {
  test.each([
    ["testing", "T", "Context", 24], // promoted from an unexported type
    ["testing", "F", "Log", undefined], // the method that T has always had
    ["reflect", "Type", "CanSeq", 23],
    ["sync/atomic", "Pointer", "Load", 19],
    ["os/exec", "Cmd", "Err", 19],
    ["os/exec", "Error", "Err", undefined],
  ])("%s.%s.%s is %s", async (path, type, member, version) => {
    await loadParser();
    const loader = loaderFor({ dir: tmpdir(), patterns: [], env: {} });
    const pkg = loader.packageAt(loader.resolve(path, tmpdir()));
    expect(sinceOf(findMember(pkg.lookup(type).type, member, pkg).object)).toBe(version);
  });
});
