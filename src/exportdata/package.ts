/** A package whose declarations come from the compiler's export data, each decoded when it is first looked up. */
import type { Entity, Package } from "../types/objects.ts";
import { universe, unsafePackage } from "../types/universe.ts";
import { Builder } from "./build.ts";
import { attempt } from "./damage.ts";
import type { Problem } from "./damage.ts";
import { decode } from "./decode.ts";
import { Directory } from "./directory.ts";
import type { Name } from "./records.ts";

export interface ExportContext {
  readonly path: string;
  /**
   * The one package that has this path in the build, from source or from export data. Every reference goes through
   * it, so that both kinds share their types. If it gives a source package for `path` itself, the objects read here
   * belong to that one, and refer to its declarations wherever it has them.
   */
  packageAt(path: string): Package | undefined;
  /** Called for each declaration that proves to be damaged. The package then lacks that name. */
  onDamage(problem: string): void;
}

/** The path that export data gives to what is predeclared. */
const UNIVERSE = "builtin";

/** `archive` is what the compiler wrote: a `.a` file, or an entry of Go's build cache. */
export function readExportData(archive: Buffer, context: ExportContext): Package | Problem {
  return attempt(() => new CompiledPackage(new Directory(archive), context));
}

class CompiledPackage implements Package {
  readonly path: string;
  readonly name: string;
  readonly info = undefined;
  private readonly entities = new Map<string, Entity | undefined>();
  private readonly builder = new Builder(this);

  constructor(
    private readonly directory: Directory,
    private readonly context: ExportContext,
  ) {
    this.path = context.path;
    this.name = directory.packageName;
  }

  names(): readonly string[] {
    return [...this.directory.entries.keys()];
  }

  lookup(name: string): Entity | undefined {
    if (!this.entities.has(name)) this.entities.set(name, this.read(name));
    return this.entities.get(name);
  }

  packageOf({ path }: Name): Package | undefined {
    if (path === undefined) return this.context.packageAt(this.path) ?? this;
    if (path === UNIVERSE) return undefined;
    return path === unsafePackage.path ? unsafePackage : this.context.packageAt(path);
  }

  entityOf(name: Name): Entity | undefined {
    if (name.path === UNIVERSE) return universe(name.name);
    // Source lacks what cgo generates, such as _Ctype_int.
    return this.packageOf(name)?.lookup(name.name) ?? (name.path === undefined ? this.lookup(name.name) : undefined);
  }

  private read(name: string): Entity | undefined {
    const entry = this.directory.entries.get(name);
    if (!entry) return undefined;
    const record = attempt(() => decode(this.directory, entry));
    if (!("problem" in record)) return this.builder.declaration(name, record);
    this.context.onDamage(record.problem);
    return undefined;
  }
}
