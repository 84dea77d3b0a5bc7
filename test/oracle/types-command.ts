/** The command that compares the checker with go/types. */
import { execFileSync } from "node:child_process";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { compare } from "./compare.ts";
import type { Subject } from "./oracle.ts";
import { Tally } from "./tally.ts";

const USAGE = `usage: npm run oracle -- [-C DIR] [--only REGEXP] [--examples N] PATTERN...
       npm run oracle:all

GOOS, GOARCH and GOTOOLCHAIN choose the build. --only picks packages by path from the answers that are kept in .cache.`;

const MODULES = [
  "golang.org/x/tools@v0.53.0",
  "github.com/prometheus/prometheus@v0.316.0",
  "github.com/samber/lo@v1.53.0",
];

function* everything(): Generator<Subject> {
  const env = { GOTOOLCHAIN: "go1.27.3", GOOS: "linux", GOARCH: "amd64", GOWORK: "off" };
  for (const GOTOOLCHAIN of ["local", env.GOTOOLCHAIN]) {
    yield { dir: tmpdir(), patterns: ["std"], env: { ...env, GOTOOLCHAIN } };
    yield { dir: tmpdir(), patterns: ["std"], env: { ...env, GOTOOLCHAIN, GOOS: "windows", GOARCH: "arm64" } };
  }
  for (const module of MODULES) yield { dir: download(module, env), patterns: ["./..."], env };
}

/** The module's folder in the module cache. The oracle's `go list` fetches what it depends on. */
function download(module: string, env: Subject["env"]): string {
  const options = { cwd: tmpdir(), env: { ...process.env, ...env }, encoding: "utf8" } as const;
  return JSON.parse(execFileSync("go", ["mod", "download", "-json", module], options)).Dir;
}

const { values, positionals: patterns } = parseArgs({
  allowPositionals: true,
  options: {
    all: { type: "boolean" },
    dir: { type: "string", short: "C", default: "." },
    only: { type: "string", default: "" },
    examples: { type: "string", default: "3" },
  },
});

if (!values.all && patterns.length === 0) {
  console.error(USAGE);
  process.exit(2);
}

const dir = resolve(process.env.INIT_CWD ?? ".", values.dir);
for (const subject of values.all ? everything() : [{ dir, patterns, env: {} }]) {
  const tally = new Tally(Number(values.examples));
  await compare(subject, tally, new RegExp(values.only));
  const heading = ["#", subject.dir, ...subject.patterns, ...Object.values(subject.env)].join(" ");
  console.log(
    [heading, ...tally.skipped.map((line) => `skipped ${line}`), ...tally.details(), tally.summary()].join("\n"),
  );
  if (!tally.passes) process.exitCode = 1;
}
