/** Substitutions that compile, but that go vet rejects. `go test` runs its check of conditions, and would fail. */
import type { BinaryExpr, Expr, Node } from "../syntax/ast.ts";
import { contains, findAll, textOf, unparen, walk, withParens } from "../syntax/walk.ts";
import type { Argument } from "./arguments.ts";
import { constantIn } from "./folding.ts";
import type { Scene } from "./value.ts";

type Spell = (expr: Expr) => string;

/** The last of the free arguments that would make `a == 1 || a == 1`, `a != 1 || a != 2` or `a = a` of the body. */
export function argumentVetRejects(body: Node, free: readonly Argument[], scene: Scene): Argument | undefined {
  const spell = spellerFor(free);
  const suspects: Expr[] = [];
  walk(body, (node) => {
    if (node.kind === "BinaryExpr" && isWholeChain(node)) suspects.push(...repeatedTerms(node, spell, scene));
    if (node.kind !== "AssignStmt" || node.operator !== "=") return;
    suspects.push(...node.right.filter((right, i) => node.left[i] && spell(node.left[i]) === spell(right)));
  });
  return free.findLast(({ param }) => param.uses.some((use) => suspects.some((expr) => contains(expr, use))));
}

/** Gives the text that an expression would have, but for white space, parentheses and `*&`. */
function spellerFor(free: readonly Argument[]): Spell {
  const texts = new Map<Node, string>(
    free.flatMap(({ param, operands }) => param.uses.map((use) => [use, operands.map(textOf).join()])),
  );
  return (expr) => {
    const original = textOf(expr);
    let text = "";
    let next = 0;
    for (const name of findAll(expr, "Ident")) {
      text += original.slice(next, name.pos - expr.pos) + (texts.get(name) ?? name.name);
      next = name.end - expr.pos;
    }
    return (text + original.slice(next)).replace(/[\s()]|\*&/g, "");
  };
}

function isWholeChain(expr: BinaryExpr): boolean {
  const { parent } = withParens(expr);
  const isLogical = expr.operator === "&&" || expr.operator === "||";
  return isLogical && !(parent.kind === "BinaryExpr" && parent.operator === expr.operator);
}

function repeatedTerms(chain: BinaryExpr, spell: Spell, scene: Scene): Expr[] {
  const hopeless = chain.operator === "||" ? "!=" : "==";
  const keyOf = (term: Expr): string => {
    if (term.kind !== "BinaryExpr" || term.operator !== hopeless) return spell(term);
    const variables = [term.left, term.right].filter((side) => !constantIn(scene, side));
    return `${hopeless} ${variables.map(spell).join()}`;
  };
  const seen = new Set<string>();
  return termsOf(chain).filter((term) => !constantIn(scene, term) && seen.size === seen.add(keyOf(term)).size);
}

function termsOf(chain: BinaryExpr): Expr[] {
  const terms: Expr[] = [];
  const pending: Expr[] = [chain];
  for (let next; (next = pending.pop());) {
    const expr = unparen(next);
    if (expr.kind === "BinaryExpr" && expr.operator === chain.operator) pending.push(expr.right, expr.left);
    else terms.push(expr);
  }
  return terms;
}
