/** The Go version that added each part of the standard library. What Go 1.0 had, or is not in it, has none. */
import type { GoVersion } from "../syntax/go-version.ts";
import type { Entity, Func, Var } from "./objects.ts";
import { STD_ADDITIONS } from "./std-versions.generated.ts";
import type { Type } from "./types.ts";

interface Additions {
  readonly versions: ReadonlyMap<string, GoVersion>;
  /** For the name of a field or method, the types that gained one. */
  readonly owners: ReadonlyMap<string, readonly string[]>;
}

const decoded = new Map<string, Additions>();

export function packageSince(path: string): GoVersion | undefined {
  return parseInt(STD_ADDITIONS.get(path) ?? "0") || undefined;
}

/** `name` is package-level, or "Type.Member". A symbol that came to systems one by one has its first version. */
export function symbolSince(path: string, name: string): GoVersion | undefined {
  return additionsTo(path)?.versions.get(name);
}

/** The version that added a package-level object, a method or a field. */
export function sinceOf(entity: Entity): GoVersion | undefined {
  const { pkg, name } = entity;
  if (entity.kind === "Builtin") return symbolSince("unsafe", name);
  const additions = pkg && additionsTo(pkg.path);
  if (!additions) return undefined;
  if (entity.isPackageLevel) return additions.versions.get(name);
  if (entity.kind !== "Func" && (entity.kind !== "Var" || entity.role !== "field")) return undefined;
  const owner = additions.owners.get(name)?.find((owner) => declares(pkg.lookup(owner)?.type, entity.origin));
  return owner === undefined ? undefined : additions.versions.get(`${owner}.${name}`);
}

function declares(owner: Type | undefined, member: Func | Var): boolean {
  switch (owner?.kind) {
    case "Alias":
      return declares(owner.target, member);
    case "Named":
      return owner.method(member.name)?.origin === member || declares(owner.underlying, member);
    case "Struct":
      return owner.fields.some((field) => field.origin === member);
    case "Interface":
      return owner.methods.some((method) => method.origin === member);
    default:
      return false;
  }
}

function additionsTo(path: string): Additions | undefined {
  const encoded = STD_ADDITIONS.get(path);
  if (encoded === undefined) return undefined;
  const additions = decoded.get(path) ?? decode(encoded);
  decoded.set(path, additions);
  return additions;
}

function decode(encoded: string): Additions {
  const versions = new Map<string, GoVersion>();
  const owners = new Map<string, string[]>();
  for (const group of encoded.split(";")) {
    const [version, ...names] = group.split(" ");
    for (const name of names) {
      versions.set(name, Number(version));
      const [owner, member] = name.split(".");
      if (owner && member) owners.set(member, [...(owners.get(member) ?? []), owner]);
    }
  }
  return { versions, owners };
}
