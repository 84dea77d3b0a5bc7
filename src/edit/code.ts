/** New Go text, held as what it means. The editor spells it once it knows all of a file's fixes. */
import type { Node, Span, Stmt } from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { isExpr, sourceOf, unparen } from "../syntax/walk.ts";
import type { Entity, Package } from "../types/objects.ts";
import { spell } from "../types/printer.ts";
import type { Type } from "../types/types.ts";
import { hasBareLiteral, precedenceOf, PRIMARY, UNARY } from "./precedence.ts";

export interface Code {
  readonly kind: "code";
  readonly parts: readonly Part[];
  /** How tightly it binds, if it is an expression. */
  readonly precedence: number;
  /** Whether it has a `T{…}` outside all brackets, which the header of an `if`, `for` or `switch` would misread. */
  readonly hasBareLiteral: boolean;
}

/** A string is written as it is, so it must hold no name that scope could affect. */
export type Part = string | Copy | Reference | Fresh | Obstacle;

/** Text of the file being edited, with its comments. */
export interface Copy extends Span {
  readonly kind: "copy";
  readonly source: SourceFile;
}

/** A declared name. The editor qualifies it, imports its package, and checks that it can be reached. */
export interface Reference {
  readonly kind: "reference";
  readonly name: string;
  readonly target:
    | { readonly scope: "universe" }
    | { readonly scope: "package"; readonly path: string; readonly isForOutsiders?: boolean }
    | { readonly scope: "local"; readonly entity: Entity };
}

/** A name that the fix declares. Use one value for the declaration and for all its uses. */
export interface Fresh {
  readonly kind: "fresh";
  /** The spellings to try, before the first is given a number. */
  readonly hints: readonly [string, ...string[]];
  readonly placement: Placement;
}

/** Which of the existing text a new name is in scope for. */
export type Placement =
  /** None but what the fix copies: it is declared in a block that the fix writes whole. */
  | { readonly kind: "enclosed" }
  /** It is declared in the same block as this statement, just before it or in its place. */
  | { readonly kind: "beside"; readonly statement: Stmt }
  /** It is declared in the header of this statement; or it is a label, and this is the function. */
  | { readonly kind: "within"; readonly node: Node };

/** Something that cannot be written. A fix that holds one is declined. */
export interface Obstacle {
  readonly kind: "obstacle";
  readonly reason: string;
}

/** Anything that can stand in new code. */
export type Piece = Code | Part | Node;

/** A package-level name of the standard library. In its own package it is declined: the site may be what implements it. */
export function std(path: string, name: string): Reference {
  return { kind: "reference", name, target: { scope: "package", path, isForOutsiders: true } };
}

export function predeclared(name: string): Reference {
  return { kind: "reference", name, target: { scope: "universe" } };
}

/** Any object that is found by scope: not a field, a method or an import. */
export function reference(entity: Entity): Reference {
  if (!entity.pkg) return predeclared(entity.name);
  const target = entity.isPackageLevel
    ? ({ scope: "package", path: entity.pkg.path } as const)
    : ({ scope: "local", entity } as const);
  return { kind: "reference", name: entity.name, target };
}

export function fresh(hints: string | Fresh["hints"], placement: Placement = { kind: "enclosed" }): Fresh {
  return { kind: "fresh", hints: typeof hints === "string" ? [hints] : hints, placement };
}

export function copySpan(source: SourceFile, { pos, end }: Span): Copy {
  return { kind: "copy", source, pos, end };
}

/** A type, as it would be written in a file of `pkg`. */
export function typeCode(type: Type, pkg: Package): Code {
  const spelling = spell(type, pkg);
  if ("obstacle" in spelling) return toCode({ kind: "obstacle", reason: spelling.obstacle });
  // As the callee of a conversion, `*T`, `<-chan T` and `[]func()` need parentheses.
  const isLoose = spelling.some(
    (part, i) => typeof part === "string" && (i ? /func\(/ : /^\*|^<-|^chan|func\(/).test(part),
  );
  const parts = spelling.map((part) => (typeof part === "string" ? part : reference(part)));
  return codeOf(parts, isLoose ? UNARY : PRIMARY);
}

export function codeOf(parts: readonly Part[], precedence = PRIMARY, hasBareLiteral = false): Code {
  return { kind: "code", parts, precedence, hasBareLiteral };
}

/** An expression loses its own parentheses here; its new place gives it those that it needs. */
export function toCode(piece: Piece): Code {
  if (typeof piece === "string") return codeOf([piece], /^[-+]/.test(piece) ? UNARY : PRIMARY);
  switch (piece.kind) {
    case "code":
      return piece;
    case "copy":
    case "reference":
    case "fresh":
    case "obstacle":
      return codeOf([piece]);
    default: {
      if (!isExpr(piece)) return codeOf([copySpan(sourceOf(piece), piece)]);
      const bare = unparen(piece);
      return codeOf([copySpan(sourceOf(bare), bare)], precedenceOf(bare), hasBareLiteral(bare));
    }
  }
}

export function parenthesize(code: Code): Code {
  return codeOf(["(", ...code.parts, ")"]);
}

/** Joins operands with ", ", or statements with "\n". */
export function join(pieces: readonly Piece[], separator: string): Code {
  const codes = pieces.map(toCode);
  const [only] = codes;
  if (only && codes.length === 1) return only;
  const parts = codes.flatMap((code, i) => (i === 0 ? code.parts : [separator, ...code.parts]));
  return codeOf(
    parts,
    PRIMARY,
    codes.some((code) => code.hasBareLiteral),
  );
}

/** The code's first characters, unless it starts with a name. */
export function leadingText({ parts }: Code): string {
  const first = parts.find((part) => part !== "");
  if (typeof first === "string") return first;
  return first?.kind === "copy" ? first.source.text.slice(first.pos, Math.min(first.pos + 2, first.end)) : "";
}

type Token = Exclude<Part, string>;

export function partsOf<Kind extends Token["kind"]>({ parts }: Code, kind: Kind): Extract<Token, { kind: Kind }>[] {
  return parts.filter((part): part is Extract<Token, { kind: Kind }> => typeof part !== "string" && part.kind === kind);
}
