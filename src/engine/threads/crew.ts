/** The worker threads of a sweep, and the ports on which all threads pass each other their indexes. */
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import type { Shelf } from "../reuse/shelf.ts";
import type { Briefing, Message } from "./queue.ts";

export class Crew {
  /** Settles when no worker is left, whether it finished or died. */
  readonly hasLeft: Promise<unknown>;
  readonly #workers: readonly Worker[];
  readonly #shelf: Shelf;

  constructor(size: number, briefing: Omit<Briefing, "thread" | "peers">, shelf: Shelf, hear: (said: Message) => void) {
    const [ownPeers = [], ...workersPeers] = connectEachPair(size + 1);
    this.#shelf = shelf;
    shelf.peers = ownPeers;
    this.#workers = workersPeers.map((peers, i) =>
      startWorker({ ...briefing, thread: i + 1, peers })
        .on("message", hear)
        .on("error", () => undefined),
    );
    this.hasLeft = Promise.all(this.#workers.map((worker) => new Promise((resolve) => worker.on("exit", resolve))));
  }

  get size(): number {
    return this.#workers.length;
  }

  dismiss(): void {
    for (const worker of this.#workers) void worker.terminate();
    for (const peer of this.#shelf.peers) peer.close();
    this.#shelf.peers = [];
  }
}

function startWorker(briefing: Briefing): Worker {
  return new Worker(new URL("worker.js", import.meta.url), { workerData: briefing, transferList: [...briefing.peers] });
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
