/** The way into an expression of any kind. */
import type { Expr, FuncLit, ParenExpr, TypeAssertExpr } from "../../syntax/ast.ts";
import { assertable } from "../assignability.ts";
import { isInterface } from "../predicates.ts";
import { typeString } from "../printer.ts";
import type { Type } from "../types.ts";
import { basicLiteral } from "./basic-literals.ts";
import { call } from "./calls.ts";
import type { Checker } from "./checker.ts";
import { compositeLiteral } from "./composite-literals.ts";
import { index, slice } from "./indexing.ts";
import { identifier, selector } from "./names.ts";
import { describe, newOperand, quote, valueOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";
import { binary, star, unary } from "./operators.ts";
import { signatureOf } from "./signatures.ts";
import { functionBody } from "./statements.ts";
import { typeLiteral, typeOf } from "./type-expressions.ts";

/** Checks an expression that may be a type, a builtin or a call with any number of results. */
export function evaluate(c: Checker, expr: Expr): Operand {
  return c.record(dispatch(c, expr));
}

function dispatch(c: Checker, expr: Expr): Operand {
  switch (expr.kind) {
    case "Ident":
      return identifier(c, expr);
    case "SelectorExpr":
      return selector(c, expr);
    case "CallExpr":
      return call(c, expr);
    case "BasicLit":
      return basicLiteral(c, expr);
    case "BinaryExpr":
      return binary(c, expr);
    case "UnaryExpr":
      return unary(c, expr);
    case "StarExpr":
      return star(c, expr);
    case "IndexExpr":
      return index(c, expr);
    case "SliceExpr":
      return slice(c, expr);
    case "CompositeLit":
      return compositeLiteral(c, expr, undefined);
    case "FuncLit":
      return functionLiteral(c, expr);
    case "ParenExpr":
      return parenthesized(c, expr);
    case "TypeAssertExpr":
      return typeAssertion(c, expr);
    case "KeyValueExpr":
    case "Ellipsis":
      return c.fail(expr, "invalid", `${quote(expr)} cannot stand here`);
    default:
      return newOperand(expr, "type", typeLiteral(c, expr));
  }
}

/** Checks an expression that must have exactly one value. */
export function value(c: Checker, expr: Expr): Operand {
  return asValue(c, evaluate(c, expr));
}

export function asValue(c: Checker, x: Operand): Operand {
  switch (x.mode) {
    case "type":
      return c.fail(x.expr, "operand", `${quote(x.expr)} is a type, not a value`);
    case "builtin":
      return c.fail(x.expr, "operand", `${quote(x.expr)} must be called`);
    case "package":
      return c.fail(x.expr, "operand", `package ${quote(x.expr)} is used without a selector`);
    case "no value":
      return c.fail(x.expr, "operand", `${quote(x.expr)} has no value`);
    default:
      return x.type.kind === "Tuple" ? c.fail(x.expr, "mismatch", `${describe(x)} has more than one value`) : x;
  }
}

/** Checks a list of values, which may be one call with several results. */
export function values(c: Checker, exprs: readonly Expr[]): Operand[] {
  const only = exprs[0];
  if (exprs.length !== 1 || !only) return exprs.map((expr) => value(c, expr));
  const x = evaluate(c, only);
  if (x.type.kind !== "Tuple" || x.mode === "no value") return [asValue(c, x)];
  return x.type.types.map((type) => valueOperand(only, type));
}

/** Whether the list is one call of which it is not known how many results it has. */
export function hasUnknownCount(operands: readonly Operand[]): boolean {
  return operands.length === 1 && operands[0]?.type.kind === "Unknown";
}

function parenthesized(c: Checker, expr: ParenExpr): Operand {
  const { mode, type, value } = evaluate(c, expr.operand);
  return newOperand(expr, mode, type, value);
}

function functionLiteral(c: Checker, literal: FuncLit): Operand {
  const signature = signatureOf(c, literal.type);
  c.record(newOperand(literal.type, "type", signature));
  c.postpone(literal.body, () => functionBody(c, literal, literal.body, signature));
  return valueOperand(literal, signature);
}

function typeAssertion(c: Checker, expr: TypeAssertExpr): Operand {
  const x = value(c, expr.operand);
  const type = typeOf(c, expr.type);
  if (requireInterface(c, x)) requireAssertable(c, x, expr.type, type);
  return valueOperand(expr, type);
}

export function requireInterface(c: Checker, x: Operand): boolean {
  if (isInterface(x.type)) return true;
  c.error(x.expr, "operand", `${describe(x)} is not an interface`, x.type);
  return false;
}

export function requireAssertable(c: Checker, x: Operand, at: Expr, type: Type): void {
  c.validate(() => {
    if (!assertable(x.type, type))
      c.error(at, "mismatch", `${describe(x)} cannot hold a ${typeString(type)}`, x.type, type);
  });
}
