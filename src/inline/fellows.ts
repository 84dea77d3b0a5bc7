/**
 * Whether a constant is valid, and which type it gets, depends on the operands around it. A fix claims those, because
 * `a() - b()` may compile with either call inlined and not with both.
 */
import { feedsInference } from "../analysis/expected-type.ts";
import { builtinOf } from "../analysis/referents.ts";
import type { Expr, Node } from "../syntax/ast.ts";
import { isExpr } from "../syntax/walk.ts";
import { isConstantIn } from "./folding.ts";
import type { Scene } from "./value.ts";

/** The operations that become constant with the operand, and the one that consumes them. */
export function affectedBy(operand: Expr, scene: Scene): Node[] {
  const affected: Node[] = [];
  for (let node: Node | undefined = operand.parent; node; node = node.parent) {
    affected.push(node);
    const isPassage = node.kind === "KeyValueExpr" || node.kind === "CaseClause";
    if (!isPassage && !(isExpr(node) && isConstantIn(scene, node))) break;
  }
  return affected;
}

export function fellowsOf(operand: Expr, scene: Scene): Node[] {
  const { info } = scene;
  return affectedBy(operand, scene).flatMap((holder): readonly Node[] => {
    switch (holder.kind) {
      case "BinaryExpr":
      case "IndexExpr":
      case "SliceExpr":
        return [holder];
      case "CallExpr":
        return holder.args.filter(
          (_, i) => /^(make|min|max|complex)$/.test(builtinOf(holder, info) ?? "") || feedsInference(holder, i, info),
        );
      case "SwitchStmt":
        return holder.tag ? [holder.tag, ...holder.clauses.flatMap(({ values }) => values)] : [];
      case "KeyValueExpr": {
        const { key, parent } = holder;
        if (operand.end > key.end || parent.kind !== "CompositeLit") return [];
        return parent.elements.map((element) => (element.kind === "KeyValueExpr" ? element.key : element));
      }
      default:
        return [];
    }
  });
}
