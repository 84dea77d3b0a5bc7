/** Runs tree-sitter. No other file knows it. */
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { Node as TreeNode, Parser } from "web-tree-sitter";

/**
 * The grammar's nodes that say how an expression or a type is built. Leaves and statements need no node of their
 * own, because their tokens tell all once the grammar has accepted them.
 */
const FORMS = {
  binary_expression: "binary",
  unary_expression: "unary",
  pointer_type: "unary",
  selector_expression: "selector",
  qualified_type: "selector",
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

/** Returns the text's shape, or the offset of its first syntax error. */
export function parseShape(text: string): Shape | number {
  if (!parser) throw new Error("await loadParser() before parsing");
  const tree = parser.parse(text);
  if (!tree) throw new Error("tree-sitter gave no tree");
  try {
    const root = tree.rootNode;
    if (root.hasError) return firstError(root);
    const nodes = root.descendantsOfType(NODE_TYPES);
    return {
      forms: nodes.map((node) => formsById[node.typeId] ?? "binary"),
      starts: nodes.map((node) => node.startIndex),
    };
  } finally {
    tree.delete();
  }
}

function firstError(node: TreeNode): number {
  for (let inner: TreeNode | undefined = node; inner; inner = inner.children.find((child) => child.hasError))
    node = inner;
  return node.startIndex;
}
