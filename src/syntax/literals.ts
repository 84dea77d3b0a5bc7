/** The forms and values of Go's literals. A Go string is held as a byte string: one character for each byte. */

const digits = (digit: string): string => `${digit}(?:_?${digit})*`;
const DECIMALS = digits("\\d");
const HEXES = digits("[\\da-f]");
const EXPONENT = `[+-]?${DECIMALS}`;
const INT = `0|[1-9](?:_?\\d)*|0b_?${digits("[01]")}|0o?_?${digits("[0-7]")}|0x_?${HEXES}`;
const DECIMAL_FLOAT = `(?:${DECIMALS}\\.(?:${DECIMALS})?|\\.${DECIMALS})(?:e${EXPONENT})?|${DECIMALS}e${EXPONENT}`;
const HEX_FLOAT = `0x(?:_?${HEXES}(?:\\.(?:${HEXES})?)?|\\.${HEXES})p${EXPONENT}`;

const INT_LITERAL = new RegExp(`^(?:${INT})$`, "i");
const FLOAT_LITERAL = new RegExp(`^(?:${DECIMAL_FLOAT}|${HEX_FLOAT})$`, "i");
const IMAGINARY_LITERAL = new RegExp(`^(?:${DECIMALS}|${INT}|${DECIMAL_FLOAT}|${HEX_FLOAT})i$`, "i");

/** Undefined if the number is malformed. */
export function numberKind(text: string): "int" | "float" | "imaginary" | undefined {
  if (INT_LITERAL.test(text)) return "int";
  if (FLOAT_LITERAL.test(text)) return "float";
  return IMAGINARY_LITERAL.test(text) ? "imaginary" : undefined;
}

const ESCAPE = /\\(?:[0-3][0-7]{2}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])/g;
const ESCAPE_LETTERS = "abfnrtv\\'\"";
const ESCAPED_CHARACTERS = "\x07\b\f\n\r\t\v\\'\"";

/** NaN for an escape that Go does not have. */
function escapeValue(escape: string): number {
  if (escape.length === 2) return ESCAPED_CHARACTERS.charCodeAt(ESCAPE_LETTERS.indexOf(escape.charAt(1)));
  return escape.charAt(1) <= "3" ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2), 16);
}

function isCodePoint(value: number): boolean {
  return value < 0xd800 || (value > 0xdfff && value <= 0x10ffff);
}

/** What is wrong with a terminated string or rune literal, if anything. */
export function quotedProblem(text: string): string | undefined {
  const isRune = text.startsWith("'");
  if (text.startsWith("`") || (!text.includes("\\") && (!isRune || text.length === 3))) return undefined;
  const foreignQuote = isRune ? '\\"' : "\\'";
  for (const [escape] of text.matchAll(ESCAPE)) {
    if (escape === foreignQuote || !isCodePoint(escapeValue(escape))) return `invalid escape ${escape}`;
  }
  if (isRune && !/^'.'$/su.test(text.replace(ESCAPE, "_"))) return "a rune literal must hold one character";
  return undefined;
}

/** The UTF-8 encoding of the text, as a byte string. */
export function toBytes(text: string): string {
  return /[\x80-\uffff]/.test(text) ? Buffer.from(text).toString("latin1") : text;
}

/** The text that a byte string encodes. Bytes that are not UTF-8 become U+FFFD. */
export function fromBytes(bytes: string): string {
  return /[\x80-\xff]/.test(bytes) ? Buffer.from(bytes, "latin1").toString() : bytes;
}

/** The value of a string literal, as a byte string. */
export function unquote(text: string): string {
  const bytes = toBytes(text.slice(1, -1));
  if (text.startsWith("`")) return bytes.replaceAll("\r", "");
  return bytes.replace(ESCAPE, (escape) => {
    const value = escapeValue(escape);
    // \u and \U name a character; the other escapes name a byte.
    return escape.length > 4 ? toBytes(String.fromCodePoint(value)) : String.fromCharCode(value);
  });
}

/** The value of a rune literal. */
export function runeValue(text: string): number {
  return text.charAt(1) === "\\" ? escapeValue(text.slice(1, -1)) : (text.codePointAt(1) ?? 0);
}

const SEQUENCE_OR_BYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^ !#-[\]-~]/g;

/** An interpreted string literal for a byte string, spelled as strconv.Quote does. */
export function quote(bytes: string): string {
  const escaped = bytes.replace(SEQUENCE_OR_BYTE, (sequence) => {
    const character = fromBytes(sequence);
    if (toBytes(character) === sequence) return spell(character);
    return Array.from(sequence, (byte) => `\\x${hex(byte.charCodeAt(0), 2)}`).join("");
  });
  return `"${escaped}"`;
}

/** A rune literal for a code point, spelled as strconv.QuoteRune does. */
export function quoteRune(value: number): string {
  const character = value >= 0 && isCodePoint(value) ? String.fromCodePoint(value) : "\ufffd";
  return `'${character === '"' ? character : spell(character)}'`;
}

function spell(character: string): string {
  const letter = ESCAPE_LETTERS.charAt(ESCAPED_CHARACTERS.indexOf(character));
  if (letter) return `\\${letter}`;
  if (/[\p{L}\p{M}\p{N}\p{P}\p{S} ]/u.test(character)) return character;
  const value = character.codePointAt(0) ?? 0;
  if (value < 0x80) return `\\x${hex(value, 2)}`;
  return value <= 0xffff ? `\\u${hex(value, 4)}` : `\\U${hex(value, 8)}`;
}

function hex(value: number, width: number): string {
  return value.toString(16).padStart(width, "0");
}
