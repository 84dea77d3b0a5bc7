/** Go files as the loader sees them: from the overlay, or else from the disk. */
import path from "node:path";
import { decodeSource } from "../syntax/decode.ts";
import { SourceFile } from "../syntax/source-file.ts";
import type { Disk, Unreadable } from "../workspace/disk.ts";

export class Sources {
  readonly #disk: Disk;
  readonly #overlay: ReadonlyMap<string, string>;
  readonly #overlaidFolders: ReadonlySet<string>;
  readonly #shared = new Map<string, SourceFile | Unreadable>();

  constructor(disk: Disk, overlay: ReadonlyMap<string, string>) {
    this.#disk = disk;
    this.#overlay = overlay;
    this.#overlaidFolders = new Set(Array.from(overlay.keys(), (file) => path.dirname(file)));
  }

  hasOverlayIn(dir: string): boolean {
    return this.#overlaidFolders.has(dir);
  }

  /** The bytes are valid only until the next read. */
  borrowBytes(file: string): Buffer | Unreadable {
    const text = this.#overlay.get(file);
    return text === undefined ? this.#disk.borrowBytes(file) : Buffer.from(text);
  }

  /** A file that is kept, with whatever gets parsed of it, for as long as the loader lives. */
  shared(file: string): SourceFile | undefined {
    let source = this.#shared.get(file);
    if (!source) this.#shared.set(file, (source = this.read(file)));
    return source instanceof SourceFile ? source : undefined;
  }

  /** A file of the caller's own, so that whatever gets parsed of it goes when the caller is done. */
  read(file: string): SourceFile | Unreadable {
    const known = this.#shared.get(file);
    if (known) return known instanceof SourceFile ? new SourceFile(file, known.text) : known;
    const bytes = this.borrowBytes(file);
    if (!Buffer.isBuffer(bytes)) return bytes;
    const decoded = decodeSource(bytes);
    return typeof decoded === "string" ? new SourceFile(file, decoded) : { path: file, message: decoded.problem };
  }
}
