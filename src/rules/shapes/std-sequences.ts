/** The standard types that offer a count, an accessor by index, and an iterator over the same elements. */
import { asCallTo, asMethodCall } from "../../analysis/referents.ts";
import { isRepeatable } from "../../analysis/effects.ts";
import { mayChange } from "../../analysis/ordering.ts";
import type { Expr, Node } from "../../syntax/ast.ts";
import { unparen } from "../../syntax/walk.ts";
import type { Info } from "../../types/info.ts";
import type { Pass } from "../pass.ts";

export interface Sequence {
  readonly path: string;
  readonly type: string;
  readonly count: string;
  readonly at: string;
  readonly iterator: string;
  /** The usual name for an element. */
  readonly element: string;
  /** The function that makes the sequence longer, if it can grow. */
  readonly grownBy: string | undefined;
}

type Row = readonly [type: string, count: string, at: string, iterator: string, element: string, grownBy?: string];

function sequencesOf(path: string, rows: readonly Row[]): Sequence[] {
  return rows.map(([type, count, at, iterator, element, grownBy]) => ({
    path,
    type,
    count,
    at,
    iterator,
    element,
    grownBy,
  }));
}

const SEQUENCES = [
  ...sequencesOf("go/types", [
    ["Interface", "NumEmbeddeds", "EmbeddedType", "EmbeddedTypes", "etyp"],
    ["Interface", "NumExplicitMethods", "ExplicitMethod", "ExplicitMethods", "method"],
    ["Interface", "NumMethods", "Method", "Methods", "method"],
    ["MethodSet", "Len", "At", "Methods", "method"],
    ["Named", "NumMethods", "Method", "Methods", "method", "AddMethod"],
    ["Scope", "NumChildren", "Child", "Children", "child", "NewScope"],
    ["Struct", "NumFields", "Field", "Fields", "field"],
    ["Tuple", "Len", "At", "Variables", "v"],
    ["TypeList", "Len", "At", "Types", "t"],
    ["TypeParamList", "Len", "At", "TypeParams", "tparam"],
    ["Union", "Len", "Term", "Terms", "term"],
  ]),
  ...sequencesOf("reflect", [
    ["Type", "NumField", "Field", "Fields", "field"],
    ["Type", "NumIn", "In", "Ins", "in"],
    ["Type", "NumMethod", "Method", "Methods", "method"],
    ["Type", "NumOut", "Out", "Outs", "out"],
    ["Value", "NumField", "Field", "Fields", "field"],
    ["Value", "NumMethod", "Method", "Methods", "method"],
  ]),
];

/** The methods that always give the same result for the same receiver. */
const GETTERS = new Map([
  ["go/types", /^(Params|Results|RecvTypeParams|TypeParams|TypeArgs|Signature|Type|Underlying|Origin|Elem)$/],
  ["reflect", /^(Type|Key|Elem)$/],
]);

export interface Count {
  readonly sequence: Sequence;
  readonly receiver: Expr;
}

/** Whether the expression looks like `x.Len()` or `x.NumFields()`. It needs no types. */
export function mayBeCount(expr: Expr): boolean {
  if (expr.kind !== "CallExpr" || expr.callee.kind !== "SelectorExpr") return false;
  const { name } = expr.callee.member;
  return SEQUENCES.some(({ count }) => count === name);
}

export function matchCount(expr: Expr, info: Info): Count | undefined {
  for (const sequence of SEQUENCES) {
    const receiver = asMethodCall(expr, info, sequence.path, sequence.type, sequence.count)?.receiver;
    if (receiver) return { sequence, receiver };
  }
  return undefined;
}

/** Whether the receiver is the same sequence, with the same elements, all through `during`. */
export function isFixedDuring({ sequence, receiver }: Count, during: Node, pass: Pass): boolean {
  const { grownBy } = sequence;
  const { info, surroundings, file } = pass;
  if (grownBy && surroundings.siblingsOf(file).some(({ text }) => text.includes(grownBy))) return false;
  const root = rootOf(receiver, info);
  if (!root) return true;
  // A promoted method reads the embedded field, through a pointer that the receiver's text does not show.
  const isPromoted = receiver.parent.kind === "SelectorExpr" && info.selectionOf(receiver.parent)?.through.length !== 0;
  return !isPromoted && isRepeatable(root, info) && !mayChange(root, during, pass);
}

/** What is left of `sig.Params()` or `reflect.TypeOf(x).Elem()` without the calls whose results cannot vary. */
export function rootOf(expr: Expr, info: Info): Expr | undefined {
  const call = unparen(expr);
  if (call.kind !== "CallExpr") return call;
  if (asCallTo(call, info, "reflect", "TypeFor")) return undefined;
  const [operand] = asCallTo(call, info, "reflect", "TypeOf")?.args ?? [];
  if (operand) return rootOf(operand, info);

  const { callee } = call;
  const selection = callee.kind === "SelectorExpr" ? info.selectionOf(callee) : undefined;
  if (callee.kind !== "SelectorExpr" || selection?.kind !== "method value") return call;
  const { pkg, name } = selection.object;
  // What a reflect.Value points to may change.
  const isGetter = GETTERS.get(pkg?.path ?? "")?.test(name) && !asMethodCall(call, info, "reflect", "Value", "Elem");
  const isOwn = selection.through.every((field) => field.pkg === pkg);
  return isGetter && isOwn ? rootOf(callee.operand, info) : call;
}
