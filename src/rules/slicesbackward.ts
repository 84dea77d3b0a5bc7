/**
 * for i := len(s) - 1; i >= 0; i-- { use(s[i]) }  →  for _, v := range slices.Backward(s) { use(v) }
 */
import { accessOf } from "../analysis/access.ts";
import { someInFrame, walkFrame } from "../analysis/control.ts";
import { isRepeatable } from "../analysis/effects.ts";
import { elementTypeOf, mayChangeElements } from "../analysis/elements.ts";
import { sameExpr } from "../analysis/equality.ts";
import { mayChange } from "../analysis/ordering.ts";
import { constantInt, finalName } from "../analysis/referents.ts";
import { type Fresh, std } from "../edit/code.ts";
import { replaceSpan } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import type { BlockStmt, Expr, ForStmt, Node } from "../syntax/ast.ts";
import { enclosingFunction, forEachChild, isExpr, textOf, unparen } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { unalias, underlying } from "../types/predicates.ts";
import { type Type, UNKNOWN } from "../types/types.ts";
import { universe } from "../types/universe.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import {
  indexUsesOf,
  lengthOperand,
  matchSteppedLoop,
  obstacleToRange,
  type SteppedLoop,
} from "./shapes/counted-loop.ts";
import { bindElement, holderOf, obstacleToNewFrame } from "./shapes/iterator-loop.ts";

export const slicesbackward: Rule = {
  name: "slicesbackward",
  summary: "replace a backward loop over a slice with slices.Backward",
  description:
    "`s[i]` becomes the loop's value variable where neither the slice nor its element can have changed since the " +
    "iteration began; elsewhere it stays. A loop that writes `s[i]` or its index is left.",
  before: "for i := len(hooks) - 1; i >= 0; i-- {\n\thooks[i].Stop()\n}",
  after: "for _, hook := range slices.Backward(hooks) {\n\thook.Stop()\n}",
  since: 23,
  triggers: [/-(?:-|=\s*(?:1|[a-zA-Z]\w*))[ \t]*(?:\{|\/\*)/],
  visit: {
    ForStmt(loop, pass) {
      const { info } = pass;
      const stepped = matchSteppedLoop(loop, "-", info);
      const slice = stepped && matchDescent(stepped, info);
      if (!slice) return;
      const uses = indexUsesOf(stepped, info);
      const elements = uses.flatMap(({ parent }) =>
        parent.kind === "IndexExpr" && sameExpr(parent.operand, slice, info) ? [parent] : [],
      );
      const written = elements.find((element) => accessOf(element, info) !== "read");
      if (written) return pass.decline(loop, `the body may change ${textOf(written)}, so a copy of it would not do`);
      const obstacle = obstacleToRange(stepped, pass) ?? obstacleToNewFrame(loop.body, info);
      if (obstacle) return pass.decline(loop, obstacle);

      const { header, index, declares } = stepped;
      if (uses.length === 0) return pass.fix(loop, [replaceSpan(loop, header, go`range ${slice}`)]);
      if (isSynchronized(elementTypeOf(slice, info) ?? UNKNOWN)) {
        return pass.decline(loop, "the iterator would copy each element, and the lock or atomic value in it");
      }
      const range = go`range ${std("slices", "Backward")}(${slice})`;
      const reads = replaceableAmong(elements, slice, loop, pass);
      const needsIndex = reads.length < uses.length;
      // One clause cannot both assign the index and declare the value.
      if (reads.length === 0 || (needsIndex && !declares)) {
        return pass.fix(loop, [replaceSpan(loop, header, go`${index} ${declares ? ":=" : "="} ${range}`)]);
      }
      const { name, edits } = bindElement(loop, reads, namesForElementOf(slice), pass);
      pass.fix(loop, [replaceSpan(loop, header, go`${needsIndex ? index : "_"}, ${name} := ${range}`), ...edits]);
    },
  },
};

/** The slice, if the index runs from `len(slice) - 1` down to 0. */
function matchDescent({ start, operator, bound }: SteppedLoop, info: Info): Expr | undefined {
  const last = unparen(start);
  if (last.kind !== "BinaryExpr" || last.operator !== "-" || !operator.startsWith(">")) return undefined;
  const slice = lengthOperand(last.left, info);
  const endsAtZero = constantInt(bound, info) === (operator === ">=" ? 0n : -1n);
  return slice && endsAtZero && constantInt(last.right, info) === 1n && elementTypeOf(slice, info) ? slice : undefined;
}

function isSynchronized(type: Type): boolean {
  const [named, under] = [unalias(type), underlying(type)];
  if (under.kind === "Array") return isSynchronized(under.element);
  if (under.kind !== "Struct") return false;
  const path = named.kind === "Named" ? named.object.pkg?.path : undefined;
  return path === "sync" || path === "sync/atomic" || under.fields.some((field) => isSynchronized(field.type));
}

/** The reads that the value variable may stand for. A mixture of `v` and `s[i]` would puzzle, unless the author made it. */
function replaceableAmong(reads: readonly Expr[], slice: Expr, loop: ForStmt, pass: Pass): readonly Expr[] {
  const { body } = loop;
  const [first] = reads;
  if (!first || !isRepeatable(slice, pass.info) || mayChange(slice, body, pass)) return [];
  const isCurrent = (read: Expr): boolean =>
    enclosingFunction(read) === enclosingFunction(loop) &&
    !mayChangeElements(slice, codeBefore(read, body), loop, pass);
  if (reads.every(isCurrent)) return reads;
  return holderOf(first, loop) && isCurrent(first) ? [first] : [];
}

/** The parts of the body that may run before the expression in the same iteration. */
function codeBefore(expr: Expr, body: BlockStmt): Node[] {
  if (someInFrame(body, ({ kind }) => kind === "LabeledStmt")) return [body];
  const before: Node[] = [];
  for (let inner: Node = expr; inner !== body && inner.parent; inner = inner.parent) {
    const [current, outer] = [inner, inner.parent];
    if (mayRunOutOfOrder(outer, current)) before.push(outer);
    forEachChild(outer, (sibling) => {
      // Within a statement, calls may run before an element is loaded, even those to its right.
      if (isExpr(sibling) && sibling !== current)
        walkFrame(sibling, (node) => void (isCallOrReceive(node) && before.push(node)));
      else if (sibling.end <= current.pos) before.push(sibling);
    });
  }
  return before;
}

/** Whether parts of the statement that stand after its child may run before it. */
function mayRunOutOfOrder(statement: Node, child: Node): boolean {
  if (statement.kind === "RangeStmt") return child !== statement.subject;
  if (statement.kind === "ForStmt") return child !== statement.init;
  // All the cases may be tested before `default` is chosen.
  return child.kind === "CommClause" || (child.kind === "CaseClause" && child.values.length === 0);
}

function isCallOrReceive(node: Node): boolean {
  return node.kind === "CallExpr" || (node.kind === "UnaryExpr" && node.operator === "<-");
}

/** `entries` holds an `entry`. */
function namesForElementOf(slice: Expr): Fresh["hints"] {
  const plural = finalName(slice)?.name ?? "";
  const singular = plural
    .replace(/ies$/, "y")
    .replace(/(?<=ss|x|ch|sh)es$/, "")
    .replace(/(?<![isu])s$/, "");
  return singular !== plural && /^[a-z]/.test(singular) && !universe(singular) ? [singular, "v"] : ["v", "elem"];
}
