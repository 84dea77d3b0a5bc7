/** The kinds of Go's tokens. */
import type { AssignStmt, BasicLit, BinaryOperator, Span } from "./ast.ts";
import type { Keyword } from "./names.ts";

export const BINARY_OPERATORS = [
  ...["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "&^"],
  ...["==", "!=", "<", "<=", ">", ">=", "&&", "||"],
] as const satisfies BinaryOperator[];

export const ASSIGN_OPERATORS = [
  ...["=", ":=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "&^="],
] as const satisfies AssignStmt["operator"][];

export const PUNCTUATION = [
  ...BINARY_OPERATORS,
  ...ASSIGN_OPERATORS,
  ...["(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "...", "!", "~", "<-", "++", "--"],
] as const;

export type Punctuation = (typeof PUNCTUATION)[number];
export type TokenKind = "name" | BasicLit["literal"] | Keyword | Punctuation | "end";

export interface Token extends Span {
  readonly kind: TokenKind;
  /** As written. Empty for the semicolon that a line end stands for. */
  readonly text: string;
}

/** Makes a test for a set of token kinds. */
export function oneOf<const Kind extends TokenKind>(kinds: readonly Kind[]): (kind: TokenKind) => kind is Kind {
  const members = new Set<TokenKind>(kinds);
  return (kind): kind is Kind => members.has(kind);
}

export const isLiteral = oneOf(["int", "float", "imaginary", "rune", "string"]);

export const startsType = oneOf(["name", "*", "[", "(", "<-", "chan", "func", "interface", "map", "struct"]);

export function isOpener(kind: TokenKind): boolean {
  return kind === "(" || kind === "[" || kind === "{";
}

export function isCloser(kind: TokenKind): boolean {
  return kind === ")" || kind === "]" || kind === "}";
}

/** The message for a token that cannot stand where it does. */
export function unexpected({ kind, text }: Token, expected?: string): string {
  let found: string = kind;
  if (kind === "end") found = "end of file";
  else if (kind === ";" && text === "") found = "newline";
  else if (kind === "name") found = `name ${text}`;
  else if (isLiteral(kind)) found = `${kind} literal`;
  return expected ? `unexpected ${found}, expected ${expected}` : `unexpected ${found}`;
}
