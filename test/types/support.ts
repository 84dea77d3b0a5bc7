import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { loadParser } from "../../src/syntax/parser.ts";
import { SourceFile } from "../../src/syntax/source-file.ts";
import { isExpr, textOf, walk } from "../../src/syntax/walk.ts";
import { checkPackage } from "../../src/types/package.ts";
import { TOOLCHAINS } from "../support/go.ts";
import { parseTxtar, withTree } from "../support/txtar.ts";

await loadParser();

export const CORNERS = parseTxtar(readFileSync("testdata/types/corners.txtar", "utf8")).files;

/** Checks package p, made of `texts`. `imports` has the text of each other package by its path. */
export function check(texts, { imports = {}, version = 27, arch = "amd64", fallback = undefined } = {}) {
  const loaded = new Map();
  const open = (path, files, fallback) =>
    checkPackage({
      path,
      name: files[0].header.packageName,
      files,
      arch,
      fallback,
      goVersionOf: () => version,
      importPackage(path) {
        if (!loaded.has(path) && imports[path]) loaded.set(path, open(path, [new SourceFile(path, imports[path])]));
        return loaded.get(path);
      },
    });
  const files = [texts].flat().map((text, i) => (typeof text === "string" ? new SourceFile(`${i}.go`, text) : text));
  const pkg = open("p", files, fallback);
  const [file] = files;
  return {
    pkg,
    file,
    info: pkg.info,
    loaded: () => [...loaded.keys()],
    errors: () => file.parseAll().flatMap((decl) => pkg.info.errorsOf(decl)),
    /** The last expression of the first file that is written like this. */
    find(text) {
      let found;
      const matches = (node) => isExpr(node) && node.end - node.pos === text.length && textOf(node) === text;
      for (const decl of file.parseAll()) walk(decl, (node) => void (matches(node) && (found = node)));
      return found;
    },
  };
}

/**
 * Compiles the candidates as further files of a module, and gives the first error in each that has one. The compiler
 * stops after the first phase that fails, so it runs again without the files that it has rejected.
 */
export function compilerErrors(module, candidates) {
  const files = Object.fromEntries(candidates.map((text, i) => [`candidate${i}.go`, text]));
  return withTree({ ...module, ...files }, (cwd) => {
    const errors = candidates.map(() => undefined);
    const env = { ...process.env, GOTOOLCHAIN: TOOLCHAINS["1.27"], GOWORK: "off", GOARCH: "amd64" };
    for (;;) {
      const { status, stderr } = spawnSync("go", ["build", "-gcflags=-e"], {
        cwd,
        env,
        encoding: "utf8",
        maxBuffer: 1 << 28,
      });
      if (status === 0) return errors;
      const found = [...stderr.matchAll(/^\.\/(candidate(\d+)\.go):\d+:(?:\d+:)? (.*)/gm)];
      if (found.length === 0) throw new Error(stderr);
      for (const [, name, i, message] of found) {
        errors[i] ??= message;
        rmSync(join(cwd, name), { force: true });
      }
    }
  });
}
