/** Lowers blocks, and the statements that have no header. */
import type { BlockStmt, CallExpr, Expr, LabeledStmt, Stmt } from "../ast.ts";
import { ASSIGN_OPERATORS, oneOf } from "../tokens.ts";
import { forStmt, ifStmt, selectStmt, switchStmt } from "./control.ts";
import { trimmed, type Cursor } from "./cursor.ts";
import { genDecl } from "./declarations.ts";
import { expression, expressionList } from "./expressions.ts";

const isAssignOperator = oneOf(ASSIGN_OPERATORS);

export function block(cursor: Cursor): BlockStmt {
  const { pos } = cursor.expect("{");
  const statements = statementList(cursor);
  return { kind: "BlockStmt", pos, end: cursor.expect("}").end, parent: cursor.parent, statements };
}

export function statementList(cursor: Cursor): Stmt[] {
  const statements: Stmt[] = [];
  while (!cursor.at("}") && !cursor.at("case") && !cursor.at("default")) {
    if (!cursor.at(";")) statements.push(statement(cursor));
    if (!cursor.at("}")) cursor.expect(";");
  }
  return trimmed(statements);
}

function statement(cursor: Cursor): Stmt {
  const { kind, pos } = cursor.token;
  const { parent } = cursor;
  switch (kind) {
    case "if":
      return ifStmt(cursor);
    case "for":
      return forStmt(cursor);
    case "switch":
      return switchStmt(cursor);
    case "select":
      return selectStmt(cursor);
    case "{":
      return block(cursor);
    case "const":
    case "var":
    case "type": {
      const decl = genDecl(cursor, kind);
      return { kind: "DeclStmt", pos, end: decl.end, parent, decl };
    }
    case "return": {
      cursor.take();
      const results = atStatementEnd(cursor) ? [] : expressionList(cursor);
      return { kind: "ReturnStmt", pos, end: cursor.end, parent, results };
    }
    case "go":
    case "defer": {
      const call = suspendedCall(cursor);
      return { kind: kind === "go" ? "GoStmt" : "DeferStmt", pos, end: call.end, parent, call };
    }
    case "break":
    case "continue":
    case "goto":
    case "fallthrough": {
      cursor.take();
      const label = cursor.at("name") ? cursor.ident() : undefined;
      return { kind: "BranchStmt", pos, end: cursor.end, parent, keyword: kind, label };
    }
    default:
      return kind === "name" && cursor.peek() === ":" ? labeledStmt(cursor) : simpleStmt(cursor);
  }
}

function atStatementEnd(cursor: Cursor): boolean {
  return cursor.at(";") || cursor.at("}");
}

function suspendedCall(cursor: Cursor): CallExpr {
  const keyword = cursor.take().kind;
  const call = expression(cursor);
  return call.kind === "CallExpr" ? call : cursor.reject(`${keyword} must be followed by a call`, call.pos);
}

function labeledStmt(cursor: Cursor): LabeledStmt {
  const label = cursor.ident();
  cursor.expect(":");
  cursor.descend();
  const labeled = atStatementEnd(cursor) ? undefined : statement(cursor);
  cursor.ascend();
  return { kind: "LabeledStmt", pos: label.pos, end: cursor.end, parent: cursor.parent, label, statement: labeled };
}

/** `left` holds the expressions that open the statement. */
export function simpleStmt(cursor: Cursor, left: readonly Expr[] = expressionList(cursor)): Stmt {
  const first = left[0] ?? cursor.reject();
  const { pos } = first;
  const { parent } = cursor;
  const operator = cursor.token.kind;
  if (isAssignOperator(operator)) {
    cursor.take();
    const right = expressionList(cursor);
    return { kind: "AssignStmt", pos, end: cursor.end, parent, left, operator, right };
  }
  if (operator === "++" || operator === "--") {
    return { kind: "IncDecStmt", pos, end: cursor.take().end, parent, operand: first, operator };
  }
  if (!cursor.accept("<-")) return { kind: "ExprStmt", pos, end: first.end, parent, expression: first };
  const value = expression(cursor);
  return { kind: "SendStmt", pos, end: value.end, parent, channel: first, value };
}
