/** Finds, without parsing, the words of a file that may name something marked. */
import type { SourceFile } from "../syntax/source-file.ts";

interface Index {
  /** Matches any marked name as a whole word. */
  readonly pattern: RegExp;
  /** For each name, the packages that mark it, by name; the empty string stands for a method. */
  readonly owners: ReadonlyMap<string, ReadonlySet<string>>;
  /** Several rules ask about each file. */
  readonly found: WeakMap<SourceFile, readonly string[]>;
}

const indexes = new WeakMap<ReadonlySet<string>, Index>();

/** `marked` holds `pkg.Name` and `.Method`. So `os.ReadFile` is no trigger, although `ioutil.ReadFile` is one. */
export function triggersIn(file: SourceFile, marked: ReadonlySet<string>): readonly string[] {
  const index = indexOf(marked);
  let triggers = index.found.get(file);
  if (!triggers) index.found.set(file, (triggers = search(file, index)));
  return triggers;
}

function search({ text, header }: SourceFile, { pattern, owners }: Index): string[] {
  if (owners.size === 0) return [];
  const isRenamed = new Set(header.imports.map(({ name }) => name));
  const triggers = new Set<string>();
  for (const { 0: name, index } of text.matchAll(pattern)) {
    const packages = owners.get(name);
    const qualifier = qualifierBefore(text, index);
    const isInScope = packages?.has(header.packageName) || isRenamed.has(".");
    if (packages?.has("") || isInScope) triggers.add(name);
    else if (qualifier && (packages?.has(qualifier.name) || isRenamed.has(qualifier.name)))
      triggers.add(qualifier.text + name);
  }
  return [...triggers];
}

/** Whether some package marks this name. */
export function isListed(name: string, marked: ReadonlySet<string>): boolean {
  return indexOf(marked).owners.has(name);
}

function qualifierBefore(text: string, offset: number): { name: string; text: string } | undefined {
  QUALIFIER.lastIndex = offset;
  const [, whole, name] = QUALIFIER.exec(text) ?? [];
  return whole && name ? { name, text: whole } : undefined;
}

const QUALIFIER = /(?<=(([\p{L}\p{Nd}_]+)\s*\.\s*))/uy;

function indexOf(marked: ReadonlySet<string>): Index {
  const known = indexes.get(marked);
  if (known) return known;
  const owners = new Map<string, Set<string>>();
  for (const entry of marked) {
    const [owner = "", name] = entry.split(".");
    if (name && name !== "_") owners.set(name, (owners.get(name) ?? new Set<string>()).add(owner));
  }
  // \b knows only ASCII.
  const pattern = new RegExp(`(?<!\\w)(?:${[...owners.keys()].sort().join("|")})(?!\\w)`, "g");
  const index: Index = { pattern, owners, found: new WeakMap() };
  indexes.set(marked, index);
  return index;
}
