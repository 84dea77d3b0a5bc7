/** Effects that see into the calls of small functions, so that a getter does not count as "anything may happen". */
import type { CallExpr, Ident, Node } from "../syntax/ast.ts";
import { sourceOf } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import type { Func, Var } from "../types/objects.ts";
import { walkFrame } from "./control.ts";
import { type Effects, ownEffectsOf } from "./effects.ts";
import { calleeOf, finalName, hasPointerReceiver } from "./referents.ts";

export interface TracedEffects extends Effects {
  /** The functions whose bodies were read to learn them. */
  readonly seenInto?: readonly Func[];
}

export function mergeEffects(all: readonly Partial<TracedEffects>[]): TracedEffects {
  return {
    calls: all.some(({ calls }) => calls),
    emits: all.some(({ emits }) => emits),
    mayPanic: all.some(({ mayPanic }) => mayPanic),
    allocates: all.some(({ allocates }) => allocates),
    reads: new Map(all.flatMap(({ reads = [] }) => [...reads])),
    writes: new Map(all.flatMap(({ writes = [] }) => [...writes])),
    loads: all.flatMap(({ loads = [] }) => loads),
    stores: all.flatMap(({ stores = [] }) => stores),
    seenInto: [...new Set(all.flatMap(({ seenInto = [] }) => seenInto))],
  };
}

export const NO_EFFECTS = mergeEffects([]);

/** The effects as a function's caller sees them: without those on the function's own variables. */
export function withoutLocals(effects: TracedEffects): TracedEffects {
  const shared = (variables: ReadonlyMap<Var, Ident>): Map<Var, Ident> =>
    new Map([...variables].filter(([{ role }]) => role === "package"));
  return { ...effects, reads: shared(effects.reads), writes: shared(effects.writes) };
}

/** What the node itself does, without its operands. */
export function tracedEffectsOf(node: Node, info: Info, depth = 0): TracedEffects {
  const effects = ownEffectsOf(node, info);
  return (
    (effects.calls && node.kind === "CallExpr" && !findsReceiver(node, info) && summaryOf(node, info, depth)) || effects
  );
}

/** `(*T).M(p)` may follow p, and embedded pointers, before the body of M starts. */
function findsReceiver(call: CallExpr, info: Info): boolean {
  const selector = finalName(call.callee)?.parent;
  const selection = selector?.kind === "SelectorExpr" ? info.selectionOf(selector) : undefined;
  return (
    selection?.kind === "method expression" &&
    (selection.through.length > 0 || (selection.isIndirect && !hasPointerReceiver(selection.object)))
  );
}

const MAX_DEPTH = 3;
const MAX_CHARACTERS = 2500;
const summaries = new WeakMap<Func, (TracedEffects | "opaque")[]>();

function summaryOf(call: CallExpr, info: Info, depth: number): TracedEffects | undefined {
  const func = depth < MAX_DEPTH ? calleeOf(call, info)?.origin : undefined;
  if (!func) return undefined;
  // Other packages may come from export data, and the answer must not depend on that.
  if (func.pkg !== info.pkg && !(func.ident && holdsDirective(func.ident))) return undefined;
  const byDepth = summaries.get(func) ?? [];
  summaries.set(func, byDepth);
  const summary = (byDepth[depth] ??= summarize(func, depth) ?? "opaque");
  return summary === "opaque" ? undefined : summary;
}

function holdsDirective(node: Node): boolean {
  return sourceOf(node).text.includes("//go:fix");
}

function summarize(func: Func, depth: number): TracedEffects | undefined {
  const decl = func.ident?.parent;
  const info = func.pkg?.info;
  if (!info || decl?.kind !== "FuncDecl" || decl.end - decl.pos > MAX_CHARACTERS || !decl.body) return undefined;

  const parts: Partial<TracedEffects>[] = [{ seenInto: [func] }];
  let isOpaque = false;
  walkFrame(decl.body, (node) => {
    if (isOpaque) return false;
    const effects = tracedEffectsOf(node, info, depth + 1);
    isOpaque = effects.calls;
    // Never returning is as good as a panic.
    parts.push(effects, { mayPanic: node.kind === "ForStmt" || node.kind === "BranchStmt" });
    return true;
  });
  // Its result may be the address of one of its variables.
  return isOpaque ? undefined : { ...withoutLocals(mergeEffects(parts)), allocates: true };
}
