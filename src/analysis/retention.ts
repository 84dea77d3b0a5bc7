/** Whether a function is seen to keep the slice that it is given. What the functions that it calls do is not followed. */
import type { Expr, FuncDecl } from "../syntax/ast.ts";
import { enclosing, withParens } from "../syntax/walk.ts";
import { identsNamed, isMemberName } from "./uses.ts";

/** Whether the first parameter, or a part of it, is stored, sent or handed to a goroutine. It needs no types. */
export function retainsSlice(decl: FuncDecl): boolean {
  const names = new Set(decl.type.params.list[0]?.names.slice(0, 1).map(({ name }) => name));
  // The set grows by each local variable that is given the slice.
  for (const name of names) {
    for (const use of identsNamed(name, decl)) {
      if (isMemberName(use)) continue;
      const holder = holderOf(use);
      if (holder === "elsewhere" || enclosing(use, "GoStmt")) return true;
      if (!holder) continue;
      if (holder.kind !== "Ident" || !isDeclaredIn(decl, holder.name)) return true;
      names.add(holder.name);
    }
  }
  return false;
}

/** What the slice is assigned to at this use, if anything. */
function holderOf(use: Expr): Expr | "elsewhere" | undefined {
  const value = withParens(use);
  const { parent } = value;
  switch (parent.kind) {
    case "SliceExpr":
      return parent.operand === value ? holderOf(parent) : undefined;
    case "CallExpr": {
      if (parent.callee.kind !== "Ident" || parent.callee.name !== "append") return undefined;
      return parent.spread && parent.args.at(-1) === value ? undefined : holderOf(parent);
    }
    case "KeyValueExpr":
      return parent.value === value ? holderOf(parent) : undefined;
    case "CompositeLit":
    case "UnaryExpr":
      return holderOf(parent);
    case "AssignStmt":
      return parent.left[parent.right.indexOf(value)];
    case "ValueSpec":
      return parent.names[parent.values.indexOf(value)];
    case "SendStmt":
      return "elsewhere";
    default:
      return undefined;
  }
}

function isDeclaredIn(decl: FuncDecl, name: string): boolean {
  return identsNamed(name, decl).some((ident) => {
    const { parent } = ident;
    if (parent.kind === "AssignStmt") return name === "_" || (parent.operator === ":=" && parent.left.includes(ident));
    return (parent.kind === "Field" || parent.kind === "ValueSpec") && parent.names.includes(ident);
  });
}
