/** What the checker needs to know of a package, and what it can tell about it. */
import type { CaseClause, Decl, Expr, Ident, Node, SelectorExpr } from "../syntax/ast.ts";
import type { GoVersion } from "../syntax/go-version.ts";
import type { Query } from "../syntax/roster.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Constant, Entity, Func, Package, PackageName, Var } from "./objects.ts";
import type { Type } from "./types.ts";

export interface PackageSource {
  readonly path: string;
  readonly name: string;
  /** The files of one build. */
  readonly files: readonly SourceFile[];
  /** Those of `files` whose roster includes the query. It spares reading the others. */
  filesDeclaring?(query: Query): readonly SourceFile[];
  /** The build's GOARCH, which decides the size of `int` and the results of `unsafe.Sizeof`. */
  readonly arch: string;
  goVersionOf(file: SourceFile): GoVersion;
  /** The package that an import path means here. It is never asked for "unsafe" or "C". */
  importPackage(path: string): Package | undefined;
  /** A second opinion on a package-level name whose declaration source cannot type, as when it uses C types. */
  fallback?(name: string): Entity | undefined;
}

/**
 * Answers about one package's syntax in one build. Each question checks as little as it can: the statement that it
 * is about, and the declarations that this uses.
 */
export interface Info {
  readonly pkg: Package;
  readonly source: PackageSource;

  /**
   * The expression's final type. An untyped operand has the type that its context gave it, or its default type if
   * that is an interface. `nil`, and the operands inside a constant expression, stay untyped. A comma-ok
   * expression has the type of its first value.
   */
  typeOf(expr: Expr): Type;
  /** The type before any context converted it: `untyped int` for the `1` in `f(1)`, and for `1 << n`. */
  ownTypeOf(expr: Expr): Type;
  /** The expression's value, if it is constant. */
  valueOf(expr: Expr): Constant | undefined;
  modeOf(expr: Expr): Mode;
  /** What the name declares or refers to. For an embedded field it is the type; `declaredBy` gives the field. */
  objectOf(ident: Ident): Entity | undefined;
  /** What the name declares. Absent for a use, such as a variable that `:=` only assigns. */
  declaredBy(ident: Ident): Entity | undefined;
  /** The variable that a type switch declares in one clause. Its `ident` is the switch's binding. */
  clauseVariable(clause: CaseClause): Var | undefined;
  /** Absent for a qualified identifier. */
  selectionOf(selector: SelectorExpr): Selection | undefined;
  /** The type arguments, written or inferred, with which this name of a generic function, method or type is used. */
  typeArgsOf(ident: Ident): readonly Type[] | undefined;
  /** What `name` would mean if it were written just before `at`. */
  resolve(name: string, at: Node): Entity | undefined;
  /** One object for each of the file's imports, blank and dot imports included. */
  importsOf(file: SourceFile): readonly PackageName[];
  /** The imports that nothing in the file refers to. It checks the whole file. */
  unusedImports(file: SourceFile): readonly PackageName[];
  /** Checks a top-level declaration whole, and lists its errors. */
  errorsOf(decl: Decl): readonly TypeProblem[];
}

export type Mode =
  | "unknown"
  | "package"
  | "type"
  | "builtin"
  | "no value"
  | "constant"
  /** Addressable. */
  | "variable"
  | "map index"
  | "value";

export interface Selection {
  readonly kind: "field" | "method value" | "method expression";
  readonly object: Var | Func;
  /** The embedded fields that are passed without being named, outermost first. */
  readonly through: readonly Var[];
  /** Whether a pointer is followed on the way from the operand. */
  readonly isIndirect: boolean;
}

export interface TypeProblem {
  readonly code: ProblemCode;
  /** For something unused, the name in its declaration. */
  readonly node: Node;
  readonly message: string;
}

export type ProblemCode =
  | "undefined"
  | "redeclared"
  | "unused variable"
  | "unused label"
  | "unused result"
  | "mismatch"
  | "operand"
  | "constant"
  | "duplicate"
  | "missing return"
  | "jump"
  | "version"
  | "invalid";
