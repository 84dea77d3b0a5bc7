/** Whether dropping an import would take something away from the program's start. */
import path from "node:path";
import type { Constraint } from "../workspace/constraint.ts";
import type { PackageFolder } from "../workspace/resolver.ts";
import { resolveAll } from "./import-graph.ts";
import { hasInitEffects } from "./init-effects.ts";
import type { Member } from "./members.ts";
import type { Site } from "./site.ts";

/** The standard packages that announce themselves to another one, as image/png does to image. */
const REGISTERING = new Set([
  ...["md5", "sha1", "sha256", "sha512", "sha3"].map((hash) => `crypto/${hash}`),
  ...["gif", "jpeg", "png"].map((format) => `image/${format}`),
  "crypto/tls/fipsonly",
  "expvar",
  "net/http/pprof",
  "time/tzdata",
]);

/** The other files are taken to keep their imports, so ask about one file at a time, after all its fixes. */
export function startDependsOn(site: Site, member: Member, dropped: string, kept: readonly string[]): boolean {
  const { folder, graph, builds } = site;
  const isPossible = (constraint: Constraint) => builds.mayOverlap(member.constraint, constraint);
  const isSure = (constraint: Constraint) => builds.implies(member.constraint, constraint);
  // Under the tag timetzdata, time imports time/tzdata; but then it is the tag that asks for it, and not the file.
  const mayFollow = (constraint: Constraint, other: PackageFolder) => !other.isStandard && isPossible(constraint);
  const roots = resolveAll([dropped], folder);
  // Most dropped imports are standard ones that register nothing; they need no look at what remains.
  const isInert = (other: PackageFolder) => other.isStandard && !REGISTERING.has(other.importPath);
  if (roots.every(isInert) && [...graph.closure(roots, mayFollow)].every(isInert)) return false;

  const companions = companionsOf(site, member).filter(({ constraint }) => isSure(constraint));
  const staying = [...kept, ...companions.flatMap(({ imports }) => imports)];
  const remaining = graph.closure(resolveAll(staying, folder), isSure);
  const leaving = graph.closure(roots, mayFollow, (other) => remaining.has(other));
  // External tests are linked with the package under test whether they import it or not.
  if (member.role === "external") leaving.delete(folder);
  return [...leaving].some((other) => actsAtStart(site, other, isPossible));
}

/** The other files that are linked into every program that holds this one, builds aside. */
function companionsOf({ members }: Site, member: Member): Member[] {
  const underTest = member.role === "external" ? members.all.filter((other) => other.role === "own") : [];
  return [...members.packageOf(member), ...underTest].filter(
    (other) => other !== member && (member.isTest || !other.isTest),
  );
}

function actsAtStart(site: Site, folder: PackageFolder, isPossible: (constraint: Constraint) => boolean): boolean {
  if (folder.isStandard) return REGISTERING.has(folder.importPath);
  if (!folder.isImmutable) site.lookBeyondDeclarations();
  const facts = site.indexes.of(folder).files.filter(({ constraint }) => isPossible(constraint));
  const files = facts.flatMap(({ name }) => site.sources.shared(path.join(folder.dir, name)) ?? []);
  return files.length < facts.length || hasInitEffects(files);
}
