/** Opens folders for fixing. One loader serves a thread, and shares files and checked dependencies between them. */
import path from "node:path";
import type { GoVersion } from "../syntax/go-version.ts";
import { SourceFile } from "../syntax/source-file.ts";
import type { Package } from "../types/objects.ts";
import { type Build, Builds } from "../workspace/builds.ts";
import type { Unreadable } from "../workspace/disk.ts";
import type { Environment } from "../workspace/environment.ts";
import type { Platform } from "../workspace/platforms.ts";
import type { PackageFolder, Resolution } from "../workspace/resolver.ts";
import { Workspace } from "../workspace/workspace.ts";
import { ExportSource } from "./export-source.ts";
import { FolderIndexes, type IndexStore } from "./folder-index.ts";
import { type ClosureStore, ImportGraph, importsOfFiles } from "./import-graph.ts";
import { type Member, Members } from "./members.ts";
import { memoize } from "./memoize.ts";
import { OpenPackage } from "./open-package.ts";
import { Packages } from "./packages.ts";
import { Rosters, type RosterStore } from "./rosters.ts";
import type { Library } from "./site.ts";
import { Sources } from "./sources.ts";

export type { OpenPackage };

export interface LoaderOptions {
  /** The tags of the first build to try. If there are none, those of GOFLAGS. */
  readonly tags?: readonly string[];
  /** Where the types of dependencies come from. */
  readonly deps?: "auto" | "source" | "export";
  /** Texts that stand in for files on disk, by absolute path. */
  readonly overlay?: ReadonlyMap<string, string>;
  /** What makes a declaration count for `markedNames`. */
  readonly markers?: readonly string[];
  readonly store?: IndexStore;
  readonly closures?: ClosureStore;
  readonly rosters?: RosterStore;
  /** Told, once each, of troubles that do not stop the work, such as export data that cannot be read. */
  readonly warn?: (message: string) => void;
}

/** What stays the same between the rounds of one folder. */
interface Opened {
  readonly folder: PackageFolder;
  readonly graph: ImportGraph;
  readonly files: readonly (SourceFile | Unreadable)[];
  readonly dependsOnFolder: (other: PackageFolder) => boolean;
  hasLookedBeyondDeclarations: boolean;
}

export class Loader {
  readonly workspace: Workspace;
  readonly #library: Library;
  readonly #buildsFrom: (oldest: GoVersion) => Builds;
  readonly #exports: ExportSource;
  readonly #graphs: { readonly inside: ImportGraph; readonly outside: ImportGraph };
  /** Only the latest folder is kept, so that the trees of finished ones can be collected. */
  #latest: Opened | undefined;

  constructor(env: Environment, options: LoaderOptions = {}) {
    const { overlay = new Map(), markers = ["//go:fix"], deps = "auto", store, warn = () => {} } = options;
    const tags = options.tags?.length ? options.tags : env.tags;
    this.workspace = new Workspace(env);
    this.#buildsFrom = memoize((oldest) => new Builds(env, tags, oldest));
    const { disk } = this.workspace;
    const sources = new Sources(disk, overlay);
    const indexes = new FolderIndexes(disk, sources, {
      markers,
      store,
      toolchainVersion: env.toolchain?.version ?? "",
    });
    this.#exports = new ExportSource(env, { mode: deps, host: this.buildOn(), warn });
    const rosters = new Rosters(sources, options.rosters);
    const packages = new Packages(sources, indexes, rosters, this.#buildsFrom(env.release), this.#exports);
    this.#library = { disk, sources, indexes, packages, markers };
    this.#graphs = {
      inside: new ImportGraph(indexes, "inside std"),
      outside: new ImportGraph(indexes, "outside std", options.closures),
    };
  }

  /** What scanning has cost so far. */
  get scanMeter(): { ms: number; bytes: number } {
    return this.#library.indexes.meter;
  }

  /** Whether answers about the latest folder rest on more of other folders than their declarations. */
  get hasLookedBeyondDeclarations(): boolean {
    return this.#latest?.hasLookedBeyondDeclarations ?? false;
  }

  /** `revised` holds the files that earlier rounds of fixes changed, by path. Other folders do not see them. */
  open(dir: string, revised?: ReadonlyMap<string, SourceFile>): OpenPackage {
    if (this.#latest?.folder.dir !== dir) this.#latest = this.#read(dir);
    const opened = this.#latest;
    const { folder, graph, dependsOnFolder } = opened;
    const files = opened.files.map((file) => revised?.get(file.path) ?? file);
    const members = new Members(files.filter((file) => file instanceof SourceFile));
    const unreadable = files.flatMap((file) => (file instanceof SourceFile ? [] : [file]));
    const builds = this.#buildsFrom(folder.goVersion);
    const isCompiled = (file: Member) => !file.isStandalone && builds.includes(builds.host, file.constraint);
    this.#exports.focus(dir, () => importsOfFiles(members.all.filter(isCompiled), folder));
    const lookBeyondDeclarations = () => void (opened.hasLookedBeyondDeclarations = true);
    const site = { ...this.#library, folder, graph, members, builds, dependsOnFolder, lookBeyondDeclarations };
    return new OpenPackage(site, unreadable, this.workspace.std.isInstalled, this.workspace.env.release);
  }

  /** The folder that an import path means in `fromDir`. */
  resolve(importPath: string, fromDir: string): Resolution {
    const from = this.workspace.folderAt(fromDir);
    return from.resolver.resolve(importPath, from);
  }

  /** The build that the go command would use for this GOOS and GOARCH. */
  buildOn(platform: Platform = this.workspace.env): Build {
    return this.#buildsFrom(this.workspace.env.release).on(platform);
  }

  /** A package as its importers see it: shared, and without tests. For one with tests, use `open`. */
  packageAt(folder: PackageFolder, build = this.buildOn()): Package | undefined {
    return this.#library.packages.shared(build)(folder);
  }

  /** The folder that a package was loaded from. */
  folderOf(pkg: Package): PackageFolder | undefined {
    return this.#library.packages.provenanceOf(pkg)?.folder;
  }

  #read(dir: string): Opened {
    const { disk, sources } = this.#library;
    const folder = this.workspace.folderAt(dir);
    const files = disk.list(dir).goFiles.map((name) => sources.read(path.join(dir, name)));
    const graph = folder.isStandard ? this.#graphs.inside : this.#graphs.outside;
    return { folder, graph, files, dependsOnFolder: graph.dependents(folder), hasLookedBeyondDeclarations: false };
  }
}
