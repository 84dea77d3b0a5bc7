/** Resolves imports in Go's own source tree, whose modules `std` and `cmd` each have a vendor folder. */
import path from "node:path";
import type { GoVersion } from "../syntax/go-version.ts";
import type { Disk } from "./disk.ts";
import { hasPathPrefix, isWellFormed, looksStandard, pathBelow } from "./paths.ts";
import { FolderTable, type PackageFolder, type Resolution, type Resolver } from "./resolver.ts";

export interface SourceTree {
  /** $GOROOT/src, or a copy of it. Absent without a toolchain. */
  readonly dir: string | undefined;
  readonly goVersion: GoVersion;
  readonly isImmutable: boolean;
  /** The folder of the module `cmd`, if it was copied without the rest. */
  readonly cmdDir?: string;
}

export class StandardLibrary implements Resolver {
  readonly usesModules = true;
  readonly #disk: Disk;
  readonly #tree: SourceTree;
  readonly #table = new FolderTable();
  readonly #found = new Map<string, PackageFolder | undefined>();

  constructor(disk: Disk, tree: SourceTree) {
    this.#disk = disk;
    this.#tree = tree;
  }

  get isInstalled(): boolean {
    return this.#tree.dir !== undefined;
  }

  folderAt(dir: string): PackageFolder {
    const { dir: root, cmdDir } = this.#tree;
    const inCmd = cmdDir && pathBelow(cmdDir, dir);
    return this.#folder(dir, inCmd === undefined ? (pathBelow(root ?? dir, dir) ?? "") : path.posix.join("cmd", inCmd));
  }

  resolve(importPath: string, from: PackageFolder): Resolution {
    const vendor = hasPathPrefix(from.importPath, "cmd") ? "cmd/vendor" : "vendor";
    return this.find(looksStandard(importPath) ? importPath : `${vendor}/${importPath}`) ?? this.absence(importPath);
  }

  configuration(): unknown {
    return this.#tree;
  }

  find(importPath: string): PackageFolder | undefined {
    if (!this.#found.has(importPath)) this.#found.set(importPath, this.#look(importPath));
    return this.#found.get(importPath);
  }

  absence(importPath: string): Resolution {
    const { dir, goVersion } = this.#tree;
    return dir === undefined
      ? { missing: `package ${importPath} needs a Go toolchain; put go on PATH or set GOROOT` }
      : { missing: `package ${importPath} is not in the standard library of Go 1.${goVersion}; check the import path` };
  }

  #look(importPath: string): PackageFolder | undefined {
    if (!looksStandard(importPath) || !isWellFormed(importPath)) return undefined;
    const { dir: root, cmdDir } = this.#tree;
    const isInCopy = cmdDir !== undefined && hasPathPrefix(importPath, "cmd");
    const dir = isInCopy ? path.join(cmdDir, importPath.slice("cmd".length)) : root && path.join(root, importPath);
    return dir && this.#disk.list(dir).goFiles.length > 0 ? this.#folder(dir, importPath) : undefined;
  }

  #folder(dir: string, importPath: string): PackageFolder {
    const { goVersion, isImmutable } = this.#tree;
    return this.#table.intern({ dir, importPath, goVersion, isStandard: true, isImmutable, resolver: this });
  }
}
