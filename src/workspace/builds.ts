/** Builds, and the search for one that satisfies a constraint. */
import type { GoVersion } from "../syntax/go-version.ts";
import {
  allOf,
  assume,
  assumeTag,
  type Constraint,
  formatConstraint,
  not,
  releaseOfTag,
  tagsOf,
} from "./constraint.ts";
import type { Environment } from "./environment.ts";
import {
  EXPERIMENT_PREFIX,
  isDefaultToolTag,
  type Platform,
  PLATFORMS,
  platformTag,
  reservedPlatforms,
} from "./platforms.ts";

/** One way to run the go command, which selects one set of files in every package. */
export interface Build extends Platform {
  /** The newest go1.N tag that holds. */
  readonly release: GoVersion;
  /** The tags, `cgo` among them, that differ from the toolchain's defaults or that the user set. */
  readonly tags: ReadonlyMap<string, boolean>;
  /** Whether a package is compiled together with its in-package tests. */
  readonly withTests: boolean;
  /** Equal for equal builds, and fit for a message: "windows/386 go1.26 purego". */
  readonly key: string;
}

type Outcome = Build | "none" | "undecided";

/** Bounds the search, which is exponential in the number of custom tags. Real constraints take a few steps. */
const MAX_STEPS = 5000;

function makeBuild({ os, arch, release, tags, withTests }: Omit<Build, "key">): Build {
  const settings = [...tags].map(([tag, isOn]) => (isOn ? tag : `!${tag}`)).sort();
  const key = [`${os}/${arch}`, `go1.${release}`, ...settings, ...(withTests ? [] : ["(no tests)"])].join(" ");
  return { os, arch, release, tags, withTests, key };
}

export function withoutTests(build: Build): Build {
  return build.withTests ? makeBuild({ ...build, withTests: false }) : build;
}

/** The builds in which one module can be compiled. */
export class Builds {
  /** What the go command would use here. */
  readonly host: Build;
  readonly #env: Environment;
  readonly #oldest: GoVersion;
  readonly #userTags: ReadonlyMap<string, boolean>;
  readonly #ports: readonly Platform[];
  readonly #found = new Map<string, Outcome>();

  /** `oldest` is the module's go line: older releases are not considered. */
  constructor(env: Environment, tags: readonly string[], oldest: GoVersion) {
    this.#env = env;
    this.#oldest = oldest;
    this.#userTags = new Map([...env.experiments.map(experimentSetting), ...tags.map((tag) => [tag, true] as const)]);
    const distance = ({ os, arch }: Platform) => (os === env.os ? 0 : 2) + (arch === env.arch ? 0 : 1);
    const others = PLATFORMS.filter((platform) => distance(platform) > 0).sort((a, b) => distance(a) - distance(b));
    this.#ports = [{ os: env.os, arch: env.arch }, ...others];
    this.host = this.on(env);
  }

  /** The build that GOOS and GOARCH alone would give. As in the go command, cgo is off for another platform. */
  on({ os, arch }: Platform): Build {
    const env = this.#env;
    const tags = new Map(this.#userTags);
    if (env.cgo && os === env.os && arch === env.arch) tags.set("cgo", true);
    return makeBuild({ os, arch, release: Math.max(env.release, this.#oldest), tags, withTests: true });
  }

  includes(build: Build, constraint: Constraint): boolean {
    return assume(constraint, (tag) => fixedTag(build, tag) ?? this.#chosenTag(build, tag)) === true;
  }

  /**
   * The build nearest to the host's that satisfies a file's constraint and the further ones. It is for one of Go's
   * ports, unless the file is for none, as `sys_zos.go` is.
   */
  find(premise: Constraint, ...further: Constraint[]): Build | undefined {
    const outcome = this.#solve(premise, further);
    return typeof outcome === "string" ? undefined : outcome;
  }

  /** False only if it is certain that no build of the first satisfies the second. */
  mayOverlap(premise: Constraint, other: Constraint): boolean {
    return this.#solve(premise, [other]) !== "none";
  }

  /** Whether every build that satisfies `premise` satisfies `conclusion`. */
  implies(premise: Constraint, conclusion: Constraint): boolean {
    return !this.mayOverlap(premise, not(conclusion));
  }

  #solve(premise: Constraint, further: readonly Constraint[]): Outcome {
    const scope = this.#solveIn("ports", premise) === "none" ? "others" : "ports";
    return this.#solveIn(scope, allOf([premise, ...further]));
  }

  #solveIn(scope: "ports" | "others", constraint: Constraint): Outcome {
    if (typeof constraint === "boolean") return constraint ? this.host : "none";
    const key = `${scope} ${formatConstraint(constraint)}`;
    let outcome = this.#found.get(key);
    if (!outcome) {
      outcome = this.#search(constraint, scope === "ports" ? this.#ports : reservedPlatforms());
      this.#found.set(key, outcome);
    }
    return outcome;
  }

  #search(constraint: Constraint, platforms: readonly Platform[]): Outcome {
    const budget = { steps: MAX_STEPS };
    for (const release of this.#releasesFor(constraint)) {
      for (const platform of platforms) {
        const fixed = { ...platform, release };
        const open = assume(constraint, (tag) => (tag === "gc" ? not("gccgo") : fixedTag(fixed, tag)));
        if (open === false) continue;
        const start = { ...this.on(platform), release };
        const changes = this.#chooseTags(start, open, budget);
        if (changes) return makeBuild({ ...start, tags: new Map([...start.tags, ...changes]) });
        if (budget.steps < 0) return "undecided";
      }
    }
    return "none";
  }

  /** The host's release, then those at which one of the constraint's go1.N tags changes, nearest first. */
  #releasesFor(constraint: Constraint): GoVersion[] {
    const { release } = this.host;
    const edges = tagsOf(constraint)
      .flatMap((tag) => releaseOfTag(tag) ?? [])
      .map((edge) => (edge > release ? edge : edge - 1))
      .filter((edge) => edge >= this.#oldest);
    return [...new Set([release, ...edges])].sort((a, b) => Math.abs(a - release) - Math.abs(b - release));
  }

  /** The tags to change in `start`, trying each with its present value first. */
  #chooseTags(start: Build, open: Constraint, budget: { steps: number }): [string, boolean][] | undefined {
    const [tag] = tagsOf(open);
    if (tag === undefined) return open ? [] : undefined;
    if (--budget.steps < 0) return undefined;
    const usual = this.#chosenTag(start, tag);
    const kept = this.#chooseTags(start, assumeTag(open, tag, usual), budget);
    if (kept) return kept;
    const changed = this.#chooseTags(start, assumeTag(open, tag, !usual), budget);
    return changed && [[tag, !usual], ...changed];
  }

  #chosenTag(build: Build, tag: string): boolean {
    if (tag === "gc") return !this.#chosenTag(build, "gccgo");
    if (tag === "boringcrypto") return build.tags.get(tag) ?? this.#chosenTag(build, EXPERIMENT_PREFIX + tag);
    return build.tags.get(tag) ?? isDefaultToolTag(build, this.#env.release, tag);
  }
}

/** The value of a tag that cannot be chosen once the platform and the release are. */
function fixedTag(build: Platform & Pick<Build, "release">, tag: string): boolean | undefined {
  if (tag === "ignore") return false;
  const release = releaseOfTag(tag);
  return release === undefined ? platformTag(build, tag) : release <= build.release;
}

/** GOEXPERIMENT=nojsonv2 turns goexperiment.jsonv2 off. */
function experimentSetting(name: string): readonly [string, boolean] {
  return [EXPERIMENT_PREFIX + name.replace(/^no/, ""), !name.startsWith("no")];
}
