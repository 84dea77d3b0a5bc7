/**
 * From Go 1.26 on, a body that only takes the address of its parameter needs no variable.
 *
 *     Port: ref[uint16](80)  →  Port: new(uint16(80))
 */
import { predeclared } from "../../edit/code.ts";
import type { Fix } from "../../edit/edits.ts";
import { go } from "../../edit/template.ts";
import type { GoVersion } from "../../syntax/go-version.ts";
import { UNTYPED_NIL } from "../../types/basic.ts";
import { pointerTo } from "../../types/construct.ts";
import { conformTo } from "../conversion.ts";
import { deliver } from "../delivery.ts";
import { discardingStatementOf, type Site } from "../site.ts";
import { spell } from "../value.ts";
import { deferralOf } from "./deferred.ts";

const NEW_OF_VALUE: GoVersion = 26;

/** It needs no plan, since the argument stays where it is. */
export function allocation(site: Site): Fix | undefined {
  const { call, slot, callee, args, results, context } = site;
  const [[arg], [result], [only]] = [args, results, callee.body.statements];
  if (context.goVersion < NEW_OF_VALUE || discardingStatementOf(slot) || deferralOf(call)) return undefined;
  if (arg?.form !== "operand" || args.length > 1 || !result || results.length > 1) return undefined;
  const address = only?.kind === "ReturnStmt" ? only.results[0] : undefined;
  if (address?.kind !== "UnaryExpr" || address.operator !== "&" || address.operand !== arg.param.uses[0])
    return undefined;

  const operand =
    arg.value.type === UNTYPED_NIL ? spell(arg.type, context) : conformTo(arg.value, arg.type, undefined, context).code;
  const value = { code: go`${predeclared("new")}(${operand})`, type: pointerTo(arg.type) };
  return deliver({ kind: "values", values: [{ index: 0, type: result.type, value, late: arg.late }] }, site, "minimal");
}
