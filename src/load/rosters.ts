/** Finds the files of a dependency that declare a name. A generated client has megabytes, and few of them are needed. */
import { type Query, rosterOf } from "../syntax/roster.ts";
import { SourceFile } from "../syntax/source-file.ts";
import { childOf } from "../workspace/paths.ts";
import type { PackageFolder } from "../workspace/resolver.ts";
import type { Sources } from "./sources.ts";

/** Keeps the rosters of files that never change, between threads or runs. */
export interface RosterStore {
  get(key: string): readonly string[] | undefined;
  put(key: string, rosters: readonly string[]): void;
}

/** In a smaller package, too many of the files would be read twice. */
const MIN_FILES = 12;

export class Rosters {
  readonly #sources: Sources;
  readonly #store: RosterStore | undefined;

  constructor(sources: Sources, store: RosterStore | undefined) {
    this.#sources = sources;
    this.#store = store;
  }

  /** Absent where it would not pay, or a file that is read later might no longer match its roster. */
  finderFor({ dir, isImmutable }: PackageFolder, names: readonly string[]) {
    if (names.length < MIN_FILES || !isImmutable || this.#sources.hasOverlayIn(dir)) return undefined;
    let known: readonly string[] | undefined;
    return (query: Query): SourceFile[] => {
      const rosters = (known ??= this.#fetch(dir, names));
      const declaring = names.filter((_, i) => rosters[i]?.includes(query));
      return declaring.flatMap((name) => this.#sources.shared(childOf(dir, name)) ?? []);
    };
  }

  #fetch(dir: string, names: readonly string[]): readonly string[] {
    const key = [dir, ...names].join("\n");
    const stored = this.#store?.get(key);
    if (stored) return stored;
    const rosters = names.map((name) => this.#read(childOf(dir, name)));
    if (!rosters.includes("")) this.#store?.put(key, rosters);
    return rosters;
  }

  /** Empty if the file cannot be read. */
  #read(path: string): string {
    const bytes = this.#sources.borrowBytes(path);
    if (!Buffer.isBuffer(bytes)) return "";
    // Decoding is slow, and changes nothing where only comments and literals go beyond ASCII.
    const undecoded = new SourceFile(path, bytes.toString("latin1"));
    const roster = rosterOf(undecoded);
    return undecoded.skimProblem || /[\x80-\xff]/.test(roster)
      ? rosterOf(new SourceFile(path, bytes.toString()))
      : roster;
  }
}
