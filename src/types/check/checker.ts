/** The state of checking one top-level function or spec. */
import type { BranchStmt, CaseClause, Expr, Ident, LabeledStmt, Node, Span } from "../../syntax/ast.ts";
import { formatGoVersion } from "../../syntax/go-version.ts";
import type { GoVersion } from "../../syntax/go-version.ts";
import type { Naming } from "../construct.ts";
import type { ProblemCode, TypeProblem } from "../info.ts";
import type { Entity, Package, Var } from "../objects.ts";
import { UNKNOWN } from "../types.ts";
import type { Signature, Type } from "../types.ts";
import { isDoubtful } from "./doubt.ts";
import type { FileScope } from "./file-scope.ts";
import { Locals } from "./locals.ts";
import type { Binding } from "./locals.ts";
import { unknownOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";

/** What has been found out about a package's syntax. */
export class Answers {
  readonly operands = new Map<Expr, Operand>();
  readonly declared = new Map<Ident, Entity>();
  readonly typeArgs = new Map<Ident, readonly Type[]>();
  readonly clauseVariables = new Map<CaseClause, Var>();
}

/** The function whose body is being checked. */
export interface Frame {
  readonly signature: Signature;
  readonly labels: LabeledStmt[];
  readonly branches: BranchStmt[];
}

type Place = Pick<Checker, "frame" | "block" | "answers">;

interface Postponed extends Place {
  readonly check: () => void;
}

/** How many statements may wait for each other before the stack is a concern. */
const DEEP = 16;

export class Checker {
  readonly pkg: Package;
  readonly arch: string;
  readonly locals = new Locals();
  frame: Frame | undefined = undefined;
  /** Defined inside a constant declaration. */
  iota: number | undefined = undefined;

  private readonly found: TypeProblem[] = [];
  private readonly parts: (() => unknown)[] = [];
  private readonly validations: (() => void)[] = [];
  private postponed: Map<Node, Postponed> | undefined = undefined;
  private resumeDepth = 0;
  private isThorough = false;

  constructor(
    readonly file: FileScope,
    public answers: Answers,
    /** The innermost block. */
    public block: Span,
  ) {
    this.pkg = file.pkg;
    this.arch = file.source.arch;
  }

  record(operand: Operand): Operand {
    this.answers.operands.set(operand.expr, operand);
    return operand;
  }

  /** The operand of an expression that has been checked. */
  operandOf(expr: Expr): Operand {
    return this.answers.operands.get(expr) ?? unknownOperand(expr);
  }

  naming(ident: Ident, isPackageLevel = false): Naming {
    return { name: ident.name, pkg: this.pkg, ident, isPackageLevel };
  }

  /** Records what a name declares, without putting it in scope. */
  define<E extends Entity>(entity: E): E {
    if (entity.ident) this.answers.declared.set(entity.ident, entity);
    return entity;
  }

  /** Puts a name in scope from `from` to the end of the innermost block. */
  declare(entity: Entity, from: number): Binding | undefined {
    const { name, ident } = entity;
    if (name === "_" || !ident) return undefined;
    if (this.locals.find(name, from)?.block !== this.block) return this.locals.add(entity, from, this.block);
    this.error(ident, "redeclared", `${name} is already declared in this block`);
    return undefined;
  }

  /** Declares a variable that must be used. */
  declareVariable(variable: Var, from: number): void {
    const binding = this.declare(variable, from);
    const { ident } = variable;
    if (!binding || !ident) return;
    this.validate(() => {
      if (!binding.isUsed) this.error(ident, "unused variable", `${ident.name} is declared and not used`);
    });
  }

  /** Reports a problem, unless it may be due to something unknown in the types that it rests on. */
  error(node: Node, code: ProblemCode, message: string, ...restsOn: Type[]): void {
    if (restsOn.includes(UNKNOWN)) return;
    this.validate(() => {
      if (!restsOn.some(isDoubtful)) this.found.push({ code, node, message });
    });
  }

  /** Reports a problem with an expression, and gives it the unknown type. */
  fail(expr: Expr, code: ProblemCode, message: string, ...restsOn: Type[]): Operand {
    this.error(expr, code, message, ...restsOn);
    return unknownOperand(expr);
  }

  requireVersion(node: Node, needed: GoVersion, feature: string): void {
    const { version } = this.file;
    if (version >= needed) return;
    this.error(
      node,
      "version",
      `${feature} needs ${formatGoVersion(needed)}, and the file has ${formatGoVersion(version)}`,
    );
  }

  /** Notes a lazy part of the declaration, such as a field's type, which a question about its syntax must force. */
  lazyPart(force: () => unknown): void {
    this.parts.push(force);
  }

  /**
   * Puts off a statement, a function body or the elements of a literal until there is a question about what is inside.
   * Once the errors are asked for, nothing in a function waits.
   */
  postpone(node: Node, check: () => void): void {
    const { frame, block, answers } = this;
    if (this.iota !== undefined || (frame && this.isThorough)) check();
    else (this.postponed ??= new Map()).set(node, { check, frame, block, answers });
  }

  /** Does what was put off for this node, as if in its place. */
  resume(node: Node): void {
    const work = this.postponed?.get(node);
    if (!work) return;
    this.postponed?.delete(node);
    const { frame, block, answers, iota, partCount } = this;
    // In `b := a; c := b; …` each would wait for the one before, so a long chain is taken from its far end.
    if (++this.resumeDepth === DEEP) this.resumeAll(node.pos);
    this.standAt(work, undefined);
    work.check();
    this.completeParts(partCount);
    this.standAt({ frame, block, answers }, iota);
    this.resumeDepth--;
  }

  /** Work is put off after all that it rests on, and so is taken in that order. */
  private resumeAll(before = Infinity): void {
    for (const node of this.postponed?.keys() ?? []) if (node.end <= before) this.resume(node);
  }

  private standAt({ frame, block, answers }: Place, iota: number | undefined): void {
    this.frame = frame;
    this.block = block;
    this.answers = answers;
    this.iota = iota;
  }

  /**
   * Puts off a test on which no type depends until the errors are asked for. Such tests are the ones that load the
   * most, as when the methods of an argument are compared with an interface.
   */
  validate(test: () => void): void {
    this.validations.push(test);
  }

  get partCount(): number {
    return this.parts.length;
  }

  /** Forces the lazy parts, but for the first `keep`. */
  completeParts(keep = 0): void {
    while (this.parts.length > keep) this.parts.pop()?.();
  }

  /** Checks all that is left. */
  problems(): readonly TypeProblem[] {
    this.isThorough = true;
    this.completeParts();
    this.resumeAll();
    // A test may add further tests, which the loop reaches too.
    for (const test of this.validations) test();
    this.validations.length = 0;
    return this.found;
  }
}
