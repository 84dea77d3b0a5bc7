/**
 * Rewrites statements so that they need no `return`: what followed an early return moves into the other arm.
 *
 *     if n < 0 { return a }      if n < 0 { x = a } else {
 *     step()                 →       step()
 *     return b                       x = b }
 */
import { exitsOf, isLoop, someInFrame, type StatementList } from "../analysis/control.ts";
import { type Code, codeOf, join, type Piece, predeclared, toCode } from "../edit/code.ts";
import { go } from "../edit/template.ts";
import type {
  CaseClause,
  CommClause,
  IfStmt,
  Node,
  ReturnStmt,
  SelectStmt,
  Stmt,
  SwitchStmt,
  TypeSwitchStmt,
} from "../syntax/ast.ts";
import { isTerminating } from "../types/terminating.ts";
import type { Expansion } from "./expansion.ts";
import { block, closingLines, inPlaceOf, isStatement, joinLines, type Line, line, soleLine } from "./lines.ts";
import { unwritable } from "./outcome.ts";
import { isCapturedBy, rescoped } from "./rescoping.ts";

/** Gives the statements that take the place of a return. */
export type Sink = (statement: ReturnStmt) => Line[];

type Choice = SwitchStmt | TypeSwitchStmt | SelectStmt;

/** After the lines have run, control goes on with whatever follows them. */
export function withoutReturns(statements: readonly Stmt[], expansion: Expansion, sink: Sink): Line[] {
  const { callee } = expansion.site;
  if (callee.hasGoto && statements.slice(0, -1).some(returns))
    return [line(unwritable("it has both a goto and an early return"))];
  return [...new Flow(expansion, sink).list(statements), ...closingLines(callee.body)];
}

function returns(statement: Stmt): boolean {
  return someInFrame(statement, ({ kind }) => kind === "ReturnStmt");
}

class Flow {
  constructor(
    private readonly expansion: Expansion,
    private readonly sink: Sink,
  ) {}

  /** `moved` are statements from an outer list, which now continue this one. */
  list(own: readonly Stmt[], moved: readonly Stmt[] = []): Line[] {
    const statements = [...own, ...moved];
    const index = statements.findIndex(returns);
    const plain = index < 0 ? statements : statements.slice(0, index);
    const lines = plain.flatMap((statement) =>
      moved.includes(statement)
        ? rescoped(statement, statements, this.expansion)
        : this.expansion.statements([statement]),
    );
    const leaving = statements[index];
    return leaving ? [...lines, ...inPlaceOf(leaving, this.leaving(leaving, statements.slice(index + 1)))] : lines;
  }

  private leaving(statement: Stmt, rest: readonly Stmt[]): Line[] {
    const { info } = this.expansion.scene;
    if (rest.length > 0 && isTerminating(statement, info)) return [line(unwritable("its body has unreachable code"))];
    if (statement.kind === "ReturnStmt") return this.sink(statement);
    if (rest.length > 0 && !this.canAbsorb(statement, rest)) return this.flagged(statement, rest);
    switch (statement.kind) {
      case "IfStmt":
        return [this.branch(statement, rest)];
      case "SwitchStmt":
      case "TypeSwitchStmt":
      case "SelectStmt":
        return [line(this.choice(statement, rest))];
      case "BlockStmt":
        return [line(block(this.arm(statement, rest)))];
      default:
        return [line(this.broken(statement))];
    }
  }

  /** Whether `rest` can move into the one arm that does not return, or is short enough to repeat in several. */
  private canAbsorb(statement: Stmt, rest: readonly Stmt[]): boolean {
    const arms = armsOf(statement);
    if (!arms || arms.flatMap((arm) => arm ?? []).some((arm) => exitsOf(arm).some(({ kind }) => kind === "BranchStmt")))
      return false;
    const open = arms.filter((arm) => !arm || !this.ends(arm));
    const isShort = rest.length === 1 && rest[0]?.kind === "ReturnStmt";
    return (open.length <= 1 || isShort) && !open.some((arm) => isCapturedBy(statement, arm, rest, this.expansion));
  }

  private ends(arm: StatementList | IfStmt): boolean {
    return isTerminating(arm.kind === "IfStmt" ? arm : arm.statements.at(-1), this.expansion.scene.info);
  }

  private arm(arm: StatementList | IfStmt | undefined, rest: readonly Stmt[]): Line[] {
    const moved = arm && this.ends(arm) ? [] : rest;
    if (!arm || arm.kind === "IfStmt") return this.list(arm ? [arm] : [], moved);
    return [...this.list(arm.statements, moved), ...closingLines(arm)];
  }

  private branch(statement: IfStmt, rest: readonly Stmt[]): Line {
    const { expansion } = this;
    const [then, otherwise] = [this.arm(statement.body, rest), this.arm(statement.else, rest)];
    const isInverted = !then.some(isStatement) && otherwise.some(isStatement);
    const condition = isInverted ? expansion.negation(statement.condition) : expansion.code(statement.condition);
    const header = statement.init ? go`if ${expansion.code(statement.init)}; ${condition}` : go`if ${condition}`;
    const tail =
      isInverted || !otherwise.some(isStatement)
        ? []
        : [" else ", ...(soleLine(otherwise, "if")?.code ?? block(otherwise)).parts];
    return line(codeOf([...header.parts, " ", ...block(isInverted ? otherwise : then).parts, ...tail]), "if");
  }

  private choice(statement: Choice, rest: readonly Stmt[]): Code {
    const clauses: readonly (CaseClause | CommClause)[] = statement.clauses;
    if (clauses.some((clause) => clause.statements.some(returns) && fallsThrough(clause)))
      return this.broken(statement);
    const { parts } = this.expansion.code(statement, (node) => {
      const clause = clauses.find((other) => other === node);
      return clause && this.clause(this.caseOf(clause), this.arm(clause, rest));
    });
    const lacksDefault = armsOf(statement)?.includes(undefined) && rest.length > 0;
    const [last] = parts.slice(-1);
    if (!lacksDefault || typeof last !== "string") return codeOf(parts);
    const added = this.clause(toCode("default"), this.arm(undefined, rest));
    return codeOf([...parts.slice(0, -1), last.slice(0, -1).trimEnd(), "\n", ...added.parts, "\n}"]);
  }

  private caseOf(clause: CaseClause | CommClause): Code {
    const cases = clause.kind === "CaseClause" ? clause.values : [clause.communication ?? []].flat();
    return cases.length > 0
      ? go`case ${join(
          cases.map((node) => this.expansion.code(node)),
          ", ",
        )}`
      : toCode("default");
  }

  private clause(header: Code, lines: readonly Line[]): Code {
    const { parts } = joinLines(lines);
    return codeOf([...header.parts, parts.length > 0 ? ":\n" : ":", ...parts]);
  }

  /** A loop, or a switch with a label or a `fallthrough`, in which each return becomes a `break`. */
  private broken(statement: Stmt): Code {
    const { expansion } = this;
    const inner = statement.kind === "LabeledStmt" ? statement.statement : statement;
    if (!inner || !isBreakable(inner)) return unwritable("it has both a goto and an early return");
    let label: Piece | undefined = statement.kind === "LabeledStmt" ? expansion.code(statement.label) : undefined;
    const code = expansion.code(statement, (node) => {
      if (node.kind !== "ReturnStmt" || !expansion.site.callee.returns.includes(node)) return undefined;
      const isDirect = nearestBreakable(node) === inner;
      if (!isDirect) label ??= expansion.names.label(isLoop(inner) ? "loop" : "choice");
      return joinLines([...this.sink(node), line(isDirect || !label ? toCode("break") : go`break ${label}`)]);
    });
    return label && inner === statement ? go`${label}:\n${code}` : code;
  }

  /** Where `rest` has no arm to move into, a flag tells whether it is still to be run. */
  private flagged(statement: Stmt, rest: readonly Stmt[]): Line[] {
    const flag = this.expansion.names.temporary(isLoop(statement) ? ["found", "done"] : ["done"]);
    const raise = line(go`${flag} = ${predeclared("true")}`, "simple");
    const flow = new Flow(this.expansion, (leaving) => [...this.sink(leaving), raise]);
    const after = this.list([], rest);
    if (!after.some(isStatement)) return [...this.leaving(statement, []), ...after];
    return [
      line(go`${flag} := ${predeclared("false")}`, "simple"),
      ...flow.leaving(statement, []),
      line(codeOf(["if !", flag, " ", ...block(after).parts]), "if"),
    ];
  }
}

/** The ways through a statement that has no loop. Undefined stands for a missing `else` or `default`. */
function armsOf(statement: Stmt): (StatementList | IfStmt | undefined)[] | undefined {
  switch (statement.kind) {
    case "BlockStmt":
      return [statement];
    case "IfStmt":
      return [statement.body, statement.else];
    case "SelectStmt":
      return [...statement.clauses];
    case "SwitchStmt":
    case "TypeSwitchStmt":
      return statement.clauses.some(({ values }) => values.length === 0)
        ? [...statement.clauses]
        : [...statement.clauses, undefined];
    default:
      return undefined;
  }
}

function fallsThrough({ statements }: StatementList): boolean {
  const last = statements.at(-1);
  return last?.kind === "BranchStmt" && last.keyword === "fallthrough";
}

function isBreakable(node: Node): boolean {
  return isLoop(node) || node.kind === "SwitchStmt" || node.kind === "TypeSwitchStmt" || node.kind === "SelectStmt";
}

function nearestBreakable(statement: Stmt): Node | undefined {
  let above: Node | undefined = statement.parent;
  while (above && !isBreakable(above)) above = above.parent;
  return above;
}
