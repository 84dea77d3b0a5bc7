/** The errors of a top-level declaration that only a look at the whole package, or at the library's history, can show. */
import type { Decl } from "../../syntax/ast.ts";
import { formatGoVersion } from "../../syntax/go-version.ts";
import { sourceOf, walk } from "../../syntax/walk.ts";
import type { Info, TypeProblem } from "../info.ts";
import type { Entity } from "../objects.ts";
import { underlying } from "../predicates.ts";
import { sinceOf } from "../std-versions.ts";
import type { PackageScope, Unit } from "./package-scope.ts";

export function topLevelProblems(scope: PackageScope, info: Info, decl: Decl, units: readonly Unit[]): TypeProblem[] {
  const redeclared = units
    .flatMap((unit) => unit.entities)
    .filter((entity) => isRedeclared(scope, decl, entity))
    .map(({ ident, name }): TypeProblem => ({
      code: "redeclared",
      node: ident ?? decl,
      message: `${name} is declared twice`,
    }));
  return [...redeclared, ...newerSymbols(info, decl)];
}

function isRedeclared(scope: PackageScope, decl: Decl, { name }: Entity): boolean {
  const file = sourceOf(decl);
  const receiver = file.outlineAt(decl.pos)?.receiver;
  if (scope.isRepeated(name, receiver)) return true;
  if (name === "_") return false;
  if (receiver === undefined) return scope.source.files.some((other) => scope.fileScope(other).likelyImport(name));
  const base = scope.lookup(receiver)?.type;
  const struct = base && underlying(base);
  return struct?.kind === "Struct" && struct.fields.some((field) => field.name === name);
}

function newerSymbols(info: Info, decl: Decl): TypeProblem[] {
  const version = info.source.goVersionOf(sourceOf(decl));
  const problems: TypeProblem[] = [];
  walk(decl, (node) => {
    const entity = node.kind === "Ident" ? info.objectOf(node) : undefined;
    const since = entity && entity.kind !== "Builtin" && entity.pkg !== info.pkg ? sinceOf(entity) : undefined;
    if (!entity || since === undefined || since <= version) return;
    const message = `${entity.pkg?.name}.${entity.name} needs ${formatGoVersion(since)}, and the file has ${formatGoVersion(version)}`;
    problems.push({ code: "version", node, message });
  });
  return problems;
}
