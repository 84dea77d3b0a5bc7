/** How many threads the work pays for. Each must compile our code and check the common dependencies for itself. */
import os from "node:os";

/** What one more thread costs: as source of the usual kind, and as time. */
const BYTES_PER_THREAD = 2 << 20;
const MS_PER_THREAD = 1000;
const MAX_THREADS = 8;

/** Judged by the packages' sizes. The largest keeps one thread busy, so only the rest can pay for more. */
export function threadsForSizes(sizes: readonly number[], cores = os.availableParallelism()): number {
  const rest = sum(sizes) - sizes.reduce((a, b) => Math.max(a, b), 0);
  return Math.min(cores, MAX_THREADS, 1 + Math.floor(rest / BYTES_PER_THREAD));
}

export interface Pace {
  readonly ms: number;
  readonly bytesDone: number;
  readonly bytesLeft: number;
}

/** Starts the clock. The function is told the size of each package as it gets done. */
export function paceKeeper(sizes: readonly number[]): (bytes: number) => Pace {
  const start = performance.now();
  const total = sum(sizes);
  let bytesDone = 0;
  return (bytes) => {
    bytesDone += bytes;
    return { ms: performance.now() - start, bytesDone, bytesLeft: total - bytesDone };
  };
}

/** Judged by how one thread has fared, as sizes do not tell how thick the fixes lie. Its slow start tells nothing. */
export function threadsForPace({ ms, bytesDone, bytesLeft }: Pace, cores = os.availableParallelism()): number {
  const msLeft = ms < MS_PER_THREAD || bytesDone === 0 ? 0 : (ms * bytesLeft) / bytesDone;
  return Math.min(cores, MAX_THREADS, 1 + Math.floor(msLeft / (2 * MS_PER_THREAD)));
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => a + b, 0);
}
