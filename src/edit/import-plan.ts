/** Decides how each reference in a batch is spelled, and so which imports come and go. */
import type { FileContext } from "../analysis/surroundings.ts";
import type { Node } from "../syntax/ast.ts";
import { isIdentifier } from "../syntax/names.ts";
import type { ImportSpec } from "../syntax/outline.ts";
import { universe } from "../types/universe.ts";
import { partsOf, type Reference } from "./code.ts";
import type { FileBatch, PlacedEdit } from "./file-batch.ts";
import { abandonedImports } from "./import-uses.ts";
import { packageBlockOf } from "./package-block.ts";
import { isDeclaredIn } from "./reach.ts";

export interface NewImport {
  /** Absent if it is the package's own. */
  readonly name: string | undefined;
  readonly path: string;
}

export interface ImportPlan {
  readonly added: readonly NewImport[];
  readonly removed: readonly ImportSpec[];
  /** The name before the dot, or "" if the reference needs none. */
  qualifierOf(reference: Reference, edit: PlacedEdit): string;
}

export function planImports(batch: FileBatch): ImportPlan {
  const { context } = batch;
  const reused = new Set<ImportSpec>();
  const wanted = new Map<string, Node[]>();
  for (const edit of batch.edits) {
    for (const reference of partsOf(edit.code, "reference")) {
      const path = foreignPathOf(reference, context);
      if (path === undefined) continue;
      const existing = servingImport(path, reference.name, edit, context);
      if (existing) reused.add(existing.spec);
      else if (!wanted.get(path)?.push(edit.at)) wanted.set(path, [edit.at]);
    }
  }

  const removed = abandonedImports(batch).filter((spec) => !reused.has(spec));
  const names = new Map<string, string>();
  for (const [path, sites] of wanted) {
    const isTaken = (name: string): boolean =>
      [...names.values()].includes(name) || !isFreeForImport(name, sites, removed, context);
    names.set(path, firstFree(path, packageNameOf(path, context), isTaken));
  }

  return {
    added: [...names].map(([path, name]) => ({ path, name: name === packageNameOf(path, context) ? undefined : name })),
    removed,
    qualifierOf(reference, edit) {
      const path = foreignPathOf(reference, context);
      if (path === undefined) return "";
      return servingImport(path, reference.name, edit, context)?.qualifier ?? names.get(path) ?? "";
    },
  };
}

function foreignPathOf({ target }: Reference, { info }: FileContext): string | undefined {
  return target.scope === "package" && target.path !== info.pkg.path ? target.path : undefined;
}

/** An import of the file through which the name can be reached at the edit. */
function servingImport(
  path: string,
  name: string,
  { at, fix }: PlacedEdit,
  context: FileContext,
): { spec: ImportSpec; qualifier: string } | undefined {
  const { file, info } = context;
  for (const spec of file.header.imports) {
    if (spec.path !== path || spec.name === "_" || spec === fix.retires) continue;
    if (spec.name === ".") {
      if (isDeclaredIn(info.resolve(name, at), path)) return { spec, qualifier: "" };
    } else {
      const qualifier = spec.name ?? packageNameOf(path, context);
      if (info.resolve(qualifier, at)?.kind === "PackageName") return { spec, qualifier };
    }
  }
  return undefined;
}

const MAJOR_VERSION = /^v\d+$/;

export function packageNameOf(path: string, { file, surroundings }: FileContext): string {
  return (
    surroundings.importedBy(file, path)?.name ??
    path.split("/").findLast((element) => !MAJOR_VERSION.test(element)) ??
    path
  );
}

/** Whether a new import could have this name, and be reached by it at all the sites. */
export function isFreeForImport(
  name: string,
  sites: readonly Node[],
  leaving: readonly ImportSpec[],
  context: FileContext,
): boolean {
  const { file, info } = context;
  if (universe(name) || packageBlockOf(context).declares(name)) return false;
  if (info.importsOf(file).some((other) => other.name === name && !leaving.includes(other.spec))) return false;
  return sites.every((at) => {
    const entity = info.resolve(name, at);
    return entity === undefined || entity.kind === "PackageName";
  });
}

/** `codec`; then `audiocodec`, `codecv2` or `stdcodec`, from the path; then `codec2` and so on. */
function firstFree(path: string, own: string, isTaken: (name: string) => boolean): string {
  const [last = "", parent = "std"] = path.split("/").reverse();
  const descriptive = MAJOR_VERSION.test(last) ? own + last : parent.replace(/[^a-z0-9]/gi, "").toLowerCase() + own;
  const hints = [own, ...(parent.includes(".") && !MAJOR_VERSION.test(last) ? [] : [descriptive])];
  let name = hints.find((hint) => isIdentifier(hint) && !isTaken(hint));
  for (let n = 2; name === undefined; n++) if (!isTaken(`${own}${n}`)) name = `${own}${n}`;
  return name;
}
