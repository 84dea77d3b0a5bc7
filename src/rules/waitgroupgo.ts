/**
 * wg.Add(1)
 * go func() { defer wg.Done(); work() }()  →  wg.Go(func() { work() })
 */
import { exitsOf, hasDefer, neighbourOf, someInFrame } from "../analysis/control.ts";
import { effectsOf, isRepeatable } from "../analysis/effects.ts";
import { sameExpr } from "../analysis/equality.ts";
import { disturbs } from "../analysis/ordering.ts";
import { asCallTo, asMethodCall, constantInt, type MethodCall } from "../analysis/referents.ts";
import { callsMayWrite } from "../analysis/sharing.ts";
import { type Edit, remove, replaceSpan } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import type { BlockStmt, Expr, Stmt } from "../syntax/ast.ts";
import { unparen } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { lookupMember } from "../types/members.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import { pattern } from "./shapes/pattern.ts";

export const waitgroupgo: Rule = {
  name: "waitgroupgo",
  summary: "replace Add, go and Done with WaitGroup.Go",
  description:
    "`Done` must be the last thing that the goroutine does, on every path: its first deferred call, or its final " +
    "statement where nothing is deferred and nothing returns early.",
  before: "wg.Add(1)\ngo func() {\n\tdefer wg.Done()\n\twork()\n}()",
  after: "wg.Go(func() {\n\twork()\n})",
  since: 25,
  triggers: [pattern`\.Add\(\w+\) (?:; )?go\b`],
  visit: {
    GoStmt(statement, pass) {
      const { info } = pass;
      const task = unparen(statement.call.callee);
      if (task.kind !== "FuncLit" || task.type.params.list.length > 0 || task.type.results) return;
      const addition = neighbourOf(statement, -1);
      const add = addition?.kind === "ExprStmt" ? asGroupCall(addition.expression, "Add", info) : undefined;
      if (!addition || !add || constantInt(add.call.args[0], info) !== 1n) return;
      const done = findDone(task.body, add.receiver, info);
      if (!done) return;

      const obstacle = whyNotLast(done.statement, task.body, info) ?? groupObstacle(done.group, task.body, pass);
      if (obstacle) return pass.decline(statement, obstacle);
      pass.fix(statement, [
        remove(addition),
        replaceSpan(statement, { pos: statement.pos, end: task.pos }, go`${add.receiver}.Go(`),
        removeDone(done.statement, task.body, pass),
        replaceSpan(statement, { pos: task.end, end: statement.end }, ")"),
      ]);
    },
  },
};

function asGroupCall(expr: Expr, method: string, info: Info): MethodCall | undefined {
  return asMethodCall(expr, info, "sync", "WaitGroup", method);
}

/** A `defer group.Done()` in the body itself, or a final `group.Done()`. */
function findDone({ statements }: BlockStmt, group: Expr, info: Info): { statement: Stmt; group: Expr } | undefined {
  for (const statement of statements) {
    const isFinal = statement.kind === "ExprStmt" && statement === statements.at(-1);
    const call = statement.kind === "DeferStmt" ? statement.call : isFinal ? statement.expression : undefined;
    const done = call && asGroupCall(call, "Done", info);
    if (done && sameExpr(done.receiver, group, info)) return { statement, group: done.receiver };
  }
  return undefined;
}

/** Go calls Done after the function has ended, however it ends. */
function whyNotLast(done: Stmt, body: BlockStmt, info: Info): string | undefined {
  const earlier = body.statements.filter(({ pos }) => pos < done.pos);
  if (earlier.some(hasDefer)) return "a deferred call runs after Done, or may recover from a panic that skips it";
  const endsGoroutine = (statement: Stmt): boolean =>
    someInFrame(statement, (node) => node.kind === "CallExpr" && Boolean(asCallTo(node, info, "runtime", "Goexit")));
  const maySkip = earlier.some((statement) => exitsOf(statement).length > 0 || endsGoroutine(statement));
  return maySkip ? "the goroutine may end without calling Done" : undefined;
}

/** The group is now evaluated once, before the goroutine starts, and not again inside it. */
function groupObstacle(group: Expr, body: BlockStmt, pass: Pass): string | undefined {
  const { info } = pass;
  if (!isRepeatable(group, info)) return "the expression for the group has effects";
  const reader = effectsOf(group, info);
  const earlier = body.statements.filter(({ end }) => end < group.pos);
  const mayDiffer =
    disturbs({ ...effectsOf(earlier, info), calls: false }, reader, pass) ||
    [...reader.reads].some(([variable, at]) => !variable.isPackageLevel && callsMayWrite(variable, at, pass));
  if (mayDiffer) return "Add and Done may be called on different groups";
  const method = lookupMember(info.typeOf(group), "Go", info.pkg, true);
  return method?.object.pkg?.path === "sync" ? undefined : "on this type, Go is not the method of sync.WaitGroup";
}

/** A final statement takes the blank line above it along. */
function removeDone(done: Stmt, body: BlockStmt, { file }: Pass): Edit {
  const previous = done === body.statements.at(-1) ? neighbourOf(done, -1) : undefined;
  if (!previous || file.comments({ pos: previous.end, end: body.end }).length > 0) return remove(done);
  return replaceSpan(done, { pos: previous.end, end: done.end }, "");
}
