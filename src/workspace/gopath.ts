/** Resolves imports without modules: in vendor folders, the standard library and GOPATH. */
import path from "node:path";
import type { GoVersion } from "../syntax/go-version.ts";
import type { Disk } from "./disk.ts";
import { ancestors, isWellFormed, isWithin, looksStandard, pathBelow } from "./paths.ts";
import { FolderTable, type PackageFolder, type Resolution, type Resolver } from "./resolver.ts";
import type { StandardLibrary } from "./standard-library.ts";

export class GopathResolver implements Resolver {
  readonly usesModules = false;
  readonly #disk: Disk;
  readonly #std: StandardLibrary;
  readonly #roots: readonly string[];
  readonly #goVersionAt: (dir: string) => GoVersion;
  readonly #table = new FolderTable();

  /** `roots` are the src folders of GOPATH. With none, this serves files that lie outside every module. */
  constructor(disk: Disk, std: StandardLibrary, roots: readonly string[], goVersionAt: (dir: string) => GoVersion) {
    this.#disk = disk;
    this.#std = std;
    this.#roots = roots;
    this.#goVersionAt = goVersionAt;
  }

  holds(dir: string): boolean {
    return this.#rootOf(dir) !== undefined;
  }

  folderAt(dir: string): PackageFolder {
    const root = this.#rootOf(dir);
    const importPath = (root && pathBelow(root, dir)) || `_${dir.replaceAll(path.sep, "/")}`;
    const goVersion = this.#goVersionAt(dir);
    return this.#table.intern({ dir, importPath, goVersion, isStandard: false, isImmutable: false, resolver: this });
  }

  resolve(importPath: string, from: PackageFolder): Resolution {
    const standard = this.#std.find(importPath);
    if (standard) return standard;
    const dir = this.#candidates(importPath, from.dir).find((dir) => this.#disk.list(dir).goFiles.length > 0);
    if (dir) return this.folderAt(dir);
    if (looksStandard(importPath) && !this.#std.isInstalled) return this.#std.absence(importPath);
    return this.#roots.length > 0
      ? { missing: `package ${importPath} is not in GOPATH; put it in ${this.#roots[0]}` }
      : { missing: `package ${importPath} cannot be found outside a module; run: go mod init` };
  }

  configuration(): unknown {
    return this.#roots;
  }

  #candidates(importPath: string, fromDir: string): string[] {
    if (/^\.\.?(?:\/|$)/.test(importPath)) return [path.resolve(fromDir, importPath)];
    if (!isWellFormed(importPath)) return [];
    const root = this.#rootOf(fromDir);
    const above = [...ancestors(fromDir)].filter((dir) => root !== undefined && isWithin(root, dir));
    return [...above.map((dir) => path.join(dir, "vendor")), ...this.#roots].map((dir) => path.join(dir, importPath));
  }

  #rootOf(dir: string): string | undefined {
    return this.#roots.find((root) => isWithin(root, dir));
  }
}
