/** What the inliner needs to know of a function, worked out once for all its calls. */
import { accessOf } from "../analysis/access.ts";
import { withoutLocals } from "../analysis/call-effects.ts";
import { callsRecover, hasDefer, someInFrame, walkFrame } from "../analysis/control.ts";
import { type Step, stepsOf } from "../analysis/evaluation.ts";
import { isBlank } from "../analysis/referents.ts";
import { usesOf } from "../analysis/uses.ts";
import type { AssignStmt, BlockStmt, CallExpr, Expr, Field, FuncDecl, Ident, Node, ReturnStmt } from "../syntax/ast.ts";
import { contains, enclosingFunction, findAll, some, unparen } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import type { Info } from "../types/info.ts";
import type { Entity, Var } from "../types/objects.ts";
import { defaultType } from "../types/predicates.ts";
import type { Signature, Type, TypeParam } from "../types/types.ts";
import { frameDependence } from "./frames.ts";
import { type Declined, declined, isDeclined } from "./outcome.ts";

export interface Callee {
  readonly decl: FuncDecl;
  readonly body: BlockStmt;
  readonly info: Info;
  /** The function that `decl` declares. */
  readonly entity: Entity;
  /** The receiver's, then the function's own. */
  readonly typeParams: readonly TypeParam[];
  /** The receiver comes first. */
  readonly params: readonly Parameter[];
  readonly results: readonly Parameter[];
  readonly isVariadic: boolean;
  readonly returns: readonly ReturnStmt[];
  readonly defers: boolean;
  readonly recovers: boolean;
  readonly hasGoto: boolean;
  /** The body's steps, with the effects that a caller could see. */
  readonly steps: ReadonlyMap<Node, Step>;
}

/** A receiver, a parameter or a result. */
export interface Parameter {
  /** Absent if it has no name, or a blank one. */
  readonly variable: Var | undefined;
  readonly type: Type;
  readonly uses: readonly Ident[];
  /** Whether the body assigns it or takes its address. */
  readonly isVariable: boolean;
  /** The `s = trim(s)` that can declare a variable for the rest of the body. The other fields describe what comes before. */
  readonly rebinding?: AssignStmt;
}

const summaries = new WeakMap<Info, Map<FuncDecl, Callee | Declined>>();

/** Summarizes any function that has a body. It need not be the function that the calls name. */
export function summarize(decl: FuncDecl, info: Info): Callee | Declined {
  const callee = summarizeForLiteral(decl, info);
  return !isDeclined(callee) && callee.recovers
    ? declined("it calls recover, which depends on its own stack frame")
    : callee;
}

/** For a body that becomes a function literal, and so keeps a frame in which `recover` works. */
export function summarizeForLiteral(decl: FuncDecl, info: Info): Callee | Declined {
  const known = summaries.get(info) ?? new Map<FuncDecl, Callee | Declined>();
  const summary = known.get(decl) ?? summaryOf(decl, info);
  summaries.set(info, known.set(decl, summary));
  return summary;
}

function summaryOf(decl: FuncDecl, info: Info): Callee | Declined {
  const { body } = decl;
  if (!body) return declined("it has no body in Go");
  const entity = info.declaredBy(decl.name);
  const signature = entity?.type;
  const [problem] = info.errorsOf(decl);
  if (problem) return declined(`its declaration does not compile: ${problem.message}`);
  if (!entity || signature?.kind !== "Signature") return declined("its type is unknown");
  const obstacle = frameDependence(body, info) ?? localType(body);
  if (obstacle) return declined(obstacle);

  const returns: ReturnStmt[] = [];
  walkFrame(body, (node) => node.kind !== "ReturnStmt" || returns.push(node));
  const hasGoto = someInFrame(body, (node) => node.kind === "BranchStmt" && node.keyword === "goto");
  const steps = stepsOf(body, info, true).map((step) => ({ ...step, effects: withoutLocals(step.effects) }));
  return {
    decl,
    body,
    info,
    entity,
    typeParams: [...signature.receiverTypeParams, ...signature.typeParams],
    params: parametersOf(
      [...(decl.receiver ? [decl.receiver] : []), ...decl.type.params.list],
      inputsOf(signature),
      info,
    ).map((param) => (hasGoto ? param : untilRebound(param, body, info))),
    results: parametersOf(decl.type.results?.list ?? [], signature.results, info),
    isVariadic: signature.isVariadic,
    returns,
    defers: hasDefer(body),
    recovers: [body, ...findAll(body, "FuncLit")].some((frame) => callsRecover(frame, info)),
    hasGoto,
    steps: new Map(steps.map((step) => [step.node, step])),
  };
}

function inputsOf({ receiver, params }: Signature): readonly Var[] {
  return receiver ? [receiver, ...params] : params;
}

function parametersOf(fields: readonly Field[], declared: readonly Var[], info: Info): Parameter[] {
  const names = fields.flatMap<Ident | undefined>(({ names }) => (names.length > 0 ? names : [undefined]));
  return declared.map(({ type }, i) => {
    const name = names[i];
    const entity = name && name.name !== "_" ? info.declaredBy(name) : undefined;
    const variable = entity?.kind === "Var" ? entity : undefined;
    const uses = variable ? usesOf(variable, info) : [];
    return { variable, type, uses, isVariable: uses.some((use) => accessOf(use, info) !== "read") };
  });
}

function untilRebound(param: Parameter, body: BlockStmt, info: Info): Parameter {
  const written = param.uses.find((use) => accessOf(use, info) !== "read");
  const rebinding = written?.parent;
  if (rebinding?.kind !== "AssignStmt" || rebinding.operator !== "=" || rebinding.parent !== body) return param;
  const [value] = rebinding.right;
  if (
    !value ||
    rebinding.left.length > 1 ||
    unparen(value).kind === "Ident" ||
    !identical(info.ownTypeOf(value), param.type)
  )
    return param;
  const uses = param.uses.filter((use) => use !== written && use.pos < rebinding.end);
  const isOnlyRead = uses.every((use) => accessOf(use, info) === "read" && enclosingFunction(use) === body.parent);
  return isOnlyRead && uses.some((use) => contains(value, use))
    ? { ...param, uses, isVariable: false, rebinding }
    : param;
}

function localType(body: BlockStmt): string | undefined {
  const declaresType = some(body, (node) => node.kind === "TypeSpec" && !node.isAlias);
  return declaresType ? "it declares a type, and each copy would be another type" : undefined;
}

/** The call that is the function's whole body. */
export function soleCallOf({ body }: Callee): CallExpr | undefined {
  const [statement, ...more] = body.statements;
  let operands: readonly Expr[] = [];
  if (statement?.kind === "ExprStmt") operands = [statement.expression];
  if (statement?.kind === "AssignStmt" && statement.left.every(isBlank)) operands = statement.right;
  if (statement?.kind === "ReturnStmt") operands = statement.results;
  const call = operands.length === 1 && more.length === 0 ? operands.map(unparen)[0] : undefined;
  return call?.kind === "CallExpr" ? call : undefined;
}

/** Whether the call's arguments are these parameters and nothing else, in order. */
export function passesOn(call: CallExpr, params: readonly Parameter[], callee: Callee): boolean {
  return (
    call.spread === callee.isVariadic &&
    call.args.length === params.length &&
    params.every(({ uses }, i) => uses.length === 1 && uses[0] === call.args[i])
  );
}

/** Whether control leaves the body only at its end. */
export function isStraight({ body, returns }: Callee): boolean {
  return returns.every((statement) => statement === body.statements.at(-1));
}

/** The named results that the assignment could declare: it mentions them first, in the body's own block, with their types. */
export function resultsDefinedBy(assignment: AssignStmt, callee: Callee): Var[] | undefined {
  const { body, info, returns, results } = callee;
  if (!/^:?=$/.test(assignment.operator) || assignment.parent !== body || callee.hasGoto) return undefined;
  if (returns.some((leaving) => leaving.results.length === 0 && leaving.pos < assignment.pos)) return undefined;
  const types = assignment.right
    .map((operand) => defaultType(info.ownTypeOf(operand)))
    .flatMap((type) => (type.kind === "Tuple" ? type.types : [type]));
  const defined = assignment.left.flatMap((name, i) => {
    const { variable, uses = [] } = results.find(({ uses }) => uses[0] === name) ?? {};
    const [type, next] = [types[i], uses[1]];
    return variable && type && identical(type, variable.type) && !(next && contains(assignment, next))
      ? [variable]
      : [];
  });
  const isWhole =
    assignment.operator === ":=" || defined.length === assignment.left.filter((name) => !isBlank(name)).length;
  return isWhole && defined.length > 0 ? defined : undefined;
}
