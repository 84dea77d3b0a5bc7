/**
 * Gives a function its new name and parameters, and adds a wrapper that has the old ones.
 *
 *     func Put(key string, size int) { … }  →  func Store(size int, key string) { … }
 *                                              func Put(key string, size int) { Store(size, key) }
 */
import type { FileContext } from "../../analysis/surroundings.ts";
import { type Code, codeOf, copySpan, join, type Piece, type Reference } from "../../edit/code.ts";
import { type Edit, type Fix, replace, replaceSpan } from "../../edit/edits.ts";
import { transplant } from "../../edit/splice.ts";
import { go } from "../../edit/template.ts";
import { hintsFor } from "../../inline/names.ts";
import type { Expr, FuncDecl, Node, Span } from "../../syntax/ast.ts";
import { findAll, some, sourceOf, textOf } from "../../syntax/walk.ts";
import { type Entry, rewriteList } from "./lists.ts";
import { type Declared, parametersOf, type Slot } from "./parameters.ts";

export interface Redeclaration {
  readonly slots: readonly Slot[];
  readonly newName: string;
  /** Whether the wrapper stays, for the users of a library. */
  readonly keepsOld: boolean;
  /** The wrapper's names for the receiver and the parameters. Twins share them, so that their calls come out alike. */
  readonly wrapperNames: WrapperNames;
  /** The import path that `qualifier.member` in an added parameter stands for. */
  packageFor(qualifier: string, member: string): string;
}

export interface WrapperNames {
  readonly receiver: string;
  readonly params: readonly string[];
}

/** What stands between a declaration and its wrapper. */
const WRAPPER_GAP = "\n\n";

/** The declaration's own names, but for those that are missing or would hide the function. */
export function wrapperNamesOf(decl: FuncDecl, newName: string, { info }: FileContext): WrapperNames {
  const unusable = ["_", decl.name.name, newName];
  const signature = [decl.receiver ?? [], decl.typeParams ?? [], decl.type].flat();
  const taken = new Set([...unusable, ...signature.flatMap((part) => findAll(part, "Ident").map(({ name }) => name))]);
  const choose = ({ name, field }: Declared): string => {
    if (name && !unusable.includes(name.name)) return name.name;
    const hint = hintsFor(undefined, info.typeOf(field.type))[0].replace(/^result$/, "arg");
    let spelling = hint;
    for (let number = 2; taken.has(spelling); number++) spelling = `${hint}${number}`;
    taken.add(spelling);
    return spelling;
  };
  const receiver = decl.receiver ? choose({ name: decl.receiver.names[0], field: decl.receiver }) : "";
  return { receiver, params: parametersOf(decl).map(choose) };
}

export function redeclare(decl: FuncDecl, change: Redeclaration, context: FileContext): Fix {
  const { file } = context;
  const lineEnd = file.lineEnd(decl.end);
  const end = /^\s*(\/\/.*)?$/.test(file.text.slice(decl.end, lineEnd)) ? lineEnd : decl.end;
  const wrapper = codeOf([WRAPPER_GAP, ...wrapperOf(decl, change, context).parts]);
  return {
    edits: [
      ...(change.keepsOld ? renameInDoc(decl, change.newName) : []),
      replace(decl.name, change.newName),
      newParameters(decl, change, context),
      replaceSpan(decl, { pos: end, end }, wrapper),
    ],
  };
}

export function removalOfWrapper(wrapper: FuncDecl): Fix {
  const span = { pos: wrapper.pos - WRAPPER_GAP.length, end: wrapper.end };
  return { edits: [replaceSpan(wrapper, span, "")] };
}

function renameInDoc(decl: FuncDecl, newName: string): Edit[] {
  const [first] = sourceOf(decl).docOf(decl);
  const { name } = decl.name;
  if (!first || !`${first.text} `.startsWith(`// ${name} `)) return [];
  const pos = first.pos + "// ".length;
  return [replaceSpan(decl, { pos, end: pos + name.length }, newName)];
}

function newParameters(decl: FuncDecl, change: Redeclaration, context: FileContext): Edit {
  const { slots } = change;
  const { params } = decl.type;
  const old = parametersOf(decl);
  const fieldOf = (slot: Slot | undefined) => (slot?.kind === "kept" ? old[slot.index]?.field : undefined);
  const needsNames = slots.some(({ kind }) => kind === "added");
  const items = old.map(spanOf);
  const entries = slots.flatMap((slot, i): Entry[] => {
    if (slot.kind === "added") return [{ code: go`${slot.name} ${imported(slot.type, [], decl, change, context)}` }];
    const param = old[slot.index];
    if (!param) return [];
    const label = labelOf(param) ?? (needsNames ? "_" : undefined);
    const sharesType = fieldOf(slots[i + 1]) === param.field;
    return [{ from: items[slot.index], code: join([label ?? [], sharesType ? [] : param.field.type].flat(), " ") }];
  });
  // A removed parameter takes its comments along.
  return { ...rewriteList(decl, { pos: params.pos + 1, end: params.end - 1 }, items, entries), dropsComments: true };
}

/** In `a, b int` the type stands with the last name. */
function spanOf({ name, field }: Declared): Span {
  return name && name !== field.names.at(-1) ? name : { pos: (name ?? field).pos, end: field.end };
}

/** The name, with any comment between it and its type. */
function labelOf({ name, field }: Declared): Piece | undefined {
  if (!name || name !== field.names.at(-1)) return name;
  const source = sourceOf(name);
  const comment = source.comments({ pos: name.end, end: field.type.pos }).at(-1);
  return copySpan(source, { pos: name.pos, end: (comment ?? name).end });
}

/** An added type or value, whose qualifiers the editor will import. `locals` hide packages. */
function imported(
  root: Expr,
  locals: readonly string[],
  decl: FuncDecl,
  change: Redeclaration,
  { info }: FileContext,
): Code {
  return transplant(root, (node): Reference | undefined => {
    if (node.kind !== "SelectorExpr" || node.operand.kind !== "Ident" || locals.includes(node.operand.name))
      return undefined;
    const { operand, member } = node;
    if (info.resolve(operand.name, decl)) return undefined;
    const path = change.packageFor(operand.name, member.name);
    return { kind: "reference", name: member.name, target: { scope: "package", path } };
  });
}

function wrapperOf(decl: FuncDecl, change: Redeclaration, context: FileContext): Code {
  const { newName, wrapperNames: names } = change;
  const old = parametersOf(decl);
  const text = (node: Node | undefined): string => (node ? textOf(node) : "");
  const params = old.map(
    ({ field }, i) => `${names.params[i]}${old[i + 1]?.field === field ? "" : ` ${text(field.type)}`}`,
  );
  const receiver = decl.receiver ? `(${names.receiver} ${text(decl.receiver.type)}) ` : "";
  const results = decl.type.results ? ` ${text(decl.type.results)}` : "";
  const head = `func ${receiver}${decl.name.name}${text(decl.typeParams)}(${params.join(", ")})${results}`;

  const args = change.slots.flatMap((slot): Piece[] => {
    if (slot.kind === "added")
      return slot.value ? [imported(slot.value, [names.receiver, ...names.params], decl, change, context)] : [];
    return [`${names.params[slot.index]}${old[slot.index]?.field.type.kind === "Ellipsis" ? "..." : ""}`];
  });
  const callee = `${decl.receiver ? `${names.receiver}.` : ""}${newName}${explicitTypeArgs(decl, change.slots)}`;
  const doc = `// ${decl.name.name} calls [${receiverPrefix(decl)}${newName}].\n//\n// Deprecated: Use ${newName} instead.\n//\n//go:fix inline\n`;
  const statement = `${decl.type.results?.list.length ? "return " : ""}${callee}`;
  return codeOf([change.keepsOld ? doc : "", `${head} {\n\t${statement}(`, ...join(args, ", ").parts, ")\n}"]);
}

function receiverPrefix(decl: FuncDecl): string {
  const receiver = sourceOf(decl).outlineAt(decl.pos)?.receiver;
  return receiver === undefined ? "" : `${receiver}.`;
}

/** `[K, V]`, unless the kept parameters let Go infer them. */
function explicitTypeArgs(decl: FuncDecl, slots: readonly Slot[]): string {
  const old = parametersOf(decl);
  const kept = slots.flatMap((slot) => (slot.kind === "kept" && old[slot.index]?.field.type) || []);
  const names = decl.typeParams?.list.flatMap((field) => field.names.map(({ name }) => name)) ?? [];
  const isInferred = (name: string): boolean =>
    kept.some((type) => some(type, (node) => node.kind === "Ident" && node.name === name));
  return names.every(isInferred) ? "" : `[${names.join(", ")}]`;
}
