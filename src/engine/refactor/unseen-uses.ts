/** What needs a function or a method without naming it in Go: the runtime, assembly, cgo, reflection and templates. */
import fs from "node:fs";
import path from "node:path";
import type { Use } from "../../analysis/uses.ts";
import { type GoSymbol, localName, type Objection, symbolName } from "../../refactor/symbol.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { isExported } from "../../types/objects.ts";
import type { Problem } from "../findings.ts";
import { problem } from "../problems.ts";
import type { Workbench } from "./workbench.ts";

export function unseenUsesOf(symbol: GoSymbol, bench: Workbench): Problem[] {
  const uses = symbol.receiver === undefined ? usesOfFunction(symbol, bench) : usesOfMethod(symbol, bench);
  return [...bench.placed([...uses, ...linksTo(symbol, bench)]), ...usesInAssembly(symbol, bench)].map((use) => ({
    ...use,
    message: `${symbolName(symbol)} ${use.message}`,
  }));
}

function usesOfFunction(symbol: GoSymbol, bench: Workbench): Objection[] {
  const entries = bench.declarationsOf(symbol).filter(isEntryPoint);
  const directive = new RegExp(`(?<=^//(?:export|go:linkname) )${symbol.name}\\b`, "m");
  return [
    ...entries.map(({ ident, context }) => ({ file: context.file, at: ident, message: "is called by Go itself" })),
    ...bench.open(symbol.dir).open.files.flatMap((file) => search(file, directive, "is exported by this directive")),
  ];
}

function isEntryPoint({ ident: { name, parent }, context: { file } }: Use): boolean {
  if (parent.kind !== "FuncDecl") return false;
  if (name === "main") return file.header.packageName === "main";
  return file.path.endsWith("_test.go") && /^(?:Test|Benchmark|Fuzz|Example)(?!\p{Ll})/u.test(name);
}

function usesOfMethod(symbol: GoSymbol, bench: Workbench): Objection[] {
  const { name } = symbol;
  const byName = new RegExp(`MethodByName\\("${name}"\\)`);
  // A nested literal, as in []T{{x.M()}}, is followed by a parenthesis.
  const action = new RegExp(`\\.${name}\\b(?!\\()(?<=\\{\\{[^{}\\n]*)(?=[^{}\\n]*\\}\\})`);
  const files = isExported(name) ? bench.foldersUsing(symbol).flatMap((dir) => bench.open(dir).open.files) : [];
  return files.flatMap((file) => [
    ...search(file, byName, "may be called by reflection here"),
    ...search(file, action, "may be called by this template"),
  ]);
}

/** `//go:linkname local path.(*T).M` may stand in any package, even one that does not import this one. */
function linksTo(symbol: GoSymbol, { atlas, open }: Workbench): Objection[] {
  const wanted = `${symbol.packagePath}.${localName(symbol)}`;
  const plain = (linkerName: string) => linkerName.replace(/[(*)]/g, "").replaceAll("%2e", ".");
  return atlas.targets
    .filter(({ dir }) => atlas.mayMention(dir, "//go:linkname"))
    .flatMap(({ dir }) => open(dir).open.files)
    .flatMap((file) =>
      Array.from(file.text.matchAll(/^\/\/go:linkname[ \t]+\S+[ \t]+(\S+)/gm))
        .filter(([, linkerName = ""]) => plain(linkerName) === wanted)
        .map(({ index: pos }) => ({ file, at: { pos, end: pos }, message: "is linked to by this directive" })),
    );
}

function search(file: SourceFile, pattern: RegExp, message: string): Objection[] {
  const pos = file.text.search(pattern);
  return pos < 0 ? [] : [{ file, at: { pos, end: pos }, message }];
}

function usesInAssembly({ dir, name, receiver }: GoSymbol, bench: Workbench): Problem[] {
  const { disk } = bench.atlas.loader.workspace;
  if (receiver !== undefined || !disk.list(dir).hasForeignCode) return [];
  const reference = new RegExp(`(?:·|\\bconst_)${name}\\b`);
  return fs
    .readdirSync(dir)
    .map((file) => path.join(dir, file))
    .filter((file) => /\.[sh]$/.test(file) && reference.test(disk.readText(file) ?? ""))
    .map((file) => problem(file, "is named in this assembly file"));
}
