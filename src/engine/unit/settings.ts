/** What the user asked of each package. It is plain data, so it can cross threads and be part of a cache key. */
export interface FixSettings {
  /** The names of the rules to run. */
  readonly rules: readonly string[];
  readonly allowBindingDecl: boolean;
  readonly explain: boolean;
  readonly deprecated: boolean;
  /** Absolute paths. */
  readonly recipes: readonly string[];
  /** If present, only sites that touch these lines of these files are fixed. */
  readonly changedLines: ReadonlyMap<string, readonly (readonly [first: number, last: number])[]> | undefined;
}
