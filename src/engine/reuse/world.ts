/** The folders that can change and that a run's packages can reach, as they are now. */
import fs from "node:fs";
import path from "node:path";
import { hashOf, hashOfData } from "../../cache/hash.ts";
import { FolderIndexes } from "../../load/folder-index.ts";
import { ImportGraph } from "../../load/import-graph.ts";
import { memoize } from "../../load/memoize.ts";
import { Sources } from "../../load/sources.ts";
import { isFound, type PackageFolder, type Resolution } from "../../workspace/resolver.ts";
import { Workspace } from "../../workspace/workspace.ts";
import type { Store } from "../../cache/store.ts";
import { type Assignment, markersOf } from "../assignment.ts";
import { configurationHasher, portable } from "./keys.ts";
import type { Shelf } from "./shelf.ts";
import { Versions } from "./versions.ts";

/** What a folder was, in three hashes. */
export type Imprint = readonly [
  /** Of its files. */
  version: string,
  /** Of its module's settings, and of where its imports lead. */
  links: string,
  testLinks: string,
];

/** By each node's id. */
export type Snapshot = Readonly<Record<string, Imprint>>;

export interface Node {
  readonly id: string;
  readonly folder: PackageFolder;
  readonly imprint: Imprint;
  /** Only those that can change. */
  readonly imports: readonly PackageFolder[];
  readonly testImports: readonly PackageFolder[];
  /** Whether it reaches a folder that can change by way of one that cannot, as when a `replace` line redirects it. */
  readonly hasDetour: boolean;
}

/** What all sweeps of a run share. */
export interface Vantage {
  readonly store: Store;
  readonly shelf: Shelf;
  readonly workspace: Workspace;
  /** The time before which the run had read nothing. */
  readonly start: number;
}

export class World {
  readonly workspace: Workspace;
  readonly sources: Sources;
  readonly indexes: FolderIndexes;
  readonly versions: Versions;
  readonly #graph: ImportGraph;
  readonly #configurationOf = configurationHasher();

  constructor({ env, overlay, settings }: Assignment, { store, shelf, workspace, start }: Vantage) {
    const markers = markersOf(settings);
    this.workspace = workspace;
    const { disk } = this.workspace;
    this.sources = new Sources(disk, overlay);
    const toolchainVersion = env.toolchain?.version ?? "";
    this.indexes = new FolderIndexes(disk, this.sources, { markers, store: shelf.indexes, toolchainVersion });
    this.versions = new Versions(workspace, this.sources, store, start);
    this.#graph = new ImportGraph(this.indexes, "outside std", shelf.closures(markers));
  }

  /** One folder may be part of several main modules' builds, and its imports may mean something else in each. */
  readonly idOf = memoize(
    ({ dir, resolver }: PackageFolder) => `${this.#configurationOf(resolver)} ${portable(this.workspace.env.cwd, dir)}`,
  );

  /** The roots and all that they reach, also through the tests of what they reach. */
  closure(roots: readonly PackageFolder[]): Node[] {
    const reached = new Set(roots);
    for (const folder of reached) {
      const { imports, testImports } = this.nodeOf(folder);
      for (const next of [...imports, ...testImports]) reached.add(next);
    }
    return Array.from(reached, this.nodeOf);
  }

  /** Whether results of this run surely describe the folders as it sees them. */
  hasHeld(roots: readonly PackageFolder[]): boolean {
    const now = new Workspace(this.workspace.env);
    return roots.every((root) => this.idOf(root) === this.idOf(now.folderAt(root.dir))) && this.versions.haveHeld();
  }

  readonly nodeOf = memoize((folder: PackageFolder): Node => {
    const version = this.versions.of(folder.dir);
    const own = this.#follow(version.imports, folder);
    const tests = this.#follow(version.testImports, folder);
    const { hasForeignCode } = this.workspace.disk.list(folder.dir);
    const setting = [
      folder.importPath,
      folder.goVersion,
      hasForeignCode,
      version.usesCgo && this.#headersIn(folder.dir),
    ];
    return {
      id: this.idOf(folder),
      folder,
      imprint: [
        version.hash,
        hashOfData(setting, own.links),
        version.testImports.length > 0 ? hashOfData(tests.links) : "",
      ],
      imports: own.mutable,
      testImports: tests.mutable,
      hasDetour: own.hasDetour || tests.hasDetour,
    };
  });

  #follow(importPaths: readonly string[], from: PackageFolder) {
    const direct = importPaths.map((importPath) => from.resolver.resolve(importPath, from));
    const beyond = direct.filter(isFound).flatMap((folder) => (folder.isImmutable ? this.#looseEndsOf(folder) : []));
    return {
      links: [importPaths, [...direct, ...new Set(beyond)].map(this.#nameOf)],
      mutable: [...direct, ...beyond].filter(isFound).filter((folder) => !folder.isImmutable),
      hasDetour: beyond.some(isFound),
    };
  }

  readonly #looseEndsOf = memoize((folder: PackageFolder): Resolution[] =>
    [...this.#graph.looseEnds(folder)].sort().map((importPath) => folder.resolver.resolve(importPath, folder)),
  );

  readonly #nameOf = memoize((resolution: Resolution): string => {
    if (!isFound(resolution)) return resolution.missing;
    return resolution.isImmutable ? resolution.dir : this.idOf(resolution);
  });

  /** The compiler may be asked for the types that C gives. Like Go's own cache, this misses headers elsewhere. */
  #headersIn(dir: string): string[] {
    const names = this.workspace.disk.list(dir).problem
      ? []
      : fs.readdirSync(dir).filter((name) => /\.h(?:h|pp|xx)?$/.test(name));
    return names.sort().map((name) => hashOf(name + this.workspace.disk.readText(path.join(dir, name))));
  }
}

export function snapshotOf(nodes: readonly Node[]): Snapshot {
  return Object.fromEntries(nodes.toSorted((a, b) => (a.id < b.id ? -1 : 1)).map(({ id, imprint }) => [id, imprint]));
}
