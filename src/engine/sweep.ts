/** One sweep over packages: takes what the cache has, fixes and formats the rest, and stores that. */
import type { Location } from "../cache/location.ts";
import { Store } from "../cache/store.ts";
import type { Environment } from "../workspace/environment.ts";
import type { Target } from "../workspace/patterns.ts";
import { Workspace } from "../workspace/workspace.ts";
import type { Assignment, Done } from "./assignment.ts";
import type { PackageResult } from "./findings.ts";
import { ResultCache } from "./reuse/result-cache.ts";
import { Shelf } from "./reuse/shelf.ts";
import type { Stats } from "./stats.ts";

/** How the work gets done. None of it changes the outcome. */
export interface Means {
  readonly jobs: number | undefined;
  readonly cache: Location | undefined;
  readonly stats: Stats;
  readonly onProgress?: (done: number, total: number) => void;
}

export class Sweeper {
  readonly warnings: string[] = [];
  /** It remembers what it has listed, so finding the targets with it spares the cache that work. */
  readonly workspace: Workspace;
  readonly #start = Date.now();
  readonly #means: Means;
  readonly #keepsResults: boolean;
  readonly #store: Store | undefined;
  readonly #shelf: Shelf;

  constructor(env: Environment, means: Means, keepsResults: boolean) {
    this.#keepsResults = keepsResults;
    this.workspace = new Workspace(env);
    this.#means = means;
    this.#store = means.cache && new Store(means.cache);
    this.#shelf = new Shelf(env, this.#store);
  }

  async sweep(targets: readonly Target[], assignment: Assignment): Promise<Map<Target, PackageResult>> {
    const { stats } = this.#means;
    const { cache, results } = await stats.time("recall", () => this.#recall(targets, assignment));
    const waiting = targets.filter((target) => !results.has(target));
    stats.packages.recalled += results.size;
    stats.packages.analysed += waiting.length;

    const done = waiting.length > 0 ? await this.#fix(waiting, assignment, cache) : new Map<Target, Done>();
    for (const [target, { result }] of done) results.set(target, result);
    const warnings = waiting.flatMap((target) => done.get(target)?.warnings ?? []);
    this.warnings.push(...warnings);
    // A warning is given once on each thread, but may have marred every later result.
    if (warnings.length === 0) await stats.time("store", () => cache?.remember(done));
    stats.add("recall", { bytes: cache?.bytesHashed });
    return results;
  }

  async finish(): Promise<void> {
    const { stats } = this.#means;
    await stats.time("store", () => {
      this.#shelf.save();
      this.#store?.trim();
    });
    stats.add("recall", { bytes: this.#store?.bytesRead });
    stats.add("store", { bytes: this.#store?.bytesWritten });
  }

  #recall(targets: readonly Target[], assignment: Assignment) {
    // A recipe may bring in any package, and so makes results rest on folders that no import leads to.
    const store = assignment.settings.recipes.length === 0 && this.#keepsResults ? this.#store : undefined;
    const cache =
      store &&
      new ResultCache(targets, assignment, {
        store,
        shelf: this.#shelf,
        workspace: this.workspace,
        start: this.#start,
      });
    return { cache, results: cache?.recall() ?? new Map<Target, PackageResult>() };
  }

  async #fix(
    targets: readonly Target[],
    assignment: Assignment,
    results: ResultCache | undefined,
  ): Promise<Map<Target, Done>> {
    const { jobs, cache, stats, onProgress } = this.#means;
    const { fixAll } = await import("./threads/pool.ts");
    const onDone = (count: number) => onProgress?.(count, targets.length);
    const { done, threads } = await fixAll(targets, assignment, { jobs, cache, shelf: this.#shelf, onDone });
    stats.threads = Math.max(stats.threads, threads);
    for (const { costs, result } of done.values()) {
      for (const phase of ["scan", "parse", "fix"] as const) stats.add(phase, costs[phase]);
      for (const { change } of result.files) stats.add("format", { bytes: change?.after.length });
    }

    const { formatResults } = await import("./format/format.ts");
    const unformatted = Array.from(done.values(), ({ result }) => result);
    const [formatted] = await Promise.all([
      stats.time("format", () => formatResults(unformatted, assignment.env.toolchain?.gofmt)),
      stats.time("store", () => results?.prepare()),
    ]);
    return new Map(Array.from(done, ([target, work], i) => [target, { ...work, result: formatted[i] ?? work.result }]));
  }
}
