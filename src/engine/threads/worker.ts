/** A worker thread: fixes packages until the queue is empty. */
import { parentPort, workerData } from "node:worker_threads";
import { Store } from "../../cache/store.ts";
import { openFixer } from "../fixer.ts";
import { Shelf } from "../reuse/shelf.ts";
import { type Briefing, type Message, takeFrom } from "./queue.ts";

const { assignment, queue, thread, cache, peers }: Briefing = workerData;
const shelf = new Shelf(assignment.env, cache && new Store(cache));
shelf.peers = peers;
const fix = await openFixer(assignment, shelf);
for (const [index, { target }] of takeFrom(queue, thread))
  parentPort?.postMessage([index, fix(target)] satisfies Message);
