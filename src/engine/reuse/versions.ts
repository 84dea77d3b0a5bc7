/** Names the content of each folder that can change. It reads only folders whose files' times say that it must. */
import fs from "node:fs";
import { hashOf, hashOfData } from "../../cache/hash.ts";
import type { Key, Store } from "../../cache/store.ts";
import { isPseudoPackage, isTestFile } from "../../load/file-facts.ts";
import { headerOf } from "../../load/folder-index.ts";
import type { Sources } from "../../load/sources.ts";
import { Disk } from "../../workspace/disk.ts";
import { childOf } from "../../workspace/paths.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { keyOf } from "./keys.ts";

export interface Version {
  /** Of the names and bytes of all its Go files. */
  readonly hash: string;
  /** In all builds. */
  readonly imports: readonly string[];
  readonly testImports: readonly string[];
  readonly usesCgo: boolean;
}

/** What the file system says of a folder's Go files. */
interface Stamp {
  readonly marks: string;
  /** Whether an edit right now might leave all the times as they are. */
  readonly isRecent: boolean;
}

type Remembered = Record<string, { readonly stamp: string; readonly version: Version }>;

/** Two clock ticks on Windows. File systems that keep no fractions count in steps of up to two seconds. */
const FINE_TICK_MS = 32;
const COARSE_TICK_MS = 2000;

export class Versions {
  readonly #disk: Disk;
  readonly #sources: Sources;
  readonly #store: Store;
  readonly #key: Key<Remembered>;
  readonly #remembered: Remembered;
  readonly #start: number;
  readonly #seen = new Map<string, { readonly stamp: Stamp; readonly version: Version }>();
  #hasNews = false;
  bytesRead = 0;

  constructor({ env, disk }: Workspace, sources: Sources, store: Store, start: number) {
    this.#start = start;
    this.#disk = disk;
    this.#sources = sources;
    this.#store = store;
    this.#key = keyOf("versions", env.cwd);
    this.#remembered = store.get(this.#key) ?? {};
  }

  of(dir: string): Version {
    let seen = this.#seen.get(dir);
    if (!seen) {
      const stamp = this.#stamp(dir, this.#disk);
      this.#seen.set(dir, (seen = { stamp, version: this.#recall(dir, stamp) }));
    }
    return seen.version;
  }

  /** Whether all folders that were asked about have surely stayed the same since the start. */
  haveHeld(): boolean {
    const disk = new Disk();
    return [...this.#seen].every(([dir, { stamp }]) => !stamp.isRecent && stamp.marks === this.#stamp(dir, disk).marks);
  }

  save(): void {
    if (this.#hasNews) this.#store.put(this.#key, this.#remembered);
    this.#hasNews = false;
  }

  #recall(dir: string, stamp: Stamp): Version {
    if (this.#sources.hasOverlayIn(dir)) return this.#read(dir);
    const remembered = this.#remembered[dir];
    if (remembered?.stamp === stamp.marks) return remembered.version;
    const version = this.#read(dir);
    if (!stamp.isRecent) {
      this.#remembered[dir] = { stamp: stamp.marks, version };
      this.#hasNews = true;
    }
    return version;
  }

  /** The time of the last change, unlike that of the last write, cannot be set back. */
  #stamp(dir: string, disk: Disk): Stamp {
    const { goFiles } = disk.list(dir);
    const files = goFiles.map((name) => statOf(childOf(dir, name)));
    const marks = files.map((file) => file && `${file.ino} ${file.size} ${file.mtimeMs} ${file.ctimeMs}`);
    const isRecent = (stats: fs.Stats | undefined) =>
      !stats || stats.ctimeMs > this.#start - (stats.ctimeMs % 10 === 0 ? COARSE_TICK_MS : FINE_TICK_MS);
    return { marks: [goFiles, marks].join(), isRecent: [statOf(dir), ...files].some(isRecent) };
  }

  #read(dir: string): Version {
    const imports = new Set<string>();
    const testImports = new Set<string>();
    const files = this.#disk.list(dir).goFiles.map((name) => {
      const bytes = this.#sources.borrowBytes(childOf(dir, name));
      if (!Buffer.isBuffer(bytes)) return [name, bytes.message];
      this.bytesRead += bytes.length;
      for (const spec of headerOf(bytes).imports) (isTestFile(name) ? testImports : imports).add(spec.path);
      return [name, hashOf(bytes)];
    });
    const onDisk = (paths: ReadonlySet<string>) => [...paths].filter((path) => !isPseudoPackage(path)).sort();
    return {
      hash: hashOfData(files),
      imports: onDisk(imports),
      testImports: onDisk(testImports),
      usesCgo: imports.has("C"),
    };
  }
}

function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}
