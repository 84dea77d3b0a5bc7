/**
 * for i := 0; i < b.N; i++ { … }  →  for b.Loop() { … }
 */
import { exitsOf, listOf, type Loop, walkFrame } from "../analysis/control.ts";
import { asMethodCall, variableOf } from "../analysis/referents.ts";
import { usesOf } from "../analysis/uses.ts";
import { remove, replaceSpan } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import type { FuncDecl, FuncLit, Node, Stmt } from "../syntax/ast.ts";
import { contains, enclosingFunction } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import type { Var } from "../types/objects.ts";
import { isNamedType, unalias } from "../types/predicates.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import { indexUsesOf, matchCountedLoop, obstacleToRange } from "./shapes/counted-loop.ts";
import { pattern } from "./shapes/pattern.ts";

export const bloop: Rule = {
  name: "bloop",
  summary: "replace a benchmark's loop over b.N with b.Loop",
  description:
    "Calls that start, stop or reset the timer before the loop are removed, since `b.Loop` resets it. A benchmark is " +
    "left unless it runs the loop exactly once, to its end, and uses `b.N` for nothing else.",
  before: "b.ResetTimer()\nfor i := 0; i < b.N; i++ {\n\tparse(input)\n}",
  after: "for b.Loop() {\n\tparse(input)\n}",
  since: 24,
  optIn: true,
  risk:
    "b.Loop keeps the compiler from optimizing the body away, and runs the set-up only once, so results may no " +
    "longer compare with earlier ones.",
  triggers: [pattern`\.N [;{>]`],
  visit: { ForStmt: useLoop, RangeStmt: useLoop },
};

function useLoop(loop: Loop, pass: Pass): void {
  const { info } = pass;
  const counted = matchCountedLoop(loop, info, isFieldN);
  if (counted?.limit.kind !== "SelectorExpr") return;
  const { operand } = counted.limit;
  const b = variableOf(operand, info);
  const type = b && unalias(b.type);
  const frame = enclosingFunction(loop);
  if (!b || !frame || type?.kind !== "Pointer" || !isNamedType(type.element, "testing", "B")) return;
  const obstacle = obstacleToLoop(loop, b, frame, info) ?? obstacleToRange(counted, pass);
  if (obstacle) return pass.decline(loop, obstacle);

  const { index, header } = counted;
  const isIndexed = index && indexUsesOf(counted, info).length > 0;
  const clause = isIndexed ? go`${index} := 0; ${operand}.Loop(); ${index}++` : go`${operand}.Loop()`;
  const needless = timerCallsIn(frame, b, info).filter(({ statement }) => statement.end <= loop.pos);
  pass.fix(loop, [...needless.map(({ statement }) => remove(statement)), replaceSpan(loop, header, clause)]);
}

function isFieldN(node: Node): boolean {
  return node.kind === "SelectorExpr" && node.member.name === "N";
}

function obstacleToLoop(loop: Loop, b: Var, frame: FuncDecl | FuncLit, info: Info): string | undefined {
  const isBenchmark =
    frame.kind === "FuncLit" ? frame.parent.kind === "CallExpr" : frame.name.name.startsWith("Benchmark");
  if (!isBenchmark || !b.ident || !contains(frame.type, b.ident) || loop.parent !== frame.body) {
    return "the loop may not run exactly once for each benchmark";
  }
  const members = usesOf(b, info).flatMap(({ parent }) => (parent.kind === "SelectorExpr" ? [parent.member.name] : []));
  if (members.filter((name) => /^(N|Loop|RunParallel)$/.test(name)).length > 1) {
    return `something else depends on ${b.name}.N`;
  }
  if (exitsOf(loop.body).some((exit) => exit.kind === "ReturnStmt" || exit.keyword !== "continue")) {
    return `the loop may end early, which ${b.name}.Loop reports as an error`;
  }
  const lastCall = timerCallsIn(loop.body, b, info).findLast(({ method }) => method !== "ResetTimer");
  return lastCall?.method === "StopTimer" ? `${b.name}.Loop fails if the timer is stopped` : undefined;
}

interface TimerCall {
  readonly statement: Stmt;
  readonly method: string;
}

function timerCallsIn(root: Node, b: Var, info: Info): TimerCall[] {
  const calls: TimerCall[] = [];
  walkFrame(root, (statement) => {
    if (statement.kind !== "ExprStmt" || !listOf(statement)) return;
    for (const method of ["StartTimer", "StopTimer", "ResetTimer"]) {
      const call = asMethodCall(statement.expression, info, "testing", "B", method);
      if (call && variableOf(call.receiver, info) === b) calls.push({ statement, method });
    }
  });
  return calls;
}
