/** Finds the interfaces for which a method is needed, across the workspace and its dependencies. */
import { identsNamed, outlinesMentioning } from "../../analysis/uses.ts";
import { assertionsIn, type InterfaceUse, interfaceUsesIn, reflectedIn } from "../../refactor/interface-uses.ts";
import { carriersIn, demands, mayImplement, provides } from "../../refactor/method-sets.ts";
import { type GoSymbol, type Objection, symbolName } from "../../refactor/symbol.ts";
import type { Decl, InterfaceType } from "../../syntax/ast.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Info } from "../../types/info.ts";
import { isExported } from "../../types/objects.ts";
import { typeString } from "../../types/printer.ts";
import type { Type } from "../../types/types.ts";
import { ERROR } from "../../types/universe.ts";
import type { Workbench } from "./workbench.ts";

export function interfacesNeeding(method: GoSymbol, bench: Workbench): Objection[] {
  if (method.receiver === undefined) return [];
  const { atlas } = bench;
  const everywhere = atlas.targets.map(({ dir }) => dir);
  const dependencies = isExported(method.name) ? dependenciesOf(everywhere, bench) : [];
  // Unless some interface has a method of this name, no type needs to be checked.
  const foreign = dependencies.flatMap((info) =>
    info.source.files.flatMap((file) => declaredIn(file, method.name).map((node) => ({ node, info }))),
  );
  const isDeclaredHere = everywhere.some((dir) =>
    atlas.filesIn(dir).some((file) => declaredIn(file, method.name).length > 0),
  );
  if (!isDeclaredHere && foreign.length === 0 && method.name !== "Error") return [];

  const uses = findIn(atlas.usersOf(method.dir), bench, /^/, (decl, info) => [
    ...interfaceUsesIn(decl, info),
    ...assertionsIn(decl, info),
  ]);
  const direct = uses.filter(({ type, iface }) => demands(iface, method.name) && provides(type, method));
  if (direct.length > 0) return objections(method, direct, "its type is used as that here");

  // A value that is stored in any interface may be asked for the method later, as fmt asks for String.
  const stored = uses.flatMap((use) => carriersIn(use.type, method).map((type) => ({ ...use, type })));
  if (stored.length === 0) return [];
  const asked = [
    ERROR,
    ...findIn(everywhere, bench, /\.\(|\.As|reflect\./, (decl, info) => [
      ...assertionsIn(decl, info),
      ...reflectedIn(decl, info),
    ]).map(({ type }) => type),
    ...foreign.flatMap(({ node, info }) => assertedType(node, info, dependencies)),
  ].filter((iface) => demands(iface, method.name));
  const dynamic = [...new Set(asked)].flatMap((iface) => {
    const use = stored.find(({ type }) => mayImplement(type, iface));
    return use ? [{ ...use, iface }] : [];
  });
  return objections(
    method,
    dynamic,
    "a value of its type is stored in an interface here, and may be asked for that at run time",
  );
}

interface PlacedUse extends InterfaceUse {
  readonly file: SourceFile;
}

function findIn(
  dirs: readonly string[],
  bench: Workbench,
  trigger: RegExp,
  find: (decl: Decl, info: Info) => InterfaceUse[],
): PlacedUse[] {
  return dirs.flatMap((dir) => {
    const { open } = bench.open(dir);
    return open.files.flatMap((file) =>
      file.outlines
        .filter(({ pos, end }) => trigger.test(file.text.slice(pos, end)))
        .flatMap((outline) => file.parseWhole(outline) ?? [])
        .flatMap((decl) => find(decl, open.infoOf(file)).map((use) => ({ ...use, file }))),
    );
  });
}

/** The first place for each interface. */
function objections(method: GoSymbol, uses: readonly PlacedUse[], cause: string): Objection[] {
  const byInterface = new Map(uses.toReversed().map((use) => [typeString(use.iface), use]));
  return Array.from(byInterface, ([name, { file, at }]) => ({
    file,
    at,
    message: `${symbolName(method)} is needed for the interface ${name}: ${cause}`,
  }));
}

/** The packages outside the workspace that it imports, directly or not, in the host's build. */
function dependenciesOf(dirs: readonly string[], { atlas }: Workbench): Info[] {
  const folders = new Set(dirs.flatMap((dir) => atlas.importsOf(dir)));
  const outside = [...folders].filter(({ dir }) => !atlas.holds(dir));
  const reached = new Set(outside.flatMap((folder) => atlas.loader.packageAt(folder)?.info ?? []));
  for (const { source } of reached) {
    const paths = new Set(source.files.flatMap(({ header }) => header.imports.map((spec) => spec.path)));
    for (const path of paths) {
      const info = /^(?:C|unsafe|runtime|internal\/.*)$/.test(path) ? undefined : source.importPackage(path)?.info;
      if (info) reached.add(info);
    }
  }
  return [...reached];
}

/** The interface types that list a method of this name. */
function declaredIn(file: SourceFile, name: string): InterfaceType[] {
  if (!file.text.includes(`${name}(`) || !file.text.includes("interface")) return [];
  return outlinesMentioning(name, file)
    .filter(({ pos, end }) => /\binterface\s*\{\s*[^\s}]/.test(file.text.slice(pos, end)))
    .flatMap((outline) => file.parseWhole(outline) ?? [])
    .flatMap((decl) => identsNamed(name, decl))
    .flatMap((ident) => {
      const { parent: field } = ident;
      const holder = field.kind === "Field" && field.names.includes(ident) ? field.parent.parent : undefined;
      return holder?.kind === "InterfaceType" ? [holder] : [];
    });
}

/** A dependency's interface, unless it has a name that no dependency's text seems to assert. */
function assertedType(node: InterfaceType, info: Info, dependencies: readonly Info[]): Type[] {
  if (node.parent.kind !== "TypeSpec") return [info.typeOf(node)];
  const { name } = node.parent;
  const isAssertedIn = (other: Info): boolean => {
    const type = other === info ? name.name : `${info.pkg.name}\\.${name.name}`;
    const assertion = new RegExp(
      `\\.\\(${type}\\)|\\bcase (?:[^:\\n]*, )?${type}[,:]|\\[${type}\\]\\(|\\(\\*${type}\\)\\(nil\\)`,
    );
    return other.source.files.some(({ text }) => text.includes(name.name) && assertion.test(text));
  };
  return dependencies.some(isAssertedIn) ? [info.declaredBy(name)?.type ?? []].flat() : [];
}
