/** Inlines one mention of a function, a method, a constant or an alias. */
import type { FileContext } from "../analysis/surroundings.ts";
import { isMemberName } from "../analysis/uses.ts";
import type { CallExpr, Expr, Ident } from "../syntax/ast.ts";
import { withParens } from "../syntax/walk.ts";
import { inlineAlias } from "./alias.ts";
import { inlineCall, type InlineOptions } from "./call.ts";
import { summarize } from "./callee.ts";
import { inlineConstant } from "./constant.ts";
import { inlineFunctionValue } from "./function-value.ts";
import type { Definition } from "./marks.ts";
import { isDeclined, type Outcome } from "./outcome.ts";

/** Replaces the use of `name` by the definition. Whether it should be, and whether that would ever end, is not asked. */
export function inlineUse(name: Ident, definition: Definition, context: FileContext, options: InlineOptions): Outcome {
  if (definition.kind === "constant") return inlineConstant(qualified(name), definition, context);
  if (definition.kind === "alias") return inlineAlias(qualified(name), definition, context);
  const callee = summarize(definition.decl, definition.info);
  if (isDeclined(callee)) return callee;
  const call = callOf(name);
  return call ? inlineCall(call, callee, context, options) : inlineFunctionValue(instantiated(name), callee, context);
}

/** The name together with the package or the operand that it is selected from. */
export function qualified(name: Ident): Expr {
  return isMemberName(name) && name.parent.kind === "SelectorExpr" ? name.parent : name;
}

/** For the name of a function, that and its type arguments. */
function instantiated(name: Ident): Expr {
  const operand = withParens(qualified(name));
  return operand.parent.kind === "IndexExpr" && operand.parent.operand === operand ? operand.parent : qualified(name);
}

/** The call of the function that this names. */
export function callOf(name: Ident): CallExpr | undefined {
  const callee = withParens(instantiated(name));
  return callee.parent.kind === "CallExpr" && callee.parent.callee === callee ? callee.parent : undefined;
}
