/**
 * T{U: U{x: 1}}  →  T{x: 1}
 *
 * t := T{z: 1}
 * t.x = 2        →  t := T{z: 1, x: 2}
 */
import { neighbourOf } from "../analysis/control.ts";
import { type Effects, effectsOf, hasSideEffects, isPure } from "../analysis/effects.ts";
import { commute } from "../analysis/ordering.ts";
import { calleeOf, variableOf } from "../analysis/referents.ts";
import { callsMayRead } from "../analysis/sharing.ts";
import { mentions } from "../analysis/uses.ts";
import type { CompositeLit, Expr, Ident, KeyValueExpr, Stmt } from "../syntax/ast.ts";
import { identical } from "../types/identity.ts";
import type { Info } from "../types/info.ts";
import { lookupMember } from "../types/members.ts";
import type { Var } from "../types/objects.ts";
import { underlying } from "../types/predicates.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import { asBinding } from "./shapes/binding.ts";
import { absorbEdits, type FieldAssignment, unwrapEdits } from "./shapes/literal-layout.ts";

export const embedlit: Rule = {
  name: "embedlit",
  summary: "set promoted fields directly in a struct literal",
  description:
    "It flattens the keyed literal of an embedded struct, and moves assignments to embedded and promoted fields " +
    "into the literal just above them. A field that is hidden, or that lies behind an embedded pointer, is left.",
  before: "job := Job{Limits: Limits{Retries: 3}, Name: name}",
  after: "job := Job{Retries: 3, Name: name}",
  since: 27,
  triggers: [
    /:(?<=\b(\w+):)\s*(?:\w+\.)?\1[[{]/,
    // A brace that ends a literal rather than a block, and then an assignment to a field.
    /\}(?<=\S\}|[,{]\s*\}|\/\/.{0,200}\s*\})(?:\s|\/\/[^\n]*\n)+[\p{L}\d_]+\.[\p{L}\d_]+\s*=[^=]/u,
  ],
  visit: {
    CompositeLit(literal, pass) {
      for (const element of literal.elements) if (element.kind === "KeyValueExpr") flatten(literal, element, pass);
      absorbAssignments(literal, pass);
    },
  },
};

function flatten(outer: CompositeLit, element: KeyValueExpr, pass: Pass): void {
  const { info } = pass;
  const { key, value: inner } = element;
  if (key.kind !== "Ident" || inner.kind !== "CompositeLit" || !inner.type) return;
  const keys = keysOf(inner);
  const embedded = keys?.length ? pathTo(key.name, outer, info) : undefined;
  if (!keys || !embedded?.at(-1)?.isEmbedded) return;
  const stray = keys.find(({ name }) => {
    const [own, promoted] = [pathTo(name, inner, info), pathTo(name, outer, info)];
    return !own || !promoted || spelled(promoted) !== spelled([...embedded, ...own]);
  });
  if (stray) return pass.decline(element, `${stray.name} is hidden or ambiguous in the outer struct`);
  // The proof holds for these keys, not for those that flattening the next level would bring.
  pass.fix(element, { edits: unwrapEdits(element, inner), claims: keys });
}

/** Absent unless every element has a name as its key. */
function keysOf({ elements }: CompositeLit): Ident[] | undefined {
  const keys = elements.flatMap((element) =>
    element.kind === "KeyValueExpr" && element.key.kind === "Ident" ? [element.key] : [],
  );
  return keys.length === elements.length ? keys : undefined;
}

/** The embedded fields that lead to the field which this key would set, and then that field. */
function pathTo(key: string, literal: CompositeLit, info: Info): readonly Var[] | undefined {
  const written = info.typeOf(literal);
  const elided = underlying(written);
  const type = elided.kind === "Pointer" ? elided.element : written;
  const found = underlying(type).kind === "Struct" ? lookupMember(type, key, info.pkg) : undefined;
  return found?.object.kind === "Var" && !found.isIndirect ? [...found.through, found.object] : undefined;
}

function spelled(path: readonly Var[]): string {
  return path.map(({ name }) => `${name}.`).join("");
}

function absorbAssignments(literal: CompositeLit, pass: Pass): void {
  const { info } = pass;
  const { parent } = literal;
  const whole = parent.kind === "UnaryExpr" && parent.operator === "&" ? parent : literal;
  const binding = asBinding(whole);
  const statement = binding?.isAlone && binding.statement?.end === literal.end ? binding.statement : undefined;
  if (!statement || binding?.target.kind !== "Ident") return;
  const assignments = assignmentsAfter(statement, binding.target.name, pass);
  const keys = assignments.length > 0 ? keysOf(literal) : undefined;
  const variable = keys && variableOf(binding.target, info);
  if (!keys || !variable || !identical(variable.type, info.typeOf(whole))) return;
  const setsEmbedded = ({ field }: FieldAssignment): boolean =>
    pathTo(field.name, literal, info)?.[0]?.isEmbedded === true;
  if (!assignments.some(setsEmbedded)) return;

  const { moved, obstacle } = movableAmong(assignments, { literal, keys, variable, existed: !binding.declares }, pass);
  if (obstacle && !moved.some(setsEmbedded)) return pass.decline(literal, obstacle);
  pass.fix(literal, {
    edits: absorbEdits(literal, moved),
    claims: [statement, ...moved.map((each) => each.statement)],
  });
}

/** A literal, and the variable that it is given to. */
interface Target {
  readonly literal: CompositeLit;
  readonly keys: readonly Ident[];
  readonly variable: Var;
  /** Whether the variable was declared earlier. */
  readonly existed: boolean;
}

/** The leading assignments that can move into the literal, and why the next one cannot. */
function movableAmong(
  assignments: readonly FieldAssignment[],
  target: Target,
  pass: Pass,
): { moved: readonly FieldAssignment[]; obstacle?: string } {
  const { info } = pass;
  const { literal, keys, variable } = target;
  const pathOf = ({ name }: Ident): string => spelled(pathTo(name, literal, info) ?? []);
  const taken = keys.map(pathOf);
  const operands = literal.elements.flatMap((each) => ("value" in each ? [operandOf(each.value, info)] : []));

  for (const [i, { field, value }] of assignments.entries()) {
    const stop = (obstacle: string) => ({ moved: assignments.slice(0, i), obstacle });
    const [path, operand] = [pathOf(field), operandOf(value, info)];
    if (!path) return stop(`${field.name} lies behind an embedded pointer`);
    if (taken.some((other) => other.startsWith(path) || path.startsWith(other))) {
      return stop(`${field.name} is already set`);
    }
    if (maySee(value, target, pass)) return stop(`the value of ${field.name} may depend on ${variable.name}`);
    if (!operands.every((other) => keepOrder(other, operand, pass))) {
      return stop(`the value of ${field.name} must be evaluated after those above`);
    }
    taken.push(path);
    operands.push(operand);
  }
  return { moved: assignments };
}

/** The run of `name.field = value` that follows the statement, each on lines of its own. */
function assignmentsAfter(previous: Stmt, name: string, { file }: Pass): FieldAssignment[] {
  const endsLine = ({ end }: Stmt): boolean => /^\s*(\/\/|$)/.test(file.text.slice(end, file.lineEnd(end)));
  const run: FieldAssignment[] = [];
  for (
    let statement = neighbourOf(previous, 1);
    statement?.kind === "AssignStmt";
    statement = neighbourOf(statement, 1)
  ) {
    const [[target, ...more], [value]] = [statement.left, statement.right];
    if (statement.operator !== "=" || more.length > 0 || target?.kind !== "SelectorExpr" || !value) break;
    if (target.operand.kind !== "Ident" || target.operand.name !== name || !endsLine(statement)) break;
    run.push({ statement, field: target.member, value });
  }
  return run.length > 0 && endsLine(previous) ? run : [];
}

/** In the literal, the value is evaluated before the variable is set. One that existed before can be seen from afar. */
function maySee(value: Expr, { variable, existed }: Target, pass: Pass): boolean {
  const { info } = pass;
  if (mentions(value, variable, info)) return true;
  if (!existed || (variable.role !== "result" && !callsMayRead(variable, pass))) return false;
  return !isPure(value, info) || effectsOf(value, info).loads.length > 0;
}

/** The value of one of a literal's elements. */
interface Operand {
  readonly effects: Effects;
  readonly isCall: boolean;
}

function operandOf(value: Expr, info: Info): Operand {
  return { effects: effectsOf(value, info), isCall: value.kind === "CallExpr" && calleeOf(value, info) !== undefined };
}

/** Within one literal, Go orders the calls among themselves, but not the calls and the reads. */
function keepOrder(a: Operand, b: Operand, pass: Pass): boolean {
  if (a.isCall && b.isCall) return true;
  return (!hasSideEffects(a.effects) && !hasSideEffects(b.effects)) || commute(a.effects, b.effects, pass);
}
