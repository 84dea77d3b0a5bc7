/** Reads Go text token by token, and supplies the semicolons that line ends stand for. */
import { APOSTROPHE, BACKQUOTE, BOM, DOT, LF, QUOTE, SLASH } from "./lexical.ts";
import { endOfBrackets, endOfComment, endOfQuoted, isBlank, startsComment } from "./lexical.ts";
import { numberKind, quotedProblem } from "./literals.ts";
import { KEYWORD_LIST } from "./names.ts";
import type { Comment } from "./outline.ts";
import { Rejection } from "./problem.ts";
import { oneOf, PUNCTUATION, unexpected, type Punctuation, type Token, type TokenKind } from "./tokens.ts";

const KEYWORD_KINDS = new Map<string, TokenKind>(KEYWORD_LIST.map((keyword) => [keyword, keyword]));

/** For each first character, the longest first. */
const PUNCTUATION_BY_START: Punctuation[][] = Array.from({ length: 128 }, () => []);
for (const mark of PUNCTUATION.toSorted((a, b) => b.length - a.length)) {
  PUNCTUATION_BY_START[mark.charCodeAt(0)]?.push(mark);
}

const endsStatement = oneOf([
  ...["name", "int", "float", "imaginary", "rune", "string"],
  ...["break", "continue", "fallthrough", "return", "++", "--", ")", "]", "}"],
] as const);

const NAME = /[\p{L}_][\p{L}\p{Nd}_]*/uy;
/** Takes in malformed numbers too, so that they are reported whole. */
const NUMBER =
  /0[xX][\da-fA-F_]*(?:\.[\da-fA-F_]*)?(?:[pP][+-]?[\d_]*)?i?|(?:0[bBoO])?[\d_]*(?:\.[\d_]*)?(?:[eE][+-]?[\d_]*)?i?/y;

export class Scanner {
  /** The token under the scanner. */
  token: Token;
  /** The end of the token before it. */
  lastEnd: number;
  /** Collects the comments that are passed, while it is set. */
  comments: Comment[] | undefined;

  /** Stands before the token at `pos`, as if after a semicolon, and reads no token that starts at or past `limit`. */
  constructor(
    private readonly text: string,
    pos: number,
    private readonly limit = text.length,
  ) {
    this.lastEnd = pos === 0 && text.charCodeAt(0) === BOM ? 1 : pos;
    this.token = { kind: ";", pos: this.lastEnd, end: this.lastEnd, text: "" };
  }

  at(kind: TokenKind): boolean {
    return this.token.kind === kind;
  }

  /** Moves on, and returns the token that it leaves. */
  take(): Token {
    const taken = this.token;
    this.lastEnd = taken.end;
    this.token = this.tokenAfter(taken);
    return taken;
  }

  accept(kind: TokenKind): boolean {
    if (!this.at(kind)) return false;
    this.take();
    return true;
  }

  expect(kind: TokenKind, description: string = kind): Token {
    if (!this.at(kind)) throw new Rejection(this.token.pos, unexpected(this.token, description));
    return this.take();
  }

  /** From an opening bracket, moves past the one that closes it. */
  skipBrackets(): void {
    const end = endOfBrackets(this.text, this.token.pos);
    this.token = { kind: ")", pos: end - 1, end, text: "" };
    this.take();
  }

  private tokenAfter(last: Token): Token {
    const { text, limit } = this;
    for (let pos = last.end; pos < limit;) {
      const code = text.charCodeAt(pos);
      if (isBlank(code)) pos++;
      else if (code === LF) {
        if (endsStatement(last.kind)) break;
        pos++;
      } else if (code === SLASH && startsComment(text, pos)) {
        const end = endOfComment(text, pos);
        if (endsStatement(last.kind) && text.slice(pos, end).includes("\n")) break;
        this.comments?.push({ pos, end, text: text.slice(pos, end) });
        pos = end;
      } else return this.tokenAt(pos, code);
    }
    if (endsStatement(last.kind)) return { kind: ";", pos: last.end, end: last.end, text: "" };
    return { kind: "end", pos: limit, end: limit, text: "" };
  }

  private tokenAt(pos: number, code: number): Token {
    const { text } = this;
    if (isLetter(code) || code > 0x7f) return this.word(pos);
    if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(pos + 1)))) return this.number(pos);
    if (code === QUOTE || code === BACKQUOTE) return this.quoted(pos, "string");
    if (code === APOSTROPHE) return this.quoted(pos, "rune");
    for (const mark of PUNCTUATION_BY_START[code] ?? []) {
      if (mark.length === 1 || text.startsWith(mark, pos))
        return { kind: mark, pos, end: pos + mark.length, text: mark };
    }
    throw this.invalidCharacter(pos);
  }

  private word(pos: number): Token {
    const { text } = this;
    let end = pos;
    let code = text.charCodeAt(end);
    while (isLetter(code) || isDigit(code)) code = text.charCodeAt(++end);
    if (code > 0x7f) end = this.endOfMatch(NAME, pos);
    const word = text.slice(pos, end);
    return { kind: KEYWORD_KINDS.get(word) ?? "name", pos, end, text: word };
  }

  private number(pos: number): Token {
    const end = this.endOfMatch(NUMBER, pos);
    const text = this.text.slice(pos, end);
    const kind = numberKind(text);
    if (!kind) throw new Rejection(pos, "malformed number");
    return { kind, pos, end, text };
  }

  private quoted(pos: number, kind: "string" | "rune"): Token {
    const end = endOfQuoted(this.text, pos);
    const text = this.text.slice(pos, end);
    const problem = quotedProblem(text);
    if (problem) throw new Rejection(pos, problem);
    return { kind, pos, end, text };
  }

  private endOfMatch(pattern: RegExp, pos: number): number {
    pattern.lastIndex = pos;
    if (!pattern.test(this.text)) throw this.invalidCharacter(pos);
    return pattern.lastIndex;
  }

  private invalidCharacter(pos: number): Rejection {
    const hex = (this.text.codePointAt(pos) ?? 0).toString(16).toUpperCase();
    return new Rejection(pos, `invalid character U+${hex.padStart(4, "0")}`);
  }
}

function isLetter(code: number): boolean {
  return (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a) || code === 0x5f;
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}
