/** Finds the Go toolchain that the go command would use, without downloading one. */
import { spawnSync } from "node:child_process";
import path from "node:path";
import { type Disk, kindOf, realPath } from "./disk.ts";
import type { ModFile } from "./modfile.ts";
import { hostPlatform } from "./platforms.ts";
import { compareToolchainVersions } from "./versions.ts";

export type Variables = Readonly<Record<string, string | undefined>>;

export interface Toolchain {
  /** GOROOT. */
  readonly root: string;
  /** As in "go1.26.8". */
  readonly version: string;
  /** The paths of the programs, where the installation has them. */
  readonly go: string | undefined;
  readonly gofmt: string | undefined;
}

const EXE = process.platform === "win32" ? ".exe" : "";
const TOOLCHAIN_NAME = /^go1\.\d+[\w.-]*$/;

/** Relative entries of PATH are skipped: they could name a program in the repository that is being read. */
export function findProgram(name: string, variables: Variables): string | undefined {
  return (variables.PATH ?? variables.Path ?? "")
    .split(path.delimiter)
    .filter((dir) => path.isAbsolute(dir))
    .map((dir) => path.join(dir, name + EXE))
    .find((file) => kindOf(file) === "file");
}

export function toolchainAt(disk: Disk, root: string): Toolchain | undefined {
  if (kindOf(path.join(root, "src", "runtime")) !== "folder") return undefined;
  const version =
    /^go1\S*/.exec(disk.readText(path.join(root, "VERSION")) ?? "")?.[0] ?? developmentVersion(disk, root);
  const program = (name: string) => {
    const file = path.join(root, "bin", name + EXE);
    return kindOf(file) === "file" ? file : undefined;
  };
  return version === undefined ? undefined : { root, version, go: program("go"), gofmt: program("gofmt") };
}

/** A checkout of Go's repository has no VERSION file. */
function developmentVersion(disk: Disk, root: string): string | undefined {
  const source = disk.readText(path.join(root, "src", "internal", "goversion", "goversion.go")) ?? "";
  const minor = /^const Version = (\d+)/m.exec(source)?.[1];
  return minor && `go1.${minor}`;
}

/** The toolchain that a program on PATH belongs to. */
export function toolchainOfProgram(disk: Disk, name: string, cwd: string, variables: Variables): Toolchain | undefined {
  const program = findProgram(name, variables);
  if (!program) return undefined;
  const beside = toolchainAt(disk, path.dirname(path.dirname(realPath(program))));
  if (beside) return beside;
  // A version manager's shim: only running it tells which installation it stands for.
  const env = { ...variables, GOTOOLCHAIN: "local", GOPROXY: "off", GOFLAGS: "", GOWORK: "off" };
  const { status, stdout } = spawnSync(program, ["env", "GOROOT"], { cwd, env, encoding: "utf8", timeout: 10_000 });
  return status === 0 ? toolchainAt(disk, stdout.trim()) : undefined;
}

/** The name of the toolchain that GOTOOLCHAIN and the go.work or go.mod file call for. */
export function wantedToolchain(setting: string, local: string, file: ModFile | undefined): string {
  const [first = "", second] = setting.split("+");
  let wanted = TOOLCHAIN_NAME.test(first) ? first : local;
  const mode = second ?? first;
  if (!file || (mode !== "auto" && mode !== "path") || file.toolchain === "default") return wanted;
  // The first release of the language version 1.22 is go1.22.0.
  const forGoLine = file.go && `go${file.go}`.replace(/^go1\.(2[1-9]|[3-9]\d)$/, "$&.0");
  for (const [name, version] of [
    [file.toolchain, file.toolchain],
    [forGoLine, file.go],
  ]) {
    if (name && version && TOOLCHAIN_NAME.test(name) && compareToolchainVersions(version, wanted) > 0) wanted = name;
  }
  return wanted;
}

/** Where the go command unpacks a toolchain that it has downloaded. */
export function downloadedToolchainRoot(moduleCache: string, name: string): string {
  const { os, arch } = hostPlatform();
  return path.join(moduleCache, "golang.org", `toolchain@v0.0.1-${name}.${os}-${arch}`);
}
