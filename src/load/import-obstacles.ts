/** The reasons why a file may not gain an import. */
import path from "node:path";
import { SourceFile } from "../syntax/source-file.ts";
import type { Constraint } from "../workspace/constraint.ts";
import { hasPathPrefix } from "../workspace/paths.ts";
import { isFound, type PackageFolder } from "../workspace/resolver.ts";
import { factsOf, isPseudoPackage, isTestFile } from "./file-facts.ts";
import { importsOfFiles, resolveAll } from "./import-graph.ts";
import type { Member } from "./members.ts";
import type { Site } from "./site.ts";

export function importObstacle(site: Site, member: Member, importPath: string): string | undefined {
  if (importPath === "C") return "it would need the cgo preamble of another file";
  if (isPseudoPackage(importPath) || member.imports.includes(importPath)) return undefined;
  const { folder } = site;
  const target = folder.resolver.resolve(importPath, folder);
  if (!isFound(target)) return target.missing;
  if (!isVisible(importPath, target, folder)) return `${importPath} is internal to another part of the tree`;
  const isUnderTest = target === folder && member.role === "external";
  if (!isUnderTest && site.indexes.of(target).packageName === "main") return `${importPath} is a program`;
  return folder.resolver.requirementFor?.(target, folder) ?? cycleObstacle(site, member, target);
}

/** Only the tree that holds an `internal` folder may import from it. */
function isVisible(importPath: string, target: PackageFolder, from: PackageFolder): boolean {
  const elements = importPath.split("/");
  const internal = elements.lastIndexOf("internal");
  if (internal < 0) return true;
  if (target.isStandard && !from.isStandard) return false;
  return (
    internal === 0 ||
    hasPathPrefix(from.importPath.replace(/^(?:.*\/)?vendor\//, ""), elements.slice(0, internal).join("/"))
  );
}

function cycleObstacle(site: Site, member: Member, target: PackageFolder): string | undefined {
  const { folder, graph, builds, dependsOnFolder } = site;
  // Nothing imports an external test or a program, and the standard library imports nothing else.
  if (member.role !== "own" || (target.isStandard && !folder.isStandard)) return undefined;
  const sharesBuild = (constraint: Constraint) => builds.mayOverlap(member.constraint, constraint);
  const leadsBack = (roots: PackageFolder[]) =>
    graph.closure(roots, sharesBuild, (other) => !dependsOnFolder(other)).has(folder);
  if (leadsBack([target])) return `importing ${target.importPath} would make an import cycle`;
  if (member.isTest || target.isImmutable) return undefined;

  // A package's in-package tests may import this one only as long as this one does not reach that package.
  const isSure = (constraint: Constraint) => builds.implies(member.constraint, constraint);
  const present = site.members.packageOf(member).filter((other) => !other.isTest && isSure(other.constraint));
  const roots = importsOfFiles(present, folder);
  const isForeign = (other: PackageFolder) => other.isImmutable || other.isStandard !== folder.isStandard;
  const reached = graph.closure(roots, isSure, isForeign);
  const gained = graph.closure([target], sharesBuild, (other) => isForeign(other) || reached.has(other));
  const tested = [...gained].find((other) => leadsBack(testImportsOf(site, other, sharesBuild)));
  return tested && `importing ${target.importPath} would make an import cycle in the tests of ${tested.importPath}`;
}

function testImportsOf(
  site: Site,
  folder: PackageFolder,
  follows: (constraint: Constraint) => boolean,
): PackageFolder[] {
  site.lookBeyondDeclarations();
  const { packageName } = site.indexes.of(folder);
  const importPaths = site.disk
    .list(folder.dir)
    .goFiles.filter(isTestFile)
    .flatMap((name) => {
      const file = site.sources.read(path.join(folder.dir, name));
      const facts = file instanceof SourceFile ? factsOf(name, file.header) : undefined;
      return facts?.packageName === packageName && !facts.isStandalone && follows(facts.constraint)
        ? facts.imports
        : [];
    });
  return resolveAll(importPaths, folder);
}
