/** Whether a package depends on the form of a struct type, beyond selecting its fields by name. */
import type { Expr, Field, Ident, Node, StructType, TypeSpec } from "../syntax/ast.ts";
import { isExpr, sourceOf, walk, withParens } from "../syntax/walk.ts";
import { implementsInterface } from "../types/assignability.ts";
import { pointerTo } from "../types/construct.ts";
import type { Info } from "../types/info.ts";
import { lookupMember } from "../types/members.ts";
import { isExported, type Var } from "../types/objects.ts";
import { isInterface, unalias, underlying } from "../types/predicates.ts";
import { typeSetOf } from "../types/type-sets.ts";
import { type Type, UNKNOWN } from "../types/types.ts";
import { accessOf } from "./access.ts";
import { expectedTypeOf } from "./expected-type.ts";
import { originsOf } from "./origins.ts";
import { builtinOf, calleeOf, isBlank, isConversion } from "./referents.ts";
import { contextOf, type FileContext } from "./surroundings.ts";
import { isMemberName } from "./uses.ts";

export interface FormUse {
  readonly node: Node;
  readonly how:
    | "is repeated by another struct type"
    | "has a literal without keys"
    | "is copied"
    | "may be printed"
    | "is exported for other packages to copy";
}

/** Packages that take a value of any type, and do not look at its unexported fields. */
const INCURIOUS = /^(sync|sync\/atomic|context|runtime|errors|container\/\w+|encoding\/(json|xml|gob))$/;

const known = new WeakMap<StructType, { readonly use: FormUse | undefined }>();

/** A place, in any build, that could tell if a field of the struct got another type. It checks the whole package. */
export function formUseOf(struct: StructType, home: FileContext): FormUse | undefined {
  let found = known.get(struct);
  if (!found) known.set(struct, (found = { use: search(struct, home) }));
  return found.use;
}

function search(struct: StructType, home: FileContext): FormUse | undefined {
  let found: FormUse | undefined;
  for (const file of home.surroundings.siblingsOf(home.file)) {
    const form = new Form(struct, contextOf(file, home));
    for (const decl of file.parseAll()) {
      walk(decl, (node) => {
        const how = found ? undefined : form.useAt(node);
        if (how) found = { node, how };
        return !found;
      });
      if (found) return found;
    }
  }
  return undefined;
}

class Form {
  /** Each build and each instance has its own fields, but they share these. */
  private readonly names: readonly Ident[];
  private readonly info: Info;

  constructor(
    private readonly struct: StructType,
    private readonly context: FileContext,
  ) {
    this.info = context.info;
    this.names = struct.fields.list.flatMap(({ names }) => names);
  }

  useAt(node: Node): FormUse["how"] | undefined {
    const { info } = this;
    if (node.kind === "StructType") return this.isRepeatedBy(node) ? "is repeated by another struct type" : undefined;
    if (node.kind === "TypeSpec") return this.isExportedBy(node) ? "is exported for other packages to copy" : undefined;
    if (node.kind === "Field") return this.isPassedByValue(node) ? "is copied" : undefined;
    if (!isExpr(node) || node.kind === "ParenExpr" || node.kind === "KeyValueExpr") return undefined;
    if (node.kind === "Ident" && node.parent.kind === "RangeStmt" && node.parent.value === node) {
      return !isBlank(node) && this.isHeldBy(info.objectOf(node)?.type ?? UNKNOWN) ? "is copied" : undefined;
    }
    if (node.kind === "Ident" && (isMemberName(node) || info.declaredBy(node) || fieldKeyedBy(node, info)))
      return undefined;
    const mode = info.modeOf(node);
    const type = info.typeOf(node);
    if (mode !== "value" && mode !== "variable" && mode !== "map index") return undefined;
    if (
      node.kind === "CompositeLit" &&
      this.is(pointee(type)) &&
      node.elements.some(({ kind }) => kind !== "KeyValueExpr")
    ) {
      return "has a literal without keys";
    }
    if ((this.isPrintedWith(type) || this.mayBeInside(node, type)) && becomesAny(node, info)) return "may be printed";
    return mode !== "value" && this.isHeldBy(type) && isReadWhole(node, info) ? "is copied" : undefined;
  }

  private is(type: Type): boolean {
    const under = underlying(type);
    return under.kind === "Struct" && under.fields.some(({ ident }) => ident && this.names.includes(ident));
  }

  private isHeldBy(type: Type): boolean {
    return holds(type, (part) => this.is(part));
  }

  private isPrintedWith(type: Type): boolean {
    return this.isShownBy(pointee(type)) && !printsItself(type, this.info);
  }

  /**
   * Whether a value of an interface type that the struct implements may hold it. An interface of another package has
   * many implementations, so the struct must then be seen to flow into the value.
   */
  private mayBeInside(value: Expr, type: Type): boolean {
    const { info, struct } = this;
    if (!isInterface(type) || typeSetOf(type).methods.length === 0 || struct.parent.kind !== "TypeSpec") return false;
    const declared = info.pkg.lookup(struct.parent.name.name);
    const pointer = declared && pointerTo(declared.type);
    if (!pointer || !implementsInterface(pointer, type) || !this.isPrintedWith(pointer)) return false;
    const named = unalias(type);
    if (named.kind !== "Named" || named.object.pkg === info.pkg) return true;
    return originsOf(value, this.context).some(({ expr, context }) => this.isPrintedWith(context.info.typeOf(expr)));
  }

  /** Printing also goes into slices and maps, but not through pointers. */
  private isShownBy(type: Type, seen = new Set<Type>()): boolean {
    const under = underlying(type);
    if (seen.has(under)) return false;
    seen.add(under);
    if (under.kind === "Struct")
      return this.is(under) || under.fields.some((field) => this.isShownBy(field.type, seen));
    return (
      (under.kind === "Array" || under.kind === "Slice" || under.kind === "Map") && this.isShownBy(under.element, seen)
    );
  }

  /** A struct with the same field names may be converted or assigned to this one. */
  private isRepeatedBy(other: StructType): boolean {
    const names = other.fields.list.flatMap((field) => field.names);
    return (
      other !== this.struct &&
      names.length === this.names.length &&
      names.every(({ name }, i) => name === this.names[i]?.name)
    );
  }

  /** Importers cannot be seen. But they may not copy a type that already holds a lock. */
  private isExportedBy({ name }: TypeSpec): boolean {
    const declared = this.info.declaredBy(name);
    const isImportable = this.info.pkg.name !== "main" && !sourceOf(name).path.endsWith("_test.go");
    if (!isImportable || !declared?.isPackageLevel || !isExported(name.name)) return false;
    return this.isHeldBy(declared.type) && !holds(declared.type, isLock);
  }

  private isPassedByValue(field: Field): boolean {
    const signature = field.parent.parent;
    const isInput =
      field.parent.kind === "FuncDecl" || (signature?.kind === "FuncType" && signature.params === field.parent);
    return isInput && this.isHeldBy(this.info.typeOf(field.type));
  }
}

/** Whether a value of the type is, or has inside it, one of a type that passes the test. */
function holds(type: Type, test: (part: Type) => boolean): boolean {
  const under = underlying(type);
  if (test(type)) return true;
  if (under.kind === "Array") return holds(under.element, test);
  return under.kind === "Struct" && under.fields.some((field) => holds(field.type, test));
}

function isLock(type: Type): boolean {
  const named = unalias(type);
  return (
    named.kind === "Named" &&
    named.underlying.kind === "Struct" &&
    /^sync(\/atomic)?$/.test(named.object.pkg?.path ?? "")
  );
}

function pointee(type: Type): Type {
  const under = underlying(type);
  return under.kind === "Pointer" ? under.element : type;
}

/** Whether package fmt would call one of its methods, rather than look inside it. */
export function printsItself(type: Type, info: Info): boolean {
  return ["String", "Error", "Format"].some((name) => lookupMember(type, name, info.pkg));
}

/** Whether the value becomes an `any`, from where it cannot be followed. */
function becomesAny(expr: Expr, info: Info): boolean {
  const { parent } = withParens(expr);
  const call = parent.kind === "CallExpr" ? parent : undefined;
  if (call && INCURIOUS.test(calleeOf(call, info)?.pkg?.path ?? "")) return false;
  const target = call && isConversion(call, info) ? info.typeOf(call) : expectedTypeOf(expr, info);
  return target !== undefined && isInterface(target) && typeSetOf(target).methods.length === 0;
}

function fieldKeyedBy(key: Expr, info: Info): Var | undefined {
  const entity = key.kind === "Ident" ? info.objectOf(key) : undefined;
  return entity?.kind === "Var" && entity.role === "field" ? entity : undefined;
}

/** Whether the variable is read as one value, rather than selected from, indexed, measured or addressed. */
function isReadWhole(variable: Expr, info: Info): boolean {
  const { parent } = withParens(variable);
  if (parent.kind === "SelectorExpr" || parent.kind === "IndexExpr" || parent.kind === "RangeStmt") return false;
  if (parent.kind === "CallExpr" && builtinOf(parent, info) === "len") return false;
  return accessOf(variable, info) === "read";
}
