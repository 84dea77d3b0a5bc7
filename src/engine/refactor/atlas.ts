/** The folders of all workspace modules, and what their bytes and headers tell without types. */
import path from "node:path";
import { Loader } from "../../load/loader.ts";
import { Sources } from "../../load/sources.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Environment } from "../../workspace/environment.ts";
import { findTargets, type Target } from "../../workspace/patterns.ts";
import { isFound, type PackageFolder } from "../../workspace/resolver.ts";

export class Atlas {
  /** It sees the files as they are on disk. */
  readonly loader: Loader;
  readonly #sources: Sources;
  #targets: readonly Target[] | undefined;

  constructor(readonly env: Environment) {
    this.loader = new Loader(env);
    this.#sources = new Sources(this.loader.workspace.disk, new Map());
  }

  /** The roots of the main modules, or else the current folder. */
  get roots(): string[] {
    const mains = this.loader.workspace.mainModulesAt(this.env.cwd);
    return mains.length > 0 ? mains.map(({ dir }) => dir) : [this.env.cwd];
  }

  /** With the modules that are nested in the main ones. */
  get targets(): readonly Target[] {
    const { env } = this;
    return (this.#targets ??= findTargets(
      this.roots.map((root) => path.join(root, "...")),
      env.cwd,
      env,
    ).targets);
  }

  get folders(): PackageFolder[] {
    return this.targets.map(({ dir }) => this.loader.workspace.folderAt(dir));
  }

  holds(dir: string): boolean {
    return this.targets.some((target) => target.dir === dir);
  }

  /** Of all builds, with tests. */
  filesIn(dir: string): SourceFile[] {
    return this.#pathsIn(dir).flatMap((file) => this.#sources.shared(file) ?? []);
  }

  /** Also says yes for a file that cannot be read. */
  mayMention(dir: string, word: string): boolean {
    return this.#pathsIn(dir).some((file) => this.#sources.shared(file)?.text.includes(word) ?? true);
  }

  importsOf(dir: string): PackageFolder[] {
    const paths = new Set(this.filesIn(dir).flatMap(({ header }) => header.imports.map((spec) => spec.path)));
    return [...paths].map((importPath) => this.loader.resolve(importPath, dir)).filter(isFound);
  }

  /** The import paths that the files know by each name. */
  importNamesIn(files: readonly SourceFile[]): Map<string, string> {
    const { loader, env } = this;
    const specs = files.flatMap(({ header }) => header.imports);
    return new Map(
      specs.map(({ name, path }) => {
        const folder = loader.resolve(path, env.cwd);
        return [name ?? (isFound(folder) ? loader.packageAt(folder)?.name : undefined) ?? path, path];
      }),
    );
  }

  /** The folders that can reach a declaration of `home`. Any may reach one outside the workspace. */
  usersOf(home: string): string[] {
    const dirs = this.targets.map(({ dir }) => dir);
    if (!this.holds(home)) return dirs;
    const imports = new Map(dirs.map((dir) => [dir, new Set(this.importsOf(dir).map((folder) => folder.dir))]));
    const users = new Set([home]);
    for (const used of users) for (const [dir, imported] of imports) if (imported.has(used)) users.add(dir);
    return [...users].sort();
  }

  /** The packages of this name in the workspace, among its imports, and at the roots of the modules that it requires. */
  packagesNamed(name: string): PackageFolder[] {
    const { loader } = this;
    const required = loader.workspace
      .mainModulesAt(this.env.cwd)
      .flatMap(({ dir, content }) => content.requires.map((module) => loader.resolve(module.path, dir)));
    const known = this.folders.flatMap((folder) => [folder, ...this.importsOf(folder.dir)]);
    const byPath = new Map([...required.filter(isFound), ...known].map((folder) => [folder.importPath, folder]));
    return [...byPath.values()].filter((folder) => loader.packageAt(folder)?.name === name);
  }

  standardPackagesNamed(name: string): PackageFolder[] {
    const { workspace } = this.loader;
    const dirs = this.env.toolchain ? [path.join(this.env.toolchain.root, "src")] : [];
    for (const dir of dirs) {
      const { folders } = workspace.disk.list(dir);
      dirs.push(...folders.filter((one) => !NOT_IMPORTABLE.test(one)).map((one) => path.join(dir, one)));
    }
    return dirs.filter((dir) => path.basename(dir) === name).map((dir) => workspace.folderAt(dir));
  }

  #pathsIn(dir: string): string[] {
    return this.loader.workspace.disk.list(dir).goFiles.map((name) => path.join(dir, name));
  }
}

const NOT_IMPORTABLE = /^(?:cmd|internal|vendor|testdata)$/;
