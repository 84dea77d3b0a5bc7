/** Tells which module, go.work file or GOPATH governs a folder. */
import path from "node:path";
import type { GoVersion } from "../syntax/go-version.ts";
import { goVersionOfLine, type Manifest } from "./build-list.ts";
import { Disk, kindOf, realPath } from "./disk.ts";
import { type Environment, findGoWork } from "./environment.ts";
import { GopathResolver } from "./gopath.ts";
import { parseModFile } from "./modfile.ts";
import { ModuleResolver } from "./modules.ts";
import { displayPath, findAbove, isWithin } from "./paths.ts";
import type { PackageFolder, Resolver } from "./resolver.ts";
import { StandardLibrary } from "./standard-library.ts";

export class Workspace {
  readonly env: Environment;
  readonly disk: Disk;
  readonly std: StandardLibrary;
  readonly #gopath: GopathResolver;
  readonly #outside: GopathResolver;
  readonly #moduleRoots = new Map<string, string | undefined>();
  readonly #goWorks = new Map<string, string | undefined>();
  readonly #manifests = new Map<string, Manifest>();
  readonly #resolvers = new Map<Manifest, Resolver>();

  constructor(env: Environment, disk = new Disk()) {
    this.env = env;
    this.disk = disk;
    const { toolchain, release } = env;
    // Only a release has a patch number; a checkout of Go's repository changes under one version.
    const isImmutable = /^go1\.\d+\.\d/.test(toolchain?.version ?? "");
    const dir = toolchain && path.join(toolchain.root, "src");
    this.std = new StandardLibrary(disk, { dir, goVersion: release, isImmutable });
    const roots = env.gopath.map((root) => path.join(root, "src"));
    this.#gopath = new GopathResolver(disk, this.std, roots, (dir) => this.#gopathVersionAt(dir));
    this.#outside = new GopathResolver(disk, this.std, [], () => release);
  }

  folderAt(dir: string): PackageFolder {
    return this.#resolverAt(dir).folderAt(dir);
  }

  /** The go.mod in `dir` or nearest above it. */
  moduleAt(dir: string): Manifest | undefined {
    const root = this.env.modules === "off" ? undefined : this.#moduleRootAt(dir);
    return root === undefined ? undefined : this.#goModIn(root);
  }

  /** The modules that the go command would call main if it ran in `dir`. */
  mainModulesAt(dir: string): readonly Manifest[] {
    const module = this.moduleAt(dir);
    const work = this.#workFor(dir, module);
    return work ? this.#membersOf(work, module) : module ? [module] : [];
  }

  /** Whether the go command finds packages here by folder, and not just as lists of files. */
  hasPackagesAt(dir: string): boolean {
    return this.#resolverAt(dir) !== this.#outside;
  }

  /** A fault in the go.mod or go.work file that governs `dir`, without which its language version is unsure. */
  problemAt(dir: string): string | undefined {
    const module = this.moduleAt(dir);
    if (!module) return undefined;
    const where = (manifest: Manifest) => displayPath(this.env.cwd, manifest.path);
    for (const manifest of [module, this.#goWorkAt(module.dir)]) {
      const problem = manifest?.content.problem;
      if (problem) return `${where(manifest)}:${problem.line}: ${problem.message}`;
    }
    return module.content.module === undefined ? `${where(module)}: no module line; add one: module PATH` : undefined;
  }

  #resolverAt(dir: string): Resolver {
    const { toolchain, modules } = this.env;
    if (toolchain && isWithin(path.join(toolchain.root, "src"), dir)) return this.std;
    const module = this.moduleAt(dir);
    if (!module) return modules !== "on" || this.#gopath.holds(dir) ? this.#gopath : this.#outside;
    let resolver = this.#resolvers.get(module);
    if (!resolver) this.#resolvers.set(module, (resolver = this.#resolverFor(module)));
    return resolver;
  }

  #resolverFor(module: Manifest): Resolver {
    const { module: name, go } = module.content;
    const copy = { goVersion: goVersionOfLine(go), isImmutable: false };
    if (name === "std") return new StandardLibrary(this.disk, { ...copy, dir: module.dir });
    if (name === "cmd") {
      const parent = this.moduleAt(path.dirname(module.dir));
      const installed = this.env.toolchain && path.join(this.env.toolchain.root, "src");
      const dir = parent?.content.module === "std" ? parent.dir : installed;
      return new StandardLibrary(this.disk, { ...copy, dir, cmdDir: module.dir });
    }
    const work = this.#workFor(module.dir, module);
    if (!work) return new ModuleResolver(this.disk, this.env, this.std, module, [module]);
    let shared = this.#resolvers.get(work);
    shared ??= new ModuleResolver(this.disk, this.env, this.std, work, this.#membersOf(work, module));
    this.#resolvers.set(work, shared);
    return shared;
  }

  /** The go.work that applies in `dir`. A module that it does not list stands on its own. */
  #workFor(dir: string, module: Manifest | undefined): Manifest | undefined {
    const work = this.#goWorkAt(dir);
    return work && (!module || this.#membersOf(work, module).includes(module)) ? work : undefined;
  }

  #goWorkAt(dir: string): Manifest | undefined {
    if (this.env.modules === "off") return undefined;
    if (!this.#goWorks.has(dir)) this.#goWorks.set(dir, findGoWork(dir, this.env.gowork));
    const file = this.#goWorks.get(dir);
    return file === undefined ? undefined : this.#manifest(path.dirname(file), file);
  }

  /** `known` stands for the member that is the same folder under another name. */
  #membersOf(work: Manifest, known: Manifest | undefined): Manifest[] {
    const dirs = work.content.uses.map((use) => path.resolve(work.dir, use));
    const real = known && !dirs.includes(known.dir) ? realPath(known.dir) : undefined;
    return dirs.map((dir) => (known && real && realPath(dir) === real ? known : this.#goModIn(dir)));
  }

  #moduleRootAt(dir: string): string | undefined {
    if (!this.#moduleRoots.has(dir)) {
      const parent = path.dirname(dir);
      const isRoot = kindOf(path.join(dir, "go.mod")) === "file";
      this.#moduleRoots.set(dir, isRoot ? dir : parent === dir ? undefined : this.#moduleRootAt(parent));
    }
    return this.#moduleRoots.get(dir);
  }

  #goModIn(dir: string): Manifest {
    const { modfile, cwd } = this.env;
    const file = path.join(dir, "go.mod");
    return this.#manifest(dir, modfile && findAbove(cwd, "go.mod") === file ? modfile : file);
  }

  #manifest(dir: string, file: string): Manifest {
    let manifest = this.#manifests.get(file);
    if (!manifest) {
      manifest = { dir, path: file, content: parseModFile(this.disk.readText(file) ?? "") };
      this.#manifests.set(file, manifest);
    }
    return manifest;
  }

  #gopathVersionAt(dir: string): GoVersion {
    const root = this.#moduleRootAt(dir);
    const go = root === undefined ? undefined : this.#goModIn(root).content.go;
    return go === undefined ? this.env.release : goVersionOfLine(go);
  }
}
