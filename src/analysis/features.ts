/** The language version that a piece of syntax needs. Names are judged elsewhere. */
import type { BasicLit, CallExpr, CompositeLit, Expr, Ident, Node } from "../syntax/ast.ts";
import type { GoVersion } from "../syntax/go-version.ts";
import { unparen, withParens } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { coreType, isInteger, isUnsigned } from "../types/predicates.ts";
import { builtinOf, isConversion } from "./referents.ts";

export interface Feature {
  readonly name: string;
  readonly since: GoVersion;
}

export const GENERICS: Feature = { name: "generic code", since: 18 };

/** The newest feature that the node itself uses, if Go 1.12 lacks it. */
export function featureOf(node: Node, info: Info): Feature | undefined {
  switch (node.kind) {
    case "BasicLit":
      return literalFeature(node);
    case "Ident":
      return genericFeature(node, info);
    case "CallExpr":
      return callFeature(node, info);
    case "CompositeLit":
      return hasPromotedKey(node, info) ? { name: "a promoted field as a key", since: 27 } : undefined;
    case "BinaryExpr":
      return shiftFeature(node.operator, node.right, info);
    case "AssignStmt":
      return node.right[0] && shiftFeature(node.operator, node.right[0], info);
    case "RangeStmt": {
      const type = info.typeOf(node.subject);
      if (isInteger(type)) return { name: "range over an integer", since: 22 };
      return coreType(type)?.kind === "Signature" ? { name: "range over a function", since: 23 } : undefined;
    }
    default:
      return undefined;
  }
}

function literalFeature({ literal, text }: BasicLit): Feature | undefined {
  if (literal === "string" || literal === "rune") return undefined;
  const isNew = /_|^0[bo]/i.test(text) || (literal !== "int" && /^0x/i.test(text));
  return isNew ? { name: `the literal ${text}`, since: 13 } : undefined;
}

function shiftFeature(operator: string, count: Expr, info: Info): Feature | undefined {
  if (!/^(<<|>>)/.test(operator) || info.valueOf(count) || isUnsigned(info.typeOf(count))) return undefined;
  return { name: "a signed shift count", since: 13 };
}

function genericFeature(name: Ident, info: Info): Feature | undefined {
  const entity = info.typeArgsOf(name)?.length ? info.objectOf(name) : undefined;
  if (!entity) return undefined;
  if (entity.kind !== "Func") return entity.type.kind === "Alias" ? { name: "a generic alias", since: 23 } : GENERICS;
  const { type } = entity.origin;
  if (type.kind !== "Signature" || type.typeParams.length === 0) return undefined;
  if (entity.isMethod) return { name: "a generic method", since: 27 };
  return isInferredByAssignment(name, info) ? { name: "inference for a function value", since: 21 } : GENERICS;
}

/** Whether the name is of a generic function that is neither called nor given all its type arguments. */
export function isInferredByAssignment(name: Ident, info: Info): boolean {
  const count = info.typeArgsOf(name)?.length ?? 0;
  if (count === 0 || info.objectOf(name)?.kind !== "Func") return false;
  let use = withParens(name.parent.kind === "SelectorExpr" && name.parent.member === name ? name.parent : name);
  if (use.parent.kind === "IndexExpr" && use.parent.operand === use) {
    if (use.parent.indices.length === count) return false;
    use = withParens(use.parent);
  }
  return use.parent.kind !== "CallExpr" || use.parent.callee !== use;
}

function callFeature(call: CallExpr, info: Info): Feature | undefined {
  const [operand] = call.args;
  if (!operand) return undefined;
  if (builtinOf(call, info) === "new") {
    return info.modeOf(unparen(operand)) === "type" ? undefined : { name: "new of a value", since: 26 };
  }
  if (!isConversion(call, info) || coreType(info.typeOf(operand))?.kind !== "Slice") return undefined;
  const target = coreType(info.typeOf(call))?.kind;
  if (target === "Array") return { name: "converting a slice to an array", since: 20 };
  return target === "Pointer" ? { name: "converting a slice to an array pointer", since: 17 } : undefined;
}

function hasPromotedKey(literal: CompositeLit, info: Info): boolean {
  const type = coreType(info.typeOf(literal));
  const struct = type?.kind === "Pointer" ? coreType(type.element) : type;
  return (
    struct?.kind === "Struct" &&
    literal.elements.some((element) => {
      const key = element.kind === "KeyValueExpr" ? element.key : undefined;
      return key?.kind === "Ident" && !struct.fields.some(({ name }) => name === key.name);
    })
  );
}
