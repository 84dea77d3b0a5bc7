/**
 * for k, v := range src { dst[k] = v }  →  maps.Copy(dst, src)
 */
import { neighbourOf } from "../analysis/control.ts";
import { isPure, isRepeatable } from "../analysis/effects.ts";
import { mayPanicAt } from "../analysis/non-nil.ts";
import { mayChange } from "../analysis/ordering.ts";
import { asBuiltinCall, variableOf } from "../analysis/referents.ts";
import { mentions } from "../analysis/uses.ts";
import { std } from "../edit/code.ts";
import { replace, replaceSpan } from "../edit/edits.ts";
import { splice } from "../edit/splice.ts";
import { go } from "../edit/template.ts";
import type { Expr, RangeStmt } from "../syntax/ast.ts";
import { textOf, unparen } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import type { Info } from "../types/info.ts";
import { coreType, isNamedType, unalias } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import { type Assignment, matchAssignment, only, soleStatementOf, stretch } from "./shapes/assignment.ts";
import { pattern } from "./shapes/pattern.ts";

/** `[k] = v }`, not far below `k, v := range`. */
const LAST_STORE = pattern`\[ \(*([^\s.()[\]/]+)\)* \] = \(*([^\s.(){;]+)\)* (?:; )?\}(?<=\1 , \2 := range\b[^]{0,2000})`;

export const mapsloop: Rule = {
  name: "mapsloop",
  summary: "replace a loop that copies map entries with a call of package maps",
  description:
    "A loop that copies a map becomes `maps.Copy`. One that drains an iterator becomes `maps.Insert`, or " +
    "`maps.Collect` if the map was made just before. `maps.Clone` is never used, because it keeps a nil map nil. " +
    "The loop is left if the destination may change meanwhile, or may panic when there is nothing to copy.",
  before: "for name, value := range overrides {\n\tsettings[name] = value\n}",
  after: "maps.Copy(settings, overrides)",
  since: 21,
  triggers: [LAST_STORE],
  visit: {
    RangeStmt(loop, pass) {
      const target = matchCopy(loop, pass.info);
      if (!target) return;
      const { subject } = loop;
      const source = pass.info.typeOf(subject);
      const kind = coreType(source)?.kind;
      if (kind !== "Map" && kind !== "Signature") return;
      const obstacle = obstacleToCopy(loop, target, pass);
      if (obstacle) return pass.decline(loop, obstacle);
      if (kind === "Map") return pass.replace(loop, go`${std("maps", "Copy")}(${target}, ${subject})`);

      if (!fitsSeq2(source)) return pass.decline(loop, `${textOf(subject)} is not assignable to an iter.Seq2`);
      const creation = creationOf(target, loop, pass.info);
      if (!creation) return pass.fix(loop, [replace(loop, go`${std("maps", "Insert")}(${target}, ${subject})`)]);
      const { statement, value } = creation;
      const code = splice(statement, (node) =>
        node === value ? go`${std("maps", "Collect")}(${subject})` : undefined,
      );
      pass.fix(loop, [replaceSpan(statement, stretch(statement, loop), code)]);
    },
  },
};

/** The map that gets each key and value as they are, with no conversion. */
function matchCopy({ key, value, defines, body }: RangeStmt, info: Info): Expr | undefined {
  const store = matchAssignment(soleStatementOf(body));
  if (!defines || !key || !value || store?.target.kind !== "IndexExpr") return undefined;
  const { operand, indices } = store.target;
  const isSame = (name: Expr, use: Expr | undefined): boolean =>
    use !== undefined && textOf(unparen(use)) === textOf(name);
  if (!isSame(key, only(indices)) || !isSame(value, store.value)) return undefined;

  const type = coreType(info.typeOf(operand));
  const [k, v] = [variableOf(key, info), variableOf(value, info)];
  if (type?.kind !== "Map" || !k || !v || mentions(operand, k, info) || mentions(operand, v, info)) return undefined;
  return identical(k.type, type.key) && identical(v.type, type.element) ? operand : undefined;
}

/** The loop evaluates the target once for each entry, after the source. A call does so once, and first. */
function obstacleToCopy(loop: RangeStmt, target: Expr, pass: Pass): string | undefined {
  if (!isRepeatable(target, pass.info)) return `${textOf(target)} is computed again for each entry`;
  if (mayChange(target, loop, pass)) return `${textOf(target)} may change while the source is evaluated or copied`;
  return mayPanicAt(target, loop, pass)
    ? `${textOf(target)} may panic, which it cannot for an empty source`
    : undefined;
}

function fitsSeq2(type: Type): boolean {
  const signature = unalias(type);
  if (signature.kind !== "Signature") return isNamedType(type, "iter", "Seq2");
  return signature.params.every((param) => unalias(param.type).kind === "Signature");
}

/** `m := map[K]V{}` or `m := make(map[K]V)`, just before the loop. */
function creationOf(target: Expr, loop: RangeStmt, info: Info): Assignment | undefined {
  const creation = matchAssignment(neighbourOf(loop, -1));
  const variable = variableOf(target, info);
  if (!creation?.declares || !variable || variableOf(creation.target, info) !== variable) return undefined;
  const { value } = creation;
  const sizes = asBuiltinCall(value, info, "make")?.args.slice(1);
  const isEmpty =
    value.kind === "CompositeLit" ? value.elements.length === 0 : sizes?.every((size) => isPure(size, info));
  const isPlain = unalias(info.typeOf(value)).kind === "Map";
  return isEmpty && isPlain && !mentions(loop.subject, variable, info) ? creation : undefined;
}
