/** What fixing a package yields. It is plain data, so it can cross threads and be cached. */

/** A place in a file as it was read. Lines and columns count from 1, and columns and offsets count bytes. */
export interface Position {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

/** A site that was fixed or declined, or a remark about one. */
export interface Finding {
  readonly rule: string;
  readonly start: Position;
  readonly end: Position;
  /** What the fix does, or why there is none. */
  readonly message: string;
}

export interface FileResult {
  /** Absolute. */
  readonly path: string;
  /** The import path of the file's package. */
  readonly packagePath: string;
  /** The text as it was read and as it is with all fixes made; absent if there is no fix. */
  readonly change: { readonly before: string; readonly after: string } | undefined;
  readonly fixed: readonly Finding[];
  readonly declined: readonly Finding[];
  /** Warnings that do not fail the run, such as a misplaced directive. */
  readonly remarks: readonly Finding[];
}

/** Something that could not be done. It makes the exit status 2. */
export interface Problem {
  readonly path: string | undefined;
  readonly position: Position | undefined;
  readonly message: string;
  /** Present for a fault of tsgofix itself. Equal stacks are reported once. */
  readonly stack: string | undefined;
}

export interface PackageResult {
  readonly files: readonly FileResult[];
  readonly problems: readonly Problem[];
  /** Whether it left a call that a change to the callee could make possible. */
  readonly revisit: boolean;
  /** Whether it changed a declaration that other packages may inline. */
  readonly changesCallee: boolean;
  /** Whether each file's change holds without the others. Otherwise the files change together or not at all. */
  readonly isDivisible?: boolean;
}

/** The changed files, in groups that each change together or not at all. */
export function changeGroups({ files, isDivisible }: PackageResult): FileResult[][] {
  const changed = files.filter(({ change }) => change);
  return isDivisible || changed.length === 0 ? changed.map((file) => [file]) : [changed];
}
