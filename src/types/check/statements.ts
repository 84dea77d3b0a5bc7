/** Function bodies and their statements. */
import type {
  BlockStmt,
  CallExpr,
  CommClause,
  Expr,
  ForStmt,
  FuncDecl,
  FuncLit,
  IfStmt,
  IncDecStmt,
  SelectStmt,
  Span,
  Stmt,
} from "../../syntax/ast.ts";
import { unparen } from "../../syntax/walk.ts";
import { NONE } from "../construct.ts";
import { isBoolean, isNumeric } from "../predicates.ts";
import { isTerminating } from "../terminating.ts";
import type { Signature } from "../types.ts";
import { assign, assignment, requireTarget, returnStatement } from "./assignments.ts";
import { STATEMENT_BUILTINS } from "./builtins.ts";
import { builtinName } from "./calls.ts";
import type { Checker, Frame } from "./checker.ts";
import { localDeclaration } from "./declarations.ts";
import { evaluate, value } from "./expressions.ts";
import { checkJumps } from "./jumps.ts";
import { describe, quote } from "./operand.ts";
import { channelElement } from "./operators.ts";
import { rangeStatement } from "./ranges.ts";
import { expressionSwitch, requireOneDefault, typeSwitch } from "./switches.ts";

/** The parameters, the type parameters and the body's outermost names are all in one block: the function. */
export function functionBody(c: Checker, func: FuncDecl | FuncLit, body: BlockStmt, signature: Signature): void {
  const { frame: outerFrame, block: outerBlock } = c;
  const frame: Frame = { signature, labels: [], branches: [] };
  c.frame = frame;
  c.block = func;
  if (signature.receiver) c.declare(signature.receiver, body.pos);
  for (const param of signature.params) c.declare(param, body.pos);
  for (const result of signature.results) c.declare(result, body.pos);
  statements(c, body.statements);
  c.validate(() => checkJumps(c, frame));
  if (signature.results.length > 0) requireTermination(c, body);
  c.frame = outerFrame;
  c.block = outerBlock;
}

function requireTermination(c: Checker, body: BlockStmt): void {
  c.validate(() => {
    if (isTerminating(body, { objectOf: (ident) => c.operandOf(ident).entity })) return;
    c.error(body, "missing return", "the function can reach its end without returning");
  });
}

export function statements(c: Checker, list: readonly Stmt[]): void {
  for (const stmt of list) statement(c, stmt);
}

/** Checks a statement or clause that is a block of its own. */
function inBlock<Block extends Span>(c: Checker, block: Block, check: (c: Checker, block: Block) => void): void {
  const outer = c.block;
  c.block = block;
  check(c, block);
  c.block = outer;
}

/** Only what declares a name must be looked at before the statements after it. */
export function statement(c: Checker, stmt: Stmt | undefined): void {
  if (stmt && mayDeclare(stmt)) checkStatement(c, stmt);
  else if (stmt) c.postpone(stmt, () => checkStatement(c, stmt));
}

function mayDeclare(stmt: Stmt): boolean {
  return stmt.kind === "AssignStmt" ? stmt.operator === ":=" : stmt.kind === "DeclStmt" || stmt.kind === "LabeledStmt";
}

function checkStatement(c: Checker, stmt: Stmt): void {
  switch (stmt.kind) {
    case "AssignStmt":
      return assignment(c, stmt);
    case "ExprStmt":
      return expressionStatement(c, stmt.expression);
    case "IfStmt":
      return inBlock(c, stmt, ifStatement);
    case "ReturnStmt":
      return returnStatement(c, stmt, c.frame?.signature.results ?? NONE);
    case "BlockStmt":
      return inBlock(c, stmt, block);
    case "DeclStmt":
      return localDeclaration(c, stmt.decl);
    case "IncDecStmt":
      return incDec(c, stmt);
    case "ForStmt":
      return inBlock(c, stmt, forStatement);
    case "RangeStmt":
      return inBlock(c, stmt, rangeStatement);
    case "SwitchStmt":
      return inBlock(c, stmt, expressionSwitch);
    case "TypeSwitchStmt":
      return inBlock(c, stmt, typeSwitch);
    case "SelectStmt":
      return selectStatement(c, stmt);
    case "GoStmt":
    case "DeferStmt":
      return expressionStatement(c, stmt.call);
    case "SendStmt": {
      const element = channelElement(c, value(c, stmt.channel), "send");
      return assign(c, value(c, stmt.value), element);
    }
    case "BranchStmt":
      c.frame?.branches.push(stmt);
      return;
    case "LabeledStmt":
      c.frame?.labels.push(stmt);
      return statement(c, stmt.statement);
  }
}

function block(c: Checker, stmt: BlockStmt): void {
  statements(c, stmt.statements);
}

function expressionStatement(c: Checker, expr: Expr): void {
  const x = evaluate(c, expr);
  const inner = unparen(expr);
  if (inner.kind === "CallExpr" ? mayDropResult(c, inner) : isReceive(inner) || x.mode === "unknown") return;
  c.error(expr, "unused result", `${quote(expr)} is not used`);
}

function mayDropResult(c: Checker, call: CallExpr): boolean {
  const { mode } = c.operandOf(call.callee);
  return mode === "builtin" ? STATEMENT_BUILTINS.has(builtinName(c, call)) : mode !== "type";
}

function isReceive(expr: Expr | undefined): boolean {
  const inner = expr && unparen(expr);
  return inner?.kind === "UnaryExpr" && inner.operator === "<-";
}

function incDec(c: Checker, stmt: IncDecStmt): void {
  const x = value(c, stmt.operand);
  if (isNumeric(x.type)) requireTarget(c, x);
  else c.error(stmt, "operand", `${stmt.operator} is not defined on ${describe(x)}`, x.type);
}

function condition(c: Checker, expr: Expr): void {
  const x = value(c, expr);
  if (!isBoolean(x.type)) c.error(expr, "operand", `the condition ${describe(x)} is not a boolean`, x.type);
}

/** An `else if` chain is followed in a loop, since generated code has long ones. */
function ifStatement(c: Checker, first: IfStmt): void {
  let stmt: IfStmt | BlockStmt | undefined = first;
  for (; stmt?.kind === "IfStmt"; stmt = stmt.else) {
    c.block = stmt;
    statement(c, stmt.init);
    condition(c, stmt.condition);
    statement(c, stmt.body);
  }
  statement(c, stmt);
}

function forStatement(c: Checker, stmt: ForStmt): void {
  const { post } = stmt;
  statement(c, stmt.init);
  if (stmt.condition) condition(c, stmt.condition);
  if (post?.kind === "AssignStmt" && post.operator === ":=")
    c.error(post, "invalid", "a post statement cannot declare");
  statement(c, post);
  statement(c, stmt.body);
}

function selectStatement(c: Checker, { clauses }: SelectStmt): void {
  requireOneDefault(
    c,
    clauses.filter((clause) => !clause.communication),
  );
  for (const clause of clauses) inBlock(c, clause, commClause);
}

function commClause(c: Checker, { communication, statements: list }: CommClause): void {
  if (communication && !isCommunication(communication))
    c.error(communication, "invalid", "a case of select must send or receive");
  statement(c, communication);
  statements(c, list);
}

function isCommunication(stmt: Stmt): boolean {
  if (stmt.kind === "AssignStmt") return stmt.right.length === 1 && isReceive(stmt.right[0]);
  return stmt.kind === "SendStmt" || (stmt.kind === "ExprStmt" && isReceive(stmt.expression));
}
