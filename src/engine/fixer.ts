/** The way into the parser, the checker and the rules. Only a thread that has a package to fix loads it. */
import { Loader } from "../load/loader.ts";
import { loadParser, parserMeter } from "../syntax/parser.ts";
import type { Target } from "../workspace/patterns.ts";
import { type Assignment, type Cost, type Done, markersOf } from "./assignment.ts";
import type { Shelf } from "./reuse/shelf.ts";
import { fixPackage } from "./unit/fix-package.ts";

export type Fixer = (target: Target) => Done;

export async function openFixer(assignment: Assignment, shelf: Shelf): Promise<Fixer> {
  const { env, deps, overlay, settings, recipes = [] } = assignment;
  await loadParser();
  const migrates = settings.deprecated || recipes.length > 0;
  const extra = migrates ? [(await import("./refactor/migration.ts")).migrationRule(recipes, settings)] : [];
  const warnings: string[] = [];
  const markers = markersOf(settings);
  const stores = { store: shelf.indexes, closures: shelf.closures(markers), rosters: shelf.rosters };
  const loader = new Loader(env, { deps, overlay, markers, ...stores, warn: (message) => warnings.push(message) });
  return (target) => {
    const start = performance.now();
    const result = fixPackage(loader, target, settings, extra);
    const [scan, parse] = [drain(loader.scanMeter), drain(parserMeter)];
    const fix = { ms: performance.now() - start - scan.ms - parse.ms, bytes: 0 };
    return {
      result,
      readsAll: loader.hasLookedBeyondDeclarations,
      warnings: warnings.splice(0),
      costs: { scan, parse, fix },
    };
  };
}

function drain(meter: { ms: number; bytes: number }): Cost {
  const cost = { ...meter };
  meter.ms = meter.bytes = 0;
  return cost;
}
