/** A package's result as the cache keeps it: without absolute paths, and with only the lines that change. */
import path from "node:path";
import { hashOf } from "../../cache/hash.ts";
import type { Sources } from "../../load/sources.ts";
import type { FileResult, PackageResult } from "../findings.ts";
import { changeFrom, type Splice, splicesOf } from "../splices.ts";

interface StoredChange {
  /** The hash of the text as it was read. */
  readonly before: string;
  readonly splices: readonly Splice[];
}

interface StoredFile extends Omit<FileResult, "path" | "change"> {
  readonly name: string;
  readonly change: StoredChange | undefined;
}

export interface StoredResult extends Omit<PackageResult, "files"> {
  readonly files: readonly StoredFile[];
}

export function toStored(result: PackageResult): StoredResult {
  const files = result.files.map(({ path: file, change, ...findings }) => ({
    ...findings,
    name: path.basename(file),
    change: change && { before: hashOf(change.before), splices: splicesOf(change) },
  }));
  return { ...result, files };
}

/** Absent if a file has just changed. */
export function fromStored(stored: StoredResult, dir: string, sources: Sources): PackageResult | undefined {
  const files: FileResult[] = [];
  for (const { name, change, ...findings } of stored.files) {
    const file = path.join(dir, name);
    const bytes = change && sources.borrowBytes(file);
    const isAsRead = Buffer.isBuffer(bytes) && hashOf(bytes) === change?.before;
    if (change && !isAsRead) return undefined;
    files.push({
      ...findings,
      path: file,
      change: isAsRead ? changeFrom(bytes.toString(), change.splices) : undefined,
    });
  }
  return { ...stored, files };
}
