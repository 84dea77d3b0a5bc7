/** Gets the types of imported packages from the compiler, through `go list -export`. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { readExportData } from "../exportdata/package.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Entity, Package } from "../types/objects.ts";
import { type Build, withoutTests } from "../workspace/builds.ts";
import type { Environment } from "../workspace/environment.ts";
import { isFound, type PackageFolder } from "../workspace/resolver.ts";

export interface ExportOptions {
  readonly mode: "auto" | "source" | "export";
  /** The one build that is compiled. Any other would have to compile the standard library again. */
  readonly host: Build;
  readonly warn: (message: string) => void;
}

/** An imported package, and how to find the packages that it mentions. */
export interface Dependency {
  readonly folder: PackageFolder;
  readonly build: Build;
  readonly importer: (folder: PackageFolder) => Package | undefined;
}

export class ExportSource {
  readonly #env: Environment;
  readonly #options: ExportOptions;
  /** The archive of each folder that the go command has been asked about; absent if it does not compile. */
  readonly #archives = new Map<string, string | undefined>();
  readonly #warned = new Set<string>();
  #dir: string;
  #expected: () => readonly PackageFolder[] = () => [];

  constructor(env: Environment, options: ExportOptions) {
    this.#env = env;
    this.#options = options;
    this.#dir = env.cwd;
  }

  /** Names the folder that is being fixed. The go command runs there, and is asked for all its imports at once. */
  focus(dir: string, imports: () => readonly PackageFolder[]): void {
    this.#dir = dir;
    if (this.#options.mode === "export") this.#expected = imports;
  }

  /** With `--deps export`, the package as it was compiled. Absent if source is to be used. */
  packageOf(dependency: Dependency): Package | undefined {
    return this.#options.mode === "export" && this.#isHost(dependency.build) ? this.#read(dependency) : undefined;
  }

  /**
   * The checker's second opinion on a source package. A compile takes seconds, so it happens only on the first call,
   * and only for a package that uses cgo. The standard library has no C types in its API.
   */
  fallbackFor(dependency: Dependency, files: () => readonly SourceFile[]): (name: string) => Entity | undefined {
    const { folder, build } = dependency;
    const pays = () =>
      this.#options.mode !== "source" && !folder.isStandard && this.#isHost(build) && files().some(usesCgo);
    let compiled: { readonly pkg: Package | undefined } | undefined;
    return (name) => (compiled ??= { pkg: pays() ? this.#read(dependency) : undefined }).pkg?.lookup(name);
  }

  #isHost(build: Build): boolean {
    return withoutTests(build).key === withoutTests(this.#options.host).key;
  }

  #read({ folder, importer }: Dependency): Package | undefined {
    if (!this.#archives.has(folder.dir)) this.#compile([folder, ...this.#expected()]);
    const file = this.#archives.get(folder.dir);
    if (file === undefined) return undefined;
    const report = (problem: string, outcome: string) =>
      this.#warn(`${file}: ${problem}; ${outcome}. To have Go write it again, run: go clean -cache`);
    const result = readExportData(readOrEmpty(file), {
      path: folder.importPath,
      packageAt(packagePath) {
        if (packagePath === folder.importPath) return importer(folder);
        const found = folder.resolver.resolve(packagePath.replace(VENDOR_PREFIX, ""), folder);
        return isFound(found) ? importer(found) : undefined;
      },
      onDamage: (problem) => report(problem, `some declarations of ${folder.importPath} are left out`),
    });
    if (!("problem" in result)) return result;
    this.#warn(`${file}: ${result.problem}; ${folder.importPath} is read from source`);
    return undefined;
  }

  #compile(folders: readonly PackageFolder[]): void {
    const wanted = [...new Set(folders)].filter(({ dir }) => !this.#archives.has(dir));
    for (const { dir } of wanted) this.#archives.set(dir, undefined);
    const paths = wanted.map(({ importPath }) => importPath);
    const listing = listArchives(this.#env, this.#options.host, this.#dir, paths);
    if (typeof listing === "string") return this.#warn(`go list -export: ${listing}; source is used instead`);
    for (const { Dir, Export } of listing) if (Dir) this.#archives.set(Dir, Export);
    for (const { Error } of listing) {
      if (Error) this.#warn(`go list -export: ${firstLines(Error.Err)}; source is used instead`);
    }
  }

  #warn(message: string): void {
    if (!this.#warned.has(message)) this.#options.warn(message);
    this.#warned.add(message);
  }
}

/** In GOROOT and GOPATH, a vendored package's path is longer than the one that imports it. */
const VENDOR_PREFIX = /^(?:.*\/)?vendor\//;

function usesCgo({ header }: SourceFile): boolean {
  return header.imports.some((spec) => spec.path === "C");
}

/** The build cache may be trimmed at any time. */
function readOrEmpty(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch {
    return Buffer.alloc(0);
  }
}

interface Listed {
  readonly Dir?: string;
  readonly Export?: string;
  readonly Error?: { readonly Err: string };
}

/** Compiles the packages and what they import, or says why not. It downloads nothing, and leaves go.mod alone. */
function listArchives(env: Environment, build: Build, cwd: string, paths: readonly string[]): Listed[] | string {
  const go = env.toolchain?.go;
  if (!go) return "there is no go command";
  const tags = [...build.tags].flatMap(([tag, isOn]) => (isOn && tag !== "cgo" ? [tag] : []));
  const flags = [
    ...["-e", "-export", "-deps", "-json=Dir,Export,Error", "-buildvcs=false", "-pgo=off", `-tags=${tags.join()}`],
    ...(env.mod ? [`-mod=${env.mod === "mod" ? "readonly" : env.mod}`] : []),
    ...(env.modfile ? [`-modfile=${env.modfile}`] : []),
  ];
  const { status, stdout, stderr, error } = spawnSync(go, ["list", ...flags, "--", ...paths], {
    cwd,
    env: { ...process.env, ...variablesFor(env, build), PWD: cwd },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0) return firstLines(error?.message ?? stderr);
  // The output is a run of indented objects.
  return JSON.parse(`[${stdout.replace(/^\}\n\{/gm, "},{")}]`);
}

function variablesFor(env: Environment, build: Build): Record<string, string | undefined> {
  return {
    GOROOT: env.toolchain?.root,
    GOTOOLCHAIN: "local",
    GOOS: build.os,
    GOARCH: build.arch,
    CGO_ENABLED: env.cgo ? "1" : "0",
    GOPATH: env.gopath.join(path.delimiter),
    GOMODCACHE: env.moduleCache,
    GO111MODULE: env.modules,
    GOWORK: env.gowork,
    GOPROXY: "off",
    GOSUMDB: "off",
    // GOPRIVATE modules do not go through the proxy.
    GOVCS: "*:off",
    GONOPROXY: "none",
  };
}

/** A compiler's message opens with a line that names the package. */
function firstLines(message: string): string {
  return message.replace(/^# /, "").trim().split("\n", 2).join(": ");
}
