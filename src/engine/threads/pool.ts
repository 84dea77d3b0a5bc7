/** Fixes packages on this thread, and on as many others as the work pays for. */
import fs from "node:fs";
import { setImmediate } from "node:timers/promises";
import type { Location } from "../../cache/location.ts";
import type { Target } from "../../workspace/patterns.ts";
import type { Assignment, Done } from "../assignment.ts";
import type { Shelf } from "../reuse/shelf.ts";
import { Crew } from "./crew.ts";
import { type Message, newQueue, takeFrom } from "./queue.ts";
import { paceKeeper, threadsForPace, threadsForSizes } from "./staffing.ts";
import { tuneRuntime } from "./tuning.ts";

export interface PoolOptions {
  /** The number of threads, if the user chose it. */
  readonly jobs: number | undefined;
  readonly cache: Location | undefined;
  readonly shelf: Shelf;
  readonly onDone: (count: number) => void;
}

export async function fixAll(
  targets: readonly Target[],
  assignment: Assignment,
  { jobs, cache, shelf, onDone }: PoolOptions,
): Promise<{ done: Map<Target, Done>; threads: number }> {
  const sized = targets.map((target) => ({ target, bytes: sizeOf(target) }));
  const sizes = sized.map(({ bytes }) => bytes);
  const threads = Math.min(targets.length, jobs ?? threadsForSizes(sizes));
  const queue = newQueue(sized, threads);

  const done = new Map<Target, Done>();
  const { promise: isAllDone, resolve: finish } = deferred();
  const record = ([index, work]: Message) => {
    const target = queue.jobs[index]?.target;
    if (target) done.set(target, work);
    onDone(done.size);
    if (done.size === targets.length) finish();
  };
  const hire = (total: number) =>
    total > 1 ? new Crew(total - 1, { assignment, queue, cache }, shelf, record) : undefined;

  let crew = hire(threads);
  try {
    const { openFixer } = await import("../fixer.ts");
    const fix = await openFixer(assignment, shelf);
    tuneRuntime();
    const paceAfter = paceKeeper(sizes);
    for (const [index, { target, bytes }] of takeFrom(queue, 0)) {
      record([index, fix(target)]);
      if (crew) await setImmediate();
      else if (jobs === undefined) crew = hire(Math.min(targets.length - done.size, threadsForPace(paceAfter(bytes))));
    }
    await Promise.race([isAllDone, crew?.hasLeft]);
    // What a worker took with it when it died, as for lack of memory, is done here.
    for (const target of targets) if (!done.has(target)) done.set(target, fix(target));
    shelf.listen();
    return { done, threads: 1 + (crew?.size ?? 0) };
  } finally {
    crew?.dismiss();
  }
}

function sizeOf({ files }: Target): number {
  try {
    return files.reduce((sum, file) => sum + fs.statSync(file).size, 0);
  } catch {
    return 0;
  }
}

function deferred() {
  let resolve = () => {};
  const promise = new Promise<void>((settle) => (resolve = settle));
  return { promise, resolve };
}
