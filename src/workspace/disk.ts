/** The one door through which the workspace and the loader read files and folders. */
import fs from "node:fs";
import path from "node:path";
import { MAX_FILE_BYTES, TOO_LARGE } from "../syntax/limits.ts";

/** What a folder holds, as sorted names. It leaves out what Go skips: names that start with `_` or `.`. */
export interface Listing {
  readonly goFiles: readonly string[];
  /** Those of `goFiles` that are symbolic links. */
  readonly links: readonly string[];
  /** Without links to folders, which Go's patterns do not follow. */
  readonly folders: readonly string[];
  readonly hasGoMod: boolean;
  readonly hasForeignCode: boolean;
  /** Why a folder that exists cannot be listed. */
  readonly problem: string | undefined;
}

export interface Unreadable {
  readonly path: string;
  readonly message: string;
}

const FOREIGN_CODE = /\.(?:[sScmfF]|sx|cc|cpp|cxx|for|f90|swig|swigcxx|syso)$/;

export class Disk {
  readonly #listings = new Map<string, Listing>();
  #buffer = Buffer.allocUnsafeSlow(1 << 18);

  /** A folder that does not exist is empty. */
  list(dir: string): Listing {
    let listing = this.#listings.get(dir);
    if (!listing) this.#listings.set(dir, (listing = readListing(dir)));
    return listing;
  }

  /** The file's bytes, which are valid only until the next read. */
  borrowBytes(file: string): Buffer | Unreadable {
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(file, "r");
      return this.#readAll(descriptor) ?? { path: file, message: TOO_LARGE };
    } catch (error) {
      return { path: file, message: `the file cannot be read: ${describeFailure(error)}` };
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }

  /** The text of a file that may be absent, such as go.work. */
  readText(file: string): string | undefined {
    if (kindOf(file) !== "file") return undefined;
    const bytes = this.borrowBytes(file);
    return Buffer.isBuffer(bytes) ? bytes.toString() : undefined;
  }

  #readAll(descriptor: number): Buffer | undefined {
    for (let length = 0; ;) {
      // Only a file that fills the buffer is worth asking for its size.
      if (length === this.#buffer.length) {
        const size = Math.max(fs.fstatSync(descriptor).size, length);
        if (size > MAX_FILE_BYTES) return undefined;
        const larger = Buffer.allocUnsafeSlow(Math.min(size * 2, MAX_FILE_BYTES + 1));
        this.#buffer.copy(larger);
        this.#buffer = larger;
      }
      const count = fs.readSync(descriptor, this.#buffer, length, this.#buffer.length - length, null);
      if (count === 0) return this.#buffer.subarray(0, length);
      length += count;
    }
  }
}

function readListing(dir: string): Listing {
  const goFiles: string[] = [];
  const links: string[] = [];
  const folders: string[] = [];
  let hasGoMod = false;
  let hasForeignCode = false;
  let problem: string | undefined;
  try {
    for (const entry of fs.readdirSync(dir, { withFileTypes: true })) {
      const { name } = entry;
      if (isHidden(name)) continue;
      if (entry.isDirectory()) folders.push(name);
      else if (name === "go.mod") hasGoMod = true;
      else if (!name.endsWith(".go")) hasForeignCode ||= FOREIGN_CODE.test(name);
      else if (entry.isFile()) goFiles.push(name);
      else if (entry.isSymbolicLink() && kindOf(path.join(dir, name)) === "file") links.push(name);
    }
  } catch (error) {
    if (!["ENOENT", "ENOTDIR"].includes(codeOf(error)))
      problem = `the folder cannot be listed: ${describeFailure(error)}`;
  }
  return { goFiles: goFiles.concat(links).sort(), links, folders: folders.sort(), hasGoMod, hasForeignCode, problem };
}

export function isHidden(name: string): boolean {
  return name.startsWith("_") || name.startsWith(".");
}

/** Follows links. Pipes, devices and what cannot be reached are neither. */
export function kindOf(file: string): "file" | "folder" | undefined {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : undefined;
  } catch {
    return undefined;
  }
}

export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return file;
  }
}

function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : String(error);
}

function describeFailure(error: unknown): string {
  const code = codeOf(error);
  return code === "EACCES" || code === "EPERM" ? "permission denied" : code === "ENOENT" ? "no such file" : code;
}
