/** Go's grammar as a tagged union. Trees are never changed, and are shared by all builds. */
import type { SourceFile } from "./source-file.ts";

/** A half-open range of UTF-16 offsets into a file's text. */
export interface Span {
  readonly pos: number;
  readonly end: number;
}

interface Syntax<Kind extends string> extends Span {
  readonly kind: Kind;
  /** Set once, by the parser. */
  parent: Node;
}

/** The parent of a file's top-level declarations. It lists no children, because they are parsed on demand. */
export interface File extends Span {
  readonly kind: "File";
  readonly parent: undefined;
  readonly source: SourceFile;
}

export type Node = File | Expr | Stmt | Decl | Spec | Field | FieldList | CaseClause | CommClause;
export type NodeOf<Kind extends Node["kind"]> = Extract<Node, { kind: Kind }>;

// Expressions. Types are expressions too, because only the checker can tell `a[i](x)` from a conversion.

export type Expr =
  | Ident
  | BasicLit
  | CompositeLit
  | FuncLit
  | ParenExpr
  | SelectorExpr
  | IndexExpr
  | SliceExpr
  | TypeAssertExpr
  | CallExpr
  | StarExpr
  | UnaryExpr
  | BinaryExpr
  | KeyValueExpr
  | Ellipsis
  | ArrayType
  | SliceType
  | StructType
  | FuncType
  | InterfaceType
  | MapType
  | ChanType;

export type UnaryOperator = "+" | "-" | "!" | "^" | "&" | "<-" | "~";
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>" | "&^";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | "&&" | "||";
export type ChanDirection = "both" | "send" | "receive";

/** Any name, `_`, `nil`, `true` and `iota` included. */
export interface Ident extends Syntax<"Ident"> {
  readonly name: string;
}

export interface BasicLit extends Syntax<"BasicLit"> {
  readonly literal: "int" | "float" | "imaginary" | "rune" | "string";
  /** As written, quotes included. */
  readonly text: string;
}

export interface CompositeLit extends Syntax<"CompositeLit"> {
  /** Absent where it is elided, as in `[]T{{1}}`. */
  readonly type: Expr | undefined;
  readonly lbrace: number;
  readonly elements: readonly Expr[];
}

export interface FuncLit extends Syntax<"FuncLit"> {
  readonly type: FuncType;
  readonly body: BlockStmt;
}

export interface ParenExpr extends Syntax<"ParenExpr"> {
  readonly operand: Expr;
}

export interface SelectorExpr extends Syntax<"SelectorExpr"> {
  readonly operand: Expr;
  readonly member: Ident;
}

/** An index `a[i]`, or an instantiation `F[A, B]`. */
export interface IndexExpr extends Syntax<"IndexExpr"> {
  readonly operand: Expr;
  readonly indices: readonly Expr[];
}

export interface SliceExpr extends Syntax<"SliceExpr"> {
  readonly operand: Expr;
  readonly low: Expr | undefined;
  readonly high: Expr | undefined;
  readonly max: Expr | undefined;
}

export interface TypeAssertExpr extends Syntax<"TypeAssertExpr"> {
  readonly operand: Expr;
  readonly type: Expr;
}

/** A call or a conversion. */
export interface CallExpr extends Syntax<"CallExpr"> {
  readonly callee: Expr;
  readonly lparen: number;
  readonly args: readonly Expr[];
  /** Whether the last argument is followed by `...`. */
  readonly spread: boolean;
}

/** An indirection or a pointer type. */
export interface StarExpr extends Syntax<"StarExpr"> {
  readonly operand: Expr;
}

export interface UnaryExpr extends Syntax<"UnaryExpr"> {
  readonly operator: UnaryOperator;
  readonly operand: Expr;
}

/** An operation, or a union of type terms. A chain may be deeper on the left than the call stack allows. */
export interface BinaryExpr extends Syntax<"BinaryExpr"> {
  readonly left: Expr;
  readonly operator: BinaryOperator;
  readonly right: Expr;
}

export interface KeyValueExpr extends Syntax<"KeyValueExpr"> {
  readonly key: Expr;
  readonly value: Expr;
}

/** The type of a variadic parameter, or, without an element, the length in `[...]T`. */
export interface Ellipsis extends Syntax<"Ellipsis"> {
  readonly element: Expr | undefined;
}

export interface ArrayType extends Syntax<"ArrayType"> {
  readonly length: Expr;
  readonly element: Expr;
}

export interface SliceType extends Syntax<"SliceType"> {
  readonly element: Expr;
}

export interface StructType extends Syntax<"StructType"> {
  readonly fields: FieldList;
}

/** In a function declaration or an interface method it starts at the parameters; elsewhere at `func`. */
export interface FuncType extends Syntax<"FuncType"> {
  readonly params: FieldList;
  readonly results: FieldList | undefined;
}

export interface InterfaceType extends Syntax<"InterfaceType"> {
  /** A method has one name and a FuncType; an embedded element has no name. */
  readonly elements: FieldList;
}

export interface MapType extends Syntax<"MapType"> {
  readonly key: Expr;
  readonly element: Expr;
}

export interface ChanType extends Syntax<"ChanType"> {
  readonly direction: ChanDirection;
  readonly element: Expr;
}

/** Struct fields, parameters, results, type parameters or interface elements that share one type. */
export interface Field extends Syntax<"Field"> {
  readonly names: readonly Ident[];
  readonly type: Expr;
  readonly tag: BasicLit | undefined;
}

/** Its span includes the brackets, where it has them. */
export interface FieldList extends Syntax<"FieldList"> {
  readonly list: readonly Field[];
}

// Statements. Empty statements are dropped, and a statement's span leaves out its semicolon.

export type Stmt =
  | DeclStmt
  | LabeledStmt
  | ExprStmt
  | SendStmt
  | IncDecStmt
  | AssignStmt
  | GoStmt
  | DeferStmt
  | ReturnStmt
  | BranchStmt
  | BlockStmt
  | IfStmt
  | SwitchStmt
  | TypeSwitchStmt
  | SelectStmt
  | ForStmt
  | RangeStmt;

export interface DeclStmt extends Syntax<"DeclStmt"> {
  readonly decl: GenDecl;
}

export interface LabeledStmt extends Syntax<"LabeledStmt"> {
  readonly label: Ident;
  readonly statement: Stmt | undefined;
}

export interface ExprStmt extends Syntax<"ExprStmt"> {
  readonly expression: Expr;
}

export interface SendStmt extends Syntax<"SendStmt"> {
  readonly channel: Expr;
  readonly value: Expr;
}

export interface IncDecStmt extends Syntax<"IncDecStmt"> {
  readonly operand: Expr;
  readonly operator: "++" | "--";
}

export interface AssignStmt extends Syntax<"AssignStmt"> {
  readonly left: readonly Expr[];
  readonly operator: "=" | ":=" | `${ArithmeticOperator}=`;
  readonly right: readonly Expr[];
}

export interface GoStmt extends Syntax<"GoStmt"> {
  readonly call: CallExpr;
}

export interface DeferStmt extends Syntax<"DeferStmt"> {
  readonly call: CallExpr;
}

export interface ReturnStmt extends Syntax<"ReturnStmt"> {
  readonly results: readonly Expr[];
}

export interface BranchStmt extends Syntax<"BranchStmt"> {
  readonly keyword: "break" | "continue" | "goto" | "fallthrough";
  readonly label: Ident | undefined;
}

export interface BlockStmt extends Syntax<"BlockStmt"> {
  readonly statements: readonly Stmt[];
}

export interface IfStmt extends Syntax<"IfStmt"> {
  readonly init: Stmt | undefined;
  readonly condition: Expr;
  readonly body: BlockStmt;
  readonly else: IfStmt | BlockStmt | undefined;
}

export interface SwitchStmt extends Syntax<"SwitchStmt"> {
  readonly init: Stmt | undefined;
  readonly tag: Expr | undefined;
  readonly lbrace: number;
  readonly clauses: readonly CaseClause[];
}

/** `switch init; binding := subject.(type) { clauses }` */
export interface TypeSwitchStmt extends Syntax<"TypeSwitchStmt"> {
  readonly init: Stmt | undefined;
  readonly binding: Ident | undefined;
  readonly subject: Expr;
  readonly lbrace: number;
  readonly clauses: readonly CaseClause[];
}

/** It ends with its last statement, or with its colon. */
export interface CaseClause extends Syntax<"CaseClause"> {
  /** Empty for `default`. */
  readonly values: readonly Expr[];
  readonly colon: number;
  readonly statements: readonly Stmt[];
}

export interface SelectStmt extends Syntax<"SelectStmt"> {
  readonly clauses: readonly CommClause[];
}

export interface CommClause extends Syntax<"CommClause"> {
  /** Absent for `default`. */
  readonly communication: Stmt | undefined;
  readonly colon: number;
  readonly statements: readonly Stmt[];
}

export interface ForStmt extends Syntax<"ForStmt"> {
  readonly init: Stmt | undefined;
  readonly condition: Expr | undefined;
  readonly post: Stmt | undefined;
  readonly body: BlockStmt;
}

export interface RangeStmt extends Syntax<"RangeStmt"> {
  readonly key: Expr | undefined;
  readonly value: Expr | undefined;
  /** Whether the variables are declared with `:=`. */
  readonly defines: boolean;
  readonly subject: Expr;
  readonly body: BlockStmt;
}

// Declarations. Their spans leave out the doc comment. Imports are in the file's header, not in the tree.

export type Decl = FuncDecl | GenDecl;
export type Spec = ValueSpec | TypeSpec;

export interface FuncDecl extends Syntax<"FuncDecl"> {
  readonly receiver: Field | undefined;
  readonly name: Ident;
  readonly typeParams: FieldList | undefined;
  readonly type: FuncType;
  /** Parsed on first use. Absent for a function written in assembly, and if the body has a syntax error. */
  readonly body: BlockStmt | undefined;
}

export interface GenDecl extends Syntax<"GenDecl"> {
  readonly keyword: "const" | "var" | "type";
  /** Whether the specs stand in parentheses. */
  readonly grouped: boolean;
  readonly specs: readonly Spec[];
}

export interface ValueSpec extends Syntax<"ValueSpec"> {
  readonly names: readonly Ident[];
  readonly type: Expr | undefined;
  readonly values: readonly Expr[];
}

export interface TypeSpec extends Syntax<"TypeSpec"> {
  readonly name: Ident;
  readonly typeParams: FieldList | undefined;
  readonly isAlias: boolean;
  readonly type: Expr;
}
