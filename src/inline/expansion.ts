/** The callee's code as it is written for one call: with arguments, type arguments and new names in it. */
import { accessOf } from "../analysis/access.ts";
import { mergeEffects, type TracedEffects } from "../analysis/call-effects.ts";
import { lateStepsOf, stepsOf } from "../analysis/evaluation.ts";
import { feedsInference } from "../analysis/expected-type.ts";
import { builtinOf, isBlank, isConversion } from "../analysis/referents.ts";
import { type Code, codeOf, type Piece, type Placement, toCode } from "../edit/code.ts";
import { fit, type Substitution } from "../edit/splice.ts";
import type { CallExpr, Expr, Ident, Node, Stmt } from "../syntax/ast.ts";
import { sourceOf, unparen } from "../syntax/walk.ts";
import { UNTYPED_BOOL, UNTYPED_INT, UNTYPED_RUNE, UNTYPED_STRING } from "../types/basic.ts";
import { identical } from "../types/identity.ts";
import type { Entity } from "../types/objects.ts";
import { coreType, defaultType, mentionsTypeParam } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import { type Argument, listCode } from "./arguments.ts";
import { conform } from "./conversion.ts";
import { constantIn } from "./folding.ts";
import { inPlaceOf, kindOf, type Line, line } from "./lines.ts";
import { Names } from "./names.ts";
import { place } from "./placement.ts";
import type { Plan } from "./plan.ts";
import { isMember, relocate } from "./relocation.ts";
import { liveUses, type Site } from "./site.ts";
import { type Scene, spell, typeIn, type Value, valueOf } from "./value.ts";

export class Expansion {
  readonly scene: Scene;
  readonly names: Names;
  /** The callee's variables that the code written so far names, and those that it does more with than assign. */
  readonly mentioned = new Set<Entity>();
  readonly used = new Set<Entity>();
  /** The named results that the strategy declares itself. */
  readonly declaredElsewhere = new Set<Entity>();
  /** The argument for each use of a substituted parameter. */
  private readonly substituted = new Map<Node, Argument>();
  private readonly placed = new Map<Node, Code>();

  constructor(
    readonly site: Site,
    readonly plan: Plan,
    placement: Placement = { kind: "enclosed" },
  ) {
    this.scene = plan.scene;
    const declared = [...plan.bound.map(({ param }) => param), ...site.callee.results];
    this.names = new Names(
      site,
      placement,
      declared.map(({ variable }) => variable),
    );
    for (const arg of site.args.filter((arg) => !plan.bound.includes(arg))) {
      for (const use of liveUses(arg.param.uses, site)) {
        this.substituted.set(use, arg);
        const { node, code } = place(this.value(use), use, this.scene);
        this.placed.set(node, code);
      }
    }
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
    const value = valueOf(expr, this.scene, (part) => this.code(part));
    const constant = constantIn(this.scene, expr);
    if (constant && !value.constant) return { ...value, constant, type: foldedType(expr, value.type, this.scene) };
    const elided = this.elided(expr);
    return elided ? { ...value, elided } : value;
  }

  /** The name of a variable that a bare return reads. */
  use(variable: Entity): Piece {
    this.mentioned.add(variable);
    this.used.add(variable);
    return this.names.of(variable, variable.name);
  }

  /** What the operand reads only after the events beside it. */
  lateEffects(operand: Expr): TracedEffects {
    const steps = lateStepsOf(stepsOf([operand], this.scene.info));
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
    if (node.kind === "CallExpr") return this.unpacked(node) ?? this.withoutConversion(node);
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
    if (accessOf(name, info) !== "assign") this.used.add(entity);
    return this.substituted.has(name) ? this.value(name).code : this.names.of(entity, name.name);
  }

  private isTypeParam(expr: Expr): boolean {
    return this.scene.info.modeOf(expr) === "type" && this.scene.info.typeOf(expr).kind === "TypeParam";
  }

  /** `g(x, rest...)` becomes `g(x, a, b)`, and makes no slice of its own. */
  private unpacked(call: CallExpr): Code | undefined {
    const { info, context } = this.scene;
    const last = call.spread ? call.args.at(-1) : undefined;
    const list = last && this.argumentAt(last);
    if (!last || list?.form !== "list" || !this.takesList(call, list)) return undefined;
    if (feedsInference(call, call.args.length - 1, info)) return undefined;

    const previous = call.args.at(-2);
    if (list.operands.length === 0 && previous && builtinOf(call, info) === "append") return this.code(previous);
    const { text } = sourceOf(call);
    const start = list.operands.length === 0 ? (previous?.end ?? call.lparen + 1) : last.pos;
    const gap = (pos: number, end: number): string => text.slice(pos, end).replaceAll("\r", "");
    const fixed = [call.callee, ...call.args.slice(0, -1)];
    const head = fixed.flatMap((node, i) => [
      ...fit(this.code(node), node).parts,
      gap(node.end, fixed[i + 1]?.pos ?? start),
    ]);
    return codeOf([...head, ...listCode(list.operands, context).parts, ")"]);
  }

  private takesList(call: CallExpr, list: Argument): boolean {
    const [first] = call.args;
    const signature = coreType(typeIn(this.scene, call.callee));
    const isAppend = builtinOf(call, this.scene.info) === "append";
    const type =
      isAppend && first ? typeIn(this.scene, first) : signature?.kind === "Signature" && signature.params.at(-1)?.type;
    return Boolean(type && identical(coreType(type) ?? type, list.type));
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

const UNTYPED_KINDS = [UNTYPED_BOOL, UNTYPED_INT, UNTYPED_RUNE, UNTYPED_STRING];

/** An operation on untyped constants is untyped, though it had a type when its operands were variables. */
function foldedType(expr: Expr, type: Type, { info }: Scene): Type {
  if (expr.kind === "CallExpr" && (isConversion(expr, info) || builtinOf(expr, info) === "len")) return type;
  return UNTYPED_KINDS.find((untyped) => identical(defaultType(untyped), type)) ?? type;
}
