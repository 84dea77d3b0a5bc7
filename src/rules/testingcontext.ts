/**
 * ctx, cancel := context.WithCancel(context.Background())
 * defer cancel()                                           →  ctx := t.Context()
 */
import { isLoop, neighbourOf, someInFrame } from "../analysis/control.ts";
import { asCallTo, calleeOf, finalName, isBlank } from "../analysis/referents.ts";
import { sharingOf } from "../analysis/sharing.ts";
import { usesOf } from "../analysis/uses.ts";
import { reference } from "../edit/code.ts";
import { remove, replace, replaceSpan } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import type { DeferStmt, Field, Node } from "../syntax/ast.ts";
import { contains, enclosingFunction, some } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { isNamedType, unalias } from "../types/predicates.ts";
import type { Rule } from "./rule.ts";
import { pattern } from "./shapes/pattern.ts";

const THEN_DEFER = pattern`\b(?:Background|TODO) (?:[(),;] )+defer\b`;

export const testingcontext: Rule = {
  name: "testingcontext",
  summary: "replace context.WithCancel in a test with t.Context",
  description:
    "It takes tests, benchmarks, fuzz tests and subtests whose only use of `cancel` is to defer it at once. " +
    "`t.Context` is cancelled later than that, so a test is left if an earlier deferred call or a parallel subtest " +
    "could tell.",
  before: "ctx, cancel := context.WithCancel(context.Background())\ndefer cancel()",
  after: "ctx := t.Context()",
  since: 24,
  packages: ["testing"],
  triggers: [THEN_DEFER],
  visit: {
    AssignStmt(statement, pass) {
      const { info } = pass;
      const [context, cancel] = statement.left;
      const withCancel = asCallTo(statement.right[0], info, "context", "WithCancel");
      if (!withCancel || !asCallTo(withCancel.args[0], info, "context", "Background", "TODO")) return;
      const deferral = neighbourOf(statement, 1);
      if (context?.kind !== "Ident" || cancel?.kind !== "Ident" || deferral?.kind !== "DeferStmt") return;
      const cancelVariable = info.declaredBy(cancel);
      const uses = cancelVariable ? usesOf(cancelVariable, info) : [];
      if (uses.length !== 1 || uses[0] !== deferral.call.callee) return;
      const test = enclosingTest(statement, info);
      if (!test) return;

      const [name] = test.param.names;
      const t = name && !isBlank(name) ? info.declaredBy(name) : undefined;
      if (t?.kind !== "Var") return pass.decline(statement, "the test's parameter has no name");
      if (sharingOf(t, pass).isWritten) return pass.decline(statement, `${t.name} may be assigned`);
      if (isBlank(context)) return pass.decline(statement, "the context is never used");
      if (isDeferredAfterAnother(deferral, test.body)) {
        return pass.decline(statement, "an earlier deferred call would run before the context is cancelled");
      }
      if (hasParallelSubtest(test.body, deferral)) {
        return pass.decline(statement, "the context is cancelled before the parallel subtests run");
      }
      const operator = info.declaredBy(context) ? " := " : " = ";
      pass.fix(statement, [
        replaceSpan(statement, { pos: context.end, end: withCancel.pos }, operator),
        replace(withCancel, go`${reference(t)}.Context()`),
        remove(deferral),
      ]);
    },
  },
};

/** The function around the node, if package testing calls it: a helper returns long before its test ends. */
function enclosingTest(node: Node, info: Info): { param: Field; body: Node } | undefined {
  const func = enclosingFunction(node);
  const [param] = func?.type.params.list ?? [];
  if (!func?.body || !param) return undefined;
  const type = unalias(info.typeOf(param.type));
  if (type.kind !== "Pointer" || !["T", "B", "F"].some((name) => isNamedType(type.element, "testing", name))) {
    return undefined;
  }
  const isTest =
    func.kind === "FuncDecl"
      ? !func.receiver &&
        !func.type.results &&
        func.type.params.list.length === 1 &&
        /^(Test|Benchmark|Fuzz)(?!\p{Ll})/u.test(func.name.name)
      : func.parent.kind === "CallExpr" && calleeOf(func.parent, info)?.pkg?.path === "testing";
  return isTest ? { param, body: func.body } : undefined;
}

/** In a loop, the later statements of one iteration come before the next. */
function isDeferredAfterAnother(deferral: DeferStmt, body: Node): boolean {
  let limit = deferral.pos;
  for (let above: Node | undefined = deferral; above && contains(body, above); above = above.parent) {
    if (isLoop(above)) limit = above.end;
  }
  return someInFrame(body, (node) => node.kind === "DeferStmt" && node !== deferral && node.pos < limit);
}

function hasParallelSubtest(body: Node, after: Node): boolean {
  return some(
    body,
    (node) =>
      node.kind === "CallExpr" &&
      node.pos > after.end &&
      finalName(node.callee)?.name === "Parallel" &&
      enclosingFunction(node)?.body !== body,
  );
}
