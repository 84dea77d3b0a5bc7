/** Relations between file paths, and between import paths. */
import path from "node:path";
import { kindOf } from "./disk.ts";

/**
 * The slash-separated way from `root` down to `file`: empty if they are the same, absent if `file` lies outside.
 * Both are as `path.resolve` gives them.
 */
export function pathBelow(root: string, file: string): string | undefined {
  // path.relative is slow, and is needed only where drives and letter case count.
  if (path.sep === "/" && root !== "/") return hasPathPrefix(file, root) ? file.slice(root.length + 1) : undefined;
  const relative = path.relative(root, file).replaceAll(path.sep, "/");
  return hasPathPrefix(relative, "..") || path.isAbsolute(relative) ? undefined : relative;
}

export function isWithin(root: string, file: string): boolean {
  return pathBelow(root, file) !== undefined;
}

/** As `path.join`, for a name from a listing, but several times faster. */
export function childOf(dir: string, name: string): string {
  return dir.endsWith(path.sep) ? dir + name : dir + path.sep + name;
}

/** `dir` and the folders above it, nearest first. */
export function* ancestors(dir: string): Generator<string> {
  for (let last = ""; dir !== last; last = dir, dir = path.dirname(dir)) yield dir;
}

/** The nearest file with one of the names, in `dir` or above it. */
export function findAbove(dir: string, ...names: string[]): string | undefined {
  for (const folder of ancestors(dir)) {
    const file = names.map((name) => path.join(folder, name)).find((one) => kindOf(one) === "file");
    if (file) return file;
  }
  return undefined;
}

/** A file's name for a message. */
export function displayPath(cwd: string, file: string): string {
  return path.relative(cwd, file) || ".";
}

export function hasPathPrefix(importPath: string, prefix: string): boolean {
  return importPath.startsWith(prefix) && (importPath.length === prefix.length || importPath[prefix.length] === "/");
}

export function joinImportPath(prefix: string, rest: string): string {
  return prefix && rest ? `${prefix}/${rest}` : prefix || rest;
}

/** "a/b/c", "a/b", "a". */
export function* pathPrefixes(importPath: string): Generator<string> {
  for (let end = importPath.length; end > 0; end = importPath.lastIndexOf("/", end - 1)) yield importPath.slice(0, end);
}

/** Whether the path can be joined to a folder and stay below it. */
export function isWellFormed(importPath: string): boolean {
  return !/(?:^|\/)\.{0,2}(?:\/|$)|[\\:\0]/.test(importPath);
}

/** Only a path whose first element has no dot can belong to the standard library. */
export function looksStandard(importPath: string): boolean {
  return !/^[^/]*\./.test(importPath);
}
