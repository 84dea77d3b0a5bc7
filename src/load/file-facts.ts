/** What a file's name and header say about the package and the builds that it belongs to. */
import type { Header } from "../syntax/outline.ts";
import { constraintOfFile } from "../workspace/build-lines.ts";
import { assumeTag, type Constraint } from "../workspace/constraint.ts";

/** Plain data. */
export interface FileFacts {
  /** Without the folder. */
  readonly name: string;
  readonly packageName: string;
  /** For a standalone file, what it asks for besides `ignore`. */
  readonly constraint: Constraint;
  /** Whether `//go:build ignore` keeps it out of its folder's package, as a program for `go run gen.go`. */
  readonly isStandalone: boolean;
  /** Without "C" and "unsafe", which are not packages on disk. */
  readonly imports: readonly string[];
}

export function isTestFile(name: string): boolean {
  return name.endsWith("_test.go");
}

export function isPseudoPackage(importPath: string): boolean {
  return importPath === "C" || importPath === "unsafe";
}

export function factsOf(name: string, header: Header): FileFacts {
  const written = constraintOfFile(name, header);
  const inPackage = assumeTag(written, "ignore", false);
  const isStandalone = inPackage === false;
  return {
    name,
    packageName: header.packageName,
    constraint: isStandalone ? assumeTag(written, "ignore", true) : inPackage,
    isStandalone,
    imports: header.imports.map((spec) => spec.path).filter((path) => !isPseudoPackage(path)),
  };
}

/**
 * The name of the package that importing the folder gives. Clauses may disagree where a tag sets a file apart, as
 * with `//go:build generate` on a `package main`; so files that are in every build have the most say.
 */
export function folderPackageName(files: readonly FileFacts[]): string {
  const votes = new Map<string, number>();
  for (const { name, packageName, constraint, isStandalone } of files) {
    if (isStandalone || packageName === "" || packageName === "documentation") continue;
    const candidate = isTestFile(name) ? packageName.replace(/_test$/, "") : packageName;
    const rank = isTestFile(name) ? 0 : constraint === true ? 3 : packageName === "main" ? 1 : 2;
    votes.set(candidate, (votes.get(candidate) ?? 0) + (files.length + 1) ** rank);
  }
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? "";
}
