/** Makes the checker's packages, and keeps those of dependencies for all who import them. */
import type { SourceFile } from "../syntax/source-file.ts";
import type { PackageSource } from "../types/info.ts";
import type { Package } from "../types/objects.ts";
import { checkPackage } from "../types/package.ts";
import { languageVersion } from "../workspace/build-lines.ts";
import { type Build, type Builds, withoutTests } from "../workspace/builds.ts";
import { childOf } from "../workspace/paths.ts";
import { isFound, type PackageFolder } from "../workspace/resolver.ts";
import type { ExportSource } from "./export-source.ts";
import type { FolderIndexes } from "./folder-index.ts";
import { memoize } from "./memoize.ts";
import type { Rosters } from "./rosters.ts";
import type { Sources } from "./sources.ts";

/** Decides which instance of a folder's package an import gets. */
export type Importer = (folder: PackageFolder) => Package | undefined;

/** Where a package came from. */
export interface Provenance {
  readonly folder: PackageFolder;
  /** The package itself, unless it was read from export data. */
  readonly inSource: Package;
}

export interface PackagePlan {
  readonly folder: PackageFolder;
  readonly build: Build;
  readonly importPath: string;
  readonly name: string;
  /** Called at most once, when the checker first needs more than the package's name. */
  readonly files: () => readonly SourceFile[];
  readonly importer: Importer;
  readonly filesDeclaring?: PackageSource["filesDeclaring"];
  readonly fallback?: PackageSource["fallback"];
}

export class Packages {
  readonly #sources: Sources;
  readonly #indexes: FolderIndexes;
  readonly #rosters: Rosters;
  readonly #builds: Builds;
  readonly #exports: ExportSource;
  readonly #importers = new Map<string, Importer>();
  readonly #provenance = new WeakMap<Package, Provenance>();

  constructor(sources: Sources, indexes: FolderIndexes, rosters: Rosters, builds: Builds, exports: ExportSource) {
    this.#exports = exports;
    this.#sources = sources;
    this.#indexes = indexes;
    this.#rosters = rosters;
    this.#builds = builds;
  }

  provenanceOf(pkg: Package): Provenance | undefined {
    return this.#provenance.get(pkg);
  }

  /** Gives the one instance of each package that all share in this build. */
  shared(anyBuild: Build): Importer {
    const build = withoutTests(anyBuild);
    let importer = this.#importers.get(build.key);
    if (!importer) {
      importer = memoize((folder) => this.dependency(folder, build, this.shared(build)));
      this.#importers.set(build.key, importer);
    }
    return importer;
  }

  /** A new instance of a folder's package, without tests. Absent if the build includes none of its files. */
  dependency(folder: PackageFolder, build: Build, importer: Importer): Package | undefined {
    const index = this.#indexes.of(folder);
    const included = index.files.filter(({ constraint }) => this.#builds.includes(build, constraint));
    if (included.length === 0) return undefined;
    const names = included.map(({ name }) => name);
    const files = () => names.flatMap((name) => this.#sources.shared(childOf(folder.dir, name)) ?? []);
    const dependency = { folder, build, importer };
    const compiledName = this.#exports.fallbackFor(dependency, files);
    const fallback = (name: string) => {
      const entity = compiledName(name);
      if (entity?.pkg) this.#provenance.set(entity.pkg, { folder, inSource });
      return entity;
    };
    const inSource: Package = this.fromSource({
      ...dependency,
      importPath: folder.importPath,
      name: index.packageName,
      files,
      filesDeclaring: this.#rosters.finderFor(folder, names),
      fallback,
    });
    // A marked body is needed as text, and the compiler cannot see the overlay.
    const needsSource = index.markedNames.length > 0 || this.#sources.hasOverlayIn(folder.dir);
    const pkg = (needsSource ? undefined : this.#exports.packageOf(dependency)) ?? inSource;
    this.#provenance.set(pkg, { folder, inSource });
    return pkg;
  }

  fromSource(plan: PackagePlan): Package {
    const { folder, build, importer } = plan;
    let files: readonly SourceFile[] | undefined;
    const pkg = checkPackage({
      path: plan.importPath,
      name: plan.name,
      arch: build.arch,
      filesDeclaring: plan.filesDeclaring,
      fallback: plan.fallback,
      get files() {
        return (files ??= plan.files());
      },
      goVersionOf: (file) => languageVersion(file.header, folder.goVersion),
      importPackage(importPath) {
        const resolution = folder.resolver.resolve(importPath, folder);
        return isFound(resolution) ? importer(resolution) : undefined;
      },
    });
    this.#provenance.set(pkg, { folder, inSource: pkg });
    return pkg;
  }
}
