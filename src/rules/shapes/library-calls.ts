/** Calls of the standard functions that rules replace by newer ones. */
import { asCallTo, finalName } from "../../analysis/referents.ts";
import type { CallExpr, Expr } from "../../syntax/ast.ts";
import type { Pass } from "../pass.ts";

export interface LibraryCall {
  readonly call: CallExpr;
  readonly path: string;
  readonly name: string;
}

/**
 * The expression as a call of one of these functions, from outside their package. Inside it, the old function may be
 * what the new one is made of: `bytes.Cut` calls `Index`.
 */
export function asLibraryCall(
  expr: Expr | undefined,
  { info }: Pass,
  path: string,
  ...names: readonly string[]
): LibraryCall | undefined {
  const call = info.pkg.path === path ? undefined : asCallTo(expr, info, path, ...names);
  const name = call && finalName(call.callee)?.name;
  return call && name ? { call, path, name } : undefined;
}

/** The same, for a function that both `strings` and `bytes` have. */
export function asTextCall(expr: Expr | undefined, pass: Pass, ...names: readonly string[]): LibraryCall | undefined {
  return asLibraryCall(expr, pass, "strings", ...names) ?? asLibraryCall(expr, pass, "bytes", ...names);
}
