/** An operand on its way to a new place, and the simplest way to write it there. */
import { GENERICS, isInferredByAssignment } from "../analysis/features.ts";
import { finalName } from "../analysis/referents.ts";
import type { FileContext } from "../analysis/surroundings.ts";
import { type Code, join, type Part, type Piece, predeclared, toCode, typeCode } from "../edit/code.ts";
import { tooNew } from "../edit/reach.ts";
import { go } from "../edit/template.ts";
import type { Expr, Node } from "../syntax/ast.ts";
import { unparen } from "../syntax/walk.ts";
import { BOOL, UNTYPED_BOOL, UNTYPED_INT, UNTYPED_NIL, UNTYPED_STRING } from "../types/basic.ts";
import { boolConstant, intConstant } from "../types/constant.ts";
import { identical } from "../types/identity.ts";
import type { Info } from "../types/info.ts";
import { substitute, type Substitution } from "../types/instantiate.ts";
import type { Constant, Var } from "../types/objects.ts";
import {
  defaultType,
  hasNil,
  isBoolean,
  isConstantType,
  isNumeric,
  isString,
  isTypeParam,
  mentions,
  unalias,
} from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import { opposite } from "./negation.ts";
import { unwritable } from "./outcome.ts";

export interface Value {
  readonly code: Code;
  /** Its own type, which may be untyped. */
  readonly type: Type;
  readonly constant?: Constant | undefined;
  /** For `&x`, the `x`. */
  readonly pointee?: Code;
  /** For `*p`, the `p`. */
  readonly pointer?: Code;
  /** For `x.Embedded`, the `x`, which may have the same members. */
  readonly embedder?: { readonly code: Code; readonly type: Type; readonly through: readonly Var[] };
  /** For `a == b`, the `a != b`. */
  readonly negation?: Code | undefined;
  /** For `T{…}` and `&T{…}`, the `{…}`. */
  readonly elided?: Code;
}

/** Syntax as it will be once some of its operands and its type parameters are replaced. */
export interface Scene {
  /** The types of the syntax as it is. */
  readonly info: Info;
  readonly values: ReadonlyMap<Node, Value>;
  readonly typeArgs: Substitution;
  /** Where the code goes. */
  readonly context: FileContext;
  /** For a callee's syntax, the call that it replaces. */
  readonly call?: Node;
}

/** The caller's own syntax, with values in some of its places. */
export function sceneOf(context: FileContext, values: Iterable<[Node, Value]> = []): Scene {
  return { info: context.info, values: new Map(values), typeArgs: new Map(), context };
}

export function typeIn({ info, typeArgs }: Scene, expr: Expr): Type {
  return substitute(info.typeOf(expr), typeArgs);
}

export function ownTypeIn({ info, values, typeArgs }: Scene, expr: Expr): Type {
  return values.get(unparen(expr))?.type ?? substitute(info.ownTypeOf(expr), typeArgs);
}

/** An operand as a value. `write` gives the code of any of its parts. */
export function valueOf(operand: Expr, scene: Scene, write: (node: Expr) => Code): Value {
  const expr = unparen(operand);
  const value = {
    code: instantiated(expr, scene, write),
    type: ownTypeIn(scene, expr),
    constant: scene.info.valueOf(expr),
    negation: isPlainCondition(expr, scene) ? opposite(expr, scene, write) : undefined,
  };
  if (expr.kind === "UnaryExpr" && expr.operator === "&" && unparen(expr.operand).kind !== "CompositeLit") {
    return { ...value, pointee: write(unparen(expr.operand)) };
  }
  // A defined pointer type lacks the methods of its base.
  const isPlain = expr.kind === "StarExpr" && unalias(typeIn(scene, expr.operand)).kind === "Pointer";
  return isPlain && !scene.values.has(unparen(expr.operand))
    ? { ...value, pointer: write(unparen(expr.operand)) }
    : value;
}

/** `!` keeps a defined boolean type, and a comparison does not. */
function isPlainCondition(expr: Expr, scene: Scene): boolean {
  return identical(defaultType(typeIn(scene, expr)), BOOL) && expr.end - expr.pos < MAX_NEGATED_LENGTH;
}

const MAX_NEGATED_LENGTH = 200;

/** A generic function that took its type arguments from its old place must carry them along. */
function instantiated(expr: Expr, scene: Scene, write: (node: Expr) => Code): Code {
  const name = finalName(expr);
  return name && isInferredByAssignment(name, scene.info) ? withTypeArguments(expr, scene, write) : write(expr);
}

/** A generic function with all its type arguments written out. */
export function withTypeArguments(expr: Expr, scene: Scene, write: (node: Expr) => Code): Code {
  const name = finalName(expr);
  const types =
    name && scene.info.typeArgsOf(name)?.map((type) => spell(substitute(type, scene.typeArgs), scene.context));
  return go`${write(expr.kind === "IndexExpr" ? expr.operand : expr)}[${join(types ?? [], ", ")}]`;
}

export function variableValue(name: Piece, type: Type): Value {
  return { code: go`${name}`, type };
}

export function zeroOf(type: Type, context: FileContext): Value {
  if (hasNil(type) && !isTypeParam(type)) return { code: toCode(predeclared("nil")), type: UNTYPED_NIL };
  if (isTypeParam(type)) return { code: go`*${predeclared("new")}(${spell(type, context)})`, type };
  if (isBoolean(type)) return { code: toCode(predeclared("false")), type: UNTYPED_BOOL, constant: boolConstant(false) };
  if (isString(type)) return { code: toCode('""'), type: UNTYPED_STRING, constant: { kind: "string", value: "" } };
  if (isNumeric(type)) return { code: toCode("0"), type: UNTYPED_INT, constant: intConstant(0n) };
  return { code: go`${spell(type, context)}{}`, type };
}

export function converted(value: Value, type: Type, context: FileContext): Value {
  const constant = isConstantType(type) ? value.constant : undefined;
  return { code: go`${spell(type, context)}(${value.code})`, type, constant };
}

export function spell(type: Type, context: FileContext): Code {
  const isGeneric = mentions(type, (part) => "typeArgs" in part && part.typeArgs.length > 0);
  const obstacle = isGeneric ? tooNew(GENERICS.name, GENERICS.since, context) : undefined;
  return obstacle ? unwritable(obstacle) : withoutNewAny(typeCode(type, context.info.pkg), context);
}

/** Before Go 1.18, `any` is written `interface{}`. */
export function withoutNewAny(code: Code, { goVersion }: FileContext): Code {
  if (goVersion >= GENERICS.since) return code;
  const isAny = (part: Part): boolean =>
    typeof part !== "string" && part.kind === "reference" && part.name === "any" && part.target.scope === "universe";
  return { ...code, parts: code.parts.map((part) => (isAny(part) ? "interface{}" : part)) };
}
