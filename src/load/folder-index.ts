/** The scan: what an importer needs to know of a folder, from one pass over its bytes. */
import path from "node:path";
import { readHeader, readHeaderPrefix } from "../syntax/header.ts";
import type { Header } from "../syntax/outline.ts";
import { mayHoldPointerHelper, pointerHelpersIn } from "../syntax/pointer-helpers.ts";
import { SourceFile } from "../syntax/source-file.ts";
import type { Disk } from "../workspace/disk.ts";
import type { PackageFolder } from "../workspace/resolver.ts";
import { factsOf, type FileFacts, folderPackageName, isTestFile } from "./file-facts.ts";
import { markedNamesIn } from "./marks.ts";
import type { Sources } from "./sources.ts";

/** Plain data that survives JSON, and does not depend on the host or on any build. */
export interface FolderIndex {
  readonly packageName: string;
  /** The package's files in all builds, without tests. Of those in every build, only the first lists an import. */
  readonly files: readonly FileFacts[];
  readonly markedNames: readonly string[];
  /** The functions that look like `func Ptr(x T) *T { return &x }`. The standard library is not searched. */
  readonly pointerHelpers: readonly string[];
}

/** Keeps the indexes of folders that never change, between threads or runs. */
export interface IndexStore {
  get(key: string): FolderIndex | undefined;
  put(key: string, index: FolderIndex): void;
}

interface ScannedFile {
  readonly facts: FileFacts;
  readonly marked: readonly string[];
  readonly helpers: readonly string[];
}

/** Nearly all headers end within the first size; long package documentation needs more. */
const FIRST_PREFIX_BYTES = 2048;

export class FolderIndexes {
  /** What scanning has cost so far. */
  readonly meter = { ms: 0, bytes: 0 };
  readonly #disk: Disk;
  readonly #sources: Sources;
  readonly #markers: readonly string[];
  /** The markers without their `//go`: a search is several times faster when its first byte is a rare one. */
  readonly #probes: readonly Buffer[];
  readonly #store: IndexStore | undefined;
  /** GOROOT keeps its path when Go is upgraded. */
  readonly #toolchainVersion: string;
  readonly #indexes = new Map<string, FolderIndex>();
  readonly #strings = new Map<string, string>();

  constructor(
    disk: Disk,
    sources: Sources,
    options: { markers: readonly string[]; store: IndexStore | undefined; toolchainVersion: string },
  ) {
    this.#disk = disk;
    this.#sources = sources;
    this.#markers = options.markers;
    this.#probes = options.markers.map((marker) => Buffer.from(marker.replace(/^\/\/go(?=:)/, "")));
    this.#store = options.store;
    this.#toolchainVersion = options.toolchainVersion;
  }

  of(folder: PackageFolder): FolderIndex {
    let index = this.#indexes.get(folder.dir);
    if (!index) this.#indexes.set(folder.dir, (index = this.#fetch(folder)));
    return index;
  }

  #fetch({ dir, isImmutable, isStandard }: PackageFolder): FolderIndex {
    const store = isImmutable && !this.#sources.hasOverlayIn(dir) ? this.#store : undefined;
    const key = [dir, isStandard ? this.#toolchainVersion : "", ...this.#markers].join("\n");
    const stored = store?.get(key);
    if (stored) return stored;
    const start = performance.now();
    const { index, isWhole } = this.#scan(dir, isStandard);
    this.meter.ms += performance.now() - start;
    if (isWhole) store?.put(key, index);
    return index;
  }

  #scan(dir: string, isStandard: boolean): { index: FolderIndex; isWhole: boolean } {
    const names = this.#disk.list(dir).goFiles.filter((name) => !isTestFile(name));
    const scanned = names.flatMap((name) => this.#scanFile(dir, name, isStandard) ?? []);
    const packageName = folderPackageName(scanned.map(({ facts }) => facts));
    const members = scanned.filter(({ facts }) => !facts.isStandalone && facts.packageName === packageName);
    const markedNames = [...new Set(members.flatMap(({ marked }) => marked))];
    const pointerHelpers = members.flatMap(({ helpers }) => helpers);
    const files = this.#condense(members.map(({ facts }) => facts));
    return { index: { packageName, files, markedNames, pointerHelpers }, isWhole: scanned.length === names.length };
  }

  #condense(files: readonly FileFacts[]): FileFacts[] {
    const listed = new Set<string>();
    const isFirst = (importPath: string) => !listed.has(importPath) && listed.add(importPath);
    return files.map((facts) => ({
      ...facts,
      imports: (facts.constraint === true ? facts.imports.filter(isFirst) : facts.imports).map(this.#intern),
    }));
  }

  #scanFile(dir: string, name: string, isStandard: boolean): ScannedFile | undefined {
    const file = dir + path.sep + name;
    const bytes = this.#sources.borrowBytes(file);
    if (!Buffer.isBuffer(bytes)) return undefined;
    this.meter.bytes += bytes.length;
    const hasMarker = this.#probes.some((probe) => bytes.includes(probe));
    const marked = hasMarker ? markedNamesIn(new SourceFile(file, bytes.toString()), this.#markers) : [];
    const helpers = !isStandard && mayHoldPointerHelper(bytes) ? pointerHelpersIn(bytes.toString("latin1")) : [];
    const facts = factsOf(name, headerOf(bytes));
    return {
      facts: { ...facts, packageName: this.#intern(facts.packageName) },
      marked: marked.map(this.#intern),
      helpers: helpers.map(this.#intern),
    };
  }

  /** Also makes a copy: a slice of a string would keep all of the file's text alive. */
  readonly #intern = (text: string): string => {
    let copy = this.#strings.get(text);
    if (copy === undefined) {
      copy = Buffer.from(text).toString();
      this.#strings.set(copy, copy);
    }
    return copy;
  };
}

export function headerOf(bytes: Buffer): Header {
  for (let size = FIRST_PREFIX_BYTES; size < bytes.length; size *= 4) {
    const header = readHeaderPrefix(bytes.toString("utf8", 0, size));
    if (header) return header;
  }
  return readHeader(bytes.toString());
}
