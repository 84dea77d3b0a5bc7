/** Lowers expressions. The grammar's type nodes come this way too, and give the same trees. */
import type { BasicLit, CallExpr, CompositeLit, Expr, FuncLit } from "../ast.ts";
import type { Form } from "../parser.ts";
import { BINARY_OPERATORS, isLiteral, oneOf } from "../tokens.ts";
import { trimmed, type Cursor } from "./cursor.ts";
import { block } from "./statements.ts";
import { channelType, signature, typeLiteral } from "./types.ts";

/** The forms that start with their operand. */
type Suffix = Extract<Form, "index" | "slice" | "assertion" | "call" | "composite">;

const isBinaryOperator = oneOf(BINARY_OPERATORS);
const isUnaryOperator = oneOf(["+", "-", "!", "^", "&", "<-", "~"]);

/** A chain such as `a + b + …` takes no stack. */
export function expression(cursor: Cursor): Expr {
  let operators = 0;
  while (cursor.enter("binary")) operators++;
  let left = unary(cursor, []);
  while (operators-- > 0) left = binary(cursor, left);
  return left;
}

export function expressionList(cursor: Cursor): Expr[] {
  const list = [expression(cursor)];
  while (cursor.accept(",")) list.push(expression(cursor));
  return list.length > 1 ? trimmed(list) : list;
}

/** An expression, or the terms `A | B` of a constraint, for which the grammar has no binary node. */
export function union(cursor: Cursor): Expr {
  let left = expression(cursor);
  while (cursor.at("|")) left = binary(cursor, left);
  return left;
}

function binary(cursor: Cursor, left: Expr): Expr {
  const operator = cursor.token.kind;
  if (!isBinaryOperator(operator)) return cursor.reject();
  cursor.take();
  const right = expression(cursor);
  return { kind: "BinaryExpr", pos: left.pos, end: right.end, parent: cursor.parent, left, operator, right };
}

/**
 * The grammar may read `*a[i](x)` as a conversion to `*a[i]`. Go binds a suffix tighter than a prefix, so the
 * suffixes that are due are handed inwards.
 */
function unary(cursor: Cursor, suffixes: Suffix[]): Expr {
  cursor.descend();
  for (let form = cursor.form; isSuffix(form) && cursor.enter(form); form = cursor.form) suffixes.push(form);
  let result: Expr;
  if (cursor.enter("unary")) result = prefixed(cursor, () => unary(cursor, suffixes));
  else if (suffixes.length > 0 && cursor.at("<-") && cursor.enter("channel")) {
    result = prefixed(cursor, () => withSuffixes(cursor, channelType(cursor), suffixes));
  } else result = withSuffixes(cursor, operand(cursor), suffixes);
  cursor.ascend();
  return result;
}

function isSuffix(form: Form | undefined): form is Suffix {
  return form === "call" || form === "index" || form === "composite" || form === "slice" || form === "assertion";
}

export function prefixed(cursor: Cursor, readOperand: (cursor: Cursor) => Expr): Expr {
  const { kind: operator, pos } = cursor.token;
  // Where no `--` or `&&` can stand, the grammar reads two operators.
  if (operator !== "*" && !isUnaryOperator(operator)) return cursor.reject();
  cursor.take();
  const operand = readOperand(cursor);
  const { end, parent } = cursor;
  if (operator === "*") return { kind: "StarExpr", pos, end, parent, operand };
  return { kind: "UnaryExpr", pos, end, parent, operator, operand };
}

function operand(cursor: Cursor): Expr {
  const { kind, pos } = cursor.token;
  const { parent } = cursor;
  if (kind === "name") return cursor.ident();
  if (isLiteral(kind)) return basicLit(cursor, kind);
  if (cursor.enter("function")) return funcLit(cursor);
  if (cursor.accept("...")) return { kind: "Ellipsis", pos, end: cursor.end, parent, element: undefined };
  if (!cursor.accept("(")) return typeLiteral(cursor);
  const operand = expression(cursor);
  return { kind: "ParenExpr", pos, end: cursor.expect(")").end, parent, operand };
}

export function basicLit(cursor: Cursor, literal: BasicLit["literal"]): BasicLit {
  const { pos, end, text } = cursor.take();
  return { kind: "BasicLit", pos, end, parent: cursor.parent, literal, text };
}

function funcLit(cursor: Cursor): FuncLit {
  const type = signature(cursor, cursor.expect("func").pos);
  const body = block(cursor);
  return { kind: "FuncLit", pos: type.pos, end: body.end, parent: cursor.parent, type, body };
}

function withSuffixes(cursor: Cursor, operand: Expr, suffixes: Suffix[]): Expr {
  for (;;) {
    // The mask hides selectors, so they have no form.
    while (cursor.at(".") && cursor.peek() === "name") operand = selector(cursor, operand);
    const suffix = suffixes.pop();
    if (!suffix) return operand;
    operand = withSuffix(cursor, operand, suffix);
  }
}

function withSuffix(cursor: Cursor, operand: Expr, suffix: Suffix): Expr {
  switch (suffix) {
    case "call":
      // The grammar counts type arguments as part of the call.
      return call(cursor, cursor.at("[") ? withSuffixes(cursor, operand, ["index"]) : operand);
    case "index":
      return index(cursor, operand);
    case "slice":
      return slice(cursor, operand);
    case "assertion":
      return assertion(cursor, operand);
    case "composite":
      return compositeLit(cursor, operand);
  }
}

function selector(cursor: Cursor, operand: Expr): Expr {
  cursor.take();
  const member = cursor.ident();
  return { kind: "SelectorExpr", pos: operand.pos, end: member.end, parent: cursor.parent, operand, member };
}

/** In `x.(type)` the keyword is held as a name. A type switch takes it out; anywhere else it is an undefined name. */
function assertion(cursor: Cursor, operand: Expr): Expr {
  cursor.expect(".");
  cursor.expect("(");
  const type = cursor.at("type") ? cursor.ident("type") : expression(cursor);
  const { end } = cursor.expect(")");
  return { kind: "TypeAssertExpr", pos: operand.pos, end, parent: cursor.parent, operand, type };
}

function call(cursor: Cursor, callee: Expr): CallExpr {
  const lparen = cursor.expect("(").pos;
  let spread = false;
  const args = cursor.list(",", ")", () => {
    if (spread) cursor.reject("only the last argument can be followed by ...");
    const arg = expression(cursor);
    spread = cursor.accept("...");
    return arg;
  });
  return { kind: "CallExpr", pos: callee.pos, end: cursor.end, parent: cursor.parent, callee, lparen, args, spread };
}

function index(cursor: Cursor, operand: Expr): Expr {
  cursor.expect("[");
  const indices = cursor.list(",", "]", union);
  // An operand of no width is the mask's wrapper around a type literal.
  if (operand.pos === operand.end && indices[0]) return indices[0];
  return { kind: "IndexExpr", pos: operand.pos, end: cursor.end, parent: cursor.parent, operand, indices };
}

function slice(cursor: Cursor, operand: Expr): Expr {
  cursor.expect("[");
  const low = bound(cursor);
  cursor.expect(":");
  const high = bound(cursor);
  const max = cursor.accept(":") ? bound(cursor) : undefined;
  const { end } = cursor.expect("]");
  return { kind: "SliceExpr", pos: operand.pos, end, parent: cursor.parent, operand, low, high, max };
}

function bound(cursor: Cursor): Expr | undefined {
  return cursor.at(":") || cursor.at("]") ? undefined : expression(cursor);
}

function compositeLit(cursor: Cursor, type: Expr | undefined): CompositeLit {
  const lbrace = cursor.expect("{").pos;
  const elements = cursor.list(",", "}", element);
  const { end, parent } = cursor;
  return { kind: "CompositeLit", pos: type?.pos ?? lbrace, end, parent, type, lbrace, elements };
}

function element(cursor: Cursor): Expr {
  const key = elementValue(cursor);
  if (!cursor.accept(":")) return key;
  const value = elementValue(cursor);
  return { kind: "KeyValueExpr", pos: key.pos, end: value.end, parent: cursor.parent, key, value };
}

function elementValue(cursor: Cursor): Expr {
  return cursor.at("{") ? compositeLit(cursor, undefined) : expression(cursor);
}
