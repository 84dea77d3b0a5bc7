/** Whether the caller returns as soon as the call has, so that the callee's returns and deferred calls may become its own. */
import { hasDefer, listOf, neighbourOf } from "../analysis/control.ts";
import { expectedTypeOf } from "../analysis/expected-type.ts";
import { usesOf } from "../analysis/uses.ts";
import type { Node, Stmt } from "../syntax/ast.ts";
import { enclosingFunction, isStmt } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import { coreType } from "../types/predicates.ts";
import { type Declined, declined } from "./outcome.ts";
import type { Site } from "./site.ts";

/** Whether a function without results returns after this statement. */
export function isLastAct(statement: Stmt): boolean {
  if (enclosingFunction(statement)?.type.results?.list.length) return false;
  for (let node: Node = statement; node.kind !== "FuncDecl" && node.kind !== "FuncLit"; node = node.parent) {
    if (node.kind === "ForStmt" || node.kind === "RangeStmt" || node.kind === "File") return false;
    if (!isStmt(node)) continue;
    if (!listOf(node) && node.kind !== "BlockStmt" && node.kind !== "IfStmt") return false;
    const next = listOf(node) && neighbourOf(node, 1);
    if (next) return next.kind === "ReturnStmt";
  }
  return true;
}

export const DEFERS = declined("it defers a call, which would then run when the caller returns");

/** For a call after which the caller returns: why the callee's deferred calls cannot be left to the caller. */
export function deferObstacle({ call, slot, callee, results, context: { info } }: Site): Declined | undefined {
  if (!callee.defers) return undefined;
  const caller = enclosingFunction(call);
  for (let node: Node | undefined = call; node && node !== caller; node = node.parent) {
    // The iterator finishes between the return and the deferred calls.
    if (node.kind === "RangeStmt" && coreType(info.typeOf(node.subject))?.kind === "Signature") return DEFERS;
  }
  const fields = caller?.type.results?.list ?? [];
  if (fields.length === 0) return undefined;
  // A deferred call may change the callee's results, or recover and so return the caller's as they then are.
  const isResultNamed = callee.results.some(({ uses }) => uses.length > 0);
  const isOwnResultUsed = fields
    .flatMap(({ names }) => names)
    .some((name) => {
      const result = info.declaredBy(name);
      return result !== undefined && usesOf(result, info).length > 0;
    });
  const keepsTypes = results.every(({ type }, i) => identical(type, expectedTypeOf(slot, info, i) ?? type));
  return isResultNamed || isOwnResultUsed || !keepsTypes || (caller?.body && hasDefer(caller.body))
    ? DEFERS
    : undefined;
}
