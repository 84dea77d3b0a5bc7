/** Instantiating generic types and functions, with type arguments that are written or inferred. */
import type { Expr, IndexExpr } from "../../syntax/ast.ts";
import { unparen } from "../../syntax/walk.ts";
import { satisfies } from "../assignability.ts";
import { newSignature, NONE } from "../construct.ts";
import { infer } from "../infer.ts";
import type { Equation } from "../infer.ts";
import { bind, instantiate, substitute, withFreshTypeParams } from "../instantiate.ts";
import { coreType, hasUnknown, isStrictlyComparable } from "../predicates.ts";
import { typeString } from "../printer.ts";
import { typeSetOf } from "../type-sets.ts";
import { UNKNOWN } from "../types.ts";
import type { Alias, Named, Signature, Type, TypeParam } from "../types.ts";
import type { Checker } from "./checker.ts";
import { newOperand, quote, valueOperand } from "./operand.ts";
import type { Operand } from "./operand.ts";
import { baseName, typeOf } from "./type-expressions.ts";

type GenericFunction = Operand & { type: Signature };

export function isGenericFunction(x: Operand): x is GenericFunction {
  return x.type.kind === "Signature" && x.type.typeParams.length > 0;
}

export function isGenericType(type: Type): type is Named | Alias {
  return (type.kind === "Named" || type.kind === "Alias") && type.typeParams.length > 0 && type.typeArgs.length === 0;
}

export function typeInstance(c: Checker, expr: IndexExpr, generic: Type): Operand {
  const typeArgs = expr.indices.map((index) => typeOf(c, index));
  if (!isGenericType(generic) || generic.typeParams.length !== typeArgs.length) {
    return c.fail(expr, "invalid", `${quote(expr.operand)} does not take ${typeArgs.length} type arguments`, generic);
  }
  noteInstance(c, expr, generic.typeParams, typeArgs);
  return newOperand(expr, "type", instantiate(generic, typeArgs));
}

/** With too few type arguments the function stays generic, and its context must supply the rest. */
export function functionInstance(c: Checker, expr: IndexExpr, generic: Signature): Operand {
  const typeArgs = expr.indices.map((index) => typeOf(c, index));
  const missing = generic.typeParams.length - typeArgs.length;
  if (missing < 0)
    return c.fail(expr, "invalid", `${quote(expr.operand)} does not take ${typeArgs.length} type arguments`);
  if (missing > 0) return valueOperand(expr, generic);
  noteInstance(c, expr, generic.typeParams, typeArgs);
  return valueOperand(expr, instantiate(generic, typeArgs));
}

function noteInstance(c: Checker, expr: Expr, typeParams: readonly TypeParam[], typeArgs: readonly Type[]): void {
  const name = baseName(expr);
  if (name) c.answers.typeArgs.set(name, typeArgs);
  c.requireVersion(expr, 18, "instantiation");
  c.validate(() => {
    const substitution = bind(typeParams, typeArgs);
    for (const [param, arg] of substitution) requireSatisfied(c, expr, arg, substitute(param.constraint, substitution));
  });
}

function requireSatisfied(c: Checker, expr: Expr, arg: Type, constraint: Type): void {
  if (!satisfies(arg, constraint)) {
    c.error(expr, "mismatch", `${typeString(arg)} does not satisfy ${typeString(constraint)}`, arg, constraint);
  } else if (c.file.version < 20 && typeSetOf(constraint).isComparable && !isStrictlyComparable(arg)) {
    c.requireVersion(expr, 20, `using ${typeString(arg)} as comparable`);
  }
}

/** The type arguments of all the generic functions in one call or assignment, which are inferred together. */
export class Inference {
  private readonly functions: { readonly x: Operand; readonly generic: Signature }[] = [];
  private readonly written = new Map<TypeParam, Type>();
  private readonly equations: Equation[] = [];

  constructor(private readonly c: Checker) {}

  /**
   * Adds a function, and returns its signature in terms of the unknowns. They are new type parameters, because a
   * function may call itself, or be passed twice.
   */
  open(x: GenericFunction): Signature {
    const generic = withFreshTypeParams(x.type);
    const expr = unparen(x.expr);
    generic.typeParams.forEach((param, i) => {
      const index = expr.kind === "IndexExpr" ? expr.indices[i] : undefined;
      if (index) this.written.set(param, this.c.operandOf(index).type);
    });
    this.functions.push({ x, generic });
    return newSignature({ ...generic, typeParams: NONE });
  }

  equate(parameter: Type, argument: Type): void {
    this.equations.push({ parameter, argument });
  }

  /** Gives each function the type of its instance. Without a solution, the type arguments are unknown. */
  solve(at: Expr): void {
    const { c, functions, equations } = this;
    const unknowns = functions.flatMap(({ generic }) => generic.typeParams);
    const solution = infer(unknowns, this.written, equations, c.file.version);
    if (!solution) {
      const types = equations.flatMap(({ parameter, argument }) => [parameter, argument]);
      c.error(
        at,
        "mismatch",
        `the type arguments in ${quote(at)} cannot be inferred`,
        ...types,
        ...this.written.values(),
      );
    }
    for (const { x, generic } of functions) {
      const typeArgs = generic.typeParams.map((param) => solution?.get(param) ?? UNKNOWN);
      if (solution) noteInstance(c, x.expr, generic.typeParams, typeArgs);
      retype(c, x, instantiate(generic, typeArgs));
    }
  }
}

function retype(c: Checker, x: Operand, type: Type): void {
  x.type = type;
  if (x.expr.kind === "ParenExpr") retype(c, c.operandOf(x.expr.operand), type);
}

/** Instantiates a generic function that is not called: `var less func(int, int) bool = cmp.Less`. */
export function instantiateValue(c: Checker, x: GenericFunction, target: Type | undefined): void {
  if (target && hasUnknown(target)) return retype(c, x, UNKNOWN);
  const inference = new Inference(c);
  const signature = inference.open(x);
  if (target && coreType(target)?.kind === "Signature") {
    c.requireVersion(x.expr, isInAssignment(x.expr) ? 21 : 27, "inferring a function's type arguments here");
    inference.equate(target, signature);
  }
  inference.solve(x.expr);
}

function isInAssignment({ parent }: Expr): boolean {
  return parent.kind === "AssignStmt" || parent.kind === "ValueSpec" || parent.kind === "ReturnStmt";
}
