/** The imports between folders in all builds at once. Unlike the graph of one build, it may have cycles. */
import type { Constraint } from "../workspace/constraint.ts";
import { isFound, type PackageFolder } from "../workspace/resolver.ts";
import type { FileFacts } from "./file-facts.ts";
import type { FolderIndexes } from "./folder-index.ts";
import { markedMembersIn } from "./marks.ts";
import { memoize } from "./memoize.ts";

/** Folders that all reach each other; nearly always just one. */
interface Component {
  /** Greater than that of every other component that it reaches. */
  readonly rank: number;
  /** Those of its whole closure that can be used without an import: the methods. */
  readonly markedNames: ReadonlySet<string>;
  /** The imports by which its closure leaves the folders that never change: they lead nowhere, or to one that can. */
  readonly looseEnds: ReadonlySet<string>;
}

/** All that is needed of an immutable folder's closure, as long as its loose ends lead nowhere. Plain data. */
export interface Closure {
  readonly markedNames: readonly string[];
  readonly looseEnds: readonly string[];
}

/** Keeps closures between threads or runs, which then need not walk them. */
export interface ClosureStore {
  get(folder: PackageFolder): Closure | undefined;
  put(folder: PackageFolder, closure: Closure): void;
}

/** A folder's imports. */
interface Edges {
  /** Those of the files that are in every build. */
  readonly always: readonly PackageFolder[];
  /** What each of the other files adds. */
  readonly sometimes: readonly { readonly constraint: Constraint; readonly imports: readonly PackageFolder[] }[];
  readonly all: readonly PackageFolder[];
}

const STD_INTERNALS = /^runtime$|^golang\.org\/|(?:^|\/)internal(?:\/|$)/;

/** The rank of a stored closure. It reaches no folder that can be opened. */
const STORED = -1;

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
  readonly #store: ClosureStore | undefined;
  readonly #components = new Map<PackageFolder, Component>();

  /**
   * Seen from outside, the standard library shows nothing of the packages that it uses only to do its work. Leaving
   * them out spares the scan most of its files.
   */
  constructor(indexes: FolderIndexes, viewpoint: "inside std" | "outside std", store?: ClosureStore) {
    this.#store = store;
    this.#hidesInternals = viewpoint === "outside std";
    this.#indexes = indexes;
  }

  /** The marked methods in these folders and in all that they reach, together with `own`. */
  markedNames(roots: readonly PackageFolder[], own: readonly string[]): ReadonlySet<string> {
    return union(
      roots.map((root) => this.#importedComponent(root).markedNames),
      own,
    );
  }

  looseEnds(folder: PackageFolder): ReadonlySet<string> {
    return this.#importedComponent(folder).looseEnds;
  }

  /** The roots and what they reach. A constrained file counts if `follows` says so; what `avoids` names is not entered. */
  closure(
    roots: readonly PackageFolder[],
    follows: (constraint: Constraint, folder: PackageFolder) => boolean,
    avoids: (folder: PackageFolder) => boolean = () => false,
  ): Set<PackageFolder> {
    const reached = new Set(roots.filter((root) => !avoids(root)));
    for (const folder of reached) {
      const { always, sometimes } = this.#edgesOf(folder);
      const further = sometimes.flatMap(({ constraint, imports }) => (follows(constraint, folder) ? imports : []));
      for (const next of always.concat(further)) if (!reached.has(next) && !avoids(next)) reached.add(next);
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
      for (const folder of between) for (const next of this.#edgesOf(folder).all) if (isOpen(next)) between.add(next);
      for (const folder of [...between].sort((a, b) => this.#componentOf(a).rank - this.#componentOf(b).rank)) {
        const component = this.#componentOf(folder);
        const leadsOn = this.#edgesOf(folder).all.some((next) => answers.get(this.#componentOf(next)));
        answers.set(component, component === goal || leadsOn || answers.get(component) === true);
      }
      return answers.get(startComponent) === true;
    };
  }

  readonly #edgesOf = memoize((folder: PackageFolder): Edges => {
    const { files } = this.#indexes.of(folder);
    const hidesInternals = this.#hidesInternals && folder.isStandard;
    const shown = (importPath: string) => !hidesInternals || !STD_INTERNALS.test(importPath);
    const common = new Set(files.flatMap(({ constraint, imports }) => (constraint === true ? imports : [])));
    const always = resolveAll([...common].filter(shown), folder);
    const sometimes = files.flatMap(({ constraint, imports }) => {
      const further = constraint === true ? [] : imports.filter((path) => !common.has(path) && shown(path));
      return further.length === 0 ? [] : [{ constraint, imports: resolveAll(further, folder) }];
    });
    const all =
      sometimes.length === 0 ? always : [...new Set(always.concat(...sometimes.map(({ imports }) => imports)))];
    return { always, sometimes, all };
  });

  #componentOf(folder: PackageFolder): Component {
    return this.#components.get(folder) ?? this.#recall(folder) ?? this.#explore(folder);
  }

  /** For a folder that a mutable one imports. Only their closures are worth storing: the walk stops there. */
  readonly #importedComponent = memoize((folder: PackageFolder): Component => {
    const component = this.#componentOf(folder);
    if (folder.isImmutable && component.rank !== STORED) {
      this.#store?.put(folder, { markedNames: [...component.markedNames], looseEnds: [...component.looseEnds] });
    }
    return component;
  });

  #recall(folder: PackageFolder): Component | undefined {
    const closure = folder.isImmutable ? this.#store?.get(folder) : undefined;
    if (!closure || resolveAll(closure.looseEnds, folder).length > 0) return undefined;
    const component = {
      rank: STORED,
      markedNames: new Set(closure.markedNames),
      looseEnds: new Set(closure.looseEnds),
    };
    this.#components.set(folder, component);
    return component;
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
      trail.push({ folder, position, pending: [...this.#edgesOf(folder).all] });
    };
    enter(root);
    for (let step = trail.at(-1); step; step = trail.at(-1)) {
      const next = step.pending.pop();
      if (!next) {
        trail.pop();
        if (starts.at(-1) === step.position) this.#assign(unassigned.splice(starts.pop() ?? 0));
      } else if (!this.#components.has(next)) {
        const position = positions.get(next);
        if (position !== undefined) while ((starts.at(-1) ?? 0) > position) starts.pop();
        else if (!this.#recall(next)) enter(next);
      }
    }
    return this.#componentOf(root);
  }

  #assign(members: readonly PackageFolder[]): void {
    const below = members.flatMap((member) =>
      this.#edgesOf(member).all.flatMap((next) =>
        !member.isImmutable && next.isImmutable && !members.includes(next)
          ? this.#importedComponent(next)
          : (this.#components.get(next) ?? []),
      ),
    );
    const markedNames = union(
      below.map((component) => component.markedNames),
      members.flatMap((member) => markedMembersIn(this.#indexes.of(member).markedNames)),
    );
    const looseEnds = union(
      below.map((component) => component.looseEnds),
      members.flatMap((member) => this.#looseEndsIn(member)),
    );
    const component = { rank: this.#components.size, markedNames, looseEnds };
    for (const member of members) this.#components.set(member, component);
  }

  #looseEndsIn(folder: PackageFolder): string[] {
    if (!folder.isImmutable || folder.isStandard) return [];
    const importPaths = new Set(this.#indexes.of(folder).files.flatMap(({ imports }) => imports));
    return [...importPaths].filter((importPath) => {
      const resolution = folder.resolver.resolve(importPath, folder);
      return !isFound(resolution) || !resolution.isImmutable;
    });
  }
}

/** Returns the largest set itself when it holds everything, as it mostly does, so that closures share their sets. */
function union(sets: readonly ReadonlySet<string>[], names: readonly string[]): ReadonlySet<string> {
  const largest = sets.reduce((a, b) => (b.size > a.size ? b : a), NO_NAMES);
  const others = [...new Set(sets)].flatMap((set) => (set === largest ? [] : [...set]));
  const extra = others.concat(names).filter((name) => !largest.has(name));
  return extra.length === 0 ? largest : new Set([...largest, ...extra]);
}
