import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readHeader } from "../../src/syntax/header.ts";
import { constraintOfFile, languageVersion, parseGoBuild, usableVersion } from "../../src/workspace/build-lines.ts";
import { Builds } from "../../src/workspace/builds.ts";
import { allOf, anyOf, assume, formatConstraint, not } from "../../src/workspace/constraint.ts";
import { readEnvironment } from "../../src/workspace/environment.ts";
import { PLATFORMS } from "../../src/workspace/platforms.ts";
import { describeWithGo, TOOLCHAINS } from "../support/go.ts";
import { withTree } from "../support/txtar.ts";
import { environmentIn, goLines, goMod } from "./scratch.ts";

const TAGS = (
  "linux darwin windows android ios solaris illumos js wasm amd64 arm64 386 arm unix cgo gc gccgo purego slow " +
  "go1.18 go1.27 go1.99 amd64.v1 amd64.v3 arm.6 goexperiment.jsonv2 goexperiment.greenteagc goexperiment.regabiargs"
).split(" ");

const { formula } = fc.letrec((self) => ({
  formula: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...TAGS),
    self("formula").map(not),
    fc.array(self("formula"), { minLength: 2, maxLength: 3 }).map(allOf),
    fc.array(self("formula"), { minLength: 2, maxLength: 3 }).map(anyOf),
  ),
}));

const parse = (text) => parseGoBuild(`//go:build ${text}`);

const NAMES = "linux a_linux a_linux_amd64 a_amd64_linux a_b_windows_386 linux_arm64 a_linux_b a_unix a_android a_zos";
const HEADERS = [
  "// +build linux,!cgo darwin\n// +build amd64 arm64\n\n",
  "// +build windows\n",
  "//go:build windows\n// +build linux\n\n",
  "// +build !!linux\n\n",
  "/* licence */\n\n//go:build !linux\n\n",
  "// go:build windows\n\n",
  "//go:build ignore\n\n",
  ...[...TAGS, ...fc.sample(formula, { seed: 7, numRuns: 150 })].map((c) => `//go:build ${formatConstraint(c)}\n\n`),
];
const FILES = Object.fromEntries([
  ...NAMES.split(" ").flatMap((name) => [".go", "_test.go", ".pb.go"].map((end) => [name + end, "package p\n"])),
  ...HEADERS.map((header, i) => [`h${i}.go`, `${header}package p\n`]),
  ["native.go", 'package p\nimport "C"\n'],
]);

describeWithGo("a build has the files that go list gives it", () => {
  test.each([
    {},
    { GOTOOLCHAIN: TOOLCHAINS["1.27"], GOSUMDB: "" },
    { CGO_ENABLED: "0", GOFLAGS: "-tags=slow,purego", GOEXPERIMENT: "jsonv2,nogreenteagc" },
    ...["windows/386", "android/arm", "ios/arm64", "illumos/amd64", "js/wasm"].map((platform) => {
      const [GOOS, GOARCH] = platform.split("/");
      return { GOOS, GOARCH };
    }),
  ])("%o", (variables) =>
    withTree({ ...FILES, "go.mod": goMod("p") }, (root) => {
      const format = "{{join .GoFiles `\n`}}\n{{join .CgoFiles `\n`}}\n{{join .TestGoFiles `\n`}}";
      const theirs = goLines(["list", "-e", "-f", format], root, variables);
      const env = environmentIn(root, variables);
      const builds = new Builds(env, env.tags, 24);
      const isIncluded = (name) => builds.includes(builds.host, constraintOfFile(name, readHeader(FILES[name])));
      expect(Object.keys(FILES).filter(isIncluded).sort()).toEqual(theirs.sort());
    }),
  );

  test("every port is known", () => {
    const known = PLATFORMS.map(({ os, arch }) => `${os}/${arch}`);
    expect(known).toEqual(expect.arrayContaining(goLines(["tool", "dist", "list"])));
  });
});

describe("the search for a build", () => {
  const env = { ...readEnvironment("/", {}), os: "linux", arch: "amd64", cgo: true, release: 26 };
  const builds = new Builds(env, ["mine"], 20);

  test.each([
    ["unix", "linux/amd64 go1.26 cgo mine"],
    ["!mine", "linux/amd64 go1.26 !mine cgo"],
    ["!cgo && slow", "linux/amd64 go1.26 !cgo mine slow"],
    ["!linux", "darwin/amd64 go1.26 mine"],
    ["386", "linux/386 go1.26 mine"],
    ["wasm", "js/wasm go1.26 mine"],
    ["windows && cgo", "windows/amd64 go1.26 cgo mine"],
    ["go1.28", "linux/amd64 go1.28 cgo mine"],
    ["!go1.22", "linux/amd64 go1.21 cgo mine"],
    ["zos", "zos/s390x go1.26 mine"],
    ["linux && sparc64", "linux/sparc64 go1.26 mine"],
    ["!gc", "linux/amd64 go1.26 cgo gccgo mine"],
    ...["!go1.20", "windows && unix", "wasm && cgo", "a && !a", "ignore", "arm.7 && amd64"].map((text) => [
      text,
      undefined,
    ]),
  ])("%s gives %s", (text, key) => expect(builds.find(parse(text))?.key).toBe(key));

  test("a system without a port counts only for a file that is for no other", () => {
    expect([builds.find("unix", "hurd"), builds.find("hurd", "unix")?.os]).toEqual([undefined, "hurd"]);
  });

  test("what it finds satisfies the constraint, and it finds one whenever a plain build does", () => {
    const property = fc.property(formula, (constraint) => {
      const found = builds.find(constraint);
      const witnesses = found ? [found] : PLATFORMS.map((platform) => builds.on(platform));
      expect(witnesses.some((build) => builds.includes(build, constraint))).toBe(found !== undefined);
    });
    fc.assert(property, { seed: 11, numRuns: 500 });
  });

  test("a constraint that is too hard is neither solved nor ruled out", () => {
    const choices = Array.from({ length: 40 }, (_, i) => anyOf([`a${i}`, `b${i}`]));
    const hard = allOf([...choices, "last", not("last")]);
    expect([builds.find(hard), builds.mayOverlap(true, hard)]).toEqual([undefined, true]);
  });
});

describe("build lines", () => {
  test.each(["", "a b", "a &&", "(a", "a)", "!!a", "a & b", "a,b", "(".repeat(100_000), `${"(".repeat(1500)}a`])(
    "a malformed one is refused (%#)",
    (text) => expect(parse(text)).toBeUndefined(),
  );

  test("any text is refused or means the same when written again", () => {
    const token = fc.constantFrom("a", "b", "é.1", "!", "&&", "||", "(", ")", " ", "&", "\0", "//");
    const property = fc.property(fc.array(token, { maxLength: 9 }), fc.func(fc.boolean()), (tokens, valueOf) => {
      const constraint = parse(tokens.join(""));
      if (constraint === undefined) return;
      expect(assume(parse(formatConstraint(constraint)), valueOf)).toBe(assume(constraint, valueOf));
    });
    fc.assert(property, { seed: 3, numRuns: 3000 });
  });

  test.each([
    ["linux", 20, 20, 20],
    ["go1.21", 26, 21, 21],
    ["go1.24 && linux", 20, 24, 24],
    ["go1.18", 16, 21, 18],
    ["go1.18", 26, 21, 21],
    ["go1.24 || go1.22", 26, 22, 22],
    ["go1.24 || linux", 20, 20, 20],
    ["!go1.24", 22, 22, 22],
    ["!(!go1.23 || linux)", 20, 23, 23],
  ])("%s in a Go 1.%i module is read as 1.%i, and may use 1.%i", (line, module, language, usable) => {
    const header = readHeader(`//go:build ${line}\n\npackage p\n`);
    expect([languageVersion(header, module), usableVersion(header, module)]).toEqual([language, usable]);
  });
});
