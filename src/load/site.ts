/** What the questions about an opened folder have in common. */
import type { Builds } from "../workspace/builds.ts";
import type { Disk } from "../workspace/disk.ts";
import type { PackageFolder } from "../workspace/resolver.ts";
import type { FolderIndexes } from "./folder-index.ts";
import type { ImportGraph } from "./import-graph.ts";
import type { Members } from "./members.ts";
import type { Packages } from "./packages.ts";
import type { Sources } from "./sources.ts";

/** The parts of a loader that outlive any one opened folder. */
export interface Library {
  readonly disk: Disk;
  readonly sources: Sources;
  readonly indexes: FolderIndexes;
  readonly packages: Packages;
  readonly markers: readonly string[];
}

export interface Site extends Library {
  readonly folder: PackageFolder;
  readonly graph: ImportGraph;
  readonly members: Members;
  readonly builds: Builds;
  /** Whether a folder is this one, or imports it in some build, directly or not. */
  readonly dependsOnFolder: (other: PackageFolder) => boolean;
  /** To be called on reading more of a mutable folder than its declarations and marked bodies. The cache relies on it. */
  readonly lookBeyondDeclarations: () => void;
}
