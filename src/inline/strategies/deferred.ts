/**
 * A body that is one call takes the place of the call in a `go` or `defer` statement.
 *
 *     defer finish(name)  →  defer end(name, true)
 */
import { callsRecover, listOf } from "../../analysis/control.ts";
import { builtinOf, calleeOf } from "../../analysis/referents.ts";
import { type Fix, replace } from "../../edit/edits.ts";
import { canStandAlone } from "../../edit/leftovers.ts";
import type { CallExpr, Stmt } from "../../syntax/ast.ts";
import { contains, isStmt, textOf } from "../../syntax/walk.ts";
import type { Info } from "../../types/info.ts";
import type { Func } from "../../types/objects.ts";
import { soleCallOf } from "../callee.ts";
import { prologueOf } from "../declarations.ts";
import { Expansion } from "../expansion.ts";
import { hoisting } from "../hoisting.ts";
import { closingLines, replaceStatement } from "../lines.ts";
import { declined } from "../outcome.ts";
import type { Plan } from "../plan.ts";
import { isTimeless } from "../reordering.ts";
import type { Site } from "../site.ts";
import type { Strategy } from "./strategy.ts";

export const deferred: Strategy = (site, plan) => {
  const { call, callee, context } = site;
  const keyword = deferralOf(call);
  if (!keyword) return undefined;
  if (callee.body.statements.length === 0 && isStmt(call.parent) && listOf(call.parent))
    return argumentsOnly(call.parent, site, plan);
  const inner = soleCallOf(callee);
  if (!inner || !canStandAlone(inner, callee.info))
    return declined(`${keyword} needs a single call, and its body is not one`);
  const operands = [...callee.steps.values()].filter(({ node }) => node !== inner && contains(inner, node));
  if (!operands.every(({ effects }) => isTimeless(effects, context))) {
    return declined(`${keyword} would evaluate the operands in its body too early`);
  }
  if (keyword === "defer" && !isKnownNotToRecover(inner, callee.info)) {
    return declined("the function that it calls may call recover, which would start to work");
  }
  const restsOn = [calleeOf(inner, callee.info) ?? []].flat();
  return hoisting(site, plan, (expansion) => {
    const fix = { edits: [replace(call, expansion.code(inner))], restsOn };
    return { lines: prologueOf(expansion), fix };
  });
};

/** Of a function that does nothing, only the evaluation of its arguments is left. */
function argumentsOnly(statement: Stmt, site: Site, plan: Plan): Fix {
  const lines = [...prologueOf(new Expansion(site, plan)), ...closingLines(site.callee.body)];
  return { edits: [replaceStatement(statement, lines, site.call)] };
}

export function deferralOf(call: CallExpr): "go" | "defer" | undefined {
  if (call.parent.kind === "GoStmt") return "go";
  return call.parent.kind === "DeferStmt" ? "defer" : undefined;
}

/** `recover` stops a panic only in a function that is deferred directly. */
export function isKnownNotToRecover(call: CallExpr, info: Info): boolean {
  const func: Func | undefined = calleeOf(call, info)?.origin;
  const decl = func?.ident?.parent;
  if (decl?.kind !== "FuncDecl" || !func?.pkg?.info) return builtinOf(call, info) !== undefined;
  return !textOf(decl).includes("recover") || (decl.body !== undefined && !callsRecover(decl.body, func.pkg.info));
}
