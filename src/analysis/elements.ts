/** Whether code can change the elements of a slice. */
import type { CallExpr, Expr, Ident, Node } from "../syntax/ast.ts";
import { contains, unparen, withParens } from "../syntax/walk.ts";
import { UINT8 } from "../types/basic.ts";
import type { Info } from "../types/info.ts";
import type { Var } from "../types/objects.ts";
import { coreType, isString, unalias } from "../types/predicates.ts";
import { type Type, UNKNOWN } from "../types/types.ts";
import { accessOf } from "./access.ts";
import { someInFrame } from "./control.ts";
import { type Effects, effectsOf, ownEffectsOf } from "./effects.ts";
import { knownCall } from "./known-calls.ts";
import { isPrivate, mayRunAfter } from "./liveness.ts";
import type { Location } from "./memory.ts";
import { disturbs } from "./ordering.ts";
import { asCallTo, builtinOf, calleeOf, isConversion, isPredeclared, variableOf } from "./referents.ts";
import type { FileContext } from "./surroundings.ts";
import { mentions, usesOf } from "./uses.ts";

/** The element type, if the expression is a slice. */
export function elementTypeOf(expr: Expr, info: Info): Type | undefined {
  const type = coreType(info.typeOf(expr));
  return type?.kind === "Slice" ? type.element : undefined;
}

/** The effects of loading, or of storing, any element of the slice. */
export function elementEffects(slice: Expr, action: "loads" | "stores", info: Info): Effects {
  const location: Location = { kind: "element", type: elementTypeOf(slice, info) ?? UNKNOWN };
  return { ...effectsOf([], info), [action]: [location] };
}

/** Whether running `during`, which lies in `loop` or just before it, may change an element of the slice. */
export function mayChangeElements(slice: Expr, during: readonly Node[], loop: Node, context: FileContext): boolean {
  const { info } = context;
  const reader = elementEffects(slice, "loads", info);
  const mayWrite = (node: Node): boolean =>
    !onlyReads(node, info) && disturbs(ownEffectsOf(node, info), reader, context);
  if (!during.some((root) => someInFrame(root, mayWrite))) return false;
  const source = originOf(slice, info);
  if (isFresh(source, info)) return false;
  const variable = variableOf(source, info);
  if (!variable || !isSoleOwner(variable, slice, loop, context)) return true;
  const isDuring = (use: Ident): boolean => during.some((node) => contains(node, use));
  return usesOf(variable, info).some((use) => isDuring(use) && roleOf(use, variable, info) === "writes");
}

/** The standard functions that write to no slice, and run none of the program's code when they are given plain text. */
const READERS = new Map([
  ["bytes", /./],
  ["errors", /^New$/],
  ["fmt", /^(Errorf|Print|Sprint)/],
  ["strconv", /^(?!Append)/],
  ["strings", /./],
]);

function onlyReads(node: Node, info: Info): boolean {
  if (node.kind !== "CallExpr") return false;
  const callee = calleeOf(node, info);
  if (!callee?.pkg || callee.isMethod || !READERS.get(callee.pkg.path)?.test(callee.name)) return false;
  return node.args.every((arg) => {
    const type = unalias(info.typeOf(arg));
    return type.kind === "Basic" || (type.kind === "Slice" && unalias(type.element) === UINT8);
  });
}

/** The slice of which this is a part: the `s` of `s[1:]` or `bytes.TrimSpace(s)`. */
function originOf(expr: Expr, info: Info): Expr {
  const bare = unparen(expr);
  if (bare.kind === "SliceExpr" && elementTypeOf(bare.operand, info)) return originOf(bare.operand, info);
  const trimmed = asCallTo(bare, info, "bytes", "Trim", "TrimLeft", "TrimRight", "TrimSpace", "TrimSuffix")?.args[0];
  return trimmed ? originOf(trimmed, info) : bare;
}

/** The standard functions that return a slice which nothing else refers to. */
const ALLOCATORS = new Map([
  ["bytes", ["Clone", "Join", "Repeat", "Replace", "ReplaceAll"]],
  ["io", ["ReadAll"]],
  ["io/ioutil", ["ReadAll", "ReadFile"]],
  ["os", ["ReadFile"]],
  ["os/exec", ["CombinedOutput", "Output"]],
  ["slices", ["Clone", "Collect", "Concat", "Sorted"]],
  ["strings", ["Fields", "Split", "SplitAfter", "SplitN"]],
]);

function isFresh(expr: Expr, info: Info): boolean {
  if (expr.kind === "CompositeLit" || isPredeclared(expr, info, "nil")) return true;
  if (expr.kind !== "CallExpr") return false;
  if (isConversion(expr, info)) return expr.args.every((operand) => isString(info.typeOf(operand)));
  const callee = calleeOf(expr, info);
  if (!callee) return builtinOf(expr, info) === "make";
  return ALLOCATORS.get(callee.pkg?.path ?? "")?.includes(callee.name) ?? false;
}

/** Whether the variable is the only way to its array until the loop ends, but for the loop's own `operand`. */
function isSoleOwner(variable: Var, operand: Expr, loop: Node, context: FileContext): boolean {
  const { info } = context;
  if (variable.role !== "local" || !variable.ident || !isPrivate(variable, context)) return false;
  return [variable.ident, ...usesOf(variable, info)].every(
    (use) =>
      contains(operand, use) ||
      roleOf(use, variable, info) !== "shares" ||
      (use.pos >= loop.end && !mayRunAfter(loop, use, variable)),
  );
}

/** What a mention of a slice variable does with the array. It shares it if a second reference may result. */
type Role = "reads" | "writes" | "shares";

function roleOf(use: Ident, variable: Var, info: Info): Role {
  const place = withParens(use);
  const { parent } = place;
  switch (parent.kind) {
    case "IndexExpr": {
      const access = accessOf(parent, info);
      if (access === "address") return "shares";
      return access === "read" ? "reads" : "writes";
    }
    case "RangeStmt":
      return parent.subject === place ? "reads" : "shares";
    case "BinaryExpr":
      return "reads";
    case "ValueSpec":
      return parent.names.includes(use) && parent.values.every((value) => isFresh(value, info)) ? "reads" : "shares";
    case "AssignStmt": {
      const position = parent.left.indexOf(place);
      const value = position < 0 ? undefined : (parent.right[position] ?? parent.right[0]);
      return value && isOwnArray(value, variable, info) ? "reads" : "shares";
    }
    case "SliceExpr":
      return isAssignedBack(parent, variable, info) ? "reads" : "shares";
    case "CallExpr":
      return roleInCall(place, parent, variable, info);
    default:
      return "shares";
  }
}

function roleInCall(argument: Expr, call: CallExpr, variable: Var, info: Info): Role {
  const isFirst = call.args[0] === argument;
  switch (builtinOf(call, info)) {
    case "len":
    case "cap":
      return "reads";
    case "append":
      if (isFirst) return isAssignedBack(call, variable, info) ? "writes" : "shares";
      return call.spread ? "reads" : "shares";
    case "copy":
    case "clear":
      return isFirst ? "writes" : "reads";
    default: {
      const isCopy = isConversion(call, info) && isString(info.typeOf(call));
      return isCopy || knownCall(call, info) === "inspects" ? "reads" : "shares";
    }
  }
}

/** A fresh slice, `s[i:j]` or `append(s, …)`. */
function isOwnArray(value: Expr, variable: Var, info: Info): boolean {
  const base = value.kind === "CallExpr" && builtinOf(value, info) === "append" ? value.args[0] : value;
  const origin = base && originOf(base, info);
  return origin !== undefined && (isFresh(origin, info) || variableOf(origin, info) === variable);
}

function isAssignedBack({ parent }: Expr, variable: Var, info: Info): boolean {
  if (parent.kind !== "AssignStmt") return false;
  return parent.left.every((target) => target.kind === "Ident" && mentions(target, variable, info));
}
