/** The packages that wait for a thread. Each thread takes the next one itself, so none waits for another. */
import type { MessagePort } from "node:worker_threads";
import type { Location } from "../../cache/location.ts";
import type { Target } from "../../workspace/patterns.ts";
import type { Assignment, Done } from "../assignment.ts";

export interface Queue {
  readonly targets: readonly Target[];
  /** One number in shared memory: how many have been taken. */
  readonly taken: Int32Array;
}

/** What a worker starts with. */
export interface Briefing {
  readonly assignment: Assignment;
  readonly queue: Queue;
  readonly cache: Location | undefined;
  readonly peers: readonly MessagePort[];
}

export type Message = readonly [index: number, done: Done];

export function newQueue(targets: readonly Target[]): Queue {
  return { targets, taken: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) };
}

export function* takeFrom({ targets, taken }: Queue): Generator<[index: number, target: Target]> {
  for (;;) {
    const index = Atomics.add(taken, 0, 1);
    const target = targets[index];
    if (!target) return;
    yield [index, target];
  }
}
