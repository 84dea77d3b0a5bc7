/** What a thread is asked to do, and what it hands back. It is all plain data. */
import type { Recipe } from "../refactor/recipes.ts";
import type { Environment } from "../workspace/environment.ts";
import type { PackageResult } from "./findings.ts";
import type { FixSettings } from "./unit/settings.ts";

export interface Assignment {
  readonly env: Environment;
  readonly deps: "auto" | "source" | "export";
  /** Texts that stand in for files on disk, by absolute path. */
  readonly overlay: ReadonlyMap<string, string>;
  readonly settings: FixSettings;
  /** The sound ones in the files that the settings name. */
  readonly recipes?: readonly Recipe[];
}

/** The work on one package. */
export interface Done {
  readonly result: PackageResult;
  /** Whether the result rests on more of other folders than their declarations. */
  readonly readsAll: boolean;
  readonly warnings: readonly string[];
  readonly costs: Readonly<Record<"scan" | "parse" | "fix", Cost>>;
}

export interface Cost {
  readonly ms: number;
  readonly bytes: number;
}

/** What makes a function inlinable. The cache takes it that no other function's body is read from another package. */
export function markersOf({ deprecated }: FixSettings): string[] {
  return deprecated ? ["//go:fix", "Deprecated:"] : ["//go:fix"];
}
