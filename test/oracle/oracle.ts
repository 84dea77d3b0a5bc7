/** Runs the Go program in go/, and keeps what it writes in .cache/oracle. Paths are relative to the repository's root. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";

/** Packages in one build. */
export interface Subject {
  readonly dir: string;
  readonly patterns: readonly string[];
  /** Settings such as GOOS and GOTOOLCHAIN. */
  readonly env: Readonly<Record<string, string>>;
}

export interface OraclePackage {
  readonly path: string;
  readonly dir: string;
  readonly files: readonly string[] | null;
  /** The file that holds its `Answers`. */
  readonly output: string;
  /** Why it does not compile. */
  readonly error?: string;
}

/** See `description` in go/facts.go. */
export interface Answers {
  readonly strings: readonly string[];
  readonly facts: Readonly<Record<string, readonly number[]>>;
}

const CACHE = resolve(".cache/oracle");
const PROGRAM = resolve("test/oracle/go");

/** The oracle does not run cgo, so both sides leave its files out. */
export function environmentOf(subject: Subject): NodeJS.ProcessEnv {
  return { ...process.env, CGO_ENABLED: "0", ...subject.env };
}

export function consultOracle(subject: Subject): OraclePackage[] {
  const options = { cwd: subject.dir, env: environmentOf(subject), encoding: "utf8" } as const;
  const sources = readdirSync(PROGRAM).map((name) => join(PROGRAM, name));
  const settings = execFileSync("go", ["env", "GOVERSION", "GOOS", "GOARCH", "GOFLAGS", "GOEXPERIMENT"], options);
  const key = [...sources.map((source) => readFileSync(source, "utf8")), settings, subject.dir, subject.patterns];
  const folder = join(CACHE, createHash("sha256").update(JSON.stringify(key)).digest("hex").slice(0, 16));
  const index = join(folder, "index.json");
  if (!isFresh(index)) {
    mkdirSync(folder, { recursive: true });
    const program = join(folder, "oracle.exe");
    execFileSync("go", ["build", "-o", program, ...sources], {
      ...options,
      env: { ...options.env, GOOS: "", GOARCH: "", CGO_ENABLED: "" },
    });
    execFileSync(program, [folder, ...subject.patterns], { ...options, stdio: "inherit" });
    rmSync(program);
  }
  return readIndex(index).map((pkg) => ({ ...pkg, output: join(folder, pkg.output) }));
}

function readIndex(index: string): OraclePackage[] {
  return JSON.parse(readFileSync(index, "utf8"));
}

function isFresh(index: string): boolean {
  if (!existsSync(index)) return false;
  const written = statSync(index).mtimeMs;
  const isOlder = (path: string): boolean => existsSync(path) && statSync(path).mtimeMs < written;
  return readIndex(index).every(({ dir, files }) => [dir, ...(files ?? [])].every(isOlder));
}

export function answersFor(pkg: OraclePackage): Answers {
  return JSON.parse(readFileSync(pkg.output, "utf8"));
}
