/** Whether the names in new code can be written where it goes. */
import type { FileContext } from "../analysis/surroundings.ts";
import { contextOf } from "../analysis/surroundings.ts";
import type { Node } from "../syntax/ast.ts";
import { formatGoVersion, type GoVersion } from "../syntax/go-version.ts";
import { type Entity, isExported } from "../types/objects.ts";
import { packageSince, symbolSince } from "../types/std-versions.ts";
import type { Reference } from "./code.ts";
import type { Edit } from "./edits.ts";
import { packageBlockOf } from "./package-block.ts";

const PREDECLARED_SINCE = new Map<string, GoVersion>([
  ["any", 18],
  ["comparable", 18],
  ["clear", 21],
  ["max", 21],
  ["min", 21],
]);

/** Why the edits cannot be made, if they cannot. */
export function obstacleTo(edits: readonly Edit[], home: FileContext): string | undefined {
  for (const { code, source, at } of edits) {
    const context = contextOf(source, home);
    for (const part of code.parts) {
      if (typeof part === "string") continue;
      if (part.kind === "obstacle") return part.reason;
      const obstacle = part.kind === "reference" ? obstacleToReference(part, at, context) : undefined;
      if (obstacle) return obstacle;
    }
  }
  return undefined;
}

function obstacleToReference({ name, target }: Reference, at: Node, context: FileContext): string | undefined {
  const { info, file, surroundings } = context;
  const shadowed = `${name} means something else here`;
  switch (target.scope) {
    case "local":
      return info.resolve(name, at) === target.entity ? undefined : `${name} is out of scope or shadowed here`;
    case "universe":
      if (info.resolve(name, at)?.pkg) return shadowed;
      if (packageBlockOf(context).declares(name)) return `the package declares its own ${name} in another build`;
      return tooNew(name, PREDECLARED_SINCE.get(name), context);
    case "package": {
      if (target.path === info.pkg.path && target.isForOutsiders) return `this package implements ${name}`;
      if (target.path === info.pkg.path)
        return isDeclaredIn(info.resolve(name, at), target.path) ? undefined : shadowed;
      const qualified = `${target.path}.${name}`;
      if (!isExported(name)) return `${qualified} is not exported`;
      const isImported = file.header.imports.some((spec) => spec.path === target.path);
      const since = symbolSince(target.path, name) ?? packageSince(target.path);
      return (
        tooNew(qualified, since, context) ??
        notInstalled(qualified, since, context) ??
        (isImported ? undefined : surroundings.importObstacle(file, target.path))
      );
    }
  }
}

/** A fix that names what the installed standard library lacks could not be verified. */
function notInstalled(what: string, since: GoVersion | undefined, { surroundings }: FileContext): string | undefined {
  if (since === undefined || since <= surroundings.libraryVersion) return undefined;
  return `${what} needs ${formatGoVersion(since)}, but the toolchain is older; choose a newer one with GOTOOLCHAIN`;
}

export function isDeclaredIn(entity: Entity | undefined, path: string): boolean {
  return entity !== undefined && entity.isPackageLevel && entity.pkg?.path === path;
}

/** The reason to decline something that came after the file's Go version. */
export function tooNew(what: string, since: GoVersion | undefined, { goVersion }: FileContext): string | undefined {
  if (since === undefined || since <= goVersion) return undefined;
  return `${what} needs ${formatGoVersion(since)}, but this file is on ${formatGoVersion(goVersion)}`;
}
