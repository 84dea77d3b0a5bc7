/** Identifiers and selectors. */
import type { Expr, Ident, SelectorExpr } from "../../syntax/ast.ts";
import { UNTYPED_INT } from "../basic.ts";
import { intConstant } from "../constant.ts";
import { newSignature, newVar } from "../construct.ts";
import type { Selection } from "../info.ts";
import { findMember, needsAddress } from "../members.ts";
import type { NoMember } from "../members.ts";
import { isExported } from "../objects.ts";
import type { Entity, PackageName } from "../objects.ts";
import { typeString } from "../printer.ts";
import { UNKNOWN } from "../types.ts";
import type { Signature, Type } from "../types.ts";
import { ANY, COMPARABLE, IOTA } from "../universe.ts";
import type { Checker } from "./checker.ts";
import { asValue, evaluate } from "./expressions.ts";
import { constantOperand, newOperand, quote, unknownOperand, valueOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";
import { asType } from "./type-expressions.ts";

/** Assigning to a variable is no use of it. */
export function identifier(c: Checker, ident: Ident, isUse = true): Operand {
  const binding = c.locals.find(ident.name, ident.pos);
  if (binding) {
    binding.isUsed ||= isUse;
    return operandFor(ident, binding.entity);
  }
  if (ident.name === "_") return blank(c, ident);
  const entity = c.file.lookup(ident.name);
  if (!entity) return undefinedName(c, ident);
  if (entity === IOTA) return iota(c, ident);
  if (entity === ANY.object || entity === COMPARABLE.object) c.requireVersion(ident, 18, ident.name);
  return operandFor(ident, entity);
}

/** The blank identifier means something only in a receiver: `func (List[_]) Len() int`. */
function blank(c: Checker, ident: Ident): Operand {
  const param = c.answers.declared.get(ident);
  return param ? operandFor(ident, param) : c.fail(ident, "invalid", "_ has no value or type");
}

function undefinedName(c: Checker, ident: Ident): Operand {
  if (c.file.mayBeImported(ident.name, ident.parent.kind === "SelectorExpr")) return unknownOperand(ident);
  return c.fail(ident, "undefined", `${ident.name} is not defined`);
}

function iota(c: Checker, ident: Ident): Operand {
  if (c.iota === undefined) return c.fail(ident, "invalid", "iota stands outside a constant declaration");
  return referring(constantOperand(ident, UNTYPED_INT, intConstant(c.iota)), IOTA);
}

function referring(operand: Operand, entity: Entity): Operand {
  operand.entity = entity;
  return operand;
}

export function operandFor(expr: Expr, entity: Entity): Operand {
  const { type } = entity;
  switch (entity.kind) {
    case "Var":
      return referring(newOperand(expr, type === UNKNOWN ? "unknown" : "variable", type), entity);
    case "Const":
      return referring(constantOperand(expr, type, entity.value), entity);
    case "TypeName":
      return referring(newOperand(expr, type === UNKNOWN ? "unknown" : "type", type), entity);
    case "PackageName":
      return referring(newOperand(expr, "package", type), entity);
    case "Builtin":
      return referring(newOperand(expr, "builtin", type), entity);
    case "Func":
    case "Nil":
    case "Label":
      return referring(valueOperand(expr, type), entity);
  }
}

export function selector(c: Checker, expr: SelectorExpr): Operand {
  const base = evaluate(c, expr.operand);
  if (base.entity?.kind === "PackageName") return qualifiedIdentifier(c, expr, base.entity);
  const isType = base.mode === "type";
  const type = isType ? asType(c, base) : asValue(c, base).type;
  const found = findMember(type, expr.member.name, c.pkg);
  if (typeof found === "string") return noMember(c, expr, type, found);
  if (isType) return methodExpression(c, expr, type, found);
  return found.kind === "field" ? field(expr, base, found) : methodValue(c, expr, base, found);
}

function qualifiedIdentifier(c: Checker, expr: SelectorExpr, { imported }: PackageName): Operand {
  if (!imported) return unknownOperand(expr);
  const { name } = expr.member;
  const entity = isExported(name) ? imported.lookup(name) : undefined;
  return entity ? operandFor(expr, entity) : c.fail(expr, "undefined", `package ${imported.name} exports no ${name}`);
}

function noMember(c: Checker, expr: SelectorExpr, type: Type, reason: NoMember): Operand {
  if (reason === "unknown") return unknownOperand(expr);
  const count = reason === "missing" ? "no" : "more than one";
  return c.fail(expr, "undefined", `${typeString(type)} has ${count} field or method ${expr.member.name}`);
}

function selecting(operand: Operand, selection: Selection): Operand {
  operand.selection = selection;
  return referring(operand, selection.object);
}

function field(expr: SelectorExpr, base: Operand, selection: Selection): Operand {
  const { type } = selection.object;
  const isAddressable = type !== UNKNOWN && (selection.isIndirect || base.mode === "variable");
  return selecting(isAddressable ? newOperand(expr, "variable", type) : valueOperand(expr, type), selection);
}

function methodValue(c: Checker, expr: SelectorExpr, base: Operand, selection: Selection): Operand {
  if (base.mode !== "variable" && needsAddress(selection)) {
    c.error(expr, "operand", `${quote(expr)} needs the address of ${quote(base.expr)}, which has none`);
  }
  const { type } = selection.object;
  return selecting(valueOperand(expr, type.kind === "Signature" ? withoutReceiver(type) : UNKNOWN), selection);
}

function withoutReceiver({ typeParams, params, results, isVariadic }: Signature): Signature {
  return newSignature({ typeParams, params, results, isVariadic });
}

function methodExpression(c: Checker, expr: SelectorExpr, receiver: Type, found: Selection): Operand {
  const { type, name } = found.object;
  if (found.kind === "field" || needsAddress(found)) {
    return c.fail(expr, "undefined", `${name} is not in the method set of ${typeString(receiver)}`);
  }
  if (type.kind !== "Signature") return unknownOperand(expr);
  const first = newVar({ name: type.receiver?.name ?? "", pkg: c.pkg }, "param", receiver);
  const signature = newSignature({ ...withoutReceiver(type), params: [first, ...type.params] });
  return selecting(valueOperand(expr, signature), { ...found, kind: "method expression" });
}
