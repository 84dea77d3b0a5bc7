/** Runs tree-sitter. No other file knows it. */
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { Node, Parser } from "web-tree-sitter";

/**
 * The grammar's nodes that say how an expression or a type is built. Leaves and statements need no node of their
 * own, because their tokens tell all once the grammar has accepted them.
 */
const FORMS = {
  binary_expression: "binary",
  unary_expression: "unary",
  pointer_type: "unary",
  index_expression: "index",
  generic_type: "index",
  type_instantiation_expression: "index",
  slice_expression: "slice",
  type_assertion_expression: "assertion",
  call_expression: "call",
  type_conversion_expression: "call",
  composite_literal: "composite",
  func_literal: "function",
  array_type: "array",
  channel_type: "channel",
} as const;

export type Form = (typeof FORMS)[keyof typeof FORMS];

/** The forms in a text, in preorder, and the offset at which each starts. */
export interface Shape {
  readonly forms: readonly Form[];
  readonly starts: readonly number[];
}

const NODE_TYPES = Object.keys(FORMS);
const formsById: Form[] = [];
let parser: Parser | undefined;
let loading: Promise<void> | undefined;

/** What parsing has cost so far. */
export const parserMeter = { ms: 0, bytes: 0 };

/** Must finish before anything is parsed. Reading a header and skimming do not need it. */
export function loadParser(): Promise<void> {
  return (loading ??= startParser());
}

async function startParser(): Promise<void> {
  const grammar = createRequire(import.meta.url).resolve("tree-sitter-go/tree-sitter-go.wasm");
  const { Language, Parser } = await import("web-tree-sitter");
  await Parser.init();
  const language = await Language.load(await readFile(grammar));
  for (const [type, form] of Object.entries(FORMS)) formsById[language.idForNodeType(type, true) ?? 0] = form;
  parser = new Parser().setLanguage(language);
}

/** Masks have no names, so short ones recur: most signatures share theirs with another. */
const shortShapes = new Map<string, Shape | number>();
const MAX_SHORT_LENGTH = 80;
const MAX_SHORT_SHAPES = 10_000;

/** Returns the shape of a mask's text, or the offset of its first syntax error. */
export function parseShape(text: string): Shape | number {
  if (text.length > MAX_SHORT_LENGTH) return runParser(text);
  let shape = shortShapes.get(text);
  if (shape === undefined) {
    if (shortShapes.size === MAX_SHORT_SHAPES) shortShapes.clear();
    shortShapes.set(text, (shape = runParser(text)));
  }
  return shape;
}

function runParser(text: string): Shape | number {
  if (!parser) throw new Error("await loadParser() before parsing");
  const start = performance.now();
  // Recovery from errors is slow and of no use here.
  const tree = parser.parse(text, null, { progressCallback: (state) => state.hasError });
  const root = tree?.rootNode;
  const shape = root && !root.hasError ? shapeOf(root) : undefined;
  tree?.delete();
  parserMeter.ms += performance.now() - start;
  parserMeter.bytes += text.length;
  return shape ?? locateError(parser, text);
}

function shapeOf(root: Node): Shape {
  const forms: Form[] = [];
  const starts: number[] = [];
  for (const node of root.descendantsOfType(NODE_TYPES)) {
    const form = formsById[node.typeId];
    if (!form) throw new Error(`tree-sitter gave a ${node.type} unasked`);
    forms.push(form);
    starts.push(node.startIndex);
  }
  return { forms, starts };
}

/** A tree does not show at which token the parser got stuck, but the log of a second run does. */
function locateError(parser: Parser, text: string): number {
  parser.reset();
  let reached = 0;
  let isStuck = false;
  parser.setLogger((message) => {
    isStuck ||= message.startsWith("resume");
    if (!isStuck) reached = Math.max(reached, Number(/^process .* col:(\d+)/.exec(message)?.[1] ?? 0));
  });
  parser.parse(text, null, { progressCallback: () => isStuck })?.delete();
  parser.setLogger(null).reset();
  return reached / 2; // tree-sitter counts bytes of UTF-16.
}
