/** From what the user asked for to the new list of parameters. */
import { type Declined, declined, isDeclined } from "../../inline/outcome.ts";
import type { Expr, Field, FuncDecl, Ident } from "../../syntax/ast.ts";
import { isIdentifier } from "../../syntax/names.ts";
import { SourceFile } from "../../syntax/source-file.ts";

/** A parameter is given by its name, or by its position from 1. */
export interface ParameterChange {
  readonly order: readonly string[];
  readonly remove: readonly string[];
  /** Each is `NAME TYPE=VALUE`. */
  readonly add: readonly string[];
}

/** One parameter of the new list. */
export type Slot = Kept | Added;

export interface Kept {
  readonly kind: "kept";
  /** Its place in the old list. */
  readonly index: number;
}

/** Its syntax lies in a file of its own, and is not yet checked. */
export interface Added {
  readonly kind: "added";
  readonly name: string;
  readonly type: Expr;
  /** Only a variadic parameter may have none. */
  readonly value: Expr | undefined;
}

export interface Declared {
  readonly name: Ident | undefined;
  readonly field: Field;
}

/** One for each parameter, so two for `a, b int`. */
export function parametersOf({ type }: FuncDecl): Declared[] {
  return type.params.list.flatMap((field): Declared[] =>
    field.names.length > 0 ? field.names.map((name) => ({ name, field })) : [{ name: undefined, field }],
  );
}

export function slotsFor(change: ParameterChange, decl: FuncDecl): Slot[] | Declined {
  const params = parametersOf(decl);
  const old = params.map((_, index): Slot => ({ kind: "kept", index }));
  const added = allOrFirstRefusal(change.add.map(readAddition));
  if (isDeclined(added)) return added;

  const labelOf = (slot: Slot): string => {
    const name = slot.kind === "added" ? slot.name : params[slot.index]?.name?.name;
    return name && name !== "_" ? name : String([...old, ...added].indexOf(slot) + 1);
  };
  const find = (word: string, among: readonly Slot[]): Slot | Declined => {
    const blanks = old.filter((_, i) => word === "_" && params[i]?.name?.name === "_");
    const slot =
      among.findLast((one) => labelOf(one) === word) ??
      (blanks.length === 1 ? blanks[0] : undefined) ??
      among[Number(word) - 1];
    const known = among.length > 0 ? `its parameters are ${among.map(labelOf).join(", ")}` : "it has none";
    return slot ?? declined(`${decl.name.name} has no parameter ${word}; ${known}`);
  };
  const removed = allOrFirstRefusal(change.remove.map((word) => find(word, old)));
  if (isDeclined(removed)) return removed;
  const listed = allOrFirstRefusal(change.order.map((word) => find(word, [...old, ...added])));
  if (isDeclined(listed)) return listed;

  const repeated = listed.find((slot, i) => listed.indexOf(slot) < i);
  if (repeated) return declined(`--order names ${labelOf(repeated)} twice`);
  const isVariadic = (slot: Slot): boolean =>
    (slot.kind === "added" ? slot : params[slot.index]?.field)?.type.kind === "Ellipsis";
  const rest = [...old, ...added].filter((slot) => !listed.includes(slot) && !removed.includes(slot));
  const forgotten = listed.length > 0 && rest.find((slot) => slot.kind === "kept" && !isVariadic(slot));
  if (forgotten)
    return declined(`--order leaves out ${labelOf(forgotten)}; list it, or add --remove ${labelOf(forgotten)}`);

  const slots = [
    ...listed.filter((slot) => !removed.includes(slot)),
    ...rest.filter((slot) => !isVariadic(slot)),
    ...rest.filter(isVariadic),
  ];
  const misplaced = slots.slice(0, -1).find(isVariadic);
  return misplaced ? declined(`${labelOf(misplaced)} is variadic, and so must be the last parameter`) : slots;
}

function allOrFirstRefusal<Item extends Slot>(items: readonly (Item | Declined)[]): Item[] | Declined {
  return items.find(isDeclined) ?? items.filter((item): item is Item => !isDeclined(item));
}

function readAddition(text: string): Added | Declined {
  const [, name = "", type = "", value = ""] = /^\s*([^\s=]+)\s+([^=]+)(?:=(.*))?$/s.exec(text) ?? [];
  const file = new SourceFile("--add", `package p\nfunc _(_ ${type}) { _(${value}) }`);
  const [decl, ...more] = file.parseAll();
  const isWhole = decl?.kind === "FuncDecl" && more.length === 0 && file.problems.length === 0;
  const [field, ...otherFields] = isWhole ? decl.type.params.list : [];
  const [statement, ...otherStatements] = (isWhole && decl.body?.statements) || [];
  const call =
    statement?.kind === "ExprStmt" && statement.expression.kind === "CallExpr" ? statement.expression : undefined;
  const [operand, ...otherOperands] = call?.args ?? [];

  const hasExtras = otherFields.length + otherStatements.length + otherOperands.length > 0 || call?.spread;
  if (!isIdentifier(name) || !field?.names.length || !call || hasExtras || (!operand && field.type.kind !== "Ellipsis"))
    return declined(`--add '${text}' is not of the form 'NAME TYPE=VALUE', as in 'tries int=3'`);
  return { kind: "added", name, type: field.type, value: operand };
}
