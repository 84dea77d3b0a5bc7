/** The names in a package's export data, and where each one's declaration is. */
import { exportSectionOf } from "./archive.ts";
import { Container, Section } from "./container.ts";
import type { Cursor } from "./container.ts";
import type { DeclarationRecord, Name, TypeRecord } from "./records.ts";

/** By tag. A stub stands for what is predeclared or in package unsafe. */
const DECLARATION_KINDS = ["alias", "const", "type", "func", "var", "stub"] as const;

/** The compiler lists local types as `T·1` and generic methods as `T.M`, beside the package's own names. */
const HOISTED = /[·.]/;

export interface Entry {
  readonly kind: DeclarationRecord["kind"];
  /** The same in the sections of names, objects and generics. */
  readonly index: number;
}

export class Directory {
  readonly container: Container;
  readonly packageName: string;
  /** The package's exported declarations, and those that they lead to. */
  readonly entries = new Map<string, Entry>();
  /** The types decoded so far that mention no type parameter, by element. */
  readonly types = new Map<number, TypeRecord>();
  private readonly self: number;

  constructor(archive: Buffer) {
    const container = (this.container = new Container(exportSectionOf(archive)));
    this.self = container.open(Section.meta, 0).reference(Section.package);
    const pathAndName = container.open(Section.package, this.self);
    pathAndName.text();
    this.packageName = pathAndName.text();

    for (let index = 0; index < container.count(Section.name); index++) {
      const cursor = container.open(Section.name, index);
      if (cursor.reference(Section.package) !== this.self) continue;
      const name = cursor.text();
      const kind = cursor.choice(DECLARATION_KINDS);
      if (kind !== "stub" && !HOISTED.test(name)) this.entries.set(name, { kind, index });
    }
  }

  readName(cursor: Cursor): Name {
    const pkg = cursor.reference(Section.package);
    const path = pkg === this.self ? undefined : this.container.open(Section.package, pkg).text();
    return { path, name: cursor.text() };
  }
}
