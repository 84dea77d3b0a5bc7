/** The names that a file's package declares in any build that the file belongs to, tests included. */
import type { FileContext } from "../analysis/surroundings.ts";
import type { SourceFile } from "../syntax/source-file.ts";

export interface PackageBlock {
  declares(name: string): boolean;
}

const namesByFile = new WeakMap<SourceFile, ReadonlySet<string>>();

export function packageBlockOf({ file, surroundings }: FileContext): PackageBlock {
  const siblings = surroundings.siblingsOf(file);
  return { declares: (name) => siblings.some((sibling) => namesOf(sibling).has(name)) };
}

function namesOf(file: SourceFile): ReadonlySet<string> {
  let names = namesByFile.get(file);
  if (!names) {
    names = new Set(file.outlines.flatMap((outline) => (outline.receiver === undefined ? outline.names : [])));
    namesByFile.set(file, names);
  }
  return names;
}
