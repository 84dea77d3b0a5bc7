/** Reads a YAML mapping from keys to lists of words, and keeps the place of each for messages. */
import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { UsageError } from "../engine/problems.ts";

export interface Word {
  readonly text: string;
  /** As `file:line`. */
  readonly place: string;
}

export interface List {
  readonly key: Word;
  /** One word counts as a list of one. */
  items(): Word[];
}

export function readLists(text: string, name: string): List[] {
  const lineCounter = new LineCounter();
  const document = parseDocument(text.replace(/\r(?!\n)/g, "\n"), {
    lineCounter,
    prettyErrors: false,
    schema: "failsafe",
  });
  const placeAt = (offset = 0) => `${name}:${lineCounter.linePos(offset).line}`;
  const placeOf = (node: unknown) => placeAt(isNode(node) ? node.range?.[0] : 0);
  const isEmpty = (node: unknown) => node === null || (isScalar(node) && /^(?:|~|null)$/.test(String(node.value)));
  const resolve = (node: unknown) => {
    const target = isAlias(node) ? node.resolve(document) : node;
    if (target === undefined) throw new UsageError(`${placeOf(node)}: a glob that starts with * needs quotes`);
    return target;
  };
  const word = (node: unknown): Word => {
    if (!isScalar(node)) throw new UsageError(`${placeOf(node)}: expected a name or a list of names`);
    return { text: String(node.value), place: placeOf(node) };
  };
  const words = (node: unknown) =>
    (isSeq(node) ? node.items : [node])
      .map(resolve)
      .filter((item) => !isEmpty(item))
      .map(word);

  const [error] = document.errors;
  if (error) throw new UsageError(`${placeAt(error.pos[0])}: not valid YAML: ${error.message}`);
  const { contents } = document;
  if (isEmpty(contents)) return [];
  if (!isMap(contents))
    throw new UsageError(`${placeOf(contents)}: expected keys and lists, as in "disable: [minmax]"`);
  return contents.items.map(({ key, value }) => ({ key: word(key), items: () => words(resolve(value)) }));
}
