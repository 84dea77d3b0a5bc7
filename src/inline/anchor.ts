/** Where statements can be put so that they run just before a call, as often as it does. */
import { isJumpedOver, listedStatementOf, listOf, someInFrame, targetOf } from "../analysis/control.ts";
import { identsNamed } from "../analysis/uses.ts";
import { type Code, codeOf, type Placement, toCode } from "../edit/code.ts";
import { type Edit, replaceSpan } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import type { CallExpr, IfStmt, Node, Stmt, SwitchStmt, TypeSwitchStmt } from "../syntax/ast.ts";
import { contains, enclosingFunction, isExpr, isStmt, topLevelOf } from "../syntax/walk.ts";
import { evaluationOf } from "./neighbours.ts";
import { type Declined, declined } from "./outcome.ts";

export interface Anchor {
  /** The scope of the names that the statements declare. */
  readonly placement: Placement;
  /** Whether a `goto` leaps over the place, so that nothing may be declared there. */
  readonly isJumpedOver: boolean;
  /** The text whose form the choice of this place rests on. */
  readonly claims: readonly Node[];
  insert(statements: Code): Edit[];
}

type Branching = IfStmt | SwitchStmt | TypeSwitchStmt;

function noRoom(where: string): Declined {
  return declined(`it needs statements of its own, and there is no room for them ${where}`);
}

export function anchorOf(call: CallExpr): Anchor | Declined {
  for (let node: Node = call; isExpr(node); node = node.parent) {
    const { parent }: { parent: Node } = node;
    const isLogical = parent.kind === "BinaryExpr" && (parent.operator === "&&" || parent.operator === "||");
    if (isLogical && parent.right === node) return noRoom(`on the right of ${parent.operator}`);
  }
  const root = evaluationOf(call);
  const holder = root.parent;
  switch (holder?.kind) {
    case "IfStmt":
    case "SwitchStmt":
    case "TypeSwitchStmt":
      return holder.init && holder.init !== root ? afterInit(holder, holder.init, call) : before(holder, call);
    case "ForStmt":
      return holder.init === root ? before(holder, call) : noRoom("in a loop's condition or post statement");
    case "RangeStmt":
      return holder.subject === root ? before(holder, call) : noRoom("in a loop's condition or post statement");
    case "GenDecl":
      if (holder.parent.kind !== "DeclStmt") return noRoom("outside a function");
      return holder.specs[0] === root ? before(holder.parent, call) : noRoom("inside a group of declarations");
    default:
      return isStmt(root) && (listOf(root) || holder?.kind === "LabeledStmt")
        ? before(root, call)
        : noRoom("in a case");
  }
}

/** The empty initializer of the `if` or `switch` whose condition, tag or subject holds the call. */
export function vacantInitOf(call: CallExpr): Anchor | undefined {
  const root = evaluationOf(call);
  const holder = root.parent;
  if (!isBranching(holder) || holder.init) return undefined;
  const pos = subjectPos(holder);
  return {
    placement: { kind: "within", node: holder },
    isJumpedOver: false,
    claims: [root],
    insert: (statement) => [replaceSpan(call, { pos, end: pos }, codeOf([...statement.parts, "; "]))],
  };
}

export function isBranching(node: Node | undefined): node is Branching {
  return node?.kind === "IfStmt" || node?.kind === "SwitchStmt" || node?.kind === "TypeSwitchStmt";
}

/** Removes an initializer, whose work is done before the statement. */
export function removeInit(statement: Branching, init: Stmt): Edit {
  return replaceSpan(init, { pos: init.pos, end: subjectPos(statement) }, "");
}

function subjectPos(statement: Branching): number {
  if (statement.kind === "IfStmt") return statement.condition.pos;
  return statement.kind === "SwitchStmt"
    ? (statement.tag?.pos ?? statement.lbrace)
    : (statement.binding ?? statement.subject).pos;
}

function before(statement: Stmt, call: CallExpr): Anchor | Declined {
  if (isElseIf(statement)) return inBlock(statement, call, statement.pos, (statements) => statements);
  const listed = listedStatementOf(statement) ?? statement;
  // A label stays on the loop or switch that `break` and `continue` know it by.
  const keepsLabel = /^(For|Range|Switch|TypeSwitch)Stmt$/.test(statement.kind);
  if (keepsLabel && listed !== statement && isGotoTarget(listed)) return noRoom("between a label and its statement");
  const { pos } = keepsLabel ? listed : statement;
  return beside(listed, call, (statements) => [
    replaceSpan(call, { pos, end: pos }, codeOf([...statements.parts, "\n"])),
  ]);
}

function beside(statement: Stmt, call: CallExpr, insert: Anchor["insert"]): Anchor {
  return {
    placement: { kind: "beside", statement },
    isJumpedOver: isJumpedOver(statement),
    claims: [evaluationOf(call)],
    insert,
  };
}

/** `if init; cond` becomes `init; statements; if cond`. */
function afterInit(statement: Branching, init: Stmt, call: CallExpr): Anchor | Declined {
  if (statement.parent.kind === "LabeledStmt") return noRoom("between a label and its statement");
  const end = subjectPos(statement);
  const keyword = statement.kind === "IfStmt" ? "if " : "switch ";
  const withInit = (statements: Code): Code => go`${init}\n${statements}`;
  const list = listOf(statement);
  if (!list || isJumpedOver(statement) || !mayWiden(init, statement))
    return inBlock(statement, call, end, withInit, keyword);
  const anchor = beside(statement, call, (statements) => [
    replaceSpan(call, { pos: statement.pos, end }, codeOf([...withInit(statements).parts, "\n", keyword])),
  ]);
  // The names of the initializer come into scope for the rest of the block, where another fix might want them.
  return { ...anchor, claims: [list] };
}

/** Whether the names that an initializer declares are mentioned nowhere else in the declaration. */
function mayWiden(init: Stmt, statement: Stmt): boolean {
  if (init.kind !== "AssignStmt" || init.operator !== ":=") return true;
  const isConfined = (name: string): boolean =>
    name === "_" || identsNamed(name, topLevelOf(init)).every((mention) => contains(statement, mention));
  return init.left.every((name) => name.kind === "Ident" && isConfined(name.name));
}

/** Wraps the statement in braces, as `else if` becomes `else { statements; if }`. */
function inBlock(
  statement: Stmt,
  call: CallExpr,
  end: number,
  extend: (statements: Code) => Code,
  keyword = "",
): Anchor {
  return {
    placement: { kind: "within", node: statement },
    isJumpedOver: false,
    claims: [statement],
    insert: (statements) => [
      replaceSpan(call, { pos: statement.pos, end }, codeOf(["{\n", ...extend(statements).parts, "\n", keyword])),
      replaceSpan(statement, { pos: statement.end, end: statement.end }, toCode("\n}")),
    ],
  };
}

function isElseIf(statement: Stmt): boolean {
  return statement.parent.kind === "IfStmt" && statement.parent.else === statement;
}

function isGotoTarget(labelled: Stmt): boolean {
  const body = enclosingFunction(labelled)?.body;
  const leadsHere = (target: Node | undefined): boolean =>
    target !== undefined && contains(labelled, target) && target.end === labelled.end;
  return (
    body !== undefined &&
    someInFrame(body, (node) => node.kind === "BranchStmt" && node.keyword === "goto" && leadsHere(targetOf(node)))
  );
}
