/** What each phase of a run cost. */
import type { Cost } from "./assignment.ts";

export const PHASES = ["start", "find", "recall", "scan", "parse", "fix", "format", "store", "output"] as const;

export type Phase = (typeof PHASES)[number];

export class Stats {
  /** The times of scan, parse and fix are sums over all threads. */
  readonly costs = new Map<Phase, Cost>([["start", { ms: performance.now(), bytes: 0 }]]);
  readonly packages = { recalled: 0, analysed: 0 };
  /** The most that ran at once. */
  threads = 1;

  add(phase: Phase, { ms = 0, bytes = 0 }: Partial<Cost>): void {
    const sum = this.costs.get(phase) ?? { ms: 0, bytes: 0 };
    this.costs.set(phase, { ms: sum.ms + ms, bytes: sum.bytes + bytes });
  }

  async time<T>(phase: Phase, work: () => T | Promise<T>): Promise<T> {
    const start = performance.now();
    try {
      return await work();
    } finally {
      this.add(phase, { ms: performance.now() - start });
    }
  }
}
