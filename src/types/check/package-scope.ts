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
import { type Entry, PackageIndex } from "./package-index.ts";

/** A top-level function or spec: what is checked by itself. */
export interface Unit {
  readonly checker: Checker;
  readonly entities: readonly Entity[];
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
  private readonly index: PackageIndex;
  private aliasReceivers: readonly string[] | undefined = undefined;

  constructor(
    readonly pkg: Package,
    readonly source: PackageSource,
  ) {
    this.index = new PackageIndex(source);
  }

  names(): string[] {
    return this.index.all().map(({ name }) => name);
  }

  lookup(name: string): Entity | undefined {
    const entry = this.index.find(name);
    return entry && this.entityOf(entry);
  }

  /** `receiver` is the name of a method's base type. */
  isRepeated(name: string, receiver: string | undefined): boolean {
    return this.index.find(name, receiver)?.isRepeated ?? false;
  }

  methodsOf(type: TypeName): Func[] {
    return [type.name, ...this.aliasesOf(type)]
      .flatMap((receiver) => this.index.methodsOf(receiver).map((entry) => this.entityOf(entry)))
      .filter((entity) => entity.kind === "Func");
  }

  methodOf(type: TypeName, name: string): Func | undefined {
    const entry =
      this.index.find(name, type.name) ??
      this.aliasesOf(type).flatMap((alias) => this.index.find(name, alias) ?? [])[0];
    const entity = entry && this.entityOf(entry);
    return entity?.kind === "Func" ? entity : undefined;
  }

  /** Those that are receivers. Given `type A = T`, `func (A) m()` is a method of T. */
  private aliasesOf(type: TypeName): readonly string[] {
    this.aliasReceivers ??= this.index
      .possibleAliases()
      .filter((name) => this.index.methodsOf(name).length > 0 && this.lookup(name)?.type.kind === "Alias");
    return this.aliasReceivers.filter((name) => {
      const target = unalias(this.lookup(name)?.type ?? UNKNOWN);
      return (target.kind === "Pointer" ? unalias(target.element) : target) === type.type;
    });
  }

  private entityOf(entry: Entry): Entity {
    if (entry.entity) return entry.entity;
    const { name } = entry;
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
