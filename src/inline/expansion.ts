/** The callee's code as it is written for one call: with arguments, type arguments and new names in it. */
import { mergeEffects, type TracedEffects } from "../analysis/call-effects.ts";
import { hasSideEffects } from "../analysis/effects.ts";
import { lateStepsOf, stepsOf } from "../analysis/evaluation.ts";
import { asBuiltinCall, builtinOf, isBlank, isConversion, isPredeclared } from "../analysis/referents.ts";
import { type Code, join, type Piece, type Placement, toCode } from "../edit/code.ts";
import type { Substitution } from "../edit/splice.ts";
import { go } from "../edit/template.ts";
import type { AssignStmt, CallExpr, Expr, Ident, Node, Stmt } from "../syntax/ast.ts";
import { unparen } from "../syntax/walk.ts";
import { UNTYPED_BOOL, UNTYPED_INT, UNTYPED_RUNE, UNTYPED_STRING } from "../types/basic.ts";
import { identical } from "../types/identity.ts";
import type { Entity } from "../types/objects.ts";
import { defaultType, mentionsTypeParam } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import { type Argument, listCode } from "./arguments.ts";
import { resultsDefinedBy } from "./callee.ts";
import { conform, conformTo } from "./conversion.ts";
import { constantIn } from "./folding.ts";
import { inPlaceOf, kindOf, type Line, line } from "./lines.ts";
import { hintsFor, hintsForOperand, Names } from "./names.ts";
import { negate } from "./negation.ts";
import { place } from "./placement.ts";
import type { Plan } from "./plan.ts";
import { isMember, relocate } from "./relocation.ts";
import { liveUses, type Site } from "./site.ts";
import { type Scene, spell, typeIn, type Value, valueOf, zeroOf } from "./value.ts";
import { type Elements, leavesBareFormat, spreadingCallOf, unpacked } from "./variadic.ts";

export class Expansion {
  readonly scene: Scene;
  readonly names: Names;
  /** The callee's variables that the code written so far names. */
  readonly mentioned = new Set<Entity>();
  /** The parameters and named results that need no declaration. */
  readonly declaredElsewhere = new Set<Entity>();
  /** The callee's variables that also hold a result for the caller. */
  readonly housed = new Set<Entity>();
  /** The argument for each use of a substituted parameter. */
  private readonly substituted = new Map<Node, Argument>();
  private readonly placed = new Map<Node, Code>();
  /** For each call that passes the variadic list on, the elements. */
  private readonly spread = new Map<Node, Elements>();
  /** For a list that is bound element by element, the variable of each that is not constant. */
  readonly elementNames = new Map<Expr, Piece>();
  /** The variables for the results of a call that make up the list. */
  readonly gatheredNames: readonly Piece[] = [];

  constructor(
    readonly site: Site,
    readonly plan: Plan,
    placement: Placement = { kind: "enclosed" },
  ) {
    this.scene = plan.scene;
    this.names = new Names(site, placement, plan.bound);
    for (const arg of site.args.filter((arg) => !plan.bound.includes(arg))) {
      for (const use of liveUses(arg.param.uses, site)) {
        this.substituted.set(use, arg);
        const { node, code } = place(this.value(use), use, this.scene);
        this.placed.set(node, code);
      }
    }
    const list = site.args.find(isList);
    if (list?.gathers && plan.bound.includes(list) && liveUses(list.param.uses, site).length > 0)
      this.gatheredNames = list.gathers.map((type) => this.names.temporary(hintsFor(undefined, type)));
    if (list) this.passOn(list);
  }

  /** `override` may answer for any node below the root. */
  code(root: Node, override?: Substitution): Code {
    return relocate(root, this.scene.info, this.site.context, (node) => override?.(node) ?? this.substitute(node));
  }

  statements(statements: readonly Stmt[], override?: Substitution): Line[] {
    return statements.flatMap((statement) =>
      inPlaceOf(statement, [line(this.code(statement, override), kindOf(statement))]),
    );
  }

  value(operand: Expr): Value {
    const expr = unparen(operand);
    const arg = this.substituted.get(expr);
    if (arg) return conform(arg.value, arg.type, expr, this.scene);
    const made = expr.kind === "StarExpr" ? asBuiltinCall(expr.operand, this.scene.info, "new")?.args[0] : undefined;
    if (made && this.isTypeParam(made)) return zeroOf(typeIn(this.scene, made), this.site.context);
    const value = valueOf(expr, this.scene, (part) => this.code(part));
    const constant = constantIn(this.scene, expr);
    if (constant && !value.constant) return { ...value, constant, type: foldedType(expr, value.type, this.scene) };
    const elided = this.elided(expr);
    return elided ? { ...value, elided } : value;
  }

  negation(condition: Expr): Code {
    return negate(condition, this.scene, (part) => this.code(part));
  }

  /** Lets one of the callee's variables live in the one that receives a result. */
  house(result: Entity, name: Piece): void {
    this.names.choose(result, name);
    this.housed.add(result);
    this.declaredElsewhere.add(result);
  }

  /** The name of a variable that a bare return reads. */
  use(variable: Entity): Piece {
    this.mentioned.add(variable);

    return this.names.of(variable, variable.name);
  }

  /** What the operand reads only after the events beside it. */
  lateEffects(operand: Expr): TracedEffects {
    const steps = lateStepsOf(stepsOf(operand, this.scene.info));
    return mergeEffects(steps.map(({ node, effects }) => this.substituted.get(node)?.late ?? effects));
  }

  /** The caller's operand that this one becomes, if it is just a parameter. */
  argumentAt(operand: Expr): Argument | undefined {
    return this.substituted.get(unparen(operand));
  }

  private substitute(node: Node): Piece | undefined {
    const placed = this.placed.get(node);
    if (placed) return placed;
    if (node.kind === "Ident") return this.name(node);
    if (node.kind === "AssignStmt") return this.asRebinding(node) ?? this.asDefinition(node);
    if (node.kind === "CallExpr") {
      const [tuple] = node === this.site.relay ? node.args.flatMap((use) => this.argumentAt(use) ?? []) : [];
      if (tuple) return go`${this.code(node.callee)}(${tuple.value.code})`;
      const elements = this.spread.get(node);
      return elements ? unpacked(node, elements, this.scene, (part) => this.code(part)) : this.withoutConversion(node);
    }
    // The parentheses of `(*T)(x)` are set anew for the type that T becomes.
    return node.kind === "ParenExpr" && this.isTypeParam(node.operand) ? this.code(node.operand) : undefined;
  }

  private name(name: Ident): Piece | undefined {
    const { info, typeArgs, context } = this.scene;
    if (isBlank(name)) return undefined;
    const entity = info.objectOf(name);
    if (name.parent.kind === "TypeSwitchStmt" && name.parent.binding === name) return this.names.of(entity, name.name);
    if (!entity?.pkg || entity.isPackageLevel || isMember(entity) || entity.kind === "PackageName") return undefined;
    const typeArg = entity.kind === "TypeName" && entity.type.kind === "TypeParam" && typeArgs.get(entity.type);
    if (typeArg) return spell(typeArg, context);
    this.mentioned.add(entity);

    return this.substituted.has(name) ? this.value(name).code : this.names.of(entity, name.name);
  }

  private isTypeParam(expr: Expr): boolean {
    return this.scene.info.modeOf(expr) === "type" && this.scene.info.typeOf(expr).kind === "TypeParam";
  }

  private passOn(list: Argument): void {
    const { site, plan, scene } = this;
    const uses = liveUses(list.param.uses, site);
    const calls = uses.flatMap((use) => spreadingCallOf(use, list.type, scene) ?? []);
    if (plan.bound.includes(list)) {
      // Several calls would share one slice, and could see what another wrote to it.
      const [call] = calls;
      const frequency = call && uses.length === 1 && !list.param.rebinding && site.callee.steps.get(call)?.frequency;
      if (!frequency || frequency === "repeatedly" || site.callee.hasGoto) return;
      if (list.isOpen && hasSideEffects(list.inTurn)) return;
    }
    const elements = this.elementsOf(list);
    for (const call of calls)
      if (elements.types.length > 0 || !leavesBareFormat(call, scene)) this.spread.set(call, elements);
  }

  private elementsOf(list: Argument): Elements {
    const { context } = this.site;
    const { info } = context;
    if (list.gathers) return { code: join(this.gatheredNames, ", "), types: list.gathers };
    const { operands } = list;
    if (!this.plan.bound.includes(list))
      return { code: listCode(operands, context), types: operands.map((operand) => info.ownTypeOf(operand)) };
    for (const operand of operands) {
      if (!info.valueOf(operand) && !isPredeclared(operand, info, "nil"))
        this.elementNames.set(operand, this.names.temporary(hintsForOperand(operand, info)));
    }
    return {
      code: join(
        operands.map((operand) => this.elementNames.get(operand) ?? operand),
        ", ",
      ),
      types: operands.map((operand) =>
        this.elementNames.has(operand) ? info.typeOf(operand) : info.ownTypeOf(operand),
      ),
    };
  }

  /** Whether the caller's variable serves as the parameter. */
  isInPlace({ param: { variable } }: Argument): boolean {
    return variable !== undefined && this.declaredElsewhere.has(variable);
  }

  /** Whether no slice is made for the list. */
  isUnpacked(arg: Argument): boolean {
    return isList(arg) && this.spread.size > 0;
  }

  /** `s = trim(s)` becomes `s := trim(name)`. */
  private asRebinding(assignment: AssignStmt): Code | undefined {
    const arg = this.site.args.find(({ param }) => param.rebinding === assignment);
    const [[name], [operand]] = [assignment.left, assignment.right];
    if (!arg || !name || !operand || this.plan.bound.includes(arg) || this.isInPlace(arg)) return undefined;
    return go`${this.code(name)} := ${conformTo(this.value(operand), arg.type, undefined, this.site.context).code}`;
  }

  /** The assignment that gives named results their first values declares them. */
  private asDefinition(assignment: AssignStmt): Code | undefined {
    const results = resultsDefinedBy(assignment, this.site.callee);
    if (!results || results.some((result) => this.housed.has(result))) return undefined;
    // A value may have lost its type to the variable that it is assigned to.
    const isTyped = (operand: Expr): boolean => {
      const { type } = this.value(operand);
      return type.kind === "Tuple" || identical(defaultType(type), typeIn(this.scene, operand));
    };
    if (!assignment.right.every(isTyped)) return undefined;
    for (const result of results) this.declaredElsewhere.add(result);
    const [left, right] = [assignment.left, assignment.right].map((side) =>
      join(
        side.map((node) => this.code(node)),
        ", ",
      ),
    );
    return left && right && go`${left} := ${right}`;
  }

  /** `T(x)` is just `x` where T becomes the type that x has. */
  private withoutConversion(call: CallExpr): Code | undefined {
    const { info } = this.scene;
    const [operand] = call.args;
    if (!operand || this.scene.typeArgs.size === 0 || !isConversion(call, info)) return undefined;
    if (![call, operand].some((expr) => mentionsTypeParam(info.typeOf(expr)))) return undefined;
    const { code, type, constant } = this.value(operand);
    // Converting a float rounds it, which keeps the compiler from fusing operations.
    return !constant && operand.kind === "Ident" && identical(type, typeIn(this.scene, call)) ? code : undefined;
  }

  private elided(expr: Expr): Code | undefined {
    const literal = expr.kind === "UnaryExpr" && expr.operator === "&" ? expr.operand : expr;
    if (literal.kind !== "CompositeLit" || !literal.type) return undefined;
    return this.code(literal, (node) => (node === literal.type ? toCode("") : undefined));
  }
}

function isList({ form, gathers }: Argument): boolean {
  return form === "list" || gathers !== undefined;
}

const UNTYPED_KINDS = [UNTYPED_BOOL, UNTYPED_INT, UNTYPED_RUNE, UNTYPED_STRING];

/** An operation on untyped constants is untyped, though it had a type when its operands were variables. */
function foldedType(expr: Expr, type: Type, { info }: Scene): Type {
  if (expr.kind === "CallExpr" && (isConversion(expr, info) || builtinOf(expr, info) === "len")) return type;
  return UNTYPED_KINDS.find((untyped) => identical(defaultType(untyped), type)) ?? type;
}
