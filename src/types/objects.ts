/** The things that names stand for. Within one build, two names mean the same if their objects are `===`. */
import type { Ident } from "../syntax/ast.ts";
import type { ImportSpec } from "../syntax/outline.ts";
import type { Info } from "./info.ts";
import type { Type } from "./types.ts";

export type Entity = Var | Const | TypeName | Func | PackageName | Label | Builtin | Nil;

interface Declared<Kind extends string> {
  readonly kind: Kind;
  readonly name: string;
  /** Absent for what is predeclared. */
  readonly pkg: Package | undefined;
  /** The name in its declaration. Absent for what is predeclared, unnamed, or read from export data. */
  readonly ident: Ident | undefined;
  /** Whether it is declared in the package block. Methods and fields are not. */
  readonly isPackageLevel: boolean;
  /** Lazy. */
  readonly type: Type;
}

export interface Var extends Declared<"Var"> {
  readonly role: "package" | "local" | "receiver" | "param" | "result" | "field";
  readonly isEmbedded: boolean;
  /** For a field or parameter of an instance, its counterpart in the generic declaration; otherwise itself. */
  readonly origin: Var;
}

export interface Const extends Declared<"Const"> {
  /** Lazy; absent if it could not be worked out. */
  readonly value: Constant | undefined;
}

export type TypeName = Declared<"TypeName">;

export interface Func extends Declared<"Func"> {
  /** Whether it is a method, of a defined type or of an interface. */
  readonly isMethod: boolean;
  /** For a method of an instance, the generic method; otherwise itself. */
  readonly origin: Func;
}

export interface PackageName extends Declared<"PackageName"> {
  readonly spec: ImportSpec;
  /** Absent for "C", and for a package that cannot be found. */
  readonly imported: Package | undefined;
}

export type Label = Declared<"Label">;
/** A predeclared function, or one of package unsafe. */
export type Builtin = Declared<"Builtin">;
export type Nil = Declared<"Nil">;

/** An exact fraction in lowest terms, whose denominator is positive. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export type Constant =
  | { readonly kind: "bool"; readonly value: boolean }
  /** Go's strings are bytes, so each character of `value` is one byte. */
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "int"; readonly value: bigint }
  | { readonly kind: "float"; readonly value: Rational }
  | { readonly kind: "complex"; readonly real: Rational; readonly imaginary: Rational };

/** A package as one build sees it, from source or from export data. */
export interface Package {
  /** The import path. An external test package's ends in `_test`. */
  readonly path: string;
  readonly name: string;
  /** Answers questions about its syntax. Absent for a package from export data. */
  readonly info: Info | undefined;
  /** The object that the package block declares under this name, exported or not. */
  lookup(name: string): Entity | undefined;
  names(): readonly string[];
}

export function isExported(name: string): boolean {
  const first = name.charCodeAt(0);
  return first < 0x80 ? first >= 0x41 && first <= 0x5a : /^\p{Lu}/u.test(name);
}
