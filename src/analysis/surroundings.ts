/** What a fix must know beyond one build of its own package. The loader supplies it. */
import type { GoVersion } from "../syntax/go-version.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Info } from "../types/info.ts";
import type { Package } from "../types/objects.ts";

export interface Surroundings {
  /** The files that share a package block with `file` in some build, tests included; `file` is among them. */
  siblingsOf(file: SourceFile): readonly SourceFile[];
  /** The types of a file in this folder, under the first build that includes it. */
  infoOf(file: SourceFile): Info;
  goVersionOf(file: SourceFile): GoVersion;
  /** The version in the module's `go` line. Absent for a package that is in no module. */
  readonly moduleVersion: GoVersion | undefined;
  /** The version of the standard library that is read. A file may be written for a newer one. */
  readonly libraryVersion: GoVersion;
  /** Whether `int` has 32 bits in some build of the file. */
  mayBe32Bit(file: SourceFile): boolean;
  /** Whether the folder has assembly or C files, which can reach a package's names unseen. */
  readonly hasForeignCode: boolean;
  /** The package that `file` would get by importing this path. */
  importedBy(file: SourceFile, path: string): Package | undefined;
  /** Why `file` may not import the path, in any of its builds: `internal`, a cycle, or a module that go.mod lacks. */
  importObstacle(file: SourceFile, path: string): string | undefined;
  /**
   * Whether the program's start would miss something, such as a registration in `init`, if `file` dropped one import
   * and kept those that are listed.
   */
  startDependsOn(file: SourceFile, dropped: string, kept: readonly string[]): boolean;
}

/** One file under one build. */
export interface FileContext {
  readonly file: SourceFile;
  readonly info: Info;
  readonly goVersion: GoVersion;
  readonly surroundings: Surroundings;
}

/** The context of any file in the same folder as `home`. */
export function contextOf(file: SourceFile, home: FileContext): FileContext {
  return file === home.file ? home : firstContextOf(file, home.surroundings);
}

/** A file under the first build that includes it. */
export function firstContextOf(file: SourceFile, surroundings: Surroundings): FileContext {
  return { file, info: surroundings.infoOf(file), goVersion: surroundings.goVersionOf(file), surroundings };
}
