import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeSource } from "../../src/syntax/decode.ts";
import { MAX_FILE_BYTES, TOO_LARGE } from "../../src/syntax/limits.ts";
import { quote, quotedProblem, quoteRune, runeValue, toBytes, unquote } from "../../src/syntax/literals.ts";
import { isIdentifier } from "../../src/syntax/names.ts";

test("decoding keeps a byte-order mark and carriage returns", () => {
  for (const text of ["", "package p\r\n", "\ufeffpackage 世\r\n"]) expect(decodeSource(Buffer.from(text))).toBe(text);
});

test.each([
  [Buffer.from("\ufeffpackage p", "utf16le"), "the file is encoded as UTF-16; save it as UTF-8"],
  [Buffer.from("package p", "utf16le").swap16(), "the file is encoded as UTF-16; save it as UTF-8"],
  [Buffer.from("package p\n\n// caf\xe9\n", "latin1"), "line 3 is not valid UTF-8; save the file as UTF-8"],
  [Buffer.from("package p\n\0"), "line 2 holds a NUL byte; remove it"],
])("undecodable bytes %#", (bytes, problem) => {
  expect(decodeSource(bytes)).toEqual({ problem });
});

test("a file that is too large is not decoded", () => {
  expect(decodeSource(new Uint8Array(MAX_FILE_BYTES + 1))).toEqual({ problem: TOO_LARGE });
});

test.each([
  ['"a\\t\\"\\\\n"', 'a\t"\\n'],
  ['"é\\u00e9\\xe9\\351"', "\xc3\xa9\xc3\xa9\xe9\xe9"],
  ['"\\U0001F600"', "\xf0\x9f\x98\x80"],
  ["`\\n\r\n`", "\\n\n"],
])("unquote(%j)", (literal, bytes) => {
  expect(unquote(literal)).toBe(bytes);
});

test("quote keeps printable characters and escapes the rest", () => {
  expect(quote(`${toBytes("é'\"\\\n\x7f\u00a0\ufeff")}\xff\xed\xa0\x80`)).toBe(
    String.raw`"é'\"\\\n\x7f\u00a0\ufeff\xff\xed\xa0\x80"`,
  );
});

test("unquote undoes quote", () => {
  const rawBytes = fc.uint8Array().map((bytes) => Buffer.from(bytes).toString("latin1"));
  const roundTrips = (bytes) => !quotedProblem(quote(bytes)) && unquote(quote(bytes)) === bytes;
  fc.assert(fc.property(fc.oneof(rawBytes, fc.string({ unit: "binary" }).map(toBytes)), roundTrips), {
    seed: 1,
    numRuns: 1000,
  });
});

test("rune values", () => {
  const runes = ["'a'", "'😀'", "'\\''", "'\"'", "'\\n'", "'\\x00'", "'\\ufeff'"];
  const values = [97, 0x1f600, 39, 34, 10, 0, 0xfeff];
  expect(runes.map(runeValue)).toEqual(values);
  expect(values.map(quoteRune)).toEqual(runes);
  expect(runeValue("'\\377'")).toBe(255);
});

test.each(["''", "'\\\"'", '"\\\'"', '"\\400"', '"\\x1"', '"\\ud800"', '"\\U00110000"'])(
  "%s is malformed",
  (literal) => {
    expect(quotedProblem(literal)).toBeDefined();
  },
);

test("identifiers", () => {
  expect(["_", "x1", "größe", "世界", "nil"].filter((name) => !isIdentifier(name))).toEqual([]);
  expect(["", "1x", "a-b", "a.b", "range", "😀"].filter(isIdentifier)).toEqual([]);
});
