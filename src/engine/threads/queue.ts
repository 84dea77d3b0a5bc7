/** The packages that wait for a thread. Each thread takes the next one itself, so none waits for another. */
import type { MessagePort } from "node:worker_threads";
import type { Location } from "../../cache/location.ts";
import type { Target } from "../../workspace/patterns.ts";
import type { Assignment, Done } from "../assignment.ts";

export interface Job {
  readonly target: Target;
  /** Of its files. */
  readonly bytes: number;
}

interface QueuedJob extends Job {
  /** The thread that it is meant for. */
  readonly thread: number;
}

export interface Queue {
  readonly jobs: readonly QueuedJob[];
  /** In shared memory: for each job, whether it has been taken. */
  readonly taken: Uint8Array;
}

/** What a worker starts with. */
export interface Briefing {
  readonly assignment: Assignment;
  readonly queue: Queue;
  readonly thread: number;
  readonly cache: Location | undefined;
  readonly peers: readonly MessagePort[];
}

export type Message = readonly [index: number, done: Done];

/**
 * Neighbouring folders share their dependencies, which each thread checks for itself, so each is dealt a run of
 * neighbours. The largest go first, so that no thread is left alone with a large one at the end.
 */
export function newQueue(jobs: readonly Job[], threads: number): Queue {
  const share = (jobs.reduce((sum, { bytes }) => sum + bytes, 0) + 1) / threads;
  let dealt = 0;
  const queued = jobs
    .toSorted((a, b) => (a.target.dir < b.target.dir ? -1 : 1))
    .map((job) => ({ ...job, thread: Math.floor(((dealt += job.bytes) - job.bytes / 2) / share) }))
    .sort((a, b) => b.bytes - a.bytes);
  return { jobs: queued, taken: new Uint8Array(new SharedArrayBuffer(jobs.length)) };
}

/** A thread's own jobs, and then those that the others have not come to. */
export function* takeFrom({ jobs, taken }: Queue, thread: number): Generator<[index: number, job: Job]> {
  for (const isOwn of [true, false]) {
    for (const [index, job] of jobs.entries()) {
      if ((job.thread === thread) === isOwn && Atomics.exchange(taken, index, 1) === 0) yield [index, job];
    }
  }
}
