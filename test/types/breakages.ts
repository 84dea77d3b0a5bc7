/** Ways to damage a function as a faulty rewrite might. Whether the result still compiles is for Go to say. */
import { findAll, isExpr, isStmt, textOf, walk } from "../../src/syntax/walk.ts";

function nodesIn(root, test) {
  const found = [];
  walk(root, (node) => void (test(node) && found.push(node)));
  return found;
}

const statements = (body) => nodesIn(body, (node) => isStmt(node) && node.parent.statements?.includes(node));
const operands = (body) =>
  nodesIn(body, (node) => isExpr(node) && node.kind !== "KeyValueExpr" && node.parent.member !== node);
const numbers = (body) => findAll(body, "BasicLit").filter(({ literal }) => literal === "int");
const keyed = (body) => findAll(body, "KeyValueExpr");
const clauses = (body) => [...findAll(body, "CaseClause"), ...findAll(body, "CommClause")];
const names = (body) => findAll(body, "Ident");

const LITERALS = ["nil", '"s"', "1.5", "0", "true", "'x'", "2i", "struct{}{}", "[]int{}"];
const OPERATORS = ["+", "-", "/", "%", "&", "<<", "==", "<", "&&"];
const WRAPPERS = ["int", "string", "float64", "any", "[]byte", "len", "new", "-", "!", "^", "&", "*", "<-"];

/** For each way: the nodes that it applies to, and the text that replaces one. `pick` chooses at random. */
export const BREAKAGES = {
  "an undefined name": [names, () => "nowhere"],
  "another name": [names, (_, pick, body) => pick(names(body)).name],
  "another operand": [operands, (_, pick, body) => textOf(pick(operands(body)))],
  "a literal operand": [operands, (_, pick) => pick(LITERALS)],
  "a conversion or operator added": [operands, (node, pick) => `${pick(WRAPPERS)}(${textOf(node)})`],
  "another operator": [
    (body) => findAll(body, "BinaryExpr"),
    ({ left, right }, pick) => `${textOf(left)} ${pick(OPERATORS)} ${textOf(right)}`,
  ],
  "an extreme constant": [numbers, (_, pick) => pick(["0", "-1", "9", "300", "(1 << 70)"])],
  "a dropped statement": [statements, () => ""],
  "a repeated statement": [statements, (node) => `${textOf(node)}\n${textOf(node)}`],
  "a statement in a block of its own": [statements, (node) => `{\n${textOf(node)}\n}`],
  "a repeated case": [clauses, (node) => `${textOf(node)}\n${textOf(node)}`],
  "a dropped case": [clauses, () => ""],
  "a repeated key": [keyed, (node) => `${textOf(node)}, ${textOf(node)}`],
  "a dropped result": [(body) => findAll(body, "AssignStmt"), ({ right }) => textOf(right[0])],
  "= for := and back": [
    (body) => findAll(body, "AssignStmt"),
    ({ left, operator, right }) => `${left.map(textOf)} ${operator === "=" ? ":=" : "="} ${right.map(textOf)}`,
  ],
  "a dropped argument": [
    (body) => findAll(body, "CallExpr"),
    ({ callee, args }) => `${textOf(callee)}(${args.slice(1).map(textOf)})`,
  ],
  "a jump over a statement": [statements, (node) => `goto after\n${textOf(node)}\nafter: ;`],
  "a stray branch": [
    statements,
    (node, pick) => `${pick(["break", "continue", "fallthrough", "return", "spare:"])}\n${textOf(node)}`,
  ],
};

export function seededPick(seed) {
  return (items) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((seed / 2 ** 32) * items.length)];
  };
}

/** A damaged copy of the function, with the blank name. Absent if the way does not apply to it. */
export function broken(func, [sitesIn, replacement], pick) {
  const site = pick(sitesIn(func.body));
  if (!site) return undefined;
  const text = (from, to) => textOf(func).slice(from - func.pos, to - func.pos);
  return `${text(func.pos, func.name.pos)}_${text(func.name.end, site.pos)}${replacement(site, pick, func.body)}${text(site.end, func.end)}`;
}
