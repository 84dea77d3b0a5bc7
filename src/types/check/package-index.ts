/** Where a package's names are declared. Of a dependency, only the files that declare a name in question are read. */
import type { Outline } from "../../syntax/outline.ts";
import { ALIAS_QUERY, ANY_QUERY, mayDeclareAlias, methodsQuery, nameQuery, type Query } from "../../syntax/roster.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { PackageSource } from "../info.ts";
import type { Entity } from "../objects.ts";

/** The first declaration of a name. */
export interface Entry {
  readonly name: string;
  readonly file: SourceFile;
  readonly outline: Outline;
  entity: Entity | undefined;
  /** Whether the package declares the name again. */
  isRepeated: boolean;
}

export class PackageIndex {
  private readonly names = new Map<string, Entry>();
  /** By the name that the receiver is written with. */
  private readonly methods = new Map<string, Map<string, Entry>>();
  private readonly aliases: string[] = [];
  private readonly files = new Set<SourceFile>();
  private readonly asked = new Set<Query>();
  private isComplete = false;

  constructor(private readonly source: PackageSource) {}

  find(name: string, receiver?: string): Entry | undefined {
    if (!this.isComplete) this.read(nameQuery(name, receiver));
    return (receiver === undefined ? this.names : this.methods.get(receiver))?.get(name);
  }

  all(): Entry[] {
    this.read(ANY_QUERY);
    return [...this.names.values()].sort(inSourceOrder);
  }

  methodsOf(receiver: string): Entry[] {
    this.read(methodsQuery(receiver));
    return [...(this.methods.get(receiver)?.values() ?? [])].sort(inSourceOrder);
  }

  /** At least the names of all aliases. */
  possibleAliases(): string[] {
    this.read(ALIAS_QUERY);
    return [...new Set(this.aliases)].sort();
  }

  private read(query: Query): void {
    if (this.isComplete || this.asked.has(query)) return;
    this.asked.add(query);
    const some = this.source.filesDeclaring?.(query);
    this.isComplete = !some;
    for (const file of some ?? this.source.files) {
      if (!this.files.has(file)) for (const outline of file.outlines) this.add(file, outline);
      this.files.add(file);
    }
  }

  private add(file: SourceFile, outline: Outline): void {
    const { receiver } = outline;
    let entries = receiver === undefined ? this.names : this.methods.get(receiver);
    if (!entries) this.methods.set(receiver ?? "", (entries = new Map()));
    const mayBeAlias = mayDeclareAlias(file, outline);
    for (const name of outline.names) {
      if (name === "_" || (name === "init" && receiver === undefined)) continue;
      if (mayBeAlias) this.aliases.push(name);
      const other = entries.get(name);
      const entry = { name, file, outline, entity: undefined, isRepeated: other !== undefined };
      // Files are read in the order of the questions, which must not decide what a name means.
      if (other && inSourceOrder(other, entry) <= 0) other.isRepeated = true;
      else entries.set(name, entry);
    }
  }
}

function inSourceOrder(a: Entry, b: Entry): number {
  if (a.file === b.file) return a.outline.pos - b.outline.pos;
  return a.file.path < b.file.path ? -1 : 1;
}
