/** Calls of functions and methods. */
import type { CallExpr } from "../../syntax/ast.ts";
import { unparen } from "../../syntax/walk.ts";
import { NONE, tupleOf } from "../construct.ts";
import { coreType } from "../predicates.ts";
import { UNKNOWN } from "../types.ts";
import type { Signature, Type } from "../types.ts";
import { assign } from "./assignments.ts";
import { builtinCall } from "./builtins.ts";
import type { Checker } from "./checker.ts";
import { conversion } from "./conversions.ts";
import { asValue, evaluate, hasUnknownCount, values } from "./expressions.ts";
import { Inference, isGenericFunction } from "./generics.ts";
import { describe, newOperand, quote, valueOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";
import { asType } from "./type-expressions.ts";

const NO_RESULTS = tupleOf(NONE);

export function noValue(expr: CallExpr): Operand {
  return newOperand(expr, "no value", NO_RESULTS);
}

export function call(c: Checker, expr: CallExpr): Operand {
  const base = evaluate(c, expr.callee);
  if (base.mode === "type") return conversion(c, expr, asType(c, base));
  if (base.mode === "builtin") return builtinCall(c, expr, builtinName(c, expr));
  const callee = asValue(c, base);
  let signature = coreType(callee.type);
  if (signature?.kind !== "Signature") {
    skipArguments(c, expr);
    return c.fail(expr, "operand", `${describe(callee)} is not a function`, callee.type);
  }
  const args = values(c, expr.args);
  const fits = checkCount(c, expr, signature, args);
  if (isGenericFunction(callee) || args.some(isGenericFunction)) {
    if (!fits) return valueOperand(expr, UNKNOWN);
    signature = inferCall(c, expr, callee, signature, args);
  }
  let i = 0;
  for (const arg of args) assign(c, arg, fits ? parameterType(signature, i++, expr.spread) : UNKNOWN);
  return result(expr, signature);
}

/** The name of the builtin that is called, or "" if it is something else. */
export function builtinName(c: Checker, { callee }: CallExpr): string {
  const { entity } = c.operandOf(unparen(callee));
  return entity?.kind === "Builtin" ? entity.name : "";
}

/** Checks the arguments of a call that makes no sense, so that the names in them are still resolved and used. */
export function skipArguments(c: Checker, expr: CallExpr): void {
  for (const arg of expr.args) assign(c, evaluate(c, arg), UNKNOWN);
}

function checkCount(c: Checker, expr: CallExpr, { params, isVariadic }: Signature, args: readonly Operand[]): boolean {
  if (expr.spread && (!isVariadic || args.length !== expr.args.length)) {
    c.error(expr, "mismatch", `... cannot be used in this call of ${quote(expr.callee)}`);
    return false;
  }
  if (isVariadic && !expr.spread ? args.length >= params.length - 1 : args.length === params.length) return true;
  if (params.length === 0 || !hasUnknownCount(args)) {
    c.error(
      expr,
      "mismatch",
      `${quote(expr.callee)} has ${params.length} parameters, and gets ${args.length} arguments`,
    );
  }
  return false;
}

function parameterType({ params, isVariadic }: Signature, index: number, spread: boolean): Type {
  if (!isVariadic || spread || index < params.length - 1) return params[index]?.type ?? UNKNOWN;
  const rest = params[params.length - 1]?.type;
  return rest?.kind === "Slice" ? rest.element : UNKNOWN;
}

/** Instantiates the callee and the generic functions among the arguments, and returns the callee's signature. */
function inferCall(
  c: Checker,
  expr: CallExpr,
  callee: Operand,
  declared: Signature,
  args: readonly Operand[],
): Signature {
  const inference = new Inference(c);
  const open = isGenericFunction(callee) ? inference.open(callee) : declared;
  args.forEach((arg, i) => {
    if (isGenericFunction(arg) && arg.expr.kind !== "IndexExpr")
      c.requireVersion(arg.expr, 21, "passing a generic function");
    inference.equate(parameterType(open, i, expr.spread), isGenericFunction(arg) ? inference.open(arg) : arg.type);
  });
  inference.solve(expr);
  return callee.type.kind === "Signature" ? callee.type : declared;
}

function result(expr: CallExpr, { results }: Signature): Operand {
  const first = results[0];
  if (!first) return noValue(expr);
  return valueOperand(expr, results.length === 1 ? first.type : tupleOf(results.map(({ type }) => type)));
}
