/** Compares each exported declaration as source gives it with the same one as export data gives it. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { readExportData } from "../../src/exportdata/package.ts";
import { loadParser } from "../../src/syntax/parser.ts";
import { isExported } from "../../src/types/objects.ts";
import type { Entity, Func, Package } from "../../src/types/objects.ts";
import type { Type } from "../../src/types/types.ts";
import { printConstant, printMember, printType, printTypeParams, UNKNOWN_MARK } from "./canonical.ts";
import { loaderFor } from "./compare.ts";
import { environmentOf } from "./oracle.ts";
import type { Subject } from "./oracle.ts";
import { agrees } from "./questions.ts";

export interface ExportComparison {
  packages: number;
  declarations: number;
  readonly differences: string[];
}

/** Covers the subject's packages and all that they import. */
export async function compareExports(subject: Subject): Promise<ExportComparison> {
  await loadParser();
  const loader = loaderFor(subject);
  const result: ExportComparison = { packages: 0, declarations: 0, differences: [] };
  const report = (message: string): void => void result.differences.push(message);
  const compiled = new Map<string, Package>();
  for (const { path, dir, archive } of compile(subject)) {
    const exported = readExportData(readFileSync(archive), {
      path,
      packageAt: (path) => compiled.get(path),
      onDamage: report,
    });
    const source = loader.packageAt(loader.workspace.folderAt(dir));
    if ("problem" in exported || !source) {
      report(`${path}: ${"problem" in exported ? exported.problem : "the loader does not find it"}`);
      continue;
    }
    compiled.set(path, exported);
    result.packages++;
    // The unexported names in export data are those that the exported ones lead to.
    for (const name of new Set([...source.names().filter(isExported), ...exported.names()])) {
      result.declarations++;
      const [ours, theirs] = [describe(source.lookup(name)), describe(exported.lookup(name))];
      const at = ours.findIndex((line, i) => line.includes(UNKNOWN_MARK) || !matches(line, theirs[i] ?? ""));
      if (at >= 0) report(`${path}.${name}\n  source: ${ours[at]}\n  export: ${theirs[at]}`);
    }
  }
  return result;
}

/** The compiler rounds a fraction that is very large or very small. */
function matches(source: string, exported: string): boolean {
  return source === exported || (exported.length > 300 && agrees(source, `~${exported}`));
}

/** In the order of dependency. */
export function compile(subject: Subject): { path: string; dir: string; archive: string }[] {
  const format = "{{if .Export}}{{.ImportPath}}\t{{.Dir}}\t{{.Export}}{{end}}";
  const options = { cwd: subject.dir, env: environmentOf(subject), encoding: "utf8" } as const;
  const listing = execFileSync("go", ["list", "-export", "-deps", "-f", format, ...subject.patterns], options);
  return Array.from(listing.matchAll(/(.+)\t(.+)\t(.+)/g), ([, path = "", dir = "", archive = ""]) => ({
    path,
    dir,
    archive,
  }));
}

/** All that there is to know of a declaration, a fact to a line. */
export function describe(entity: Entity | undefined): string[] {
  if (!entity) return [UNKNOWN_MARK];
  const { kind, type } = entity;
  const facts = [kind, printType(type)];
  if (kind === "Const")
    facts.push(...(entity.value ? [entity.value.kind, printConstant(entity.value)] : [UNKNOWN_MARK]));
  if (kind === "Func") facts.push(parameterNames(type));
  if (kind === "TypeName" && (type.kind === "Alias" || type.kind === "Named")) {
    facts.push(type.kind, printTypeParams(type.typeParams));
  }
  if (kind === "TypeName" && type.kind === "Named") {
    facts.push(
      printType(type.underlying),
      ...type.methods
        .filter(({ name }) => name !== "_")
        .map(describeMethod)
        .sort(),
    );
  }
  return [...facts, "end"];
}

function describeMethod(method: Func): string {
  const { type } = method;
  const receiver = type.kind === "Signature" && type.receiver ? printType(type.receiver.type) : UNKNOWN_MARK;
  return `${printMember(method)} on ${receiver} ${parameterNames(type)}`;
}

function parameterNames(type: Type): string {
  return type.kind === "Signature" ? [...type.params, ...type.results].map(({ name }) => name).join() : UNKNOWN_MARK;
}
