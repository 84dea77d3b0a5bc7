/** Resolves imports for a main module, or for the main modules of a go.work file. */
import path from "node:path";
import type { GoVersion } from "../syntax/go-version.ts";
import { BuildList, type Dependency, goVersionOfLine, type Manifest, type Origin } from "./build-list.ts";
import { type Disk, kindOf } from "./disk.ts";
import type { Environment } from "./environment.ts";
import { parseVendorList, type VendorList } from "./modfile.ts";
import {
  displayPath,
  isWellFormed,
  isWithin,
  joinImportPath,
  looksStandard,
  pathBelow,
  pathPrefixes,
} from "./paths.ts";
import { FolderTable, type PackageFolder, type Resolution, type Resolver } from "./resolver.ts";
import type { StandardLibrary } from "./standard-library.ts";

export class ModuleResolver implements Resolver {
  readonly usesModules = true;
  readonly #disk: Disk;
  readonly #env: Environment;
  readonly #std: StandardLibrary;
  readonly #mains: readonly Manifest[];
  /** go.work, or the only go.mod. */
  readonly #top: Manifest;
  readonly #vendor: VendorList | undefined;
  readonly #table = new FolderTable();
  readonly #resolved = new Map<string, Resolution>();
  /** The module path of each package that a dependency provides. */
  readonly #providers = new Map<PackageFolder, string>();
  #buildList: BuildList | undefined;

  constructor(disk: Disk, env: Environment, std: StandardLibrary, top: Manifest, mains: readonly Manifest[]) {
    this.#disk = disk;
    this.#env = env;
    this.#std = std;
    this.#top = top;
    this.#mains = mains.toSorted((a, b) => b.dir.length - a.dir.length);
    this.#vendor = this.#readVendorList();
  }

  folderAt(dir: string): PackageFolder {
    const { dir: root, content } = this.#mainAt(dir);
    const importPath = joinImportPath(content.module ?? "", pathBelow(root, dir) ?? "");
    return this.#folder(dir, importPath, goVersionOfLine(content.go), false);
  }

  resolve(importPath: string): Resolution {
    let resolution = this.#resolved.get(importPath);
    if (!resolution) this.#resolved.set(importPath, (resolution = this.#look(importPath)));
    return resolution;
  }

  requirementFor(target: PackageFolder, from: PackageFolder): string | undefined {
    const modulePath = this.#providers.get(target);
    if (modulePath === undefined) return undefined;
    const isRequired = this.#mainAt(from.dir).content.requires.some((required) => required.path === modulePath);
    if (!isRequired) return `go.mod does not require ${modulePath}; run: go get ${target.importPath}`;
    return this.#hasChecksum(modulePath) ? undefined : `go.sum lacks ${modulePath}; run: go get ${target.importPath}`;
  }

  /** The user's paths are relative, so that a checkout elsewhere has the same configuration. */
  configuration(): unknown {
    const here = (file: string) => displayPath(this.#env.cwd, file);
    const dependencies = this.#vendor
      ? [...this.#vendor.packages]
      : this.#dependencies
          .all()
          .map((dependency) =>
            dependency.download
              ? [dependency.path, dependency.dir]
              : [dependency.path, here(dependency.dir), this.#dependencies.goVersionOf(dependency)],
          );
    return [[this.#top, ...this.#mains].map(({ path, content }) => [here(path), content]), dependencies, this.#sums];
  }

  get #sums(): string {
    return this.#disk.readText(this.#top.path.replace(/\.mod$/, ".sum")) ?? "";
  }

  get #isWorkspace(): boolean {
    return !this.#mains.includes(this.#top);
  }

  get #dependencies(): BuildList {
    const work = this.#isWorkspace ? this.#top : undefined;
    return (this.#buildList ??= new BuildList(this.#disk, this.#env.moduleCache, this.#mains, work));
  }

  #mainAt(dir: string): Manifest {
    return this.#mains.find((main) => isWithin(main.dir, dir)) ?? this.#top;
  }

  #readVendorList(): VendorList | undefined {
    const { mod } = this.#env;
    const vendorDir = path.join(this.#top.dir, "vendor");
    if ((mod !== undefined && mod !== "vendor") || kindOf(vendorDir) !== "folder") return undefined;
    const list = parseVendorList(this.#disk.readText(path.join(vendorDir, "modules.txt")) ?? "");
    const { go } = this.#top.content;
    const isDefault = go !== undefined && goVersionOfLine(go) >= 14 && list.isForWorkspace === this.#isWorkspace;
    return isDefault || mod === "vendor" ? list : undefined;
  }

  #look(importPath: string): Resolution {
    if (!isWellFormed(importPath)) return { missing: `"${importPath}" is not an import path that a module can use` };
    return this.#std.find(importPath) ?? this.#lookInMains(importPath) ?? this.#lookInDependencies(importPath);
  }

  #lookInMains(importPath: string): PackageFolder | undefined {
    for (const prefix of pathPrefixes(importPath)) {
      const main = this.#mains.find(({ content }) => content.module === prefix);
      const dir = main && this.#packageDir(main.dir, importPath.slice(prefix.length), true);
      if (dir) return this.folderAt(dir);
    }
    return undefined;
  }

  #lookInDependencies(importPath: string): Resolution {
    if (this.#vendor) return this.#lookInVendor(importPath, this.#vendor);
    let absent: Dependency | undefined;
    for (const prefix of pathPrefixes(importPath)) {
      const dependency = this.#dependencies.get(prefix);
      if (!dependency || this.#mains.some(({ content }) => content.module === prefix)) continue;
      const isLocal = !dependency.download;
      const dir = this.#packageDir(dependency.dir, importPath.slice(prefix.length), isLocal);
      if (dir) {
        const folder = this.#folder(dir, importPath, this.#dependencies.goVersionOf(dependency), !isLocal);
        this.#providers.set(folder, prefix);
        return folder;
      }
      if (!kindOf(dependency.dir)) absent ??= dependency;
    }
    return absent ? this.#notOnDisk(absent) : this.#notProvided(importPath);
  }

  #lookInVendor(importPath: string, vendor: VendorList): Resolution {
    const dir = path.join(this.#top.dir, "vendor", importPath);
    if (this.#disk.list(dir).goFiles.length === 0) return this.#notProvided(importPath);
    const module = vendor.packages.get(importPath);
    const folder = this.#folder(dir, importPath, goVersionOfLine(module?.go), false);
    if (module) this.#providers.set(folder, module.path);
    return folder;
  }

  /** The folder at `rest` below a module's root, if it has Go files and no nested module claims it. */
  #packageDir(root: string, rest: string, mayNest: boolean): string | undefined {
    const dir = path.join(root, rest);
    if (this.#disk.list(dir).goFiles.length === 0) return undefined;
    const isNested = mayNest && [...pathPrefixes(rest)].some((way) => this.#disk.list(path.join(root, way)).hasGoMod);
    return isNested ? undefined : dir;
  }

  #folder(dir: string, importPath: string, goVersion: GoVersion, isImmutable: boolean): PackageFolder {
    return this.#table.intern({ dir, importPath, goVersion, isStandard: false, isImmutable, resolver: this });
  }

  #hasChecksum(modulePath: string): boolean {
    // A vendor folder needs no sums, and a workspace spreads them over several files.
    const download = this.#vendor || this.#isWorkspace ? undefined : this.#dependencies.get(modulePath)?.download;
    if (!download) return true;
    return this.#sums.includes(`${download.path} ${download.version} h1:`);
  }

  #notOnDisk({ path: modulePath, dir, download, origin }: Dependency): Resolution {
    const cause = download
      ? `${download.path} ${download.version} is not downloaded; run: go mod download`
      : `${modulePath} is replaced by ${displayPath(this.#env.cwd, dir)}, which does not exist; correct the replace line`;
    return this.#missing(origin, cause);
  }

  #notProvided(importPath: string): Resolution {
    const prefixes = [...pathPrefixes(importPath)];
    const main = this.#mains.find(({ content }) => prefixes.includes(content.module ?? ""));
    if (!main && looksStandard(importPath)) return this.#std.absence(importPath);
    const origin = { file: (main ?? this.#top).path, line: undefined };
    if (main) return this.#missing(origin, `the module has no package ${importPath}; check the import path`);
    const vendorStep = this.#vendor ? ` && go ${this.#isWorkspace ? "work" : "mod"} vendor` : "";
    const cause = this.#vendor ? "the vendor folder lacks" : "no required module provides";
    return this.#missing(origin, `${cause} package ${importPath}; run: go get ${importPath}${vendorStep}`);
  }

  #missing({ file, line }: Origin, cause: string): Resolution {
    return { missing: `${displayPath(this.#env.cwd, file)}${line === undefined ? "" : `:${line}`}: ${cause}` };
  }
}
