/**
 * Packages' results between runs. A result is found by the package's own content and the options. It names a snapshot
 * of the folders around it, and stands as long as nothing that differs from that snapshot concerns it.
 */
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { hashOfData } from "../../cache/hash.ts";
import type { Key, Store } from "../../cache/store.ts";
import { memoize } from "../../load/memoize.ts";
import type { Target } from "../../workspace/patterns.ts";
import type { PackageFolder } from "../../workspace/resolver.ts";
import type { Assignment, Done } from "../assignment.ts";
import type { PackageResult } from "../findings.ts";
import { Impact, type Surfaces } from "./impact.ts";
import { keyOf, portable } from "./keys.ts";
import type { Shelf } from "./shelf.ts";
import { fromStored, type StoredResult, toStored } from "./stored-result.ts";
import { type Surface, surfaceOf } from "./surface.ts";
import { type Node, type Snapshot, snapshotOf, type Vantage, World } from "./world.ts";

interface Entry {
  readonly snapshot: Key<Snapshot>;
  readonly readsAll: boolean;
  readonly result: StoredResult;
}

export class ResultCache {
  readonly #assignment: Assignment;
  readonly #store: Store;
  readonly #shelf: Shelf;
  readonly #world: World;
  readonly #options: string;
  readonly #targets: readonly Target[];
  readonly #roots: readonly PackageFolder[];
  /** Entries that still stand, but whose snapshot is out of date. */
  readonly #aged = new Map<Key<Entry>, Entry>();

  constructor(targets: readonly Target[], assignment: Assignment, vantage: Vantage) {
    this.#assignment = assignment;
    this.#store = vantage.store;
    this.#shelf = vantage.shelf;
    this.#world = new World(assignment, vantage);
    this.#options = hashOfOptions(assignment);
    this.#targets = targets;
    this.#roots = targets.map(({ dir }) => this.#world.workspace.folderAt(dir));
  }

  get bytesHashed(): number {
    return this.#world.versions.bytesRead;
  }

  recall(): Map<Target, PackageResult> {
    const results = new Map<Target, PackageResult>();
    for (const target of this.#store.isEmpty ? [] : this.#targets) {
      const key = this.#keyOf(target);
      const entry = this.#store.get(key);
      const impact = entry && this.#impactSince(entry.snapshot);
      const node = impact && this.#world.nodeOf(this.#world.workspace.folderAt(target.dir));
      if (!entry || !impact || !node || impact.concerns(node, entry.readsAll)) continue;
      const result = fromStored(entry.result, target.dir, this.#world.sources);
      if (result) results.set(target, result);
      if (result && impact.isAny) this.#aged.set(key, entry);
    }
    return results;
  }

  /** Does what `remember` needs apart from the results, in short steps, so that it can go on while gofmt runs. */
  async prepare(): Promise<void> {
    for (const root of this.#roots) await setImmediate(this.#world.nodeOf(root));
    for (const node of this.#surfaceless()) await setImmediate(this.#surfaces.present(node));
    this.#shelf.save();
  }

  /** A result with a problem is not kept: its cause may lie where no key looks. */
  remember(done: ReadonlyMap<Target, Done>): void {
    const entries = new Map<Key<Entry>, Omit<Entry, "snapshot">>(this.#aged);
    for (const [target, { result, readsAll }] of done) {
      if (result.problems.length === 0) entries.set(this.#keyOf(target), { readsAll, result: toStored(result) });
    }
    if (entries.size > 0) this.#write(entries);
    this.#world.versions.save();
  }

  #write(entries: ReadonlyMap<Key<Entry>, Omit<Entry, "snapshot">>): void {
    const surfaces = this.#surfaceless().map((node) => [this.#surfaceKey(node), this.#surfaces.present(node)] as const);
    if (!this.#world.hasHeld(this.#roots)) return;

    for (const [key, surface] of surfaces) this.#store.put(key, surface);
    const snapshot = snapshotOf(this.#nodes());
    const snapshotKey = keyOf<Snapshot>("snapshot", snapshot);
    this.#store.put(snapshotKey, snapshot);
    for (const [key, entry] of entries) this.#store.put(key, { ...entry, snapshot: snapshotKey });
  }

  #knownSurfaceless: readonly Node[] | undefined;

  /** The imported folders whose surface is not stored yet. */
  #surfaceless(): readonly Node[] {
    const imported = new Set(this.#nodes().flatMap((node) => [...node.imports, ...node.testImports]));
    // A vendor folder is large and seldom edited. Without a surface, an edit there concerns all its importers.
    const isVendored = ({ dir }: PackageFolder) =>
      portable(this.#assignment.env.cwd, dir).split(path.sep).includes("vendor");
    return (this.#knownSurfaceless ??= this.#nodes().filter(
      (node) => imported.has(node.folder) && !isVendored(node.folder) && !this.#store.has(this.#surfaceKey(node)),
    ));
  }

  #knownNodes: readonly Node[] | undefined;

  #nodes(): readonly Node[] {
    return (this.#knownNodes ??= this.#world.closure(this.#roots));
  }

  readonly #impactSince = memoize((key: Key<Snapshot>): Impact | undefined => {
    const snapshot = this.#store.get(key);
    return snapshot && new Impact(this.#world, this.#nodes(), snapshot, this.#surfaces);
  });

  readonly #surfaces: Surfaces = {
    former: (node, version) => this.#store.get(this.#surfaceKey(node, version)),
    present: memoize((node) => surfaceOf(node.folder, this.#world)),
  };

  #surfaceKey({ folder, imprint }: Node, version = imprint[0]): Key<Surface> {
    return keyOf("surface", version, folder.isStandard, this.#assignment.settings.deprecated);
  }

  #keyOf({ dir, files }: Target): Key<Entry> {
    const { workspace, versions } = this.#world;
    const names = files.map((file) => [path.basename(file), this.#assignment.settings.changedLines?.get(file)]);
    return keyOf("result", this.#options, this.#world.idOf(workspace.folderAt(dir)), versions.of(dir).hash, names);
  }
}

function hashOfOptions({ env, deps, overlay, settings }: Assignment): string {
  const modfile = env.modfile && portable(env.cwd, env.modfile);
  const gowork = env.gowork && path.isAbsolute(env.gowork) ? portable(env.cwd, env.gowork) : env.gowork;
  const choices = { ...settings, changedLines: settings.changedLines !== undefined };
  // A revisit has entries of its own, or it would push out those of the first sweep.
  return hashOfData({ ...env, cwd: undefined, modfile, gowork }, deps, choices, overlay.size > 0);
}
