import { readFileSync } from "node:fs";
import { readExportData } from "../../src/exportdata/package.ts";
import { compile } from "../oracle/exports.ts";
import { parseTxtar, withTree } from "../support/txtar.ts";

export const SHAPES = parseTxtar(readFileSync(new URL("shapes.txtar", import.meta.url), "utf8")).files;

/** The archives of the packages base and shapes, as this toolchain's compiler writes them. */
export function compileShapes(GOTOOLCHAIN) {
  return withTree(SHAPES, (dir) => {
    const [base, shapes] = compile({ dir, patterns: ["."], env: { GOTOOLCHAIN } });
    return { base: readFileSync(base.archive), shapes: readFileSync(shapes.archive) };
  });
}

export function read(archive, context = {}) {
  return readExportData(archive, { path: "example.com/shapes", packageAt() {}, onDamage() {}, ...context });
}

/** An archive with these members, each a name and its bytes. */
export function archiveOf(...members) {
  const parts = members.flatMap(([name, bytes]) => {
    const header = `${name.padEnd(48)}${String(bytes.length).padEnd(10)}\`\n`;
    return [header, bytes, bytes.length % 2 ? "\n" : ""];
  });
  return Buffer.concat(["!<arch>\n", ...parts].map((part) => Buffer.from(part)));
}

/** A sound archive around these bytes of export data. */
export function wrap(section, format = "u") {
  const parts = [`go object linux amd64\n\n$$B\n${format}`, section, "\n$$\n"];
  return archiveOf(["odd", "x"], ["__.PKGDEF", Buffer.concat(parts.map((part) => Buffer.from(part)))]);
}
