/** What it means to turn an import path into a folder. */
import type { GoVersion } from "../syntax/go-version.ts";

/** A folder as one set of main modules sees it. A resolver makes one object for each, so they compare with `===`. */
export interface PackageFolder {
  readonly dir: string;
  readonly importPath: string;
  /** The language version of its module. */
  readonly goVersion: GoVersion;
  readonly isStandard: boolean;
  /** Whether it belongs to a released toolchain or to a module version, whose files never change. */
  readonly isImmutable: boolean;
  /** Gives meaning to its imports. */
  readonly resolver: Resolver;
}

/** An import that leads nowhere. The message names the cause and the next step. */
export interface Missing {
  readonly missing: string;
}

export type Resolution = PackageFolder | Missing;

export function isFound(resolution: Resolution): resolution is PackageFolder {
  return !("missing" in resolution);
}

export interface Resolver {
  readonly usesModules: boolean;
  /** The package in a folder that this resolver governs. */
  folderAt(dir: string): PackageFolder;
  resolve(importPath: string, from: PackageFolder): Resolution;
  /** As plain data, what decides its answers besides the environment and the folders on disk. */
  configuration(): unknown;
  /** What must be done before `from` can import a package that resolves, such as a `go get`. */
  requirementFor?(target: PackageFolder, from: PackageFolder): string | undefined;
}

/** Makes one `PackageFolder` for each folder. */
export class FolderTable {
  readonly #folders = new Map<string, PackageFolder>();

  intern(folder: PackageFolder): PackageFolder {
    const known = this.#folders.get(folder.dir);
    if (!known) this.#folders.set(folder.dir, folder);
    return known ?? folder;
  }
}
