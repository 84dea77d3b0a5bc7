/**
 * reflect.TypeOf(uint32(0))                →  reflect.TypeFor[uint32]()
 * reflect.TypeOf((*io.Reader)(nil)).Elem() →  reflect.TypeFor[io.Reader]()
 */
import { isPure } from "../analysis/effects.ts";
import { std } from "../edit/code.ts";
import { go } from "../edit/template.ts";
import type { CallExpr, Expr } from "../syntax/ast.ts";
import { some, withParens } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { hasUnknown, isInterface, isTypeParam, isUntyped, partsOf, unalias } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import type { Rule } from "./rule.ts";
import { asLibraryCall } from "./shapes/library-calls.ts";

export const reflecttypefor: Rule = {
  name: "reflecttypefor",
  summary: "replace reflect.TypeOf(x) with reflect.TypeFor[T]()",
  description:
    "The operand must be written only for its type. One that names a variable, constant, function or field is left, " +
    "so that the result goes on following that declaration. So is one whose type is a struct, function or interface " +
    "literal.",
  before: "reflect.TypeOf((*io.Reader)(nil)).Elem()",
  after: "reflect.TypeFor[io.Reader]()",
  since: 22,
  packages: ["reflect"],
  // Not with a mere name as the operand.
  triggers: [/\bTypeOf\((?![a-zA-Z_][\w.]*\))/, "TypeOf(true)", "TypeOf(false)"],
  visit: {
    CallExpr(call, pass) {
      const { info } = pass;
      const [operand] = call.args;
      if (!operand || !asLibraryCall(call, pass, "reflect", "TypeOf") || namesValue(operand, info)) return;
      const type = info.typeOf(operand);
      // The dynamic type is not the static one. A type parameter may stand for an interface.
      if (isInterface(type) || isTypeParam(type) || isUntyped(type)) return;
      const { site, result } = withElem(call, type) ?? { site: call, result: type };
      if (isUnwieldy(result)) return;

      if (hasUnknown(result)) return pass.decline(site, "the operand's type is unknown");
      if (!isPure(operand, info)) return pass.decline(site, "evaluating the operand may have an effect or panic");
      pass.replace(site, go`${std("reflect", "TypeFor")}[${pass.spell(result)}]()`);
    },
  },
};

/** Whether the expression names anything but types, packages and what is predeclared. */
function namesValue(expr: Expr, info: Info): boolean {
  return some(expr, (node) => {
    const entity = node.kind === "Ident" ? info.objectOf(node) : undefined;
    return entity?.pkg !== undefined && entity.kind !== "TypeName" && entity.kind !== "PackageName";
  });
}

/** The `.Elem()` call on the result, with the element type. The element of a defined type is left to its declaration. */
function withElem(call: CallExpr, type: Type): { site: CallExpr; result: Type } | undefined {
  const selector = withParens(call).parent;
  if (selector.kind !== "SelectorExpr" || selector.member.name !== "Elem") return undefined;
  const site = selector.parent;
  const literal = unalias(type);
  const isCalled = site.kind === "CallExpr" && site.callee === selector;
  return isCalled && "element" in literal ? { site, result: literal.element } : undefined;
}

function isUnwieldy(type: Type): boolean {
  if (type.kind === "Struct" || type.kind === "Signature") return true;
  if (type.kind === "Interface") return partsOf(type).length > 0;
  return type.kind !== "Alias" && partsOf(type).some(isUnwieldy);
}
