/**
 * s, ok := v.Interface().(string)  →  s, ok := reflect.TypeAssert[string](v)
 */
import { asMethodCall, isBlank } from "../analysis/referents.ts";
import { std } from "../edit/code.ts";
import { go } from "../edit/template.ts";
import type { Expr } from "../syntax/ast.ts";
import { withParens } from "../syntax/walk.ts";
import { assignable } from "../types/assignability.ts";
import { BOOL } from "../types/basic.ts";
import { underlying } from "../types/predicates.ts";
import { UNKNOWN } from "../types/types.ts";
import type { Rule } from "./rule.ts";

export const reflecttypeassert: Rule = {
  name: "reflecttypeassert",
  summary: "replace v.Interface().(T) with reflect.TypeAssert[T](v)",
  description: "Only the comma-ok form is taken: a plain assertion panics where `TypeAssert` does not.",
  before: "s, ok := v.Interface().(string)",
  after: "s, ok := reflect.TypeAssert[string](v)",
  since: 25,
  triggers: [/Interface\(\)\.\((?!type\))/],
  visit: {
    TypeAssertExpr(assertion, pass) {
      const { info } = pass;
      const ok = okOperandOf(assertion);
      const method = ok && asMethodCall(assertion.operand, info, "reflect", "Value", "Interface");
      if (!ok || !method || info.pkg.path === "reflect") return;
      if (info.selectionOf(method.selector)?.through.length) return;
      // The assertion's second value is untyped; the function's is a bool.
      const okType = (ok.kind === "Ident" ? info.objectOf(ok)?.type : info.typeOf(ok)) ?? UNKNOWN;
      if (!isBlank(ok) && !assignable(BOOL, okType)) return pass.decline(assertion, "the second operand is not a bool");

      const { receiver } = method;
      const value = underlying(info.typeOf(receiver)).kind === "Pointer" ? go`*${receiver}` : receiver;
      pass.replace(assertion, go`${std("reflect", "TypeAssert")}[${assertion.type}](${value})`);
    },
  },
};

/** The `ok` of `x, ok := expr`. */
function okOperandOf(expr: Expr): Expr | undefined {
  const { parent } = withParens(expr);
  if (parent.kind === "AssignStmt") return parent.right.length === 1 ? parent.left[1] : undefined;
  return parent.kind === "ValueSpec" && parent.values.length === 1 ? parent.names[1] : undefined;
}
