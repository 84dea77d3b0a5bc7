/** The systems that Go runs on, and the build tags that each one sets. */
import type { GoVersion } from "../syntax/go-version.ts";

export interface Platform {
  readonly os: string;
  readonly arch: string;
}

const words = (text: string): ReadonlySet<string> => new Set(text.split(" "));

/** What `go tool dist list` prints, with the most used first. */
const PORTS = {
  linux: "amd64 arm64 386 arm riscv64 ppc64le s390x loong64 ppc64 mips64le mips64 mipsle mips",
  darwin: "arm64 amd64",
  windows: "amd64 arm64 386",
  freebsd: "amd64 arm64 386 arm riscv64",
  openbsd: "amd64 arm64 386 arm ppc64 riscv64",
  netbsd: "amd64 arm64 386 arm",
  dragonfly: "amd64",
  solaris: "amd64",
  illumos: "amd64",
  aix: "ppc64",
  js: "wasm",
  wasip1: "wasm",
  plan9: "amd64 386 arm",
  android: "arm64 amd64 386 arm",
  ios: "arm64 amd64",
};

export const PLATFORMS: readonly Platform[] = Object.entries(PORTS).flatMap(([os, archs]) =>
  archs.split(" ").map((arch) => ({ os, arch })),
);

/** These also hold the names that Go reserves without having a port. */
export const KNOWN_OS = new Set([...Object.keys(PORTS), ...words("hurd nacl zos")]);
export const KNOWN_ARCH = new Set([
  ...PLATFORMS.map(({ arch }) => arch),
  ...words("amd64p32 armbe arm64be mips64p32 mips64p32le ppc riscv s390 sparc sparc64"),
]);

/** Every pair of known names, for files that suit only another compiler or a port that is gone. */
export function reservedPlatforms(): Platform[] {
  const pairs = [...KNOWN_OS].flatMap((os) => [...KNOWN_ARCH].map((arch) => ({ os, arch })));
  return [{ os: "zos", arch: "s390x" }, ...pairs];
}

export const ARCHS_OF_32_BITS = words("386 arm mips mipsle amd64p32 armbe mips64p32 mips64p32le ppc riscv s390 sparc");

const NOT_UNIX = words("windows js wasip1 plan9 nacl zos");
const PARENT_OS: Readonly<Record<string, string>> = { android: "linux", ios: "darwin", illumos: "solaris" };

/** The tag's value if the platform alone decides it. */
export function platformTag({ os, arch }: Platform, tag: string): boolean | undefined {
  if (KNOWN_OS.has(tag)) return tag === os || tag === PARENT_OS[os];
  if (KNOWN_ARCH.has(tag)) return tag === arch;
  if (tag === "unix") return !NOT_UNIX.has(os);
  if (tag === "cgo") return arch === "wasm" || os === "plan9" ? false : undefined;
  // amd64.v3 is a choice on amd64, and false elsewhere.
  const [family = ""] = tag.split(".", 1);
  return KNOWN_ARCH.has(family) && family !== arch ? false : undefined;
}

const DEFAULT_LEVELS = words(
  "amd64.v1 arm64.v8.0 386.sse2 arm.5 arm.6 arm.7 ppc64.power8 ppc64le.power8 riscv64.rva20u64 " +
    "mips.hardfloat mipsle.hardfloat mips64.hardfloat mips64le.hardfloat wasm.satconv wasm.signext",
);

const REGISTER_ABI = words("amd64 arm64 loong64 ppc64 ppc64le riscv64 s390x");

/** The first and last release in which each experiment is on by default. */
const EXPERIMENTS = new Map<string, readonly [GoVersion, GoVersion]>([
  ["coverageredesign", [20, 24]],
  ["allocheaders", [22, 22]],
  ["exectracer2", [22, 22]],
  ["spinbitmutex", [24, 24]],
  ["aliastypeparams", [24, 25]],
  ["swissmap", [24, 25]],
  ["synchashtriemap", [24, 25]],
  ["dwarf5", [25, Infinity]],
  ["greenteagc", [26, Infinity]],
  ["randomizedheapbase64", [26, Infinity]],
  ["jsonv2", [27, Infinity]],
  ["sizespecializedmalloc", [27, Infinity]],
]);

export const EXPERIMENT_PREFIX = "goexperiment.";

/** Whether a toolchain sets this processor level or experiment without being asked. */
export function isDefaultToolTag({ os, arch }: Platform, toolchain: GoVersion, tag: string): boolean {
  if (!tag.startsWith(EXPERIMENT_PREFIX)) return DEFAULT_LEVELS.has(tag);
  const name = tag.slice(EXPERIMENT_PREFIX.length);
  if (name === "regabiargs" || name === "regabiwrappers") return REGISTER_ABI.has(arch);
  if (name === "dwarf5" && ["darwin", "ios", "aix"].includes(os)) return false;
  const releases = EXPERIMENTS.get(name);
  return releases !== undefined && releases[0] <= toolchain && toolchain <= releases[1];
}

const NODE_OS: Readonly<Record<string, string>> = { win32: "windows", sunos: "illumos" };
const NODE_ARCH: Readonly<Record<string, string>> = { x64: "amd64", ia32: "386", mipsel: "mipsle" };

export function hostPlatform(): Platform {
  const os = NODE_OS[process.platform] ?? process.platform;
  const arch = NODE_ARCH[process.arch] ?? process.arch;
  return { os, arch: os === "linux" && arch === "ppc64" ? "ppc64le" : arch };
}
