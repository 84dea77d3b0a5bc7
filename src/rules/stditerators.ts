/**
 * for i := 0; i < x.Len(); i++ { use(x.At(i)) }  →  for v := range x.Variables() { use(v) }
 */
import type { Loop } from "../analysis/control.ts";
import { sameExpr } from "../analysis/equality.ts";
import { alwaysEvaluates } from "../analysis/non-nil.ts";
import { asMethodCall, variableOf } from "../analysis/referents.ts";
import { sharingOf } from "../analysis/sharing.ts";
import { replaceSpan } from "../edit/edits.ts";
import { tooNew } from "../edit/reach.ts";
import { go } from "../edit/template.ts";
import type { Expr, Ident } from "../syntax/ast.ts";
import { enclosingFunction, textOf } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { symbolSince } from "../types/std-versions.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import { isUsedAsValue } from "./shapes/binding.ts";
import { indexUsesOf, matchCountedLoop, obstacleToRange } from "./shapes/counted-loop.ts";
import { bindElement, obstacleToNewFrame } from "./shapes/iterator-loop.ts";
import { pattern } from "./shapes/pattern.ts";
import { type Count, isFixedDuring, matchCount, mayBeCount, rootOf, type Sequence } from "./shapes/std-sequences.ts";

export const stditerators: Rule = {
  name: "stditerators",
  summary: "replace a loop over Len and At with the type's iterator",
  description:
    "It knows the sequences of packages go/types and reflect, and takes a loop whose index only fetches the " +
    "current element. The loop is left if its receiver may change meanwhile.",
  before: "for i := 0; i < t.NumField(); i++ {\n\tdescribe(t.Field(i))\n}",
  after: "for field := range t.Fields() {\n\tdescribe(field)\n}",
  since: 23,
  triggers: [pattern`\.(?:Len|Num[A-Z]\w+)\(\)(?<=(?:\bfor\b|;)...)\)* [;{>]`],
  visit: { ForStmt: useIterator, RangeStmt: useIterator },
};

function useIterator(loop: Loop, pass: Pass): void {
  const { info } = pass;
  const counted = matchCountedLoop(loop, info, mayBeCount);
  const count = counted && matchCount(counted.limit, info);
  if (!count) return;
  const uses = indexUsesOf(counted, info);
  const reads = uses.flatMap((use) => readAround(use, count, info) ?? []);
  if (reads.length === 0 || reads.length < uses.length) return;

  const { sequence, receiver } = count;
  const obstacle =
    obstacleToIterator(sequence, pass) ??
    obstacleToRange(counted, pass) ??
    obstacleToReads(reads, count, loop, pass) ??
    obstacleToNewFrame(loop.body, info);
  if (obstacle) return pass.decline(loop, obstacle);

  const { name, edits } = bindElement(loop, reads, [sequence.element], pass);
  const variables = isOfValue(sequence) ? go`_, ${name}` : name;
  const clause = go`${variables} := range ${receiver}.${sequence.iterator}()`;
  pass.fix(loop, [replaceSpan(loop, counted.header, clause), ...edits]);
}

/** The call `x.At(i)` whose argument this is, if its result is used. */
function readAround({ parent }: Ident, { sequence, receiver }: Count, info: Info): Expr | undefined {
  if (parent.kind !== "CallExpr" || !isUsedAsValue(parent)) return undefined;
  const read = asMethodCall(parent, info, sequence.path, sequence.type, sequence.at);
  return read && sameExpr(read.receiver, receiver, info) ? parent : undefined;
}

/** The iterators of a reflect.Value yield each element's description first. */
function isOfValue({ path, type }: Sequence): boolean {
  return path === "reflect" && type === "Value";
}

function obstacleToIterator({ path, type, iterator }: Sequence, pass: Pass): string | undefined {
  const method = `${type}.${iterator}`;
  if (pass.info.pkg.path === path) return `this package implements ${method}`;
  return tooNew(`${path}.${method}`, symbolSince(path, method), pass);
}

function obstacleToReads(reads: readonly Expr[], count: Count, loop: Loop, pass: Pass): string | undefined {
  const { sequence, receiver } = count;
  if (!isFixedDuring(count, loop.body, pass)) return `${textOf(receiver)} may change during the loop`;

  if (reads.some((read) => enclosingFunction(read) !== enclosingFunction(loop))) {
    const root = rootOf(receiver, pass.info);
    const variable = variableOf(root, pass.info);
    const isFinal = !root || (variable && !sharingOf(variable, pass).isWritten);
    if (!isFinal) return `${textOf(receiver)} may change before a function literal reads it`;
  }
  // The iterator fetches every method, and that panics for a nil interface.
  const [opening] = loop.body.statements;
  const isAlwaysRead = opening && reads.some((read) => alwaysEvaluates(opening, read));
  const mayPanic = isOfValue(sequence) && sequence.at === "Method" && !isAlwaysRead;
  return mayPanic ? "the loop may skip a method that would panic when fetched" : undefined;
}
