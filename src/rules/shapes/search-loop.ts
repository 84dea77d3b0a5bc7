/** Loops that look for an element of a slice, and the calls of package slices that do the same. */
import { accessOf } from "../../analysis/access.ts";
import { neighbourOf, someInFrame, targetOf } from "../../analysis/control.ts";
import { isRepeatable } from "../../analysis/effects.ts";
import { elementTypeOf } from "../../analysis/elements.ts";
import { sameExpr } from "../../analysis/equality.ts";
import { isPrivate } from "../../analysis/liveness.ts";
import { mayPanicAt } from "../../analysis/non-nil.ts";
import { mayChange } from "../../analysis/ordering.ts";
import { isBlank, referentOf, variableOf } from "../../analysis/referents.ts";
import { mentions, usesOf } from "../../analysis/uses.ts";
import { type Code, copySpan, type Piece, predeclared, std, toCode } from "../../edit/code.ts";
import { go } from "../../edit/template.ts";
import type { CallExpr, Expr, IfStmt, Node, RangeStmt, Stmt } from "../../syntax/ast.ts";
import { glanceAt, surelyUses } from "../../syntax/glance.ts";
import { enclosingFunction, sourceOf, textOf, unparen } from "../../syntax/walk.ts";
import { BOOL } from "../../types/basic.ts";
import { identical } from "../../types/identity.ts";
import type { Info } from "../../types/info.ts";
import type { Var } from "../../types/objects.ts";
import { coreType, isComparable, isUntyped, mentions as typeMentions } from "../../types/predicates.ts";
import { isTerminating } from "../../types/terminating.ts";
import type { Type } from "../../types/types.ts";
import type { Pass } from "../pass.ts";
import type { Sieve } from "../rule.ts";
import { type Assignment, asPlainIf, matchAssignment, only, soleStatementOf } from "./assignment.ts";
import { obstacleToNewFrame } from "./iterator-loop.ts";
import { pattern } from "./pattern.ts";

/** A range loop whose whole body is a plain `if` with a word that may settle a search, and no use of the element. */
export const SEARCH_TRIGGER: Sieve = {
  pattern: pattern`\brange\b(?:...\{ if\b|...[,({]\r?\n(?<!\s\{\r?\n)|[^\n]{240})`,
  keeps(text, pos) {
    const body = glanceAt(text, pos)?.tokens.at(-1);
    const element = ELEMENT.exec(text.slice(Math.max(0, pos - 80), pos))?.[1];
    const { tokens = [], isLast = false } = (body && glanceAt(text, body.pos + 1)) ?? {};
    const isPlainIf = tokens[0]?.kind === "if" && !tokens.some(({ kind }) => kind === "else");
    const branch = isLast && isPlainIf ? tokens.at(-1) : undefined;
    if (!branch || !MAY_SETTLE.test(text.slice(branch.pos, branch.end))) return false;
    return element === undefined || !surelyUses(text, branch, element);
  },
};

const ELEMENT = /\bfor \w+, (\w+) := $/;
const MAY_SETTLE = /\b(?:return|break|goto|continue[ \t]+[^\s/]|panic|true|false)/;

/** `for index, element := range slice { if condition { … } }` */
export interface Search {
  readonly loop: RangeStmt;
  readonly test: IfStmt;
  readonly index: Var | undefined;
  readonly element: Var | undefined;
  readonly elementType: Type;
  readonly criterion: Criterion;
}

export type Criterion =
  | { readonly kind: "equals"; readonly needle: Expr }
  | { readonly kind: "satisfies"; readonly predicate: Expr }
  /** Any other condition, which only a function literal can express. */
  | { readonly kind: "custom" };

/** Whether the last statement of an `if` may settle a search: it leaves the loop, or sets a flag. It needs no types. */
function maySettle(last: Stmt | undefined): boolean {
  switch (last?.kind) {
    case "ReturnStmt":
      return true;
    case "BranchStmt":
      return last.keyword !== "continue" || last.label !== undefined;
    case "ExprStmt":
      return textOf(last).startsWith("panic(");
    case "AssignStmt":
      return last.right.every((value) => value.kind === "Ident" && /^(true|false)$/.test(value.name));
    default:
      return false;
  }
}

export function matchSearch(loop: RangeStmt, info: Info): Search | undefined {
  const test = asPlainIf(soleStatementOf(loop.body));
  if (!loop.defines || !test || !maySettle(test.body.statements.at(-1))) return undefined;
  const elementType = elementTypeOf(loop.subject, info);
  if (!elementType) return undefined;
  const [index, element] = [loop.key, loop.value].map((name) => (isBlank(name) ? undefined : variableOf(name, info)));
  const search = { loop, test, index, element, elementType, criterion: { kind: "custom" } } as const;
  const criterion = matchEquality(search, info) ?? matchPredicate(search, info);
  if (criterion) return { ...search, criterion };
  return element && !mentionsAny(test.condition, [index], info) && suitsLiteral(search, info) ? search : undefined;
}

function matchEquality(search: Search, info: Info): Criterion | undefined {
  const { test, index, element, elementType } = search;
  const condition = unparen(test.condition);
  if (condition.kind !== "BinaryExpr" || condition.operator !== "==" || !isComparable(elementType)) return undefined;
  const { left, right } = condition;
  const [candidate, needle] = isElement(left, search, info) ? [left, right] : [right, left];
  if (!isElement(candidate, search, info) || mentionsAny(needle, [index, element], info)) return undefined;
  // Type inference does not widen a needle to the elements' interface type, as == does.
  const type = info.ownTypeOf(needle);
  const fits = isUntyped(type) || identical(type, elementType);
  return fits && isRepeatable(needle, info) ? { kind: "equals", needle } : undefined;
}

function matchPredicate(search: Search, info: Info): Criterion | undefined {
  const { test, index, element, elementType } = search;
  const call = unparen(test.condition);
  if (call.kind !== "CallExpr" || !isElement(only(call.args), search, info)) return undefined;
  if (mentionsAny(call.callee, [index, element], info) || !takesExactly(call, elementType, info)) return undefined;
  return { kind: "satisfies", predicate: call.callee };
}

function takesExactly({ callee }: CallExpr, type: Type, info: Info): boolean {
  const signature = coreType(info.typeOf(callee));
  if (signature?.kind !== "Signature" || signature.isVariadic) return false;
  const [param, result] = [only(signature.params), only(signature.results)];
  return param !== undefined && result !== undefined && identical(param.type, type) && identical(result.type, BOOL);
}

function isElement(expr: Expr | undefined, { loop, index, element }: Search, info: Info): boolean {
  const bare = expr && unparen(expr);
  if (bare?.kind !== "IndexExpr") return element !== undefined && variableOf(bare, info) === element;
  const isAtIndex = index !== undefined && variableOf(only(bare.indices), info) === index;
  return isAtIndex && sameExpr(bare.operand, loop.subject, info);
}

/** Whether a function literal would read better than the loop: it fits on the line, and its type is at hand. */
function suitsLiteral({ loop, test, elementType }: Search, info: Info): boolean {
  const text = textOf(loop.subject) + textOf(test.condition);
  const paths = [info.pkg.path, ...sourceOf(loop).header.imports.map(({ path }) => path)];
  const isAwkward = (type: Type): boolean =>
    type.kind === "Struct" || (type.kind === "Named" && !paths.includes(type.object.pkg?.path ?? info.pkg.path));
  return text.length <= 60 && !text.includes("\n") && !typeMentions(elementType, isAwkward);
}

export function mentionsAny(root: Node, variables: readonly (Var | undefined)[], info: Info): boolean {
  return variables.some((variable) => variable && mentions(root, variable, info));
}

/** The call that does the search. If there is none, the code holds the reason. */
export function searchCall(search: Search, name: "Contains" | "Index", pass: Pass): Code {
  const { loop, test, criterion } = search;
  const { subject } = loop;
  const hindrance = obstacleToHoisting(search, pass);
  if (!hindrance && criterion.kind === "equals") return go`${std("slices", name)}(${subject}, ${criterion.needle})`;
  const byFunction = (predicate: Piece): Code => go`${std("slices", `${name}Func`)}(${subject}, ${predicate})`;
  if (!hindrance && criterion.kind === "satisfies") return byFunction(criterion.predicate);

  const reason = obstacleToLiteral(search, hindrance, pass.info);
  if (reason) return toCode({ kind: "obstacle", reason });
  const parameter = go`${loop.value ?? "_"} ${pass.spell(search.elementType)}`;
  return byFunction(go`func(${parameter}) ${predeclared("bool")} { return ${test.condition} }`);
}

/** The loop evaluates its needle or predicate once for each element, and a call does so once, even for no element. */
function obstacleToHoisting({ loop, test, index, criterion }: Search, pass: Pass): string | undefined {
  const { info } = pass;
  if (criterion.kind === "custom") return undefined;
  const { subject } = loop;
  if (mentionsAny(test.condition, [index], info)) {
    const isFixed = isRepeatable(subject, info) && !mayChange(subject, test.condition, pass);
    if (!isFixed) return `${textOf(subject)} may change during the loop`;
  }
  const operand = criterion.kind === "equals" ? criterion.needle : criterion.predicate;
  const during = [subject, test.condition];
  if (!isRepeatable(operand, info) && unparen(operand).kind !== "FuncLit") return `${textOf(operand)} has effects`;
  if (mayChange(operand, during, pass) || mayRebind(operand, during, pass)) {
    return `${textOf(operand)} may change during the loop`;
  }
  return mayPanicAt(operand, loop, pass)
    ? `${textOf(operand)} may panic, which it cannot for an empty slice`
    : undefined;
}

/** A method value `x.m` holds on to `x` itself, and not only to what the selector reads. */
function mayRebind(operand: Expr, during: readonly Node[], pass: Pass): boolean {
  const bare = unparen(operand);
  if (bare.kind !== "SelectorExpr" || referentOf(bare, pass.info)?.kind !== "Func") return false;
  return pass.info.selectionOf(bare) !== undefined && mayChange(bare.operand, during, pass);
}

function obstacleToLiteral(search: Search, hindrance: string | undefined, info: Info): string | undefined {
  const { test, index, element } = search;
  if (!element || mentionsAny(test.condition, [index], info)) return hindrance;
  // Before Go 1.22 all iterations share the variable.
  const frame = enclosingFunction(test);
  const escapes = usesOf(element, info).some(
    (use) => accessOf(use, info) !== "read" || enclosingFunction(use) !== frame,
  );
  if (escapes) return `the condition may keep or change ${element.name}`;
  if (!identical(info.typeOf(test.condition), BOOL) && !isUntyped(info.ownTypeOf(test.condition))) {
    return "the condition is not a plain bool";
  }
  return obstacleToNewFrame(test.condition, info);
}

/** The statements that run once if an element is found, without the final `break`. Undefined if the loop may go on. */
export function consequenceOf({ loop, test }: Search, info: Info): readonly Stmt[] | undefined {
  const { statements } = test.body;
  const last = statements.at(-1);
  const staysInLoop = (node: Node): boolean => node.kind === "BranchStmt" && targetOf(node) === loop;
  const endsWithBreak = last?.kind === "BranchStmt" && last.keyword === "break" && staysInLoop(last);
  if (last?.kind !== "BranchStmt" && !isTerminating(last, info)) return undefined;
  const kept = endsWithBreak ? statements.slice(0, -1) : statements;
  const isLabel = (node: Node): boolean => node.kind === "LabeledStmt";
  const mayGoOn = kept.some((statement) => someInFrame(statement, (node) => staysInLoop(node) || isLabel(node)));
  return mayGoOn || kept.length === 0 ? undefined : kept;
}

/** The consequence as a block, with its comments. */
export function consequenceCode({ test }: Search, consequence: readonly Stmt[]): Code {
  const source = sourceOf(test);
  const { pos, end, statements } = test.body;
  const dropped = statements[consequence.length];
  const text = source.text.slice(pos, dropped ? dropped.pos : end - 1).trimEnd();
  return go`${copySpan(source, { pos, end: pos + text.length })}\n}`;
}

/** A variable that starts with one value just before the loop, and gets another if an element is found. */
export interface Outcome {
  readonly initial: Assignment;
  readonly found: Expr;
}

export function matchOutcome(search: Search, consequence: readonly Stmt[], pass: Pass): Outcome | undefined {
  const { info } = pass;
  const initial = matchAssignment(neighbourOf(search.loop, -1));
  const update = matchAssignment(only(consequence));
  const variable = variableOf(initial?.target, info);
  if (!initial || !update || !variable || variableOf(update.target, info) !== variable) return undefined;
  // The search must not see that the first assignment now comes after it.
  const isUnseen = initial.declares || isPrivate(variable, pass);
  return isUnseen && isInvisibleTo(search, variable, info) ? { initial, found: update.value } : undefined;
}

export function isInvisibleTo({ loop, test }: Search, variable: Var, info: Info): boolean {
  return !mentions(loop.subject, variable, info) && !mentions(test.condition, variable, info);
}
