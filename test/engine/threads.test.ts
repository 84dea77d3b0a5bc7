import { describe, expect, it } from "vitest";
import { newQueue, takeFrom } from "../../src/engine/threads/queue.ts";
import { threadsForPace, threadsForSizes } from "../../src/engine/threads/staffing.ts";

const MB = 1 << 20;

describe("the queue", () => {
  const queueOf = (sizes, threads) =>
    newQueue(
      Object.entries(sizes).map(([dir, bytes]) => ({ target: { dir, files: [] }, bytes })),
      threads,
    );
  const take = (jobs, count) => Array.from({ length: count }, () => jobs.next().value?.[1].target.dir);

  it("deals each thread neighbours, largest first, and then what the others have left", () => {
    const queue = queueOf({ "b/y": 20, "a/x": 10, "b/x": 25, "a/y": 40, "b/z": 5 }, 2);
    const [first, second] = [takeFrom(queue, 0), takeFrom(queue, 1)];
    expect(take(second, 1)).toEqual(["b/x"]);
    expect(take(first, 3)).toEqual(["a/y", "a/x", "b/y"]);
    expect(take(second, 2)).toEqual(["b/z", undefined]);
  });

  it("serves a thread that was dealt nothing", () =>
    expect(take(takeFrom(queueOf({ a: 0, b: 1 }, 1), 1), 3)).toEqual(["b", "a", undefined]));
});

describe("the number of threads", () => {
  it.each([
    ["a small module", [MB, MB], 4, 1],
    ["one large package", [50 * MB, 1000], 4, 1],
    ["several packages", [3 * MB, 3 * MB, 2 * MB], 4, 3],
    ["few cores", Array(40).fill(MB), 2, 2],
    ["many cores", Array(40).fill(MB), 64, 8],
  ])("suits %s", (_, sizes, cores, threads) => expect(threadsForSizes(sizes, cores)).toBe(threads));

  it.each([
    ["the first moments", { ms: 300, bytesDone: 1, bytesLeft: 1000 }, 1],
    ["a run near its end", { ms: 3000, bytesDone: 900, bytesLeft: 100 }, 1],
    ["empty packages", { ms: 3000, bytesDone: 0, bytesLeft: 100 }, 1],
    ["slow going", { ms: 1000, bytesDone: 100, bytesLeft: 500 }, 3],
  ])("suits %s", (_, pace, threads) => expect(threadsForPace(pace, 4)).toBe(threads));
});
