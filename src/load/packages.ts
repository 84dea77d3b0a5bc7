/** Makes the checker's packages, and keeps those of dependencies for all who import them. */
import path from "node:path";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Package } from "../types/objects.ts";
import { checkPackage } from "../types/package.ts";
import { languageVersion } from "../workspace/build-lines.ts";
import { type Build, type Builds, withoutTests } from "../workspace/builds.ts";
import { isFound, type PackageFolder } from "../workspace/resolver.ts";
import type { FolderIndexes } from "./folder-index.ts";
import { memoize } from "./memoize.ts";
import type { Sources } from "./sources.ts";

/** Decides which instance of a folder's package an import gets. */
export type Importer = (folder: PackageFolder) => Package | undefined;

/** Where a package came from. */
export interface Provenance {
  readonly folder: PackageFolder;
  readonly build: Build;
}

export interface PackagePlan extends Provenance {
  readonly importPath: string;
  readonly name: string;
  /** Called at most once, when the checker first needs more than the package's name. */
  readonly files: () => readonly SourceFile[];
  readonly importer: Importer;
}

export class Packages {
  readonly #sources: Sources;
  readonly #indexes: FolderIndexes;
  readonly #builds: Builds;
  readonly #importers = new Map<string, Importer>();
  readonly #provenance = new WeakMap<Package, Provenance>();

  constructor(sources: Sources, indexes: FolderIndexes, builds: Builds) {
    this.#sources = sources;
    this.#indexes = indexes;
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
    const files = () => included.flatMap(({ name }) => this.#sources.shared(path.join(folder.dir, name)) ?? []);
    return this.fromSource({ folder, build, importPath: folder.importPath, name: index.packageName, files, importer });
  }

  fromSource(plan: PackagePlan): Package {
    const { folder, build, importer } = plan;
    let files: readonly SourceFile[] | undefined;
    const pkg = checkPackage({
      path: plan.importPath,
      name: plan.name,
      arch: build.arch,
      get files() {
        return (files ??= plan.files());
      },
      goVersionOf: (file) => languageVersion(file.header, folder.goVersion),
      importPackage(importPath) {
        const resolution = folder.resolver.resolve(importPath, folder);
        return isFound(resolution) ? importer(resolution) : undefined;
      },
    });
    this.#provenance.set(pkg, { folder, build });
    return pkg;
  }
}
