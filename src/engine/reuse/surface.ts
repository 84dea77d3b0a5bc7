/** What other packages can see of a folder: its declarations, without the bodies that nobody reads. */
import path from "node:path";
import { hashOf, hashOfData } from "../../cache/hash.ts";
import type { Outline } from "../../syntax/outline.ts";
import { SourceFile } from "../../syntax/source-file.ts";
import type { PackageFolder } from "../../workspace/resolver.ts";
import type { World } from "./world.ts";

export interface Declaration {
  readonly outline: Outline;
  /** The package-level names through which it is reached. A method is reached through its receiver's type. */
  readonly owners: readonly string[];
  readonly text: string;
  /** What else gives the text its meaning: the name, build line and imports of its file. */
  readonly setting: string;
}

/** Plain data. */
export interface Surface {
  /** A hash of what concerns every importer, whichever names it uses. */
  readonly frame: string;
  readonly names: readonly (readonly [name: string, hash: string])[];
}

const BEFORE_EQUALS = /(?<![\p{L}\p{Nd}_])[\p{L}\p{Nd}_]+(?=\s*(?:=|\/\*))/gu;

export function declarationsOf(folder: PackageFolder, { indexes, sources }: World): Declaration[] {
  const { files, markedNames, pointerHelpers } = indexes.of(folder);
  const inlinable = new Set([...markedNames, ...pointerHelpers]);
  return files.flatMap(({ name }) => {
    const file = sources.read(path.join(folder.dir, name));
    if (!(file instanceof SourceFile)) return [];
    const { goBuild, plusBuild, imports } = file.header;
    const setting = hashOfData(
      name,
      [goBuild, ...plusBuild].map((line) => line?.text),
      imports.map((spec) => [spec.name, spec.path]),
    );
    return file.outlines.map((outline, i) => {
      // A directive may stand apart from what it marks, or after it on the same line.
      const text = outline.names.some((name) => inlinable.has(name))
        ? file.text.slice(file.outlines[i - 1]?.end ?? file.header.end, file.outlines[i + 1]?.pos)
        : file.text.slice(outline.docPos, outline.bodyPos ?? outline.end);
      return { outline, owners: ownersOf(outline), text, setting };
    });
  });
}

function ownersOf({ receiver, names }: Outline): readonly string[] {
  return receiver === undefined ? names : [receiver];
}

export function surfaceOf(folder: PackageFolder, world: World): Surface {
  const declarations = declarationsOf(folder, world);
  const parts = new Map<string, string>();
  for (const { owners, text, setting } of declarations) {
    // A group may have thousands of names, which must not each hash all of it.
    const part = owners.length > 1 ? hashOf(setting + text) : `${setting}${text}\0`;
    for (const owner of owners) parts.set(owner, (parts.get(owner) ?? "") + part);
  }
  const { files, ...index } = world.indexes.of(folder);
  const wiring = files.flatMap(({ constraint, imports }) =>
    ["", ...imports].map((path) => JSON.stringify(constraint) + path),
  );
  const throughAliases = methodsOfAliases(declarations).map(({ text, setting }) => setting + text);
  const frame = hashOfData(index, [...new Set(wiring)].sort(), throughAliases);
  return { frame, names: Array.from(parts, ([name, text]) => [name, hashOf(text)]) };
}

/** Given `type A = T`, `func (A) m()` is reached through T, which only the checker can tell. */
function methodsOfAliases(declarations: readonly Declaration[]): Declaration[] {
  const types = declarations.filter(({ outline, text }) => outline.keyword === "type" && text.includes("="));
  const aliases = new Set(types.flatMap(({ text }) => Array.from(text.matchAll(BEFORE_EQUALS), ([name]) => name)));
  const receivers = new Set(
    declarations.flatMap(({ outline: { receiver = "" } }) => (aliases.has(receiver) ? receiver : [])),
  );
  return declarations.filter(({ owners }) => owners.some((owner) => receivers.has(owner)));
}
