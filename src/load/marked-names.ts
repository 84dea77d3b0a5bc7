/** The names that make an opened folder's declarations worth parsing. */
import { pointerHelpersIn } from "../syntax/pointer-helpers.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { importsOfFiles } from "./import-graph.ts";
import { markedNamesIn } from "./marks.ts";
import type { Site } from "./site.ts";

/** Most files stay the same from one round of fixes to the next. A file belongs to one loader, and so to one set of markers. */
const namesByFile = new WeakMap<SourceFile, readonly string[]>();

export function markedNamesAround({ folder, graph, indexes, markers, members }: Site): ReadonlySet<string> {
  const imports = importsOfFiles(members.all, folder);
  // Unlike a method, a function can be called only where its package is imported.
  const imported = imports.flatMap((folder) => {
    const { packageName, markedNames, pointerHelpers } = indexes.of(folder);
    return [...markedNames, ...qualify(packageName, pointerHelpers)];
  });
  const own = members.all.flatMap(({ file, packageName }) => {
    const names = namesByFile.get(file) ?? [
      ...markedNamesIn(file, markers),
      ...qualify(packageName, pointerHelpersIn(file.text)),
    ];
    namesByFile.set(file, names);
    return names;
  });
  return graph.markedNames(imports, own.concat(imported));
}

function qualify(packageName: string, names: readonly string[]): string[] {
  return names.map((name) => `${packageName}.${name}`);
}
