/**
 * for _, x := range s { x := x; … }  →  for _, x := range s { … }
 */
import { accessOf } from "../analysis/access.ts";
import type { Loop } from "../analysis/control.ts";
import { variableOf } from "../analysis/referents.ts";
import { callsMayRead, sharingOf } from "../analysis/sharing.ts";
import { usesOf } from "../analysis/uses.ts";
import type { AssignStmt, Expr } from "../syntax/ast.ts";
import { contains } from "../syntax/walk.ts";
import type { Var } from "../types/objects.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import { definitionsIn, isRedeclared, removeDefinition } from "./shapes/assignment.ts";

export const forvar: Rule = {
  name: "forvar",
  summary: "remove a needless copy of a loop variable",
  description:
    "Since Go 1.22 each iteration has its own variables, so `x := x` is not needed to capture one. The copy stays if " +
    "it keeps a change to one of the two variables from the other, as it can for the counter of a three-clause loop. " +
    "A comment on the copy is kept.",
  before: "for _, job := range jobs {\n\tjob := job\n\tgo func() { job.Run() }()\n}",
  after: "for _, job := range jobs {\n\tgo func() { job.Run() }()\n}",
  since: 22,
  // `x := x`, or `…, x := …, x`
  triggers: [/:=(?<=(?<copied>[^\s,;{/]+)\s*:=)\s*(?:[^\s,]+,\s*)?\k<copied>(?![\w.([])/],
  visit: { RangeStmt: removeCopies, ForStmt: removeCopies },
};

function removeCopies(loop: Loop, pass: Pass): void {
  for (const definition of definitionsIn(loop.body)) {
    const pairs = matchCopies(definition, loop, pass);
    if (!pairs) continue;
    const obstacle = pairs.map((pair) => obstacleToMerging(pair, definition, loop, pass)).find(Boolean);
    if (obstacle) pass.decline(definition, obstacle);
    else pass.fix(definition, [removeDefinition(definition)]);
  }
}

interface Pair {
  readonly original: Var;
  readonly copy: Var;
}

function matchCopies({ left, right }: AssignStmt, loop: Loop, { info }: Pass): Pair[] | undefined {
  const isSelfCopy = (name: Expr, value: Expr | undefined): boolean =>
    name.kind === "Ident" && value?.kind === "Ident" && name.name === value.name;
  if (!left.every((name, i) => isSelfCopy(name, right[i]))) return undefined;

  const header = { pos: loop.pos, end: loop.body.pos };
  const pairs: Pair[] = [];
  for (const [i, name] of left.entries()) {
    const [copy, original] = [variableOf(name, info), variableOf(right[i], info)];
    if (!copy || !original?.ident || original.role !== "local" || !contains(header, original.ident)) return undefined;
    pairs.push({ original, copy });
  }
  return pairs;
}

/** The two can be one variable if neither changes, or if the original is finished with once it is copied. */
function obstacleToMerging(
  { original, copy }: Pair,
  definition: AssignStmt,
  loop: Loop,
  pass: Pass,
): string | undefined {
  const { info } = pass;
  if (isRedeclared(copy, info)) return `a later := assigns the copy of ${copy.name}, and would declare a new variable`;
  const isShared = callsMayRead(original, pass);
  const laterUses = usesOf(original, info).filter((use) => use.pos >= definition.end);
  if (loop.kind === "RangeStmt" && !isShared && laterUses.length === 0) return undefined;

  const { isAddressed, isWrittenElsewhere } = sharingOf(original, pass);
  const originalChanges = isAddressed || isWrittenElsewhere || laterUses.some((use) => accessOf(use, info) !== "read");
  if (!originalChanges && !sharingOf(copy, pass).isWritten) return undefined;
  return `the copy may come to differ from the loop's ${original.name}`;
}
