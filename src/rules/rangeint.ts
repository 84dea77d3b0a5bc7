/**
 * for i := 0; i < n; i++ { … }  →  for i := range n { … }
 */
import { isRepeatable } from "../analysis/effects.ts";
import { elementTypeOf } from "../analysis/elements.ts";
import { mayChange } from "../analysis/ordering.ts";
import { variableOf } from "../analysis/referents.ts";
import { mentions } from "../analysis/uses.ts";
import type { Piece } from "../edit/code.ts";
import { replaceSpan } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import { textOf } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import type { Var } from "../types/objects.ts";
import { coreType, defaultType, hasUnknown, isInteger, isUntyped } from "../types/predicates.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import {
  type CountedLoop,
  indexUsesOf,
  lengthOperand,
  matchCountedLoop,
  obstacleToRange,
} from "./shapes/counted-loop.ts";
import { isFixedDuring, matchCount } from "./shapes/std-sequences.ts";

export const rangeint: Rule = {
  name: "rangeint",
  summary: "replace a counting loop with a range over an integer",
  description:
    "A loop from 0 up to a limit ranges over the limit, or over the slice whose length it is. It is left if the body " +
    "may change the index or the limit, by name, through a pointer or in a call, or if the index is read afterwards.",
  before: "for i := 0; i < n; i++ {\n\tvisit(i)\n}",
  after: "for i := range n {\n\tvisit(i)\n}",
  since: 22,
  triggers: [/\+(?:\+|=\s*(?:1|[a-zA-Z]\w*))[ \t]*(?:\{|\/\*)(?<!(?:= [1-9]\d*; [^;\n]*|; \w+ <= [^;\n]*); [^;\n]*)/],
  visit: {
    ForStmt(loop, pass) {
      const counted = matchCountedLoop(loop, pass.info);
      const index = variableOf(counted?.index, pass.info);
      if (!counted?.index || !index) return;
      if (hasUnknown(index.type)) return pass.decline(loop, `the type of ${index.name} is unknown`);
      if (!isInteger(index.type)) return;
      const obstacle = obstacleToRange(counted, pass) ?? obstacleToLimit(counted, index, pass);
      if (obstacle) return pass.decline(loop, obstacle);

      const range = go`range ${subjectFor(counted, index, pass)}`;
      const isUsed = indexUsesOf(counted, pass.info).length > 0;
      const clause = isUsed ? go`${counted.index} ${counted.declares ? ":=" : "="} ${range}` : range;
      pass.fix(loop, [replaceSpan(loop, counted.header, clause)]);
    },
  },
};

/** A range clause evaluates the limit once. */
function obstacleToLimit({ loop, limit }: CountedLoop, index: Var, pass: Pass): string | undefined {
  const { info } = pass;
  if (!coreType(index.type)) return `the type of ${index.name} stands for several integer types`;
  if (hasUnknown(info.ownTypeOf(limit))) return `the type of ${textOf(limit)} is unknown`;
  if (mentions(limit, index, info)) return `the limit depends on ${index.name}`;
  const count = matchCount(limit, info);
  if (count && isFixedDuring(count, loop.body, pass)) return undefined;
  if (!isRepeatable(limit, info)) return `${textOf(limit)} is computed again for each iteration`;
  return mayChange(limit, loop.body, pass) ? `${textOf(limit)} may change during the loop` : undefined;
}

function subjectFor({ limit }: CountedLoop, index: Var, pass: Pass): Piece {
  const { info } = pass;
  const measured = lengthOperand(limit, info);
  if (measured && elementTypeOf(measured, info)) return measured;

  // An untyped limit took the index's type, and now it must give it: uint8(10).
  const type = info.ownTypeOf(limit);
  if (!isUntyped(type) || identical(defaultType(type), index.type)) return limit;
  return go`${pass.spell(index.type)}(${limit})`;
}
