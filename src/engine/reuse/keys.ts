/** Cache keys, and the forms in which paths go into them. */
import path from "node:path";
import { hashOfData } from "../../cache/hash.ts";
import type { Key } from "../../cache/store.ts";
import { memoize } from "../../load/memoize.ts";
import type { Resolver } from "../../workspace/resolver.ts";
import { BUILD_ID } from "../build-id.ts";

export function keyOf<Value>(kind: string, ...grounds: unknown[]): Key<Value> {
  return hashOfData(BUILD_ID, kind, grounds);
}

/** Paths count from the current folder, so that a fresh checkout elsewhere has the same keys. */
export function portable(cwd: string, file: string): string {
  return file.startsWith(cwd + path.sep) ? file.slice(cwd.length + 1) : path.relative(cwd, file);
}

export function configurationHasher(): (resolver: Resolver) => string {
  return memoize((resolver) => hashOfData(resolver.configuration()));
}
