/** The imports between folders in all builds at once. Unlike the graph of one build, it may have cycles. */
import { isFound, type PackageFolder } from "../workspace/resolver.ts";
import type { FileFacts } from "./file-facts.ts";
import type { FolderIndexes } from "./folder-index.ts";

/** Folders that all reach each other; nearly always just one. */
interface Component {
  /** Greater than that of every other component that it reaches. */
  readonly rank: number;
  /** Those of its whole closure. */
  readonly markedNames: ReadonlySet<string>;
}

type FileFilter = (file: FileFacts, folder: PackageFolder) => boolean;

const STD_INTERNALS = /^runtime$|^golang\.org\/|(?:^|\/)internal(?:\/|$)/;

const NO_NAMES: ReadonlySet<string> = new Set();

export function resolveAll(importPaths: Iterable<string>, from: PackageFolder): PackageFolder[] {
  return [...new Set(importPaths)].map((importPath) => from.resolver.resolve(importPath, from)).filter(isFound);
}

export function importsOfFiles(files: readonly FileFacts[], from: PackageFolder): PackageFolder[] {
  const importPaths = files.flatMap(({ imports }) => imports);
  return resolveAll(importPaths, from);
}

export class ImportGraph {
  readonly #indexes: FolderIndexes;
  readonly #hidesInternals: boolean;
  readonly #imports = new Map<PackageFolder, readonly PackageFolder[]>();
  readonly #components = new Map<PackageFolder, Component>();

  /**
   * Seen from outside, the standard library shows nothing of the packages that it uses only to do its work. Leaving
   * them out spares the scan most of its files.
   */
  constructor(indexes: FolderIndexes, viewpoint: "inside std" | "outside std") {
    this.#hidesInternals = viewpoint === "outside std";
    this.#indexes = indexes;
  }

  importsOf(folder: PackageFolder): readonly PackageFolder[] {
    let imports = this.#imports.get(folder);
    if (!imports) this.#imports.set(folder, (imports = this.#importsThrough(folder, () => true)));
    return imports;
  }

  /** The marked names in these folders and in all that they reach, together with `own`. */
  markedNames(roots: readonly PackageFolder[], own: readonly string[]): ReadonlySet<string> {
    return union(
      roots.map((root) => this.#componentOf(root).markedNames),
      own,
    );
  }

  /** The roots and what they reach through the files that `follows` accepts, without entering what `avoids` does. */
  closure(
    roots: readonly PackageFolder[],
    follows: FileFilter,
    avoids: (folder: PackageFolder) => boolean = () => false,
  ): Set<PackageFolder> {
    const reached = new Set(roots.filter((root) => !avoids(root)));
    for (const folder of reached) {
      for (const next of this.#importsThrough(folder, follows)) if (!avoids(next)) reached.add(next);
    }
    return reached;
  }

  /** A test of whether a folder is `target` or may import it, directly or not. It remembers its answers. */
  dependents(target: PackageFolder): (folder: PackageFolder) => boolean {
    const answers = new Map<Component, boolean>();
    return (start) => {
      const startComponent = this.#componentOf(start);
      // All that `start` reaches has a component by now, so a target without one is out of its reach.
      const goal = this.#components.get(target);
      if (!goal || startComponent.rank < goal.rank) return false;
      const isOpen = (folder: PackageFolder) => {
        const component = this.#componentOf(folder);
        return component.rank >= goal.rank && !answers.has(component);
      };
      const between = new Set([start].filter(isOpen));
      for (const folder of between) for (const next of this.importsOf(folder)) if (isOpen(next)) between.add(next);
      for (const folder of [...between].sort((a, b) => this.#componentOf(a).rank - this.#componentOf(b).rank)) {
        const component = this.#componentOf(folder);
        const leadsOn = this.importsOf(folder).some((next) => answers.get(this.#componentOf(next)));
        answers.set(component, component === goal || leadsOn || answers.get(component) === true);
      }
      return answers.get(startComponent) === true;
    };
  }

  #importsThrough(folder: PackageFolder, follows: FileFilter): PackageFolder[] {
    const importPaths = new Set<string>();
    for (const file of this.#indexes.of(folder).files) {
      if (follows(file, folder)) for (const importPath of file.imports) importPaths.add(importPath);
    }
    const isHidden = (importPath: string) =>
      this.#hidesInternals && folder.isStandard && STD_INTERNALS.test(importPath);
    return resolveAll(
      [...importPaths].filter((importPath) => !isHidden(importPath)),
      folder,
    );
  }

  #componentOf(folder: PackageFolder): Component {
    return this.#components.get(folder) ?? this.#explore(folder);
  }

  /** A path-based search for strongly connected components, without recursion because import chains can be long. */
  #explore(root: PackageFolder): Component {
    const unassigned: PackageFolder[] = [];
    const positions = new Map<PackageFolder, number>();
    /** The positions in `unassigned` at which a component may start. */
    const starts: number[] = [];
    const trail: { folder: PackageFolder; position: number; pending: PackageFolder[] }[] = [];
    const enter = (folder: PackageFolder) => {
      const position = unassigned.push(folder) - 1;
      positions.set(folder, position);
      starts.push(position);
      trail.push({ folder, position, pending: [...this.importsOf(folder)] });
    };
    enter(root);
    for (let step = trail.at(-1); step; step = trail.at(-1)) {
      const next = step.pending.pop();
      if (!next) {
        trail.pop();
        if (starts.at(-1) === step.position) this.#assign(unassigned.splice(starts.pop() ?? 0));
      } else if (!this.#components.has(next)) {
        const position = positions.get(next);
        if (position === undefined) enter(next);
        else while ((starts.at(-1) ?? 0) > position) starts.pop();
      }
    }
    return this.#componentOf(root);
  }

  #assign(members: readonly PackageFolder[]): void {
    const below = members.flatMap((member) => this.importsOf(member));
    const markedNames = union(
      below.map((folder) => this.#components.get(folder)?.markedNames ?? NO_NAMES),
      members.flatMap((member) => this.#indexes.of(member).markedNames),
    );
    const component = { rank: this.#components.size, markedNames };
    for (const member of members) this.#components.set(member, component);
  }
}

/** Returns the largest set itself when it holds everything, as it mostly does, so that closures share their sets. */
function union(sets: readonly ReadonlySet<string>[], names: readonly string[]): ReadonlySet<string> {
  const largest = sets.reduce((a, b) => (b.size > a.size ? b : a), NO_NAMES);
  const others = [...new Set(sets)].flatMap((set) => (set === largest ? [] : [...set]));
  const extra = others.concat(names).filter((name) => !largest.has(name));
  return extra.length === 0 ? largest : new Set([...largest, ...extra]);
}
