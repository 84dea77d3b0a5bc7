/** Whether dropping an import would take something away from the program's start. */
import path from "node:path";
import type { PackageFolder } from "../workspace/resolver.ts";
import type { FileFacts } from "./file-facts.ts";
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
  "runtime/cgo",
  "runtime/race",
  "time/tzdata",
]);

export function startDependsOn(site: Site, member: Member, dropped: string, kept: readonly string[]): boolean {
  const { folder, graph, builds } = site;
  const isPossible = (file: FileFacts) => builds.mayOverlap(member.constraint, file.constraint);
  const isSure = (file: FileFacts) => builds.implies(member.constraint, file.constraint);
  // The compiler asks for this import in each file with a //go:embed line.
  if (dropped === "embed") return member.file.text.includes("//go:embed");

  const companions = companionsOf(site, member).filter(isSure);
  const staying = [...kept, ...companions.flatMap((other) => lastingImports(other, member))];
  const remaining = graph.closure(resolveAll(staying, folder), isSure);
  const leaving = graph.closure(resolveAll([dropped], folder), isPossible, (other) => remaining.has(other));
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

/**
 * The imports of `other` that `member` can count on. Both may be fixed in one round, and must not each leave a
 * package to the other; so only one direction counts, besides the imports that no fix removes.
 */
function lastingImports(other: Member, member: Member): readonly string[] {
  const { header } = other.file;
  const comesFirst = other.isTest === member.isTest && other.role === member.role ? other.name < member.name : true;
  if (comesFirst || header.isGenerated) return other.imports;
  return header.imports.filter((spec) => spec.name === "_").map((spec) => spec.path);
}

function actsAtStart(site: Site, folder: PackageFolder, isPossible: (file: FileFacts) => boolean): boolean {
  if (folder.isStandard) return REGISTERING.has(folder.importPath);
  const facts = site.indexes.of(folder).files.filter(isPossible);
  const files = facts.flatMap(({ name }) => site.sources.shared(path.join(folder.dir, name)) ?? []);
  return files.length < facts.length || hasInitEffects(files);
}
