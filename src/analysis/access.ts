/** What is done to the variable, field or element that an expression denotes. */
import type { Expr } from "../syntax/ast.ts";
import { withParens } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { someType } from "../types/predicates.ts";
import { hasPointerReceiver } from "./referents.ts";

export type Access =
  | "read"
  /** Given a new value as a whole, by `=`, `:=` or a range clause. */
  | "assign"
  /** Read and written, by `+=` or `++`; or written in part, as `x` is in `x.f = 1`. */
  | "update"
  /** By `&`, by slicing an array, or by a method with a pointer receiver; of the whole or of a part. */
  | "address";

export function accessOf(expr: Expr, info: Info): Access {
  const { parent } = expr;
  let place = withParens(parent.kind === "SelectorExpr" && parent.member === expr ? parent : expr);
  let isPart = false;
  for (let part; (part = partOf(place, info)); isPart = true) place = withParens(part);
  const access = directAccess(place, info);
  return isPart && access === "assign" ? "update" : access;
}

/** The parent, if it denotes storage inside the operand's own: a field of a struct, an element of an array. */
function partOf(operand: Expr, info: Info): Expr | undefined {
  const { parent } = operand;
  if (parent.kind === "IndexExpr" && parent.operand === operand) return mayBeArray(operand, info) ? parent : undefined;
  if (parent.kind !== "SelectorExpr") return undefined;
  const selection = info.selectionOf(parent);
  return selection?.kind === "field" && !selection.isIndirect ? parent : undefined;
}

function directAccess(place: Expr, info: Info): Access {
  const { parent } = place;
  switch (parent.kind) {
    case "AssignStmt":
      if (!parent.left.includes(place)) return "read";
      return parent.operator === "=" || parent.operator === ":=" ? "assign" : "update";
    case "IncDecStmt":
      return "update";
    case "RangeStmt":
      return parent.subject === place ? "read" : "assign";
    case "UnaryExpr":
      return parent.operator === "&" ? "address" : "read";
    case "SliceExpr":
      return parent.operand === place && mayBeArray(place, info) ? "address" : "read";
    case "SelectorExpr": {
      const selection = info.selectionOf(parent);
      // A selection that could not be checked may be a method with a pointer receiver.
      if (!selection) return info.modeOf(place) === "package" ? "read" : "address";
      const isImplicitAddress = selection.kind === "method value" && !selection.isIndirect;
      return isImplicitAddress && hasPointerReceiver(selection.object) ? "address" : "read";
    }
    default:
      return "read";
  }
}

function mayBeArray(expr: Expr, info: Info): boolean {
  return someType(info.typeOf(expr), ({ kind }) => kind === "Array" || kind === "Unknown");
}
