/** A folder that is being fixed: all its files, in all their builds, as they stand in one round. */
import type { GoVersion } from "../syntax/go-version.ts";
import type { ImportSpec } from "../syntax/outline.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Info } from "../types/info.ts";
import type { Entity, Package } from "../types/objects.ts";
import { unsafePackage } from "../types/universe.ts";
import { usableVersion } from "../workspace/build-lines.ts";
import type { Build } from "../workspace/builds.ts";
import { anyOf, type Constraint } from "../workspace/constraint.ts";
import type { Unreadable } from "../workspace/disk.ts";
import { looksStandard } from "../workspace/paths.ts";
import { ARCHS_OF_32_BITS } from "../workspace/platforms.ts";
import { isFound } from "../workspace/resolver.ts";
import { isPseudoPackage } from "./file-facts.ts";
import { resolveAll } from "./import-graph.ts";
import { importObstacle } from "./import-obstacles.ts";
import { Instances } from "./instances.ts";
import { markedNamesAround } from "./marked-names.ts";
import type { Member } from "./members.ts";
import { memoize } from "./memoize.ts";
import { Rivals } from "./rivals.ts";
import type { Site } from "./site.ts";
import { startDependsOn } from "./startup.ts";

export interface MissingImport {
  readonly spec: ImportSpec;
  readonly message: string;
  /** Otherwise `go build` on this machine works without the package, and would not have downloaded it. */
  readonly isNeededHere: boolean;
}

const HAS_32_BITS = anyOf([...ARCHS_OF_32_BITS]);

/** The methods without a comment are those of `Surroundings`, in analysis/. */
export class OpenPackage {
  readonly dir: string;
  readonly importPath: string;
  /** Of all builds, tests included, in order of name. */
  readonly files: readonly SourceFile[];
  readonly unreadable: readonly Unreadable[];
  readonly hasForeignCode: boolean;
  readonly moduleVersion: GoVersion | undefined;
  readonly libraryVersion: GoVersion;
  readonly #site: Site;
  readonly #hasToolchain: boolean;
  readonly #instances: Instances;
  #markedNames: ReadonlySet<string> | undefined;

  constructor(site: Site, unreadable: readonly Unreadable[], hasToolchain: boolean, release: GoVersion) {
    this.#site = site;
    this.#hasToolchain = hasToolchain;
    this.#instances = new Instances(site);
    this.dir = site.folder.dir;
    this.importPath = site.folder.importPath;
    this.files = site.members.all.map(({ file }) => file);
    this.unreadable = unreadable;
    this.moduleVersion = site.folder.resolver.usesModules ? site.folder.goVersion : undefined;
    this.libraryVersion = site.folder.isStandard ? site.folder.goVersion : release;
    this.hasForeignCode = site.disk.list(this.dir).hasForeignCode;
  }

  /** The first build to try. Absent if none can include the file, as with `!go1.21` in a Go 1.22 module. */
  buildOf(file: SourceFile): Build | undefined {
    return this.#firstBuild(this.#site.members.of(file));
  }

  infoOf(file: SourceFile, build = this.buildOf(file) ?? this.#site.builds.host): Info {
    const { info } = this.#instances.holding(this.#site.members.of(file), build);
    if (!info) throw new Error(`the package of ${file.path} was not made from source`);
    return info;
  }

  /** The folder's package, with its in-package tests unless the build is without. */
  packageIn(build: Build): Package | undefined {
    return this.#instances.withRole("own", build);
  }

  externalTestsIn(build: Build): Package | undefined {
    return this.#instances.withRole("external", build);
  }

  /** The other builds of the file in which the name of `entity`, or one that its type rests on, means something else. */
  rivalBuilds(file: SourceFile, entity: Entity): readonly Build[] {
    return this.#rivals(this.#site.members.of(file))?.of(entity) ?? [];
  }

  /**
   * At least the names of all marked declarations and pointer helpers in this folder and its direct imports, and of the
   * marked methods in its import closure, in all builds.
   */
  markedNames(): ReadonlySet<string> {
    return (this.#markedNames ??= markedNamesAround(this.#site));
  }

  /**
   * The imports that lead to no folder. Left out are those of standalone files, for which go.mod need not provide,
   * and standard ones that only another toolchain has, or that the warning of a missing toolchain covers.
   */
  missingImports(file: SourceFile): MissingImport[] {
    const { folder, members, builds } = this.#site;
    const build = this.buildOf(file);
    if (!build || members.of(file).isStandalone) return [];
    const hasStandard = this.#hasToolchain && build.release === builds.host.release && !build.tags.get("gccgo");
    const isNeededHere = build.key === builds.host.key;
    return file.header.imports.flatMap((spec) => {
      if (isPseudoPackage(spec.path) || (!hasStandard && looksStandard(spec.path))) return [];
      const resolution = folder.resolver.resolve(spec.path, folder);
      return isFound(resolution) ? [] : [{ spec, message: resolution.missing, isNeededHere }];
    });
  }

  siblingsOf(file: SourceFile): readonly SourceFile[] {
    return this.#siblings(this.#site.members.of(file));
  }

  goVersionOf(file: SourceFile): GoVersion {
    return usableVersion(file.header, this.#site.folder.goVersion);
  }

  mayBe32Bit(file: SourceFile): boolean {
    return !this.buildOf(file) || this.#site.builds.mayOverlap(this.#site.members.of(file).constraint, HAS_32_BITS);
  }

  importedBy(file: SourceFile, path: string): Package | undefined {
    if (isPseudoPackage(path)) return path === "unsafe" ? unsafePackage : undefined;
    return this.infoOf(file).source.importPackage(path);
  }

  importObstacle(file: SourceFile, path: string): string | undefined {
    return this.#obstacles(this.#site.members.of(file))(path);
  }

  startDependsOn(file: SourceFile, dropped: string, kept: readonly string[]): boolean {
    return startDependsOn(this.#site, this.#site.members.of(file), dropped, kept);
  }

  /** A file that imports syscall/js needs no build line to be for js/wasm alone. */
  readonly #firstBuild = memoize((member: Member): Build | undefined => {
    const { builds, folder, indexes } = this.#site;
    const first = builds.find(member.constraint);
    const needs: Constraint[] = resolveAll(member.imports, folder)
      .filter((imported) => imported !== folder)
      .map((imported) => anyOf(indexes.of(imported).files.map(({ constraint }) => constraint)));
    if (!first || needs.every((need) => builds.includes(first, need))) return first;
    return builds.find(member.constraint, ...needs) ?? first;
  });

  /** `go run gen.go table.go` may join a standalone file with any other of its package's name. */
  readonly #siblings = memoize((member: Member): SourceFile[] => {
    const { members, builds } = this.#site;
    const named = members.all.filter(({ packageName }) => packageName === member.packageName);
    // Each way round, because a file for no port of Go has builds that other files do not count as theirs.
    const meets = (other: Member) =>
      other === member ||
      builds.mayOverlap(member.constraint, other.constraint) ||
      builds.mayOverlap(other.constraint, member.constraint);
    return (member.isStandalone ? named : members.packageOf(member)).filter(meets).map(({ file }) => file);
  });

  readonly #rivals = memoize((member: Member) => {
    const first = this.#firstBuild(member);
    return first && new Rivals(this.#site, member, first);
  });

  readonly #obstacles = memoize((member: Member) =>
    memoize((path: string) => importObstacle(this.#site, member, path)),
  );
}
