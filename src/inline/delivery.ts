/** Puts the callee's results in the place of the call. */
import { mergeEffects } from "../analysis/call-effects.ts";
import { listOf } from "../analysis/control.ts";
import { hasFixedLength } from "../analysis/evaluation.ts";
import { expectedTypeOf } from "../analysis/expected-type.ts";
import { builtinOf, isBlank } from "../analysis/referents.ts";
import { type Code, join } from "../edit/code.ts";
import { type Fix, replace, replaceSpan } from "../edit/edits.ts";
import { fit } from "../edit/splice.ts";
import { go } from "../edit/template.ts";
import type { AssignStmt, Expr } from "../syntax/ast.ts";
import { contains, textOf, unparen } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import { isUntyped } from "../types/predicates.ts";
import { conform, conformTo } from "./conversion.ts";
import { declare } from "./declarations.ts";
import { affectedBy, fellowsOf } from "./fellows.ts";
import { offendersIn } from "./hazards.ts";
import { holdsText } from "./lines.ts";
import { evaluationOf, mayReadLate } from "./neighbours.ts";
import { place } from "./placement.ts";
import type { Style } from "./plan.ts";
import { passesAlike, type Yield, type Yielded } from "./results.ts";
import { assignmentOf, type Site } from "./site.ts";
import { converted, sceneOf } from "./value.ts";

/** Undefined if the results must first be put in variables. */
export function deliver(yielded: Yield, site: Site, style: Style): Fix | undefined {
  const { slot, results, context } = site;
  if (yielded.kind === "tuple") {
    const passes = results.every(
      ({ type, isUsed }, i) => !isUsed || passesAlike(yielded.types[i], type, expectedTypeOf(slot, context.info, i)),
    );
    return passes ? { edits: [replace(slot, yielded.call)] } : undefined;
  }
  const { values } = yielded;
  if (!mayReadLate(mergeEffects(values.map(({ late }) => late)), site)) return undefined;
  const assignment = assignmentOf(slot);
  if (assignment && values.length < results.length)
    return { edits: [replace(assignment, shortened(assignment, values, site))] };
  const [only] = values;
  return only && results.length === 1 ? deliverOne(only, site, style) : deliverSeveral(values, site);
}

function deliverOne(result: Yielded, site: Site, style: Style): Fix | undefined {
  const { call, context } = site;
  const { value, type } = result;
  const scene = sceneOf(context, [[call, value]]);
  if (value.constant && affectedBy(call, scene).some((node) => offendersIn(node, scene).length > 0)) return undefined;
  if (needsVariable(result, site, style)) return undefined;
  // gofmt indents a return of several long results oddly, and not alike in all its versions.
  const otherResults = holdsText(value.code, /\n/) ? resultsBeside(call) : [];
  if (style === "tidy" && otherResults.some((other) => textOf(other).includes("\n"))) return undefined;
  const { node, code } = place(conform(value, type, call, scene), call, scene);
  return {
    edits: [replace(node, code)],
    claims: [...otherResults, ...(value.constant || isUntyped(value.type) ? fellowsOf(call, scene) : [])],
  };
}

/** The other operands of the return statement that holds the call. */
function resultsBeside(call: Expr): Expr[] {
  const statement = evaluationOf(call);
  return statement.kind === "ReturnStmt" ? statement.results.filter((result) => !contains(result, call)) : [];
}

function needsVariable({ operand, type }: Yielded, { slot, context }: Site, style: Style): boolean {
  const { parent } = slot;
  const bare = operand && unparen(operand);
  if (parent.kind === "CallExpr" && parent.callee === slot) return bare?.kind === "FuncLit";
  if (parent.kind === "RangeStmt" && bare?.kind === "FuncLit") return true;
  const isAddress = bare?.kind === "UnaryExpr" && unparen(bare.operand).kind === "CompositeLit";
  if (parent.kind === "SelectorExpr" || parent.kind === "StarExpr") return isAddress && style === "tidy";
  // Without a call in it, the operand of `len(array)` or `for i := range array` is not evaluated.
  const isMeasured =
    parent.kind === "RangeStmt"
      ? !parent.value
      : parent.kind === "CallExpr" && /^(len|cap)$/.test(builtinOf(parent, context.info) ?? "");
  return bare !== undefined && isMeasured && hasFixedLength(type);
}

function deliverSeveral(values: readonly Yielded[], site: Site): Fix | undefined {
  const { slot, context } = site;
  const { parent } = slot;
  const isBuiltinArgument = parent.kind === "CallExpr" && builtinOf(parent, context.info) !== undefined;
  if (isBuiltinArgument && values.some(({ value }) => value.constant)) return undefined;
  return {
    edits: [
      replaceSpan(
        slot,
        slot,
        join(
          values.map((value) => conformed(value, site)),
          ", ",
        ),
      ),
    ],
  };
}

/** One of several results, as it must be written in the place of the call. */
export function conformed({ index, type, value }: Yielded, { slot, context }: Site): Code {
  const expected = expectedTypeOf(slot, context.info, index);
  const mayDecideType = !expected && slot.parent.kind === "CallExpr" && !identical(value.type, type);
  return fit((mayDecideType ? converted(value, type, context) : conformTo(value, type, expected, context)).code, slot);
}

/** The assignment with only these of its pairs. */
export function shortened(assignment: AssignStmt, values: readonly Yielded[], site: Site): Code {
  const { context } = site;
  const left = values.flatMap(({ index }) => assignment.left[index] ?? []);
  const declares = left.some((name) => name.kind === "Ident" && !isBlank(name) && context.info.declaredBy(name));
  const [[name], [only]] = [left, values];
  if (name && only && declares && values.length === 1 && listOf(assignment))
    return declare(name, only.type, only.value, context).code;
  const right = join(
    values.map((value) => conformed(value, site)),
    ", ",
  );
  return declares ? go`${join(left, ", ")} := ${right}` : go`${join(left, ", ")} = ${right}`;
}
