/** From `PACKAGE.Name` or `PACKAGE.Type.Method` to the symbol, or to the nearest candidates. */
import path from "node:path";
import { firstContextOf } from "../../analysis/surroundings.ts";
import { identsNamed, type Use } from "../../analysis/uses.ts";
import type { OpenPackage } from "../../load/loader.ts";
import { type GoSymbol, isNamed, type LocalName, localName } from "../../refactor/symbol.ts";
import { isIdentifier } from "../../syntax/names.ts";
import { kindOf, realPath } from "../../workspace/disk.ts";
import { pathBelow } from "../../workspace/paths.ts";
import { isFound, type PackageFolder } from "../../workspace/resolver.ts";
import { UsageError } from "../problems.ts";
import { nearest } from "../spelling.ts";
import type { Atlas } from "./atlas.ts";

const MAX_CANDIDATES = 5;

/** One way to cut a symbol's text. A package's path may hold dots too, as in `gopkg.in/yaml.v3.Marshal`. */
interface Reading extends LocalName {
  readonly qualifier: string;
}

/** Where a symbol is written. */
export interface Viewpoint {
  /** The folders that a relative path may start from. */
  readonly dirs: readonly string[];
  /** The import paths of the packages that go by a name there. */
  readonly imports: ReadonlyMap<string, string>;
}

export function findSymbol(text: string, atlas: Atlas): GoSymbol {
  const from = { dirs: [atlas.env.cwd], imports: new Map() };
  const found = chooseSymbol(text, atlas, from, () => true);
  if (typeof found === "string") throw new UsageError(found);
  return found;
}

/** The symbol, or why there is none. Of several meanings the plainest counts, unless only another is `plausible`. */
export function chooseSymbol(
  text: string,
  atlas: Atlas,
  from: Viewpoint,
  isPlausible: (symbol: GoSymbol) => boolean,
): GoSymbol | string {
  const readings = readingsOf(text);
  const searched: PackageFolder[] = [];
  let fallback: GoSymbol | undefined;
  for (const foldersFor of waysToName(atlas, from)) {
    const symbols = readings.flatMap((reading) => {
      const folders = [...new Set(foldersFor(reading.qualifier))];
      searched.push(...folders);
      return folders.flatMap((folder) => symbolIn(folder, reading, atlas) ?? []);
    });
    const [first, ...others] = symbols.filter(isPlausible);
    if (first && others.length === 0) return first;
    if (first)
      return `${text} is ambiguous; write one of ${listed([first, ...others].map((one) => spelling(one, atlas)))}`;
    fallback ??= symbols[0];
  }
  return fallback ?? unknown(text, searched, atlas);
}

function readingsOf(text: string): Reading[] {
  // As in a stack trace: pkg.(*T).M
  const words = text.replace(/\(\*?([^()]+)\)/, "$1").split(".");
  const [name = "", receiver = ""] = words.toReversed();
  const qualifier = (count: number): string => words.slice(0, -count).join(".") || ".";
  return [
    ...(words.length > 1 ? [{ qualifier: qualifier(1), receiver: undefined, name }] : []),
    ...(words.length > 2 && isIdentifier(receiver) ? [{ qualifier: qualifier(2), receiver, name }] : []),
  ];
}

/** From the plainest to the loosest. */
function waysToName(atlas: Atlas, from: Viewpoint): ((qualifier: string) => PackageFolder[])[] {
  const { loader } = atlas;
  const byPath = (importPath: string): PackageFolder[] =>
    [...from.dirs, ...atlas.roots]
      .map((dir) => loader.resolve(importPath, dir))
      .filter(isFound)
      .slice(0, 1);
  const byFolder = (name: string): PackageFolder[] =>
    from.dirs
      .map((dir) => path.resolve(dir, name))
      .filter((dir) => kindOf(dir) === "folder")
      .slice(0, 1)
      .map((dir) => loader.workspace.folderAt(realPath(dir)));
  return [
    (name) =>
      /^\.\.?(?:[\\/]|$)/.test(name) || path.isAbsolute(name) ? byFolder(name) : byPath(from.imports.get(name) ?? name),
    (name) => [...byFolder(name), ...(isIdentifier(name) ? atlas.packagesNamed(name) : [])],
    (name) => (isIdentifier(name) ? atlas.standardPackagesNamed(name) : []),
  ];
}

function symbolIn({ dir }: PackageFolder, { receiver, name }: LocalName, atlas: Atlas): GoSymbol | undefined {
  const open = atlas.loader.open(dir);
  const packages = declarationsIn(open, { receiver, name }).map(({ context }) => context.info.pkg);
  const pkg =
    packages.find((one) => one.path === open.importPath) ?? packages.find((one) => one.path.endsWith("_test"));
  return pkg && { dir, packagePath: pkg.path, packageName: pkg.name, receiver, name };
}

/** The name in each of its declarations, in any build and in any of the folder's packages. */
export function declarationsIn(open: OpenPackage, local: LocalName): Use[] {
  return open.files
    .filter(({ text }) => text.includes(local.name))
    .flatMap((file) =>
      file.outlines
        .filter(({ names }) => names.some((name) => name === local.name || name === local.receiver))
        .flatMap((outline) => file.parseWhole(outline) ?? [])
        .flatMap((decl) => identsNamed(local.name, decl))
        .map((ident) => ({ ident, context: firstContextOf(file, open) })),
    )
    .filter(({ ident, context }) => isNamed(context.info.declaredBy(ident), local));
}

function unknown(text: string, searched: readonly PackageFolder[], atlas: Atlas): string {
  const name = text.split(".").at(-1) ?? text;
  const near = (folders: readonly PackageFolder[]) =>
    nearest(
      name,
      folders.flatMap((folder) => namesIn(folder, atlas)),
      (one) => one.name,
    );
  const elsewhere = near(atlas.folders);
  const ranked = [...elsewhere.filter((one) => one.name === name), ...near(searched), ...elsewhere];
  const candidates = [...new Set(ranked.map((one) => spelling(one, atlas)))].slice(0, MAX_CANDIDATES);
  const cause = text.includes(".")
    ? `unknown symbol ${text}${searched.length > 0 ? "" : ": there is no such package"}`
    : `${text} names no package`;
  return candidates.length > 0
    ? `${cause}; did you mean ${listed(candidates)}?`
    : `${cause}; write PACKAGE.Name or PACKAGE.Type.Method, as in ./store.Put`;
}

type Candidate = Omit<GoSymbol, "packageName">;

function namesIn({ dir, importPath: packagePath }: PackageFolder, atlas: Atlas): Candidate[] {
  return atlas
    .filesIn(dir)
    .flatMap(({ outlines }) => outlines)
    .flatMap(({ names, receiver }) => names.map((name) => ({ dir, packagePath, receiver, name })));
}

function spelling(symbol: Candidate, atlas: Atlas): string {
  const below = atlas.holds(symbol.dir) ? pathBelow(atlas.env.cwd, symbol.dir) : undefined;
  return `${below ? `./${below}` : symbol.packagePath}.${localName(symbol)}`;
}

export function listed(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} or ${words.at(-1)}` : words.join("");
}
