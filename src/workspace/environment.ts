/** The Go environment, read as the go command reads it, but without starting it. */
import path from "node:path";
import { type GoVersion, parseGoVersion } from "../syntax/go-version.ts";
import { Disk } from "./disk.ts";
import { type ModFile, parseModFile } from "./modfile.ts";
import { findAbove } from "./paths.ts";
import { hostPlatform, type Platform } from "./platforms.ts";
import {
  downloadedToolchainRoot,
  findProgram,
  type Toolchain,
  toolchainAt,
  toolchainOfProgram,
  type Variables,
  wantedToolchain,
} from "./toolchain.ts";

/** Plain data, so it can be sent to a worker thread. `os` and `arch` are GOOS and GOARCH. */
export interface Environment extends Platform {
  readonly cwd: string;
  readonly toolchain: Toolchain | undefined;
  /** The toolchain's language version; without a toolchain, the newest that we know. */
  readonly release: GoVersion;
  /** GOMODCACHE. */
  readonly moduleCache: string;
  readonly gopath: readonly string[];
  /** GO111MODULE. */
  readonly modules: "on" | "off" | "auto";
  /** GOWORK: "off", a file, or absent to look for go.work. */
  readonly gowork: string | undefined;
  readonly cgo: boolean;
  /** GOEXPERIMENT. */
  readonly experiments: readonly string[];
  /** -tags, -mod and -modfile in GOFLAGS. */
  readonly tags: readonly string[];
  readonly mod: string | undefined;
  readonly modfile: string | undefined;
  /** To be shown once in a run. */
  readonly warnings: readonly string[];
}

const NEWEST_KNOWN_RELEASE = 27;

export function readEnvironment(cwd: string, variables: Variables): Environment {
  const disk = new Disk();
  const home = (process.platform === "win32" ? variables.USERPROFILE : variables.HOME) ?? "";
  const saved = readSettings(disk, userSettingsFile(home, variables));
  const goroot = variables.GOROOT || saved.get("GOROOT");
  const local = (goroot ? toolchainAt(disk, goroot) : undefined) ?? toolchainOfProgram(disk, "go", cwd, variables);
  const defaults = readSettings(disk, local && path.join(local.root, "go.env"));
  const setting = (name: string) => variables[name] || saved.get(name) || defaults.get(name) || undefined;

  const gopath = (setting("GOPATH") ?? path.join(home, "go")).split(path.delimiter).filter(path.isAbsolute);
  const moduleCache = path.resolve(cwd, setting("GOMODCACHE") ?? path.join(gopath[0] ?? "go", "pkg", "mod"));
  const modules = (["off", "auto"] as const).find((mode) => mode === setting("GO111MODULE")) ?? "on";
  const gowork = setting("GOWORK") === "auto" ? undefined : setting("GOWORK");

  const governing = modules === "off" ? undefined : readGoverningFile(disk, cwd, gowork);
  const wanted = local && wantedToolchain(setting("GOTOOLCHAIN") ?? "local", local.version, governing);
  const selected =
    wanted === undefined || wanted === local?.version
      ? local
      : (toolchainAt(disk, downloadedToolchainRoot(moduleCache, wanted)) ??
        toolchainOfProgram(disk, wanted, cwd, variables));
  const toolchain = selected ?? local;

  const host = hostPlatform();
  const os = setting("GOOS") ?? host.os;
  const arch = setting("GOARCH") ?? host.arch;
  const hasCompiler = () => Boolean(setting("CC") ?? findProgram("gcc", variables) ?? findProgram("clang", variables));
  const cgo = setting("CGO_ENABLED");
  const flags = parseFlags(setting("GOFLAGS") ?? "");
  const modfile = flags.get("modfile");
  return {
    cwd,
    toolchain,
    release: parseGoVersion(toolchain?.version ?? "") ?? NEWEST_KNOWN_RELEASE,
    moduleCache,
    gopath,
    modules,
    gowork,
    os,
    arch,
    cgo: cgo === undefined ? os === host.os && arch === host.arch && hasCompiler() : cgo === "1",
    experiments: splitList(setting("GOEXPERIMENT")),
    tags: splitList(flags.get("tags")),
    mod: flags.get("mod"),
    modfile: modfile && path.resolve(cwd, modfile),
    warnings: selected ? [] : [toolchainWarning(wanted, local)],
  };
}

function toolchainWarning(wanted: string | undefined, local: Toolchain | undefined): string {
  return local
    ? `${wanted} is not installed, so the standard library of ${local.version} is used; to download it, run: go version`
    : "no Go toolchain was found, so fixes that need the standard library are left out; put go on PATH or set GOROOT";
}

/** The go.work file that applies in `dir`. */
export function findGoWork(dir: string, gowork: string | undefined): string | undefined {
  return gowork === "off" ? undefined : (gowork ?? findAbove(dir, "go.work"));
}

/** The file whose go and toolchain lines choose the toolchain. */
function readGoverningFile(disk: Disk, cwd: string, gowork: string | undefined): ModFile | undefined {
  const file = findGoWork(cwd, gowork) ?? findAbove(cwd, "go.mod");
  return file === undefined ? undefined : parseModFile(disk.readText(file) ?? "");
}

/** The file that `go env -w` writes. */
function userSettingsFile(home: string, variables: Variables): string | undefined {
  if (variables.GOENV) return variables.GOENV === "off" ? undefined : variables.GOENV;
  if (process.platform === "win32") return variables.APPDATA && path.join(variables.APPDATA, "go", "env");
  if (process.platform === "darwin") return home && path.join(home, "Library", "Application Support", "go", "env");
  const config = variables.XDG_CONFIG_HOME || (home && path.join(home, ".config"));
  return config && path.join(config, "go", "env");
}

function readSettings(disk: Disk, file: string | undefined): Map<string, string> {
  const text = (file && disk.readText(file)) ?? "";
  return new Map(Array.from(text.matchAll(/^([A-Z]\w*)=(.*)$/gm), ([, name = "", value = ""]) => [name, value]));
}

/** GOFLAGS holds words of the form -name=value, which may be quoted whole. */
function parseFlags(text: string): Map<string, string> {
  const flags = new Map<string, string>();
  for (const [word, single, double] of text.matchAll(/'([^']*)'|"([^"]*)"|\S+/g)) {
    const [, name, value] = /^--?(\w+)=(.*)$/.exec(single ?? double ?? word) ?? [];
    if (name !== undefined && value !== undefined) flags.set(name, value);
  }
  return flags;
}

function splitList(text: string | undefined): string[] {
  return text?.match(/[^\s,]+/g) ?? [];
}
