/**
 * Which packages the edits since a snapshot can concern. The checker reaches a declaration only by a name that stands
 * in the package or in another declaration that it reached. So changed names are followed back along those mentions.
 */
import path from "node:path";
import { memoize } from "../../load/memoize.ts";
import type { PackageFolder } from "../../workspace/resolver.ts";
import { declarationsOf, type Surface } from "./surface.ts";
import type { Node, Snapshot, World } from "./world.ts";

export interface Surfaces {
  /** Absent if it is no longer known. */
  former(node: Node, version: string): Surface | undefined;
  present(node: Node): Surface;
}

const DOT_IMPORT = /(?:^|[(;]|import)\s*\.\s*["`]/m;

export class Impact {
  readonly #world: World;
  readonly #snapshot: Snapshot;
  /** The folders that differ in any way, and those that reach one. */
  readonly #disturbed: ReadonlySet<PackageFolder>;
  /** The folders that differ in a way that concerns all their importers, and those that reach one. */
  readonly #reframed: ReadonlySet<PackageFolder>;
  readonly #detoured: ReadonlySet<PackageFolder>;
  /** In each folder, the names that may mean something else now. */
  readonly #tainted = memoize<PackageFolder, Set<string>>(() => new Set());

  /** `nodes` hold all that the packages in question reach. */
  constructor(world: World, nodes: readonly Node[], snapshot: Snapshot, surfaces: Surfaces) {
    this.#world = world;
    this.#snapshot = snapshot;
    const differing = nodes.filter(({ id, imprint }) => snapshot[id]?.join() !== imprint.join());
    const importers = reversed(nodes, (node) => node.imports);
    const users = reversed(nodes, (node) => [...node.imports, ...node.testImports]);
    this.#disturbed = reach(differing, users);
    this.#detoured = reach(
      nodes.filter((node) => node.hasDetour),
      users,
    );

    const imported = new Set(nodes.flatMap((node) => [...node.imports, ...node.testImports]));
    const reframed: Node[] = [];
    for (const node of differing.filter(({ folder }) => imported.has(folder))) {
      const names = changedNames(node, snapshot, surfaces);
      if (names === "all") reframed.push(node);
      else for (const name of names) this.#tainted(node.folder).add(name);
    }
    this.#reframed = reach(reframed, importers);
    this.#spread(
      differing.map(({ folder }) => folder),
      importers,
    );
  }

  /** Whether anything differs among the folders in question. */
  get isAny(): boolean {
    return this.#disturbed.size > 0;
  }

  /** `readsAll` says that the package's result rests on more than declarations, such as what an `init` does. */
  concerns({ id, folder, imprint, imports, testImports }: Node, readsAll: boolean): boolean {
    if (!this.#disturbed.has(folder)) return false;
    if (readsAll || this.#detoured.has(folder) || this.#snapshot[id]?.join() !== imprint.join()) return true;
    const direct = [...imports, ...testImports];
    if (direct.some((imported) => this.#reframed.has(imported))) return true;
    const mentions = mentionOf(this.#offeredBy(direct));
    // A dot import takes names away from new variables, too.
    return mentions !== undefined && this.#someText(folder, (text) => mentions.test(text) || DOT_IMPORT.test(text));
  }

  #spread(start: readonly PackageFolder[], importers: Edges): void {
    const pending = new Set(start);
    for (const folder of pending) {
      pending.delete(folder);
      if (this.#reframed.has(folder) || !this.#taintWithin(folder)) continue;
      for (const importer of importers(folder)) pending.add(importer);
    }
  }

  /** How many names each folder offered when its importers were last told. */
  readonly #told = new Map<PackageFolder, number>();

  /** Returns whether the importers have something new to learn. */
  #taintWithin(folder: PackageFolder): boolean {
    const tainted = this.#tainted(folder);
    let mentions = mentionOf([...tainted, ...this.#offeredBy(this.#world.nodeOf(folder).imports)]);
    const first = mentions;
    const declarations =
      first && this.#someText(folder, (text) => first.test(text)) ? declarationsOf(folder, this.#world) : [];
    while (mentions) {
      const current: RegExp = mentions;
      const fresh = declarations.flatMap(({ owners, text }) => {
        const untainted = owners.filter((owner) => !tainted.has(owner));
        return untainted.length > 0 && current.test(text) ? untainted : [];
      });
      for (const name of fresh) tainted.add(name);
      mentions = mentionOf(fresh);
    }
    const offered = this.#offeredBy([folder]).length;
    const isNews = offered > (this.#told.get(folder) ?? 0);
    this.#told.set(folder, offered);
    return isNews;
  }

  #offeredBy(folders: readonly PackageFolder[]): string[] {
    return folders.flatMap((folder) => [...this.#tainted(folder)].filter((name) => /^\p{Lu}/u.test(name)));
  }

  #someText({ dir }: PackageFolder, holds: (text: string) => boolean): boolean {
    const { workspace, sources } = this.#world;
    return workspace.disk.list(dir).goFiles.some((name) => {
      const bytes = sources.borrowBytes(path.join(dir, name));
      return !Buffer.isBuffer(bytes) || holds(bytes.toString());
    });
  }
}

/** The names that were added, removed or changed. */
function changedNames(node: Node, snapshot: Snapshot, surfaces: Surfaces): string[] | "all" {
  const [oldVersion, oldLinks] = snapshot[node.id] ?? [];
  const [version, links] = node.imprint;
  if (oldVersion === undefined || oldLinks !== links) return "all";
  if (oldVersion === version) return [];
  const old = surfaces.former(node, oldVersion);
  const fresh = old && surfaces.present(node);
  if (!old || old.frame !== fresh?.frame) return "all";
  const [before, after] = [new Map(old.names), new Map(fresh.names)];
  return [...before.keys(), ...after.keys()].filter((name) => before.get(name) !== after.get(name));
}

/** It may also match in a comment, a string or a longer name with letters beyond ASCII. */
function mentionOf(names: readonly string[]): RegExp | undefined {
  const words = [...new Set(names)].filter((name) => name !== "_");
  return words.length > 0 ? new RegExp(`(?<!\\w)(?:${words.join("|")})(?!\\w)`) : undefined;
}

type Edges = (folder: PackageFolder) => PackageFolder[];

function reversed(nodes: readonly Node[], edgesOf: (node: Node) => readonly PackageFolder[]): Edges {
  const sources: Edges = memoize(() => []);
  for (const node of nodes) for (const target of edgesOf(node)) sources(target).push(node.folder);
  return sources;
}

function reach(start: readonly Node[], edges: Edges): Set<PackageFolder> {
  const reached = new Set(start.map(({ folder }) => folder));
  for (const folder of reached) for (const next of edges(folder)) reached.add(next);
  return reached;
}
