/** .tsgofix.yaml, in the current folder or one above it. */
import fs from "node:fs";
import path from "node:path";
import { findAbove } from "../engine/environment.ts";
import { describeFailure, UsageError } from "../engine/problems.ts";
import { relativeName } from "../report/names.ts";
import { expandRuleName } from "./rule-choice.ts";
import { suggestion } from "./suggest.ts";

const KEYS = ["enable", "disable", "exclude", "recipes"] as const;

type Key = (typeof KEYS)[number];

export interface Config extends Readonly<Record<Key, readonly string[]>> {
  /** The folder that globs and file names start from. */
  readonly dir: string;
}

export async function readConfig(cwd: string): Promise<Config> {
  const file = findAbove(cwd, ".tsgofix.yaml", ".tsgofix.yml");
  const lists: Record<Key, string[]> = { enable: [], disable: [], exclude: [], recipes: [] };
  if (file === undefined) return { ...lists, dir: cwd };

  const name = relativeName(cwd, file);
  const { readLists } = await import("./yaml-lists.ts");
  for (const { key, items } of readLists(readText(file, name), name)) {
    const known = KEYS.find((other) => other === key.text);
    if (!known) {
      throw new UsageError(
        `${key.place}: unknown key ${key.text}; ${suggestion(key.text, KEYS, `the keys are ${KEYS.join(", ")}`)}`,
      );
    }
    const namesRules = known === "enable" || known === "disable";
    lists[known] = items().flatMap(({ text, place }) => (namesRules ? expandRuleName(text, `${place}: `) : text));
  }
  return { ...lists, dir: path.dirname(file) };
}

/** YAML allows UTF-16, which is what Windows PowerShell's `>` writes. */
function readText(file: string, name: string): string {
  try {
    const bytes = fs.readFileSync(file);
    const encoding =
      bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-8";
    return new TextDecoder(encoding).decode(bytes);
  } catch (error) {
    throw new UsageError(`${name}: cannot be read: ${describeFailure(error)}`);
  }
}
