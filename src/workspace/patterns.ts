/** Turns package patterns and file arguments into the files that a run may rewrite. */
import path from "node:path";
import { isHidden, kindOf, realPath } from "./disk.ts";
import type { Environment } from "./environment.ts";
import { ancestors, childOf, displayPath, hasPathPrefix, isWithin, pathBelow } from "./paths.ts";
import { isFound } from "./resolver.ts";
import { Workspace } from "./workspace.ts";

export interface Target {
  readonly dir: string;
  /** Absolute paths. Generated files are among them, because only their text tells. */
  readonly files: readonly string[];
}

export interface Targets {
  readonly targets: Target[];
  /** One line each. The other patterns still count. */
  readonly problems: string[];
}

export function findTargets(patterns: readonly string[], cwd: string, env: Environment): Targets {
  return findTargetsIn(new Workspace(env), patterns, cwd);
}

export function findTargetsIn(workspace: Workspace, patterns: readonly string[], cwd: string): Targets {
  const finder = new TargetFinder(workspace, cwd);
  for (const pattern of patterns.length > 0 ? patterns : ["./..."]) finder.add(pattern);
  return finder.result();
}

/** `...` stands for any text, and `net/...` also matches `net`. */
function wildcardMatcher(pattern: string): (name: string) => boolean {
  const matches = (wildcard: string, name: string) => {
    const [first = "", ...middle] = wildcard.split("...");
    const last = middle.pop();
    if (last === undefined || !name.startsWith(first)) return name === wildcard;
    let pos = first.length;
    for (const part of middle) {
      const found = name.indexOf(part, pos);
      if (found < 0) return false;
      pos = found + part.length;
    }
    return name.slice(pos).endsWith(last);
  };
  return (name) => matches(pattern, name) || matches(pattern.replace(/\/\.\.\.$/, ""), name);
}

function isSetAside(folderName: string): boolean {
  return folderName === "vendor" || folderName === "testdata" || isHidden(folderName);
}

const toSlashes = (file: string) => file.replaceAll(path.sep, "/");

class TargetFinder {
  readonly #workspace: Workspace;
  readonly #cwd: string;
  /** The real paths of the trees that are never written. */
  readonly #protected: readonly { readonly root: string; readonly name: string }[];
  /** From each file's real path to the name under which it was first found. */
  readonly #files = new Map<string, string>();
  readonly #problems = new Set<string>();

  constructor(workspace: Workspace, cwd: string) {
    this.#workspace = workspace;
    this.#cwd = cwd;
    const { moduleCache, toolchain } = workspace.env;
    // Debian makes $GOROOT/src a link to another tree.
    const goroots = toolchain ? [toolchain.root, path.join(toolchain.root, "src")] : [];
    this.#protected = [
      ...goroots.map((root) => ({ root: realPath(root), name: "GOROOT" })),
      { root: realPath(moduleCache), name: "the module cache" },
    ];
  }

  add(pattern: string): void {
    const problem = this.#match(pattern);
    if (problem) this.#problems.add(`${pattern}: ${problem}`);
  }

  result(): Targets {
    const byFolder = new Map<string, string[]>();
    for (const file of [...this.#files.values()].sort()) {
      const dir = path.dirname(file);
      if (!byFolder.get(dir)?.push(file)) byFolder.set(dir, [file]);
    }
    const targets: Target[] = [];
    for (const [dir, files] of byFolder) {
      const problem = this.#workspace.problemAt(dir);
      if (problem) this.#problems.add(problem);
      else targets.push({ dir, files });
    }
    return { targets: targets.sort((a, b) => (a.dir < b.dir ? -1 : 1)), problems: [...this.#problems] };
  }

  /** Returns why the pattern is of no use, if it is not. */
  #match(pattern: string): string | undefined {
    const file = this.#resolve(pattern);
    if (kindOf(file) === "file") return pattern.endsWith(".go") ? this.#addFile(file) : "is not a Go file or a package";
    if (path.isAbsolute(pattern) || /^\.\.?(?:\/|$)/.test(toSlashes(pattern))) return this.#matchFolders(file);
    if (pattern === "all" || pattern === "work") return this.#matchImportPaths("...");
    if (pattern === "std" || pattern === "cmd") return this.#matchGoTree(pattern);
    const problem = pattern.includes("...") ? this.#matchImportPaths(pattern) : this.#matchImportPath(pattern);
    // `store/...` is not an import path, but it is clear what was meant.
    const [first = ""] = toSlashes(pattern).split("/", 1);
    if (problem && first && kindOf(path.join(this.#cwd, first)) === "folder") return this.#matchFolders(file);
    return problem && pattern.endsWith(".go") ? "no such file" : problem;
  }

  /** The shell's $PWD may reach the current folder through a link, and a diff must not. */
  #resolve(pattern: string): string {
    const file = path.resolve(this.#cwd, pattern);
    if (isWithin(this.#cwd, file)) return file;
    const alias = [...ancestors(file)].find((dir) => realPath(dir) === this.#cwd);
    return alias === undefined ? file : path.join(this.#cwd, path.relative(alias, file));
  }

  #matchFolders(pattern: string): string | undefined {
    const wildcard = pattern.indexOf("...", commonLength(pattern, this.#cwd));
    const root = wildcard < 0 ? pattern : path.dirname(`${pattern.slice(0, wildcard)}x`);
    if (kindOf(root) !== "folder") return pattern.endsWith(".go") ? "no such file" : "no such folder";
    const refusal = this.#protection(realPath(root)) ?? this.#setAsideReason(root);
    if (refusal) return refusal;
    const matches = wildcardMatcher(toSlashes(pattern));
    const dirs = wildcard < 0 ? [root] : this.#walk(root).filter((dir) => matches(toSlashes(dir)));
    if (this.#addFolders(dirs)) return undefined;
    const hasGoFiles = dirs.some((dir) => this.#workspace.disk.list(dir).goFiles.length > 0);
    return hasGoFiles ? "there is no go.mod in this folder or above it; run: go mod init" : "matches no Go files";
  }

  #matchImportPath(importPath: string): string | undefined {
    const mains = this.#workspace.mainModulesAt(this.#cwd);
    const from = this.#workspace.folderAt(mains[0]?.dir ?? this.#cwd);
    const found = from.resolver.resolve(importPath, from);
    if (!isFound(found)) return "matches no package in the main modules; for a folder, start with ./";
    const refusal = this.#protection(realPath(found.dir)) ?? this.#setAsideReason(found.dir);
    if (!refusal) this.#addFolders([found.dir]);
    return refusal;
  }

  #matchImportPaths(pattern: string): string | undefined {
    const workspace = this.#workspace;
    const mains = workspace.mainModulesAt(this.#cwd);
    const matches = wildcardMatcher(pattern);
    const ownFolders = mains.flatMap((main) => this.#walk(main.dir).filter((dir) => workspace.moduleAt(dir) === main));
    const usesGopath = mains.length === 0 && workspace.hasPackagesAt(this.#cwd);
    const dirs = usesGopath ? workspace.env.gopath.flatMap((root) => this.#walk(path.join(root, "src"))) : ownFolders;
    const matched = dirs.filter((dir) => matches(workspace.folderAt(dir).importPath));
    return this.#addFolders(matched)
      ? undefined
      : "matches no package in the main modules; for a folder, start with ./";
  }

  #matchGoTree(name: string): string | undefined {
    const isInCopy = this.#workspace.moduleAt(this.#cwd)?.content.module === name;
    const refusal = this.#protection(realPath(this.#cwd));
    return isInCopy ? (refusal ?? this.#matchImportPaths("...")) : "is in GOROOT, which is never changed; use a copy";
  }

  /** `root` and the folders below it that a wildcard reaches, those of nested modules included. */
  #walk(root: string): string[] {
    const realRoot = realPath(root);
    if (this.#protection(realRoot) || this.#isIgnored(root, root)) return [];
    const barred = new Set(this.#protected.map((tree) => path.join(root, path.relative(realRoot, tree.root))));
    const dirs = [root];
    for (const dir of dirs) {
      const { folders, problem } = this.#workspace.disk.list(dir);
      if (problem) this.#problems.add(`${displayPath(this.#cwd, dir)}: ${problem}`);
      for (const name of folders) {
        const child = childOf(dir, name);
        if (!isSetAside(name) && !barred.has(child) && !this.#isIgnored(dir, child)) dirs.push(child);
      }
    }
    return dirs;
  }

  /** In go.mod, `ignore ./gen` names one folder, and `ignore node_modules` those of that name at any depth. */
  #isIgnored(parent: string, dir: string): boolean {
    const module = this.#workspace.moduleAt(parent);
    return (module?.content.ignores ?? []).some((ignore) => {
      const below = pathBelow(module?.dir ?? dir, dir) ?? "";
      const name = path.posix.normalize(ignore).replace(/^\/|\/$/g, "");
      return ignore.startsWith("./") ? hasPathPrefix(below, name) : `/${below}/`.includes(`/${name}/`);
    });
  }

  /** Returns whether any of the folders is a package. */
  #addFolders(dirs: readonly string[]): boolean {
    let hasPackage = false;
    for (const dir of dirs) {
      const { goFiles, links } = this.#workspace.disk.list(dir);
      if (goFiles.length === 0 || !this.#workspace.hasPackagesAt(dir)) continue;
      // Go's package builtin only documents the predeclared names, and is never compiled.
      if (path.basename(dir) === "builtin" && this.#workspace.folderAt(dir).isStandard) continue;
      hasPackage = true;
      const realDir = realPath(dir);
      // A link's target is fixed under its own name, if the patterns cover it.
      for (const name of goFiles) if (!links.includes(name)) this.#keep(childOf(realDir, name), childOf(dir, name));
    }
    return hasPackage;
  }

  /** A commit hook passes whatever is staged, so a file that is not ours to fix is skipped without complaint. */
  #addFile(file: string): string | undefined {
    const dir = path.dirname(file);
    const name = path.basename(file);
    const isLink = this.#workspace.disk.list(dir).links.includes(name);
    if (isLink || isHidden(name) || this.#setAsideReason(dir) || this.#isIgnored(dir, dir)) return undefined;
    const real = realPath(file);
    const refusal = this.#protection(real);
    // Where the file system ignores case, the listing has the real spelling and the argument may not.
    if (!refusal) this.#keep(real, path.join(dir, path.basename(real)));
    return refusal;
  }

  #keep(real: string, file: string): void {
    if (!this.#files.has(real)) this.#files.set(real, file);
  }

  #protection(real: string): string | undefined {
    const tree = this.#protected.find(({ root }) => isWithin(root, real));
    return tree && `is in ${tree.name}, which is never changed; use a copy`;
  }

  /**
   * Looks at the way down from the current folder, and from the module's root or GOPATH. What lies above both does not
   * count, so a module may itself live in a hidden folder.
   */
  #setAsideReason(dir: string): string | undefined {
    const module = this.#workspace.moduleAt(dir);
    const roots = module ? [module.dir] : this.#workspace.env.gopath;
    const ways = [this.#cwd, ...roots].map((root) => pathBelow(root, dir) ?? "");
    const name = ways.flatMap((way) => way.split("/")).find(isSetAside);
    return name && `is in the folder ${name}, whose files are never changed`;
  }
}

/** How much of the pattern is the current folder's own path, where `...` would be no wildcard. */
function commonLength(pattern: string, cwd: string): number {
  return pattern.startsWith(cwd) ? cwd.length : 0;
}
