/** Lowers `if`, `for`, `switch` and `select` statements. */
import type { CaseClause, CommClause, Expr, ForStmt, Ident, IfStmt, RangeStmt, SelectStmt, Stmt } from "../ast.ts";
import type { SwitchStmt, TypeSwitchStmt } from "../ast.ts";
import { MAX_TREE_DEPTH, TOO_DEEP } from "../limits.ts";
import type { Token } from "../tokens.ts";
import type { Cursor } from "./cursor.ts";
import { expression, expressionList } from "./expressions.ts";
import { block, simpleStmt, statementList } from "./statements.ts";

/** `links` counts the `else if`s that lead here. */
export function ifStmt(cursor: Cursor, links = 0): IfStmt {
  if (links > MAX_TREE_DEPTH) cursor.reject(TOO_DEEP);
  const { pos } = cursor.take();
  const [init, last] = header(cursor);
  const condition = expressionOf(cursor, last) ?? cursor.reject();
  const body = block(cursor);
  let otherwise: IfStmt["else"];
  if (cursor.accept("else")) otherwise = cursor.at("if") ? ifStmt(cursor, links + 1) : block(cursor);
  return { kind: "IfStmt", pos, end: cursor.end, parent: cursor.parent, init, condition, body, else: otherwise };
}

/** Reads `init; last` or `last`. */
function header(cursor: Cursor): [init: Stmt | undefined, last: Stmt | undefined] {
  const first = headerPart(cursor);
  return cursor.accept(";") ? [first, headerPart(cursor)] : [undefined, first];
}

function headerPart(cursor: Cursor): Stmt | undefined {
  return cursor.at(";") || cursor.at("{") ? undefined : simpleStmt(cursor);
}

function expressionOf(cursor: Cursor, part: Stmt | undefined): Expr | undefined {
  if (!part) return undefined;
  return part.kind === "ExprStmt" ? part.expression : cursor.reject("expected an expression", part.pos);
}

export function forStmt(cursor: Cursor): ForStmt | RangeStmt {
  const { pos } = cursor.take();
  if (cursor.at("range")) return rangeStmt(cursor, pos, []);
  const left = cursor.at(";") || cursor.at("{") ? undefined : expressionList(cursor);
  if (left && (cursor.at(":=") || cursor.at("=")) && cursor.peek() === "range") return rangeStmt(cursor, pos, left);
  const first = left && simpleStmt(cursor, left);
  const hasClauses = cursor.accept(";");
  const init = hasClauses ? first : undefined;
  const condition = expressionOf(cursor, hasClauses ? headerPart(cursor) : first);
  const post = cursor.accept(";") ? headerPart(cursor) : undefined;
  const body = block(cursor);
  return { kind: "ForStmt", pos, end: body.end, parent: cursor.parent, init, condition, post, body };
}

function rangeStmt(cursor: Cursor, pos: number, [key, value, surplus]: readonly Expr[]): RangeStmt {
  if (surplus) cursor.reject("range allows at most two variables", surplus.pos);
  const defines = key !== undefined && cursor.take().kind === ":=";
  cursor.expect("range");
  const subject = expression(cursor);
  const body = block(cursor);
  return { kind: "RangeStmt", pos, end: body.end, parent: cursor.parent, key, value, defines, subject, body };
}

export function switchStmt(cursor: Cursor): SwitchStmt | TypeSwitchStmt {
  const { pos } = cursor.take();
  const [init, last] = header(cursor);
  const guard = typeSwitchGuard(last);
  const lbrace = cursor.token.pos;
  const clauses = clauseList(cursor, caseClause);
  const { end, parent } = cursor;
  if (guard) return { kind: "TypeSwitchStmt", pos, end, parent, init, ...guard, lbrace, clauses };
  return { kind: "SwitchStmt", pos, end, parent, init, tag: expressionOf(cursor, last), lbrace, clauses };
}

/** Matches `binding := subject.(type)` and `subject.(type)`. */
function typeSwitchGuard(part: Stmt | undefined): { binding: Ident | undefined; subject: Expr } | undefined {
  let binding: Ident | undefined;
  let value = part?.kind === "ExprStmt" ? part.expression : undefined;
  if (part?.kind === "AssignStmt" && part.left[0]?.kind === "Ident") [binding, value] = [part.left[0], part.right[0]];
  if (value?.kind !== "TypeAssertExpr" || value.type.kind !== "Ident" || value.type.name !== "type") return undefined;
  return { binding, subject: value.operand };
}

export function selectStmt(cursor: Cursor): SelectStmt {
  const { pos } = cursor.take();
  const clauses = clauseList(cursor, commClause);
  return { kind: "SelectStmt", pos, end: cursor.end, parent: cursor.parent, clauses };
}

function clauseList<Clause>(cursor: Cursor, clause: (cursor: Cursor) => Clause): Clause[] {
  const clauses: Clause[] = [];
  cursor.expect("{");
  while (!cursor.accept("}")) clauses.push(clause(cursor));
  return clauses;
}

function caseClause(cursor: Cursor): CaseClause {
  const { kind, pos } = clauseKeyword(cursor);
  const values = kind === "case" ? expressionList(cursor) : [];
  const { colon, statements, end } = clauseBody(cursor);
  return { kind: "CaseClause", pos, end, parent: cursor.parent, values, colon, statements };
}

function commClause(cursor: Cursor): CommClause {
  const { kind, pos } = clauseKeyword(cursor);
  const communication = kind === "case" ? simpleStmt(cursor) : undefined;
  const { colon, statements, end } = clauseBody(cursor);
  return { kind: "CommClause", pos, end, parent: cursor.parent, communication, colon, statements };
}

function clauseKeyword(cursor: Cursor): Token {
  return cursor.at("default") ? cursor.take() : cursor.expect("case");
}

function clauseBody(cursor: Cursor): { colon: number; statements: Stmt[]; end: number } {
  const colon = cursor.expect(":");
  const statements = statementList(cursor);
  return { colon: colon.pos, statements, end: (statements.at(-1) ?? colon).end };
}
