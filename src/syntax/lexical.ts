/** Where comments, quoted literals and bracketed text end, found without reading the tokens between. */
import { Rejection } from "./problem.ts";

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const APOSTROPHE = 0x27;
export const STAR = 0x2a;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const BACKQUOTE = 0x60;
export const BOM = 0xfeff;
const BACKSLASH = 0x5c;

/** A regular expression's source for any white space and comments. */
export const GAP = String.raw`(?:\s|//[^\n]*\n|/\*(?:[^*]|\*(?!/))*\*/)*`;

export function isBlank(code: number): boolean {
  return code === SPACE || code === TAB || code === CR;
}

export function startsComment(text: string, pos: number): boolean {
  if (text.charCodeAt(pos) !== SLASH) return false;
  const second = text.charCodeAt(pos + 1);
  return second === SLASH || second === STAR;
}

/** The end of the line that holds `pos`, before its CR LF or LF. */
export function endOfLine(text: string, pos: number): number {
  const feed = text.indexOf("\n", pos);
  if (feed < 0) return text.length;
  return text.charCodeAt(feed - 1) === CR ? feed - 1 : feed;
}

export function endOfComment(text: string, pos: number): number {
  if (text.charCodeAt(pos + 1) === SLASH) return endOfLine(text, pos);
  const close = text.indexOf("*/", pos + 2);
  if (close < 0) throw new Rejection(pos, "comment not terminated");
  return close + 2;
}

/** The end of the string or rune literal that starts at `pos`. */
export function endOfQuoted(text: string, pos: number): number {
  const quote = text.charCodeAt(pos);
  if (quote === BACKQUOTE) {
    const close = text.indexOf("`", pos + 1);
    if (close < 0) throw new Rejection(pos, "raw string literal not terminated");
    return close + 1;
  }
  for (let at = pos + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at + 1;
    if (code === LF) break;
    if (code === BACKSLASH && text.charCodeAt(at + 1) !== LF) at++;
  }
  throw new Rejection(pos, `${quote === QUOTE ? "string" : "rune"} literal not terminated`);
}

const PROSE_START = /["'`]|\/[/*]/g;

/** If `pos` is past the start of a comment or a quoted literal, the end of that. `from` is an earlier place in code. */
export function endOfProseAround(text: string, pos: number, from: number): number | undefined {
  const head = text.slice(0, pos + 1);
  PROSE_START.lastIndex = from;
  for (let start; (start = PROSE_START.exec(head)?.index ?? pos) < pos;) {
    const end = startsComment(text, start) ? endOfComment(text, start) : endOfQuoted(text, start);
    if (end > pos) return end;
    PROSE_START.lastIndex = end;
  }
  return undefined;
}

const PLAIN = /[^()[\]{}"'`/]*/.source;
const SIMPLE = [`\\(${PLAIN}\\)`, `\\[${PLAIN}\\]`, /"[^"\\\n]*"|`[^`]*`|\/\/[^\n]*/.source].join("|");
/** Text that leaves no bracket open. It is quicker to match than to step through. The bound keeps the stack small. */
const UNEVENTFUL = new RegExp(`${PLAIN}(?:(?:${SIMPLE})${PLAIN}){0,200}`, "y");

/** The end of the bracket that closes the one at `pos`. */
export function endOfBrackets(text: string, pos: number): number {
  const open: number[] = [];
  let innermost = pos;
  for (UNEVENTFUL.lastIndex = pos + 1; UNEVENTFUL.test(text) && UNEVENTFUL.lastIndex < text.length;) {
    const at = UNEVENTFUL.lastIndex++;
    const landmark = text.charAt(at);
    switch (landmark) {
      case "(":
      case "[":
      case "{":
        open.push(innermost);
        innermost = at;
        break;
      case ")":
      case "]":
      case "}": {
        const closer = closerOf(text.charAt(innermost));
        if (landmark !== closer) throw new Rejection(at, `unexpected ${landmark}, expected ${closer}`);
        const outer = open.pop();
        if (outer === undefined) return at + 1;
        innermost = outer;
        break;
      }
      case "/":
        if (startsComment(text, at)) UNEVENTFUL.lastIndex = endOfComment(text, at);
        break;
      default:
        UNEVENTFUL.lastIndex = endOfQuoted(text, at);
    }
  }
  throw new Rejection(innermost, `${text.charAt(innermost)} is never closed`);
}

function closerOf(opener: string): string {
  return opener === "(" ? ")" : opener === "[" ? "]" : "}";
}
