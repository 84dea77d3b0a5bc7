/** Clears away a variable or a label whose last use a fix removed. What its declaration did still happens. */
import { accessOf } from "../analysis/access.ts";
import { listOf } from "../analysis/control.ts";
import { isPure } from "../analysis/effects.ts";
import { builtinOf, isBlank, isConversion } from "../analysis/referents.ts";
import { usesOf } from "../analysis/uses.ts";
import type { AssignStmt, Expr, Ident, Node, RangeStmt, ValueSpec } from "../syntax/ast.ts";
import { contains, enclosing, unparen } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { type Edit, type Fix, remove, replace, replaceSpan } from "./edits.ts";

/** A step towards making the unused declaration of `name` legal. */
export function clearLeftover(name: Ident, info: Info): Fix {
  const edits = leftoverEdits(name, info);
  // What is done to one name of `k, v :=` depends on the other, so they take turns.
  return { edits, claims: edits.flatMap(({ at }) => companionsOf(at)) };
}

function companionsOf(node: Node): readonly Node[] {
  const holder = node.kind === "Ident" ? node.parent : node;
  if (holder.kind === "RangeStmt") return holder.key ? [holder.key] : [];
  return holder.kind === "AssignStmt" ? holder.left : holder.kind === "ValueSpec" ? holder.names : [];
}

function leftoverEdits(name: Ident, info: Info): Edit[] {
  const { parent } = name;
  if (parent.kind === "LabeledStmt") {
    return [replaceSpan(parent, { pos: parent.pos, end: parent.statement?.pos ?? parent.end }, "")];
  }
  if (parent.kind === "TypeSwitchStmt") return [replaceSpan(parent, { pos: name.pos, end: parent.subject.pos }, "")];

  const variable = info.declaredBy(name);
  const assignments = variable ? usesOf(variable, info) : [];
  // Assignments go first, and the declaration in the next pass.
  if (assignments.length > 0) return assignments.flatMap((use) => discardAssignment(use, info));
  if (parent.kind === "AssignStmt") return blankInAssignment(name, parent, info);
  if (parent.kind === "RangeStmt") return [blankInRange(name, parent)];
  return parent.kind === "ValueSpec" ? [blankInSpec(name, parent, info)] : [];
}

function discardAssignment(use: Ident, info: Info): Edit[] {
  const { parent } = use;
  if (accessOf(use, info) !== "assign") return [];
  if (parent.kind === "RangeStmt") return [blankInRange(use, parent)];
  if (parent.kind !== "AssignStmt") return [replace(use, "_")];
  const value = parent.right[parent.left.indexOf(use)];
  // Without the variable's type, `_ = nil` and `_ = 1 << 63` do not compile.
  const needsType =
    value !== undefined && parent.left.length > 1 && info.ownTypeOf(value).kind === "Basic" && isPure(value, info);
  const edits = blankInAssignment(use, parent, info);
  return needsType && !edits.some((edit) => contains(edit, value)) ? [...edits, replace(value, "0")] : edits;
}

function blankInAssignment(name: Ident, statement: AssignStmt, info: Info): Edit[] {
  const others = statement.left.filter((other) => other !== name && !isBlank(other));
  if (others.length === 0 && listOf(statement)) {
    const [value, ...more] = statement.right;
    if (statement.right.every((right) => isPure(right, info))) return [remove(statement)];
    if (value && more.length === 0 && canStandAlone(value, info)) return [replace(statement, value)];
  }
  const stillDeclares = others.some((other) => other.kind === "Ident" && info.declaredBy(other));
  const [last, first] = [statement.left.at(-1), statement.right[0]];
  const becomesAssignment = statement.operator === ":=" && !stillDeclares && last && first;
  return [
    replace(name, "_"),
    ...(becomesAssignment ? [replaceSpan(statement, { pos: last.end, end: first.pos }, " = ")] : []),
  ];
}

function blankInRange(name: Ident, loop: RangeStmt): Edit {
  const { key, value, subject } = loop;
  const other = name === key ? value : key;
  if (key && (!other || isBlank(other))) return replaceSpan(loop, { pos: key.pos, end: subject.pos }, "range ");
  return name === value && key ? replaceSpan(loop, { pos: key.end, end: name.end }, "") : replace(name, "_");
}

function blankInSpec(name: Ident, spec: ValueSpec, info: Info): Edit {
  const statement = enclosing(spec, "DeclStmt");
  if (!statement || spec.names.some((other) => other !== name && !isBlank(other))) return replace(name, "_");
  const isAlone = statement.decl.specs.length === 1;
  if (spec.values.every((value) => isPure(value, info))) return remove(isAlone ? statement : spec);
  const [value, ...more] = spec.values;
  return isAlone && value && more.length === 0 && canStandAlone(value, info)
    ? replace(statement, value)
    : replace(name, "_");
}

/** Whether the expression is legal as a statement. */
export function canStandAlone(expr: Expr, info: Info): boolean {
  const bare = unparen(expr);
  if (bare.kind === "UnaryExpr") return bare.operator === "<-";
  if (bare.kind !== "CallExpr" || isConversion(bare, info)) return false;
  const builtin = builtinOf(bare, info);
  return builtin === undefined || builtin === "copy" || builtin === "recover";
}
