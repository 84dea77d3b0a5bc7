/** The places where a declaration treats one type as an interface, or asks an interface value for another type. */
import { expectedTypeOf, parameterType } from "../analysis/expected-type.ts";
import { isConversion } from "../analysis/referents.ts";
import type { Decl, Expr, Ident, Node, RangeStmt } from "../syntax/ast.ts";
import { isExpr, walk, withParens } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { coreType, isInterface, unalias } from "../types/predicates.ts";
import type { Type, TypeParam } from "../types/types.ts";

export interface InterfaceUse {
  readonly at: Node;
  readonly type: Type;
  /** What `type` must implement or satisfy there. */
  readonly iface: Type;
}

/** Assignments of every kind, conversions, comparisons and type arguments. */
export function interfaceUsesIn(decl: Decl, info: Info): InterfaceUse[] {
  const uses: InterfaceUse[] = [];
  const add = (at: Node, type: Type | undefined, iface: Type | undefined): void => {
    if (type && iface && type !== iface && isInterface(iface)) uses.push({ at, type, iface });
  };
  walk(decl, (node) => {
    if (node.kind === "Ident")
      info.typeArgsOf(node)?.forEach((type, i) => add(node, type, typeParamsOf(node, info)[i]?.constraint));
    if (node.kind === "RangeStmt" && !node.defines)
      [node.key, node.value].forEach((place, i) => add(node, rangedTypes(node, info)[i], place && info.typeOf(place)));
    if (!isExpr(node) || node.kind === "ParenExpr" || info.modeOf(node) === "type") return;
    const type = info.ownTypeOf(node);
    (type.kind === "Tuple" ? type.types : [type]).forEach((part, i) => add(node, part, destinationOf(node, i, info)));
  });
  return uses;
}

function typeParamsOf(name: Ident, info: Info): readonly TypeParam[] {
  const entity = info.objectOf(name);
  const type = entity?.kind === "Func" ? entity.origin.type : entity?.type;
  return type && "typeParams" in type ? type.typeParams : [];
}

/** The types of the key and the value, where they can be defined types. */
function rangedTypes({ subject }: RangeStmt, info: Info): readonly (Type | undefined)[] {
  const type = coreType(info.typeOf(subject));
  switch (type?.kind) {
    case "Map":
      return [type.key, type.element];
    case "Chan":
      return [type.element];
    case "Slice":
    case "Array":
      return [undefined, type.element];
    case "Signature": {
      const yields = type.params[0] && coreType(type.params[0].type);
      return yields?.kind === "Signature" ? yields.params.map((param) => param.type) : [];
    }
    default:
      return [];
  }
}

function destinationOf(operand: Expr, index: number, info: Info): Type | undefined {
  const slot = withParens(operand);
  const { parent } = slot;
  if (parent.kind === "BinaryExpr") return info.typeOf(parent.left === slot ? parent.right : parent.left);
  if (parent.kind === "CaseClause")
    return parent.parent.kind === "SwitchStmt" && parent.parent.tag ? info.typeOf(parent.parent.tag) : undefined;
  if (parent.kind === "CallExpr" && parent.callee !== slot) {
    if (isConversion(parent, info)) return info.typeOf(parent.callee);
    const signature = coreType(info.typeOf(parent.callee));
    if (signature?.kind === "Signature")
      return parameterType(signature, parent.args.indexOf(slot) + index, parent.spread);
  }
  return expectedTypeOf(operand, info, index);
}

/** `x.(T)`, and each case of a type switch. `iface` is the type of `x`. */
export function assertionsIn(decl: Decl, info: Info): InterfaceUse[] {
  const assertions: InterfaceUse[] = [];
  const add = (subject: Expr, at: Expr): number =>
    assertions.push({ at, type: info.typeOf(at), iface: info.typeOf(subject) });
  walk(decl, (node) => {
    if (node.kind === "TypeAssertExpr") add(node.operand, node.type);
    if (node.kind === "TypeSwitchStmt")
      for (const type of node.clauses.flatMap(({ values }) => values)) add(node.subject, type);
  });
  return assertions;
}

/** The interfaces that `errors.As(err, &i)`, `errors.AsType[I]` and `reflect.TypeFor[I]` would ask a value for. */
export function reflectedIn(decl: Decl, info: Info): InterfaceUse[] {
  return interfaceUsesIn(decl, info).flatMap((use) => {
    const type = unalias(use.type);
    if (type.kind === "Pointer") return [{ ...use, type: type.element }];
    return use.at.kind === "Ident" && info.typeArgsOf(use.at) ? [use] : [];
  });
}
