/** Seeded damage to Go text. */
import fs from "node:fs";
import fc from "fast-check";
import { parseTxtar } from "../support/txtar.ts";

export const CORNERS = parseTxtar(fs.readFileSync("testdata/syntax/corners.txtar", "utf8")).files;

const PIECE = /[\p{L}\w]+|"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|<-|:=|\.\.\.|[^]/gu;
const piecesOf = (text) => text.match(PIECE) ?? [];

const lines = ["declarations.go", "expressions.go", "statements.go"].flatMap((name) =>
  CORNERS[name].split("\n").slice(2, -1),
);
const vocabulary = [...new Set(lines.flatMap(piecesOf)), "\n"];

const edit = fc.record({
  at: fc.nat(),
  removed: fc.nat(2),
  added: fc.option(fc.constantFrom(...vocabulary), { freq: 3 }),
});

function applyEdits(text, edits) {
  const pieces = piecesOf(text);
  for (const { at, removed, added } of edits)
    pieces.splice(at % (pieces.length + 1), removed, added ? ` ${added} ` : "");
  return pieces.join("");
}

/** Files of one declaration, with a token or two changed. */
export function mutants(count, seed) {
  const mutant = fc.tuple(fc.constantFrom(...lines), fc.array(edit, { minLength: 1, maxLength: 2 }));
  return fc
    .sample(mutant, { numRuns: count, seed, unbiased: true })
    .map(([line, edits]) => `package p\n${applyEdits(line, edits)}\n`);
}
