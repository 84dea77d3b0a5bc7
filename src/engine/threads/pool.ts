/** Fixes packages on this thread, and on as many others as the work pays for. */
import fs from "node:fs";
import os from "node:os";
import { setImmediate } from "node:timers/promises";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import type { Location } from "../../cache/location.ts";
import type { Target } from "../../workspace/patterns.ts";
import type { Assignment, Done } from "../assignment.ts";
import type { Shelf } from "../reuse/shelf.ts";
import { type Briefing, type Message, newQueue, takeFrom } from "./queue.ts";
import { tuneRuntime } from "./tuning.ts";

export interface PoolOptions {
  /** The number of threads, if the user chose it. */
  readonly jobs: number | undefined;
  readonly cache: Location | undefined;
  readonly shelf: Shelf;
  readonly onDone: (count: number) => void;
}

/** A thread must compile our code and check the common dependencies for itself, which costs about this much source. */
const BYTES_PER_THREAD = 2 << 20;
const MAX_DEFAULT_THREADS = 8;

export async function fixAll(
  targets: readonly Target[],
  assignment: Assignment,
  { jobs, cache, shelf, onDone }: PoolOptions,
): Promise<{ done: Map<Target, Done>; threads: number }> {
  const sized = targets.map((target) => ({ target, bytes: sizeOf(target) }));
  const threads = Math.min(targets.length, jobs ?? threadsWorthStarting(sized.map(({ bytes }) => bytes)));
  const queue = newQueue(sized, threads);
  const [ownPeers = [], ...workersPeers] = connectEachPair(threads);
  shelf.peers = ownPeers;

  const done = new Map<Target, Done>();
  const { promise: isAllDone, resolve: finish } = deferred();
  const record = ([index, work]: Message) => {
    const target = queue.jobs[index]?.target;
    if (target) done.set(target, work);
    onDone(done.size);
    if (done.size === targets.length) finish();
  };
  const workers = workersPeers.map((peers, i) =>
    startWorker({ assignment, queue, thread: i + 1, cache, peers }, record),
  );
  try {
    const { openFixer } = await import("../fixer.ts");
    const fix = await openFixer(assignment, shelf);
    tuneRuntime();
    for (const [index, target] of takeFrom(queue, 0)) {
      record([index, fix(target)]);
      if (workers.length > 0) await setImmediate();
    }
    await Promise.race([isAllDone, Promise.all(workers.map(({ exit }) => exit))]);
    // What a worker took with it when it died, as for lack of memory, is done here.
    for (const target of targets) if (!done.has(target)) done.set(target, fix(target));
    shelf.listen();
    return { done, threads };
  } finally {
    for (const { worker } of workers) void worker.terminate();
    for (const peer of ownPeers) peer.close();
    shelf.peers = [];
  }
}

function sizeOf({ files }: Target): number {
  try {
    return files.reduce((sum, file) => sum + fs.statSync(file).size, 0);
  } catch {
    return 0;
  }
}

/** The largest package keeps one thread busy, so only the rest can pay for more. */
function threadsWorthStarting(sizes: readonly number[]): number {
  const rest = sizes.reduce((a, b) => a + b, 0) - sizes.reduce((a, b) => Math.max(a, b), 0);
  return Math.min(os.availableParallelism(), MAX_DEFAULT_THREADS, 1 + Math.floor(rest / BYTES_PER_THREAD));
}

/** For each thread, its ports to all the others. */
function connectEachPair(threads: number): MessagePort[][] {
  const ports: MessagePort[][] = [];
  while (ports.length < threads) {
    const newcomer = ports.map((earlier) => {
      const { port1, port2 } = new MessageChannel();
      earlier.push(port1);
      return port2;
    });
    ports.push(newcomer);
  }
  return ports;
}

function startWorker(briefing: Briefing, onMessage: (message: Message) => void) {
  const worker = new Worker(new URL("worker.js", import.meta.url), {
    workerData: briefing,
    transferList: [...briefing.peers],
  });
  worker.on("message", onMessage).on("error", () => undefined);
  return { worker, exit: new Promise((resolve) => worker.on("exit", resolve)) };
}

function deferred() {
  let resolve = () => {};
  const promise = new Promise<void>((settle) => (resolve = settle));
  return { promise, resolve };
}
