/**
 * Plain data on disk, one file for each key. Writers rename into place and readers check a hash, so nobody locks, and
 * whatever is wrong with a file only makes it a miss.
 */
import fs from "node:fs";
import path from "node:path";
import { HASH_LENGTH, hashOf } from "./hash.ts";
import type { Location } from "./location.ts";

/** A key is a hash of all that decides its value, the build of tsgofix included, and so it also fixes the type. */
export type Key<Value> = string & { readonly value?: Value };

const OWN_NAME = /^[0-9a-f]{32}(?:\.\w+)?$/;
const BLOCK_BYTES = 4096;
/** A file's time says when it was last used, to within this. */
const TOUCH_INTERVAL_MS = 60 * 60 * 1000;
/** The share of the limit that may be written between two trims. */
const SLACK = 1 / 8;

export class Store {
  readonly #dir: string;
  readonly #maxBytes: number;
  /** Grows by a byte for each block that any run writes, so that most runs need not measure the cache. */
  readonly #tally: string;
  #blocksWritten = 0;
  bytesRead = 0;
  bytesWritten = 0;

  constructor({ dir, maxBytes }: Location) {
    this.#dir = path.join(dir, "entries");
    this.#tally = path.join(this.#dir, "tally");
    this.#maxBytes = maxBytes;
  }

  /** Whether nothing was ever stored, so that no key is worth working out. */
  get isEmpty(): boolean {
    return !fs.existsSync(this.#dir);
  }

  get<Value>(key: Key<Value>): Value | undefined {
    return attempt(() => {
      const bytes = readAndTouch(path.join(this.#dir, key));
      this.bytesRead += bytes.length;
      const content = bytes.subarray(HASH_LENGTH);
      const isIntact = bytes.toString("latin1", 0, HASH_LENGTH) === hashOf(content);
      // The key is inside too, so that a file under the wrong name is no hit.
      const isOurs = content.toString("latin1", 0, HASH_LENGTH) === key;
      return isIntact && isOurs ? JSON.parse(content.toString("utf8", HASH_LENGTH)) : undefined;
    });
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  put<Value>(key: Key<Value>, value: Value): void {
    const bytes = Buffer.from(" ".repeat(HASH_LENGTH) + key + JSON.stringify(value));
    bytes.write(hashOf(bytes.subarray(HASH_LENGTH)));
    const temporary = path.join(this.#dir, `${key}.${Math.random().toString(36).slice(2)}`);
    try {
      if (this.bytesWritten === 0) fs.mkdirSync(this.#dir, { recursive: true });
      fs.writeFileSync(temporary, bytes, { flag: "wx" });
      fs.renameSync(temporary, path.join(this.#dir, key));
      this.bytesWritten += bytes.length;
      this.#blocksWritten += blocksOf(bytes.length);
    } catch {
      attempt(() => fs.unlinkSync(temporary));
    }
  }

  /** Ends a run's writing. If the cache may have passed its limit, the entries that have lain unused longest go. */
  trim(): void {
    if (this.#blocksWritten === 0) return;
    const blocksSinceTrim = attempt(() => {
      fs.appendFileSync(this.#tally, ".".repeat(this.#blocksWritten));
      return fs.statSync(this.#tally).size;
    });
    this.#blocksWritten = 0;
    if (blocksSinceTrim !== undefined && blocksSinceTrim * BLOCK_BYTES < this.#maxBytes * SLACK) return;
    attempt(() => fs.unlinkSync(this.#tally));

    const entries = (attempt(() => this.#files()) ?? []).flatMap(
      (file) => attempt(() => ({ file, stats: fs.lstatSync(file) })) ?? [],
    );
    let room = this.#maxBytes * (1 - SLACK);
    for (const { file, stats } of entries.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
      room -= blocksOf(stats.size) * BLOCK_BYTES;
      if (room < 0) attempt(() => fs.unlinkSync(file));
    }
  }

  /** Removes only what a store writes, since the folder may have been named by mistake. It throws if it cannot. */
  clear(): void {
    if (!fs.existsSync(this.#dir)) return;
    for (const file of [...this.#files(), this.#tally]) fs.rmSync(file, { force: true, recursive: true });
    attempt(() => fs.rmdirSync(this.#dir));
  }

  #files(): string[] {
    return fs.readdirSync(this.#dir).flatMap((name) => (OWN_NAME.test(name) ? path.join(this.#dir, name) : []));
  }
}

function readAndTouch(file: string): Buffer {
  // Opening a pipe would otherwise wait for a writer.
  const descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  try {
    const { size, mtimeMs } = fs.fstatSync(descriptor);
    const now = new Date();
    if (now.getTime() - mtimeMs > TOUCH_INTERVAL_MS) attempt(() => fs.futimesSync(descriptor, now, now));
    const bytes = Buffer.allocUnsafe(size);
    return bytes.subarray(0, fs.readSync(descriptor, bytes));
  } finally {
    fs.closeSync(descriptor);
  }
}

function blocksOf(bytes: number): number {
  return Math.ceil(bytes / BLOCK_BYTES);
}

/** No trouble with the cache may fail a run. */
function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
