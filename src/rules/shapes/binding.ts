/** What becomes of a value: `x := value`, `x = value`, `var x T = value`, or nothing. */
import type { CallExpr, Expr, Stmt } from "../../syntax/ast.ts";
import { withParens } from "../../syntax/walk.ts";

export interface Binding {
  readonly target: Expr;
  /** The type that a `var` gives. */
  readonly type: Expr | undefined;
  /** Whether it is a `:=` or a `var`. */
  readonly declares: boolean;
  /** Whether it has no other target. */
  readonly isAlone: boolean;
  /** Absent at package level. */
  readonly statement: Stmt | undefined;
}

export function asBinding(expr: Expr): Binding | undefined {
  const value = withParens(expr);
  const { parent } = value;
  if (parent.kind === "AssignStmt") {
    const { left, right, operator } = parent;
    const target = left.length === right.length ? left[right.indexOf(value)] : undefined;
    if (!target || (operator !== "=" && operator !== ":=")) return undefined;
    return { target, type: undefined, declares: operator === ":=", isAlone: left.length === 1, statement: parent };
  }
  if (parent.kind !== "ValueSpec") return undefined;
  const { names, values, type } = parent;
  const target = names.length === values.length ? names[values.indexOf(value)] : undefined;
  const holder = parent.parent.parent;
  const statement = holder?.kind === "DeclStmt" ? holder : undefined;
  return target && { target, type, declares: true, isAlone: names.length === 1, statement };
}

/** Whether something takes the result, so that an expression other than a call could stand there. */
export function isUsedAsValue(call: CallExpr): boolean {
  return !["ExprStmt", "DeferStmt", "GoStmt"].includes(withParens(call).parent.kind);
}
