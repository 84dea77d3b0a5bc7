/** Go's keywords and identifiers. */

// prettier-ignore
export const KEYWORD_LIST = [
  "break", "case", "chan", "const", "continue", "default", "defer", "else", "fallthrough", "for", "func", "go", "goto",
  "if", "import", "interface", "map", "package", "range", "return", "select", "struct", "switch", "type", "var",
] as const;

export type Keyword = (typeof KEYWORD_LIST)[number];

export const KEYWORDS: ReadonlySet<string> = new Set(KEYWORD_LIST);

export function isKeyword(word: string): word is Keyword {
  return KEYWORDS.has(word);
}

/** Whether the text can be declared as a name. A keyword cannot. */
export function isIdentifier(text: string): boolean {
  return /^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(text) && !isKeyword(text);
}
