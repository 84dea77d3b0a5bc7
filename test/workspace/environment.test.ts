import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { readEnvironment } from "../../src/workspace/environment.ts";
import { downloadedToolchainRoot } from "../../src/workspace/toolchain.ts";
import { describeWithGo } from "../support/go.ts";
import { withTree, writeTree } from "../support/txtar.ts";
import { environmentIn, goLines, goMod } from "./scratch.ts";

describeWithGo("the environment is that of go env", () => {
  test.each([{}, { GOOS: "windows", GOARCH: "386" }, { CGO_ENABLED: "0", GOPATH: "/a:/b" }, { GOENV: "saved" }])(
    "%o",
    (variables) =>
      withTree({ saved: "GOMODCACHE=/kept/mod\nGOARCH=arm\n" }, (root) => {
        if (variables.GOENV) variables = { GOENV: path.join(root, "saved") };
        const env = structuredClone(environmentIn(root, variables));
        const { toolchain, moduleCache, gopath, os, arch, cgo } = env;
        const names = ["GOROOT", "GOVERSION", "GOMODCACHE", "GOPATH", "GOOS", "GOARCH", "CGO_ENABLED"];
        expect([toolchain.root, toolchain.version, moduleCache, gopath.join(":"), os, arch, `${+cgo}`]).toEqual(
          goLines(["env", ...names], root, variables),
        );
        expect(env.warnings).toEqual([]);
      }),
  );
});

const fakeToolchain = (root, version) =>
  writeTree(root, { VERSION: `${version}\n`, "src/runtime/r.go": "", "bin/go": "" });

describe("the toolchain", () => {
  test.each([
    ["local", "1.30.1", "", "go1.24.3"],
    ["auto", "1.24", "", "go1.24.3"],
    ["auto", "1.25", "", "go1.25.0"],
    ["auto", "1.22", "toolchain go1.30.1", "go1.30.1"],
    ["auto", "1.25.0", "toolchain go1.23.0", "go1.25.0"],
    ["auto", "1.22", "toolchain default", "go1.24.3"],
    ["go1.25.0", "1.30.1", "", "go1.25.0"],
    ["go1.25.0+auto", "1.21", "", "go1.25.0"],
    ["go1.25.0+auto", "1.30.1", "", "go1.30.1"],
    ["", "1.25", "", "go1.25.0"],
  ])("for GOTOOLCHAIN=%s, go %s %s is %s", (GOTOOLCHAIN, goLine, toolchainLine, expected) =>
    withTree({ "go.mod": goMod("m", goLine, toolchainLine), "sdk/go.env": "GOTOOLCHAIN=auto\n" }, (root) => {
      const GOMODCACHE = path.join(root, "cache");
      fakeToolchain(path.join(root, "sdk"), "go1.24.3");
      for (const name of ["go1.25.0", "go1.30.1"]) fakeToolchain(downloadedToolchainRoot(GOMODCACHE, name), name);
      const env = readEnvironment(root, { PATH: path.join(root, "sdk/bin"), GOMODCACHE, GOTOOLCHAIN });
      expect([env.toolchain.version, env.warnings]).toEqual([expected, []]);
    }),
  );

  test("that is wanted but not downloaded gives way to the local one, with a warning", () =>
    withTree({}, (root) => {
      fakeToolchain(root, "go1.24.3");
      const env = readEnvironment(root, { GOROOT: root, GOTOOLCHAIN: "go1.30.1" });
      expect([env.release, env.warnings]).toEqual([24, [expect.stringContaining("go1.30.1 is not installed")]]);
    }));

  test("may be absent", () => {
    const env = readEnvironment("/", {});
    expect([env.toolchain, env.warnings]).toEqual([undefined, [expect.stringContaining("no Go toolchain")]]);
  });

  test("behind a shim is asked for, offline; but never through a relative entry of PATH", () =>
    withTree({}, (root) => {
      fakeToolchain(path.join(root, "sdk"), "go1.24.3");
      writeTree(root, { "shims/go": `#!/bin/sh\n[ "$GOTOOLCHAIN $GOPROXY" = "local off" ] && echo ${root}/sdk\n` });
      const shims = path.join(root, "shims");
      fs.chmodSync(path.join(shims, "go"), 0o755);
      expect(readEnvironment(root, { PATH: shims }).release).toBe(24);
      expect(readEnvironment(process.cwd(), { PATH: path.relative(".", shims) }).toolchain).toBeUndefined();
    }));
});

test("GOFLAGS gives tags and the module mode", () => {
  const { tags, mod } = readEnvironment("/", { GOFLAGS: "-trimpath -tags=old '--tags=a b,c' -mod=vendor" });
  expect([tags, mod]).toEqual([["a", "b", "c"], "vendor"]);
});
