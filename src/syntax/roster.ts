/** What a file declares, in one short string. It tells which files of a large package need not be read. */
import type { Outline } from "./outline.ts";
import type { SourceFile } from "./source-file.ts";

/** A roster includes it if its file declares what is sought. */
export type Query = ` ${string}`;

export const nameQuery = (name: string, receiver?: string): Query =>
  receiver === undefined ? ` ${name} ` : ` ${receiver}.${name} `;
export const methodsQuery = (receiver: string): Query => ` ${receiver}.`;
export const ALIAS_QUERY: Query = " = ";
export const ANY_QUERY: Query = " ";

export function rosterOf(file: SourceFile): string {
  const queries: Query[] = [ANY_QUERY];
  for (const outline of file.outlines) {
    for (const name of outline.names) queries.push(nameQuery(name, outline.receiver));
    if (mayDeclareAlias(file, outline)) queries.push(ALIAS_QUERY);
  }
  return queries.join("");
}

/** It needs no parser. The tags of a struct often hold a `=`. */
export function mayDeclareAlias({ text }: SourceFile, { keyword, pos, end }: Outline): boolean {
  if (keyword !== "type") return false;
  const declaration = text.slice(pos, end);
  return !/^type \w+ struct\b/.test(declaration) && declaration.includes("=");
}
