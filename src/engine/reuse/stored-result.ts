/** A package's result as the cache keeps it: without absolute paths, and with only the lines that change. */
import path from "node:path";
import { hashOf } from "../../cache/hash.ts";
import type { Sources } from "../../load/sources.ts";
import type { FileResult, PackageResult } from "../findings.ts";
import { diffLines, splitLines } from "../line-diff.ts";

interface StoredChange {
  /** The hash of the text as it was read. */
  readonly before: string;
  /** In order, with offsets into that text. */
  readonly splices: readonly (readonly [start: number, end: number, text: string])[];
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
    change: change && storedChange(change.before, change.after),
  }));
  return { ...result, files };
}

function storedChange(before: string, after: string): StoredChange {
  const old = splitLines(before);
  const fresh = splitLines(after);
  let offset = 0;
  const offsets = [0, ...old.map((line) => (offset += line.length))];
  return {
    before: hashOf(before),
    splices: diffLines(old, fresh).map(({ oldStart, oldEnd, newStart, newEnd }) => [
      offsets[oldStart] ?? 0,
      offsets[oldEnd] ?? 0,
      fresh.slice(newStart, newEnd).join(""),
    ]),
  };
}

/** Absent if a file has just changed. */
export function fromStored(stored: StoredResult, dir: string, sources: Sources): PackageResult | undefined {
  const files: FileResult[] = [];
  for (const { name, change, ...findings } of stored.files) {
    const file = path.join(dir, name);
    const restored = change && restoredChange(change, sources.borrowBytes(file));
    if (change && !restored) return undefined;
    files.push({ ...findings, path: file, change: restored });
  }
  return { ...stored, files };
}

function restoredChange(change: StoredChange, bytes: ReturnType<Sources["borrowBytes"]>): FileResult["change"] {
  if (!Buffer.isBuffer(bytes) || hashOf(bytes) !== change.before) return undefined;
  const before = bytes.toString();
  let after = "";
  let next = 0;
  for (const [start, end, text] of change.splices) {
    after += before.slice(next, start) + text;
    next = end;
  }
  return { before, after: after + before.slice(next) };
}
