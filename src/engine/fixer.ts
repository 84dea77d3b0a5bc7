/** The way into the parser, the checker and the rules. Only a thread that has a package to fix loads it. */
import { Loader } from "../load/loader.ts";
import { loadParser } from "../syntax/parser.ts";
import type { Environment } from "../workspace/environment.ts";
import type { Target } from "../workspace/patterns.ts";
import type { PackageResult } from "./findings.ts";
import { fixPackage } from "./unit/fix-package.ts";
import type { FixSettings } from "./unit/settings.ts";

/** Plain data, so it can be sent to a worker thread. */
export interface Assignment {
  readonly env: Environment;
  readonly deps: "auto" | "source" | "export";
  readonly overlay: ReadonlyMap<string, string>;
  readonly settings: FixSettings;
}

export async function openFixer(
  { env, deps, overlay, settings }: Assignment,
  warn: (message: string) => void,
): Promise<(target: Target) => PackageResult> {
  await loadParser();
  const loader = new Loader(env, { deps, overlay, warn });
  return (target) => fixPackage(loader, target, settings);
}
