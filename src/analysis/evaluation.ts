/**
 * When each part of an expression or a statement is evaluated.
 *
 * The specification orders only calls, receives and logical operators: the events. The gc compiler reads the other
 * operands late, after the events beside them, so that `return x, set(&x)` returns the new x. Programs rely on that.
 */
import type { BinaryExpr, Expr, Node, Stmt } from "../syntax/ast.ts";
import { forEachChild, isExpr, isStmt, withParens } from "../syntax/walk.ts";
import { Trait } from "../types/basic.ts";
import type { Info } from "../types/info.ts";
import { hasTrait, isInterface, isString, underlying } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import { mergeEffects, type TracedEffects, tracedEffectsOf } from "./call-effects.ts";
import { expectedTypeOf } from "./expected-type.ts";
import { isConversion } from "./referents.ts";

export type Timing =
  | "event"
  /** Just before the nearest event or statement that holds it. */
  | "late"
  /** Either in its turn or late, as suits the compiler. */
  | "open";

export type Frequency = "once" | "maybe" | "repeatedly";

/** One node's own work. Times are ticks of a clock, and can be compared within one schedule. */
export interface Step {
  readonly node: Node;
  readonly effects: TracedEffects;
  readonly timing: Timing;
  readonly frequency: Frequency;
  /** When an event in its place would happen. */
  readonly turn: number;
  /** When a late operand in its place would be read. */
  readonly deadline: number;
  /** The first and the last time at which it may happen. In a loop they span the loop. */
  readonly earliest: number;
  readonly latest: number;
}

/**
 * The steps of a statement or of an operand. Constants and types take none. In a template, any name may yet be replaced
 * by a longer operand.
 */
export function stepsOf(root: Node, info: Info, isTemplate = false): readonly Step[] {
  const scheduler = new Scheduler(info, isTemplate);
  scheduler.whole(root);
  return scheduler.steps;
}

/** An operand's effects, split by when they happen. What may happen at either time is in both. */
export interface Phases {
  readonly inTurn: TracedEffects;
  readonly late: TracedEffects;
  readonly isOpen: boolean;
}

export function phasesOf(operand: Expr, info: Info): Phases {
  const steps = stepsOf(operand, info);
  const late = new Set(lateStepsOf(steps));
  return {
    inTurn: mergeEffects(
      steps.filter((step) => !late.has(step) || step.timing === "open").map(({ effects }) => effects),
    ),
    late: mergeEffects([...late].map(({ effects }) => effects)),
    isOpen: [...late].some(({ timing }) => timing === "open"),
  };
}

/** Of one operand's steps, those that wait for the events of the operands beside it. */
export function lateStepsOf(steps: readonly Step[]): Step[] {
  const deadline = steps.at(-1)?.deadline;
  return steps.filter((step) => step.timing !== "event" && step.deadline === deadline);
}

type OpenStep = { -readonly [Key in keyof Step]: Step[Key] };

class Scheduler {
  readonly steps: OpenStep[] = [];
  private clock = 0;
  private frequency: Frequency = "once";
  /** Whether a `return` may have been executed. */
  private mayHaveLeft = false;
  /** The steps whose deadline has not come yet. */
  private waiting: OpenStep[] = [];

  constructor(
    private readonly info: Info,
    private readonly isTemplate: boolean,
  ) {}

  whole(node: Node | undefined): void {
    if (!node) return;
    if (isExpr(node)) this.together(() => this.operand(node, false));
    else if (isStmt(node)) this.statement(node);
    else if (node.kind === "ValueSpec") this.event(node);
    else if (node.kind !== "TypeSpec") forEachChild(node, (child) => this.whole(child));
  }

  private statement(statement: Stmt): void {
    switch (statement.kind) {
      case "DeclStmt":
      case "BlockStmt":
        return forEachChild(statement, (child) => this.whole(child));
      case "LabeledStmt":
        return this.whole(statement.statement);
      case "BranchStmt":
        return;
      case "IfStmt":
        this.sequence([statement.init, statement.condition]);
        return this.branches([statement.body, statement.else]);
      case "SwitchStmt":
      case "TypeSwitchStmt":
        this.sequence([statement.init, statement.kind === "SwitchStmt" ? statement.tag : statement.subject]);
        return this.branches(statement.clauses);
      case "SelectStmt":
        return this.loop(statement, statement.clauses);
      case "ForStmt":
        this.whole(statement.init);
        return this.loop(statement, [statement.condition, statement.body, statement.post]);
      case "RangeStmt":
        // Ranging over an array for its indices alone does not evaluate it.
        if (!statement.value && hasFixedLength(this.info.typeOf(statement.subject))) this.branches([statement.subject]);
        else this.whole(statement.subject);
        return this.loop(statement, [statement.key, statement.value, statement.body]);
      default:
        this.event(statement);
        this.mayHaveLeft ||= statement.kind === "ReturnStmt";
    }
  }

  private sequence(nodes: readonly (Node | undefined)[]): void {
    for (const node of nodes) this.whole(node);
  }

  private branches(nodes: readonly (Node | undefined)[], frequency: Frequency = "maybe"): void {
    const outer = this.frequency;
    if (outer !== "repeatedly") this.frequency = frequency;
    this.sequence(nodes);
    this.frequency = outer;
  }

  /** Parts that run in no order that could be relied on. */
  private loop(statement: Stmt, parts: readonly (Node | undefined)[]): void {
    const [first, earliest] = [this.steps.length, ++this.clock];
    this.together(() => this.add(statement, "event"));
    this.branches(parts, "repeatedly");
    const latest = ++this.clock;
    for (const step of this.steps.slice(first)) Object.assign(step, { earliest, latest });
  }

  private event(node: Node): void {
    if (node.kind === "BinaryExpr") {
      const chain = this.chainBelow(node);
      this.whole((chain.at(-1) ?? node).left);
      for (const link of chain.reverse()) {
        this.branches([link.right]);
        this.together(() => this.add(link, "event"));
      }
      this.branches([node.right]);
    } else {
      this.together(() => this.operands(node, false));
    }
    if (isExpr(node)) this.add(node, "event");
    else this.together(() => this.add(node, "event"));
  }

  /** Evaluates operands that share a deadline. Assignments to them come after all reading. */
  private together(evaluate: () => void): void {
    const outer = this.waiting;
    this.waiting = [];
    evaluate();
    const deadline = this.clock + 1;
    this.clock += 2;
    for (const step of this.waiting) {
      step.deadline = deadline;
      if (step.timing === "event") continue;
      step.latest = step.effects.writes.size + step.effects.stores.length > 0 ? deadline + 1 : deadline;
      if (step.timing === "late") step.earliest = step.latest;
    }
    this.waiting = outer;
  }

  private operands(node: Node, isOpen: boolean): void {
    if (node.kind === "FuncLit") return;
    forEachChild(node, (child) => isExpr(child) && this.operand(child, isOpen));
  }

  private operand(expr: Expr, isInOpen: boolean): void {
    const mode = this.info.modeOf(expr);
    if (mode === "constant" || mode === "type") return;
    if (isEvent(expr, this.info)) return this.event(expr);
    let isOpen = isInOpen;
    const chain = [expr, ...this.chainBelow(expr)].map((link) => {
      isOpen ||= mayBeCopiedEarly(link, this.info) && (this.isTemplate || !isDirect(link, this.info));
      return { link, isOpen };
    });
    for (const [index, { link, isOpen }] of chain.reverse().entries()) {
      if (index > 0 && link.kind === "BinaryExpr") this.operand(link.right, isOpen);
      else this.operands(link, isOpen);
      this.add(link, isOpen ? "open" : "late");
    }
  }

  /** The left operands that are like `expr`, outermost first. `a + b + …` may be too long for recursion. */
  private chainBelow(expr: Expr): BinaryExpr[] {
    const chain: BinaryExpr[] = [];
    for (let link = expr.kind === "BinaryExpr" ? expr.left : expr; link.kind === "BinaryExpr"; link = link.left) {
      if (this.info.modeOf(link) === "constant" || isEvent(link, this.info) !== isEvent(expr, this.info)) break;
      chain.push(link);
    }
    return chain;
  }

  private add(node: Node, timing: Timing): void {
    const turn = ++this.clock;
    const frequency = this.frequency === "once" && this.mayHaveLeft ? "maybe" : this.frequency;
    const effects = tracedEffectsOf(node, this.info);
    const step = { node, effects, timing, frequency, turn, deadline: turn, earliest: turn, latest: turn };
    this.steps.push(step);
    this.waiting.push(step);
  }
}

function isEvent(expr: Expr, info: Info): boolean {
  switch (expr.kind) {
    case "CallExpr":
      if (!isConversion(expr, info)) return true;
      return underlying(info.typeOf(expr)).kind === "Slice" && expr.args.some((arg) => isString(info.typeOf(arg)));
    case "UnaryExpr":
      return expr.operator === "<-";
    case "BinaryExpr":
      return expr.operator === "&&" || expr.operator === "||";
    case "SliceExpr":
      return true;
    default:
      return false;
  }
}

/** The compiler makes a copy, in the operand's turn, of some of the values that it hands to the runtime by address. */
function mayBeCopiedEarly(expr: Expr, info: Info): boolean {
  if (expr.kind === "TypeAssertExpr") return true;
  const type = info.typeOf(expr);
  if (expr.kind === "CompositeLit" && underlying(type).kind === "Map") return true;
  const slot = withParens(expr);
  const { parent } = slot;
  if (parent.kind === "BinaryExpr") return /^[=!]=$/.test(parent.operator) && isAggregate(type);
  if (parent.kind === "IndexExpr")
    return parent.operand !== slot && isMap(parent.operand, info) && !isPassedByValue(type);
  const isConverted = parent.kind === "CallExpr" && isConversion(parent, info);
  const target = isConverted ? info.typeOf(parent) : expectedTypeOf(expr, info);
  return target !== undefined && isInterface(target) && !isInterface(type) && !isPassedByValue(type);
}

/** A variable, or a field of one, has an address without being copied. */
function isDirect(expr: Expr, info: Info): boolean {
  if (expr.kind !== "SelectorExpr") return expr.kind === "Ident";
  return expr.operand.kind === "Ident" && info.modeOf(expr) === "variable" && !info.selectionOf(expr)?.through.length;
}

function isPassedByValue(type: Type): boolean {
  const under = underlying(type);
  if (under.kind !== "Basic") return under.kind === "Slice";
  return hasTrait(under, Trait.string | Trait.integer | Trait.untyped) && !under.name.endsWith("int8");
}

function isAggregate(type: Type): boolean {
  return /^(Struct|Array|Interface|TypeParam)$/.test(underlying(type).kind);
}

function isMap(expr: Expr, info: Info): boolean {
  return underlying(info.typeOf(expr)).kind === "Map";
}

/** Whether it is an array or a pointer to one. */
export function hasFixedLength(type: Type): boolean {
  return fixedLengthOf(type) !== undefined;
}

export function fixedLengthOf(type: Type): bigint | undefined {
  const under = underlying(type);
  const array = under.kind === "Pointer" ? underlying(under.element) : under;
  return array.kind === "Array" ? array.length : undefined;
}
