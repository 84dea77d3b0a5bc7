/** What the rules share that make a loop range over a function. */
import { callsRecover, type Loop, someInFrame } from "../../analysis/control.ts";
import { asCallTo, variableOf } from "../../analysis/referents.ts";
import { sharingOf } from "../../analysis/sharing.ts";
import { freeNamesOf } from "../../analysis/uses.ts";
import { fresh, type Fresh, type Piece } from "../../edit/code.ts";
import { type Edit, replace } from "../../edit/edits.ts";
import type { AssignStmt, Expr, Ident, Node } from "../../syntax/ast.ts";
import { contains, sourceOf, topLevelOf, withParens } from "../../syntax/walk.ts";
import type { Info } from "../../types/info.ts";
import type { Pass } from "../pass.ts";
import { definitionsIn, isRedeclared, matchAssignment, removeDefinition } from "./assignment.ts";

const FRAME_PRAGMA = /^\/\/go:(nosplit|norace|nocheckptr)\s*$/;

/** Why the code cannot run in a function of its own, as the body of a loop over an iterator does. */
export function obstacleToNewFrame(code: Node, info: Info): string | undefined {
  if (callsRecover(code, info)) return "the loop calls recover, which would no longer stop a panic";
  const decl = topLevelOf(code);
  const pragma = sourceOf(decl)
    .docOf(decl)
    .find(({ text }) => FRAME_PRAGMA.test(text));
  if (pragma) return `the function is marked ${pragma.text.trim()}, which would not cover the loop's own frame`;
  const countsFrames = (node: Node): boolean =>
    node.kind === "CallExpr" && asCallTo(node, info, "runtime", "Caller", "Callers") !== undefined;
  return someInFrame(code, countsFrames) ? "the loop inspects the call stack, which would grow" : undefined;
}

/** The variable that the range clause will declare, and the edits that make the body use it. */
export interface ElementVariable {
  readonly name: Piece;
  readonly edits: readonly Edit[];
}

/** Replaces expressions that all give the current element. If the first is `x := …`, then `x` moves to the header. */
export function bindElement(loop: Loop, reads: readonly Expr[], hints: Fresh["hints"], pass: Pass): ElementVariable {
  const [first, ...others] = reads;
  const holder = first && holderOf(first, loop);
  if (holder && canMoveToHeader(holder.name, loop, reads, pass)) {
    const { name, definition } = holder;
    return {
      name: name.name,
      edits: [removeDefinition(definition), ...others.map((read) => replace(read, name.name))],
    };
  }
  const name = fresh(hints, { kind: "within", node: loop });
  return { name, edits: reads.map((read) => replace(read, name)) };
}

/** The statement `x := read`, if it runs at most once in each iteration. */
export function holderOf(read: Expr, { body }: Loop): { name: Ident; definition: AssignStmt } | undefined {
  const definition = definitionsIn(body).find((candidate) => candidate === withParens(read).parent);
  const name = matchAssignment(definition)?.target;
  return definition && name?.kind === "Ident" ? { name, definition } : undefined;
}

function canMoveToHeader(name: Ident, { body }: Loop, reads: readonly Expr[], pass: Pass): boolean {
  const { info } = pass;
  const variable = variableOf(name, info);
  if (!variable || isRedeclared(variable, info)) return false;
  const wouldBeHidden = (free: Ident): boolean =>
    free.name === name.name && !reads.some((read) => contains(read, free));
  if (freeNamesOf(body, info).some(wouldBeHidden)) return false;
  const isUnchanged = !sharingOf(variable, pass).isWritten;
  return reads.slice(1).every((read) => isUnchanged && info.resolve(name.name, read) === variable);
}
