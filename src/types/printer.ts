/** Writes types as Go source. */
import { quote } from "../syntax/literals.ts";
import { Trait, UNSAFE_POINTER } from "./basic.ts";
import { isExported } from "./objects.ts";
import type { Entity, Func, Package, TypeName, Var } from "./objects.ts";
import { unalias } from "./predicates.ts";
import type { Basic, Chan, Interface, Signature, Struct, Type } from "./types.ts";
import { universe, unsafePackage } from "./universe.ts";

/** Go source in which each named object is left for the editor to qualify. */
export type Spelling = readonly (string | Entity)[];

/** The type for a message, with packages given by their paths. */
export function typeString(type: Type): string {
  return new Printer(undefined)
    .type(type)
    .parts.map((part) => {
      if (typeof part === "string") return part;
      return part.pkg && part.isPackageLevel ? `${part.pkg.path}.${part.name}` : part.name;
    })
    .join("");
}

/** The type as it can be written in `pkg`, or the reason why it cannot. */
export function spell(type: Type, pkg: Package): Spelling | { readonly obstacle: string } {
  const { parts, obstacle } = new Printer(pkg).type(type);
  return obstacle === undefined ? parts : { obstacle };
}

const CHAN_PREFIXES = { both: "chan ", send: "chan<- ", receive: "<-chan " };

class Printer {
  readonly parts: (string | Entity)[] = [];
  obstacle: string | undefined;

  constructor(private readonly pkg: Package | undefined) {}

  type(type: Type): this {
    switch (type.kind) {
      case "Unknown":
        return this.blocked("the type is unknown").text("?");
      case "Basic":
        return this.basic(type);
      case "Pointer":
        return this.text("*").type(type.element);
      case "Slice":
        return this.text("[]").type(type.element);
      case "Array":
        if (type.length === undefined) this.blocked("the length of an array is unknown");
        return this.text(`[${type.length ?? "?"}]`).type(type.element);
      case "Map":
        return this.text("map[").type(type.key).text("]").type(type.element);
      case "Chan":
        return this.chan(type);
      case "Struct":
        return this.struct(type);
      case "Interface":
        return this.interface(type);
      case "Signature":
        return this.text("func").signature(type);
      case "Tuple":
        return this.blocked("it is not the type of one value").text("(").types(type.types).text(")");
      case "Named":
      case "Alias":
        return this.named(type.object, type.typeArgs);
      case "TypeParam":
        return this.named(type.object, []);
      case "Union":
        return this.list(type.terms, " | ", (term) => this.text(term.tilde ? "~" : "").type(term.type));
    }
  }

  private text(text: string): this {
    const last = this.parts.at(-1);
    if (typeof last === "string") this.parts[this.parts.length - 1] = last + text;
    else if (text) this.parts.push(text);
    return this;
  }

  private blocked(obstacle: string): this {
    this.obstacle ??= obstacle;
    return this;
  }

  private list<T>(items: readonly T[], separator: string, print: (item: T, index: number) => void): this {
    items.forEach((item, i) => {
      if (i > 0) this.text(separator);
      print(item, i);
    });
    return this;
  }

  private types(types: readonly Type[]): this {
    return this.list(types, ", ", (type) => this.type(type));
  }

  private basic(type: Basic): this {
    if (type.traits & Trait.untyped) this.blocked(`${type.name} has no name in Go`);
    this.parts.push((type === UNSAFE_POINTER ? unsafePackage.lookup("Pointer") : universe(type.name)) ?? type.name);
    return this;
  }

  private named(object: TypeName, typeArgs: readonly Type[]): this {
    if (object.name === "_") this.blocked("the type has no name");
    this.parts.push(object);
    return typeArgs.length > 0 ? this.text("[").types(typeArgs).text("]") : this;
  }

  private chan({ direction, element }: Chan): this {
    this.text(CHAN_PREFIXES[direction]);
    // chan <-chan T would be read as chan<- (chan T).
    const isAmbiguous = direction === "both" && element.kind === "Chan" && element.direction === "receive";
    return isAmbiguous ? this.text("(").type(element).text(")") : this.type(element);
  }

  private requireAccess({ name, pkg }: Var | Func): void {
    if (!isExported(name) && pkg?.path !== this.pkg?.path) {
      this.blocked(`the type has the member ${name}, which package ${pkg?.name} does not export`);
    }
  }

  private struct({ fields, tags }: Struct): this {
    this.text("struct{").list(fields, "; ", (field, i) => {
      this.requireAccess(field);
      if (!field.isEmbedded) this.text(`${field.name} `);
      else if (embeddedName(field.type) !== field.name)
        this.blocked(`the embedded field ${field.name} would be renamed`);
      this.type(field.type);
      if (tags[i]) this.text(` ${tagLiteral(tags[i])}`);
    });
    return this.text("}");
  }

  private interface({ methods, embedded, isImplicit, isComparable }: Interface): this {
    if (isImplicit) return this.types(embedded);
    this.text("interface{").list(methods, "; ", (method) => {
      this.requireAccess(method);
      this.text(method.name);
      if (method.type.kind === "Signature") this.signature(method.type);
      else this.type(method.type);
    });
    if (isComparable) this.parts.push(universe("comparable") ?? "comparable");
    if (methods.length > 0 && embedded.length > 0) this.text("; ");
    return this.list(embedded, "; ", (element) => this.type(element)).text("}");
  }

  /** The names of parameters are left out, since they are no part of the type. */
  private signature({ typeParams, params, results, isVariadic }: Signature): this {
    if (typeParams.length > 0) {
      this.blocked("a generic function has no type that can be written").text("[");
      this.list(typeParams, ", ", (param) => this.type(param).text(" ").type(param.constraint)).text("]");
    }
    this.text("(").list(params, ", ", ({ type }, i) => {
      const slice = isVariadic && i === params.length - 1 ? unalias(type) : undefined;
      if (slice?.kind === "Slice") this.text("...").type(slice.element);
      else this.type(type);
    });
    const types = results.map((result) => result.type);
    if (types.length > 1) return this.text(") (").types(types).text(")");
    return this.text(types.length > 0 ? ") " : ")").types(types);
  }
}

function embeddedName(type: Type): string | undefined {
  const base = type.kind === "Pointer" ? type.element : type;
  if (base.kind === "Basic") return base.name.replace("unsafe.", "");
  return base.kind === "Named" || base.kind === "Alias" ? base.object.name : undefined;
}

function tagLiteral(tag: string): string {
  return /^[ -_a-~]*$/.test(tag) ? `\`${tag}\`` : quote(tag);
}
