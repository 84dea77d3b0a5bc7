/** Bodies that count stack frames, and so need one of their own. */
import { calleeOf, constantInt } from "../analysis/referents.ts";
import type { BlockStmt, CallExpr } from "../syntax/ast.ts";
import { findAll, textOf } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import type { Func } from "../types/objects.ts";

/** The standard functions and methods that count or mark stack frames. */
const FRAME_READERS = new Map<string | undefined, readonly string[]>([
  ["runtime", ["Caller", "Callers", "Stack"]],
  ["runtime/debug", ["Stack", "PrintStack"]],
  ["log", ["Output"]],
  ["testing", ["Helper"]],
]);

/** The argument with which each reports the caller of the function that it stands in. */
const DIRECT_CALLER = new Map([
  ["runtime.Caller", 1n],
  ["runtime.Callers", 2n],
  ["log.Output", 2n],
]);

/** Why the body needs a stack frame of its own, if it does. */
export function frameDependence(body: BlockStmt, info: Info): string | undefined {
  for (const call of findAll(body, "CallExpr")) {
    const func = calleeOf(call, info);
    if (func && (FRAME_READERS.get(func.pkg?.path)?.includes(func.name) || looksPastCaller(func.origin)))
      return `it calls ${func.pkg?.name}.${func.name}, which depends on its own stack frame`;
  }
  return undefined;
}

/** A logger that reports its direct caller goes on doing so. One that skips frames would skip one too many. */
function looksPastCaller({ ident, pkg }: Func): boolean {
  const [decl, info] = [ident?.parent, pkg?.info];
  if (!info || decl?.kind !== "FuncDecl" || !decl.body || pkg?.path === "log") return false;
  return (
    /\.(Callers?|Output)\(/.test(textOf(decl)) && findAll(decl.body, "CallExpr").some((call) => skipsFrames(call, info))
  );
}

function skipsFrames(call: CallExpr, info: Info): boolean {
  const func = calleeOf(call, info);
  const limit = func && DIRECT_CALLER.get(`${func.pkg?.path}.${func.name}`);
  const skip = constantInt(call.args[0], info);
  return limit !== undefined && (skip === undefined || skip > limit);
}
