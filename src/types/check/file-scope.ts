/** The names that a file sees outside its declarations. An import is loaded only when a name may depend on it. */
import type { GoVersion } from "../../syntax/go-version.ts";
import type { ImportSpec } from "../../syntax/outline.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { PackageSource } from "../info.ts";
import { isExported } from "../objects.ts";
import type { Entity, Package, PackageName } from "../objects.ts";
import { UNKNOWN } from "../types.ts";
import { universe, unsafePackage } from "../universe.ts";

class Import implements PackageName {
  readonly kind = "PackageName";
  readonly ident = undefined;
  readonly isPackageLevel = false;
  readonly type = UNKNOWN;
  private loaded: { readonly pkg: Package | undefined } | undefined = undefined;

  constructor(
    readonly spec: ImportSpec,
    readonly pkg: Package,
    private readonly source: PackageSource,
  ) {}

  get imported(): Package | undefined {
    const { path } = this.spec;
    if (path === "C") return undefined;
    return (this.loaded ??= { pkg: path === "unsafe" ? unsafePackage : this.source.importPackage(path) }).pkg;
  }

  get name(): string {
    return this.spec.name ?? this.imported?.name ?? likelyName(this.spec.path);
  }
}

/** By custom, `gopkg.in/yaml.v3`, `example.com/go-yaml` and `example.com/yaml/v2` are all called yaml. */
function likelyName(path: string): string {
  const element = path.replace(/[./]v\d+$/, "").replace(/.*\//, "");
  return element.replace(/^go-|[-.]go$/g, "").replace(/[-.]/g, "");
}

export class FileScope {
  readonly imports: readonly PackageName[];
  readonly version: GoVersion;
  private readonly likelyNames: readonly string[];
  private readonly known = new Map<string, Entity | undefined>();

  constructor(
    file: SourceFile,
    readonly pkg: Package,
    readonly source: PackageSource,
  ) {
    this.imports = file.header.imports.map((spec) => new Import(spec, pkg, source));
    this.likelyNames = file.header.imports.map(({ name, path }) => name ?? likelyName(path));
    this.version = source.goVersionOf(file);
  }

  lookup(name: string): Entity | undefined {
    let entity = this.known.get(name);
    if (entity || this.known.has(name)) return entity;
    entity =
      this.pkg.lookup(name) ??
      this.likelyImport(name) ??
      this.dotImported(name) ??
      universe(name) ??
      this.imports.find((imported) => imported.name === name);
    this.known.set(name, entity);
    return entity;
  }

  likelyImport(name: string): PackageName | undefined {
    return this.imports.find((imported, i) => this.likelyNames[i] === name && imported.name === name);
  }

  private dotImported(name: string): Entity | undefined {
    for (const { imported } of isExported(name) ? this.dotImports() : []) {
      const entity = imported?.lookup(name);
      if (entity) return entity;
    }
    return undefined;
  }

  private dotImports(): PackageName[] {
    return this.imports.filter(({ spec }) => spec.name === ".");
  }

  /** Whether a name that means nothing could come from a package that was not found. */
  mayBeImported(name: string, isQualifier: boolean): boolean {
    if (isExported(name) && this.dotImports().some(({ imported }) => !imported)) return true;
    return isQualifier && this.imports.some((it) => it.spec.name === undefined && it.spec.path !== "C" && !it.imported);
  }

  get importsC(): boolean {
    return this.imports.some(({ spec }) => spec.path === "C");
  }
}
