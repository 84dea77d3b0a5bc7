/** The package block. Names are found in the files' outlines, and only the declaration that is asked for is parsed. */
import type { FuncDecl, GenDecl, Spec } from "../../syntax/ast.ts";
import type { Outline } from "../../syntax/outline.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { sourceOf } from "../../syntax/walk.ts";
import { newConst, newFunc, newTypeName, newVar, NONE } from "../construct.ts";
import type { PackageSource } from "../info.ts";
import type { Entity, Func, Package, TypeName } from "../objects.ts";
import { unalias } from "../predicates.ts";
import { UNKNOWN } from "../types.ts";
import { Answers, Checker } from "./checker.ts";
import { declareFunction, declareSpec, placeSpecs } from "./declarations.ts";
import type { MethodSource, PlacedSpec } from "./declarations.ts";
import { FileScope } from "./file-scope.ts";

/** A top-level function or spec: what is checked by itself. */
export interface Unit {
  readonly checker: Checker;
  readonly entities: readonly Entity[];
}

/** Where a name is declared. */
interface Entry {
  readonly file: SourceFile;
  readonly outline: Outline;
  entity: Entity | undefined;
  /** Whether the package declares the name again. */
  isRepeated: boolean;
}

type Entries = Map<string, Entry>;

interface Index {
  readonly names: Entries;
  /** By the name that the receiver is written with. */
  readonly methods: Map<string, Entries>;
}

/** The specs of one declaration, which may be thousands. */
interface Group {
  readonly byName: ReadonlyMap<string, Spec>;
  readonly places: ReadonlyMap<Spec, PlacedSpec>;
}

export class PackageScope implements MethodSource {
  readonly answers = new Answers();
  private readonly files = new Map<SourceFile, FileScope>();
  private readonly units = new Map<FuncDecl | Spec, Unit>();
  private readonly groups = new Map<GenDecl, Group>();
  private knownIndex: Index | undefined = undefined;
  private aliasReceivers: readonly string[] | undefined = undefined;

  constructor(
    readonly pkg: Package,
    readonly source: PackageSource,
  ) {}

  private get index(): Index {
    return (this.knownIndex ??= indexOf(this.source.files));
  }

  names(): string[] {
    return [...this.index.names.keys()];
  }

  lookup(name: string): Entity | undefined {
    const entry = this.index.names.get(name);
    return entry && this.entityOf(entry, name);
  }

  /** `receiver` is the name of a method's base type. */
  isRepeated(name: string, receiver: string | undefined): boolean {
    const entries = receiver === undefined ? this.index.names : this.index.methods.get(receiver);
    return entries?.get(name)?.isRepeated ?? false;
  }

  methodsOf(type: TypeName): Func[] {
    return this.methodEntries(type)
      .flatMap((entries) => [...entries].map(([name, entry]) => this.entityOf(entry, name)))
      .filter((entity) => entity.kind === "Func");
  }

  methodOf(type: TypeName, name: string): Func | undefined {
    const entry =
      this.index.methods.get(type.name)?.get(name) ??
      this.entriesThroughAliases(type)
        .find((it) => it.has(name))
        ?.get(name);
    const entity = entry && this.entityOf(entry, name);
    return entity?.kind === "Func" ? entity : undefined;
  }

  private methodEntries(type: TypeName): Entries[] {
    return [this.index.methods.get(type.name) ?? new Map<string, Entry>(), ...this.entriesThroughAliases(type)];
  }

  /** Given `type A = T`, `func (A) m()` is a method of T. A declaration without a `=` need not be parsed to tell. */
  private entriesThroughAliases(type: TypeName): readonly Entries[] {
    const { names, methods } = this.index;
    this.aliasReceivers ??= [...methods.keys()].filter((name) => {
      const entry = names.get(name);
      return (
        entry?.file.text.slice(entry.outline.pos, entry.outline.end).includes("=") &&
        this.lookup(name)?.type.kind === "Alias"
      );
    });
    if (this.aliasReceivers.length === 0) return NONE;
    return this.aliasReceivers.flatMap((name) => {
      const target = unalias(this.lookup(name)?.type ?? UNKNOWN);
      const base = target.kind === "Pointer" ? unalias(target.element) : target;
      return base === type.type ? (methods.get(name) ?? []) : [];
    });
  }

  private entityOf(entry: Entry, name: string): Entity {
    if (entry.entity) return entry.entity;
    const decl = entry.file.parse(entry.outline);
    const node = decl?.kind === "GenDecl" ? this.groupOf(decl).byName.get(name) : decl;
    const entity = node && this.unitOf(node).entities.find((declared) => declared.name === name);
    return (entry.entity = entity ?? this.unparsed(entry.outline, name));
  }

  /** A declaration with a syntax error still declares its names. */
  private unparsed({ keyword, receiver }: Outline, name: string): Entity {
    const naming = { name, pkg: this.pkg, isPackageLevel: receiver === undefined };
    switch (keyword) {
      case "const":
        return newConst(naming, UNKNOWN, () => undefined);
      case "var":
        return newVar(naming, "package", UNKNOWN);
      case "type":
        return newTypeName(naming, UNKNOWN);
      case "func":
        return newFunc(naming, receiver !== undefined, UNKNOWN);
    }
  }

  private groupOf(decl: GenDecl): Group {
    let group = this.groups.get(decl);
    if (group) return group;
    const byName = new Map<string, Spec>();
    for (const spec of decl.specs.toReversed()) {
      for (const { name } of spec.kind === "TypeSpec" ? [spec.name] : spec.names) byName.set(name, spec);
    }
    group = { byName, places: new Map(placeSpecs(decl).map((placed) => [placed.spec, placed])) };
    this.groups.set(decl, group);
    return group;
  }

  unitOf(node: FuncDecl | Spec): Unit {
    let unit = this.units.get(node);
    if (unit) return unit;
    const checker = new Checker(this.fileScope(sourceOf(node)), this.answers, node);
    unit = {
      checker,
      entities: node.kind === "FuncDecl" ? [declareFunction(checker, node)] : this.declareSpec(checker, node),
    };
    this.units.set(node, unit);
    return unit;
  }

  private declareSpec(checker: Checker, spec: Spec): readonly Entity[] {
    const placed = spec.parent.kind === "GenDecl" ? this.groupOf(spec.parent).places.get(spec) : undefined;
    return placed ? declareSpec(checker, placed, this) : NONE;
  }

  fileScope(file: SourceFile): FileScope {
    let scope = this.files.get(file);
    if (!scope) this.files.set(file, (scope = new FileScope(file, this.pkg, this.source)));
    return scope;
  }
}

function indexOf(files: readonly SourceFile[]): Index {
  const index: Index = { names: new Map(), methods: new Map() };
  for (const file of files) {
    for (const outline of file.outlines) {
      const { receiver } = outline;
      let entries = receiver === undefined ? index.names : index.methods.get(receiver);
      if (!entries) index.methods.set(receiver ?? "", (entries = new Map()));
      for (const name of outline.names) {
        if (name === "_" || (name === "init" && receiver === undefined)) continue;
        const first = entries.get(name);
        if (first) first.isRepeated = true;
        else entries.set(name, { file, outline, entity: undefined, isRepeated: false });
      }
    }
  }
  return index;
}
