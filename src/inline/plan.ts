/** Decides which arguments are substituted for their parameters, and which are bound to variables before the body. */
import { builtinOf, isConversion, isPredeclared, referentOf } from "../analysis/referents.ts";
import type { Expr, Ident, Node } from "../syntax/ast.ts";
import { contains, findAll, some, unparen, walk, withParens } from "../syntax/walk.ts";
import { UNTYPED_NIL } from "../types/basic.ts";
import type { Info } from "../types/info.ts";
import type { Argument } from "./arguments.ts";
import { isCalled, needsConversion } from "./conversion.ts";
import { isConstantIn } from "./folding.ts";
import { offendersIn } from "./hazards.ts";
import { ordersInitialization } from "./initialization.ts";
import { type Declined, declined } from "./outcome.ts";
import { isOvertaken, survivesBody } from "./reordering.ts";
import { liveUses, type Site } from "./site.ts";
import type { Scene } from "./value.ts";
import { argumentVetRejects } from "./vet.ts";

export interface Plan {
  readonly style: Style;
  /** In the order of the call. */
  readonly bound: readonly Argument[];
  /** The callee's body, with the other arguments in it. */
  readonly scene: Scene;
}

/** A "tidy" plan also binds what would only read badly; a "minimal" one is for places that have no room for statements. */
export type Style = "tidy" | "minimal";

export function planOf(site: Site, style: Style): Plan | Declined {
  const bound = new Set(site.args.filter((arg) => mustBind(arg, site)));
  for (;;) {
    const scene = sceneWithout(bound, site);
    const free = site.args.filter((arg) => !bound.has(arg));
    const offenders = offendersOf(scene, site);
    const isTorn = site.args.some((arg) => arg.form === "tuple element" && bound.has(arg));
    const next =
      free.find(({ form }) => isTorn && form === "tuple element") ??
      free.findLast(
        (arg) => arg.value.constant && arg.param.uses.some((use) => offenders.some((node) => contains(node, use))),
      ) ??
      argumentVetRejects(site.callee.body, free, scene) ??
      free.find((arg) => style === "tidy" && readsBadly(arg, scene, site)) ??
      free.find((arg) => site.args.some((other) => other !== arg && isOvertaken(arg, other, bound.has(other), site)));
    if (next) bound.add(next);
    else if (offenders.length > 0) return declined("its body would not compile with these type arguments");
    else return { style, bound: site.args.filter((arg) => bound.has(arg)), scene };
  }
}

function mustBind(arg: Argument, site: Site): boolean {
  const uses = liveUses(arg.param.uses, site);
  if ((arg.form === "tuple element" && !site.relay) || (arg.param.isVariable && uses.length > 0)) return true;
  if (uses.length === 0 && holdsUpInitialization(arg, site)) return true;
  const isLiteral = arg.form === "operand" && arg.operands.some((operand) => unparen(operand).kind === "FuncLit");
  return (isLiteral && uses.some(isCalled)) || !survivesBody(arg, site);
}

/** Such an argument cannot be dropped, though it does nothing. */
function holdsUpInitialization({ operands }: Argument, { call, context }: Site): boolean {
  const names = operands.flatMap((operand) => findAll(operand, "Ident"));
  return names.some((name) => ordersInitialization(context.info.objectOf(name), call, context));
}

function sceneWithout(bound: ReadonlySet<Argument>, { call, args, callee, typeArgs, context }: Site): Scene {
  const substituted = args.filter((arg) => !bound.has(arg));
  const values = new Map(substituted.flatMap(({ param, value }) => param.uses.map((use) => [use, value])));
  return { info: callee.info, values, typeArgs, context, call };
}

function offendersOf(scene: Scene, { callee, dropped }: Site): Expr[] {
  const offenders: Expr[] = [];
  if (scene.typeArgs.size === 0 && ![...scene.values.values()].some(({ constant }) => constant)) return offenders;
  const skipped: ReadonlySet<Node> = dropped;
  walk(callee.body, (node) => !skipped.has(node) && void offenders.push(...offendersIn(node, scene)));
  return offenders;
}

/** The longest operand that is repeated rather than given a name. */
const MAX_REPEATED_LENGTH = 32;

function readsBadly(arg: Argument, scene: Scene, site: Site): boolean {
  const { info } = site.context;
  const uses = liveUses(arg.param.uses, site);
  if (uses.some((use) => decidesTest(use, arg, scene) || selectsFromLiteral(use, arg))) return true;
  const isRepeated = uses.length > 1 || uses.some((use) => site.callee.steps.get(use)?.frequency === "repeatedly");
  if (!isRepeated) return false;
  const length = arg.operands.reduce((sum, { pos, end }) => sum + end - pos, 0);
  return (
    !arg.operands.every((operand) => isSimple(operand, info)) ||
    (uses.length > 1 && length > MAX_REPEATED_LENGTH && !arg.operands.every(({ kind }) => kind === "Ident")) ||
    uses.filter((use) => needsConversion(arg.value, arg.type, use, scene)).length > 1
  );
}

/** A name, a constant, or a field, address, length or conversion of one. */
function isSimple(operand: Expr, info: Info): boolean {
  return !some(operand, (node) => {
    switch (node.kind) {
      case "CallExpr":
        return !isConversion(node, info) && builtinOf(node, info) !== "len";
      case "BinaryExpr":
      case "IndexExpr":
        return (
          info.modeOf(node) !== "type" &&
          (node.kind === "IndexExpr" ? !node.indices.every(isAtom) : !info.valueOf(node))
        );
      case "SliceExpr":
      case "CompositeLit":
      case "TypeAssertExpr":
        return true;
      default:
        return false;
    }
  });
}

function isAtom({ kind }: Expr): boolean {
  return kind === "Ident" || kind === "BasicLit";
}

/** `if "a" == ""` and `&x == nil` hide what is being tested, and go vet rejects `F == nil`. */
function decidesTest(use: Ident, arg: Argument, scene: Scene): boolean {
  let test = withParens(use);
  const { parent } = test;
  if (
    parent.kind === "BinaryExpr" &&
    [parent.left, parent.right].some((side) => isPredeclared(side, scene.info, "nil"))
  ) {
    const isFunc = arg.operands.some((operand) => referentOf(operand, scene.context.info)?.kind === "Func");
    return (
      isFunc ||
      arg.value.constant !== undefined ||
      arg.value.type === UNTYPED_NIL ||
      arg.value.pointee !== undefined ||
      isLiteral(arg)
    );
  }
  if (!arg.value.constant) return false;
  while (isOperation(test.parent) && isConstantIn(scene, test.parent)) test = test.parent;
  const holder = test.parent;
  const isLogical = holder.kind === "BinaryExpr" && (holder.operator === "&&" || holder.operator === "||");
  return isLogical || holder.kind === "IfStmt" || holder.kind === "SwitchStmt" || holder.kind === "ForStmt";
}

function isOperation(node: Node): node is Expr {
  return (
    node.kind === "BinaryExpr" || node.kind === "UnaryExpr" || node.kind === "ParenExpr" || node.kind === "CallExpr"
  );
}

/** `(&T{…}).f` and `T{…}.f` */
function selectsFromLiteral(use: Ident, arg: Argument): boolean {
  const { kind } = withParens(use).parent;
  return (kind === "SelectorExpr" || kind === "StarExpr") && arg.form !== "receiver" && isLiteral(arg);
}

function isLiteral({ form, operands }: Argument): boolean {
  if (form === "list") return true;
  return operands.map(unparen).some((operand) => {
    const { kind } = operand.kind === "UnaryExpr" ? unparen(operand.operand) : operand;
    return kind === "CompositeLit" || kind === "FuncLit";
  });
}
