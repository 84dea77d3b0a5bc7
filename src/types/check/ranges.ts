/** For statements with a range clause. */
import type { Expr, RangeStmt } from "../../syntax/ast.ts";
import { BOOL, INT } from "../basic.ts";
import { identical } from "../identity.ts";
import { coreType, isInteger, isString, isUntyped } from "../predicates.ts";
import { UNKNOWN } from "../types.ts";
import type { Signature, Type } from "../types.ts";
import { RUNE } from "../universe.ts";
import { assign, localVariable, targetType } from "./assignments.ts";
import type { Checker } from "./checker.ts";
import { value } from "./expressions.ts";
import { arrayIn } from "./indexing.ts";
import { describe, quote, valueOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";
import { statement } from "./statements.ts";
import { useDefaultType } from "./untyped.ts";

export function rangeStatement(c: Checker, stmt: RangeStmt): void {
  const names = [stmt.key, stmt.value].filter((expr) => expr !== undefined);
  const targets = stmt.defines ? [] : names.map((expr) => targetType(c, expr));
  const x = value(c, stmt.subject);
  if (isUntyped(x.type) && isInteger(x.type)) {
    // In `var i uint8; for i = range 10`, the count is a uint8.
    if (targets[0]) assign(c, x, targets[0]);
    else useDefaultType(c, x);
  }
  const types = iterationTypes(c, x);
  if (!types) c.error(x.expr, "operand", `${describe(x)} cannot be ranged over`, x.type);
  names.forEach((expr, i) => {
    if (types && !types[i]) c.error(expr, "mismatch", `ranging over ${describe(x)} gives no value for ${quote(expr)}`);
    const [type = UNKNOWN, target] = [types?.[i], targets[i]];
    if (stmt.defines) declareIterationVariable(c, stmt, expr, type);
    else if (target) assign(c, valueOperand(expr, type), target);
  });
  if (stmt.defines && names.every((expr) => expr.kind === "Ident" && expr.name === "_")) {
    c.error(stmt, "redeclared", "there is no new variable on the left of :=");
  }
  statement(c, stmt.body);
}

function declareIterationVariable(c: Checker, stmt: RangeStmt, expr: Expr, type: Type): void {
  if (expr.kind === "Ident") c.declareVariable(localVariable(c, expr, type), stmt.body.pos);
  else c.error(value(c, expr).expr, "invalid", `${quote(expr)} is not a name that := can declare`);
}

function iterationTypes(c: Checker, x: Operand): readonly Type[] | undefined {
  const core = coreType(x.type);
  switch (core?.kind) {
    case "Slice":
      return [INT, core.element];
    case "Map":
      return [core.key, core.element];
    case "Chan":
      return core.direction === "send" ? undefined : [core.element];
    case "Signature":
      c.requireVersion(x.expr, 23, "ranging over a function");
      return yieldedTypes(core);
    case "Basic":
      if (isString(core)) return [INT, RUNE];
      if (!isInteger(core)) return undefined;
      c.requireVersion(x.expr, 22, "ranging over an integer");
      return [x.type];
    default: {
      const array = arrayIn(core);
      return array && [INT, array.element];
    }
  }
}

/** The K and V of `func(yield func(K, V) bool)`. */
function yieldedTypes({ params: [first, second], results, typeParams }: Signature): readonly Type[] | undefined {
  if (!first || second || results.length > 0 || typeParams.length > 0) return undefined;
  const callback = coreType(first.type);
  if (callback?.kind !== "Signature" || callback.params.length > 2 || callback.isVariadic) return undefined;
  const [result, extra] = callback.results;
  return result && !extra && identical(result.type, BOOL) ? callback.params.map(({ type }) => type) : undefined;
}
