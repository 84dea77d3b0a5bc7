/**
 * for _, part := range strings.Split(s, sep) { … }  →  for part := range strings.SplitSeq(s, sep) { … }
 */
import { listOf } from "../analysis/control.ts";
import { mayChangeElements } from "../analysis/elements.ts";
import { asCallTo, finalName, isBlank, variableOf } from "../analysis/referents.ts";
import { usesOf } from "../analysis/uses.ts";
import { std } from "../edit/code.ts";
import { replace, replaceSpan } from "../edit/edits.ts";
import type { CallExpr, Expr, RangeStmt, Stmt } from "../syntax/ast.ts";
import { textOf, unparen } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import type { Rule } from "./rule.ts";
import { matchAssignment } from "./shapes/assignment.ts";
import { obstacleToNewFrame } from "./shapes/iterator-loop.ts";
import { pattern } from "./shapes/pattern.ts";

const SPLITTERS = ["Split", "SplitAfter", "Fields"];

export const stringsseq: Rule = {
  name: "stringsseq",
  summary: "range over SplitSeq or FieldsSeq, and not over a slice of all the parts",
  description:
    "It takes `Split`, `SplitAfter` and `Fields` of packages strings and bytes, when one loop is all that uses the " +
    "result and it needs no index. An iterator cuts each part only when it is reached, so a loop over bytes is left " +
    "if they may change meanwhile.",
  before: 'for _, line := range strings.Split(text, "\\n") {\n\tcount(line)\n}',
  after: 'for line := range strings.SplitSeq(text, "\\n") {\n\tcount(line)\n}',
  since: 24,
  packages: ["strings", "bytes"],
  triggers: [pattern`(?:range|=) \(?(?:\w+\.)?(?:Split|SplitAfter|Fields)\(`],
  visit: {
    RangeStmt(loop, pass) {
      const { info } = pass;
      const { key, value, body } = loop;
      const split = !key || isBlank(key) ? matchSplit(loop, info) : undefined;
      const path =
        split && ["strings", "bytes"].find((candidate) => asCallTo(split.call, info, candidate, ...SPLITTERS));
      if (!path) return;
      const { call, name, between } = split;

      const obstacle = obstacleToNewFrame(body, info);
      if (obstacle) return pass.decline(loop, obstacle);
      const mayChange = (input: Expr): boolean => mayChangeElements(input, [...between, body], loop, pass);
      const changing = path === "bytes" ? call.args.find(mayChange) : undefined;
      if (changing) return pass.decline(loop, `the bytes of ${textOf(changing)} may change during the loop`);

      const edits = [replace(call.callee, std(path, `${name}Seq`))];
      if (key && value) edits.push(replaceSpan(loop, { pos: key.pos, end: value.pos }, ""));
      pass.fix(loop, edits);
    },
  },
};

interface Split {
  readonly call: CallExpr;
  readonly name: string;
  /** The statements that run after the call and before the loop. */
  readonly between: readonly Stmt[];
}

/** The call that the loop ranges over: directly, or through a variable of the same block that has no other use. */
function matchSplit(loop: RangeStmt, info: Info): Split | undefined {
  const subject = unparen(loop.subject);
  if (subject.kind !== "Ident") return asSplit(subject, []);

  const earlier = listOf(loop)?.statements.filter(({ pos }) => pos < loop.pos) ?? [];
  const position = earlier.findLastIndex((statement) => declares(statement, subject.name));
  const definition = matchAssignment(earlier[position]);
  const split = definition && asSplit(definition.value, earlier.slice(position + 1));
  // The iterator can be used once only, so no goto may lead to the loop again.
  if (!split || split.between.some(({ kind }) => kind === "LabeledStmt")) return undefined;
  const variable = variableOf(subject, info);
  return variable?.ident === definition.target && usesOf(variable, info).length === 1 ? split : undefined;
}

function asSplit(call: Expr, between: readonly Stmt[]): Split | undefined {
  if (call.kind !== "CallExpr") return undefined;
  const name = finalName(call.callee)?.name;
  return name && SPLITTERS.includes(name) ? { call, name, between } : undefined;
}

/** Whether the statement declares the name, with the type of its value. */
function declares(statement: Stmt, name: string): boolean {
  const { target, declares } = matchAssignment(statement) ?? {};
  if (!declares || target?.kind !== "Ident" || target.name !== name) return false;
  return target.parent.kind !== "ValueSpec" || !target.parent.type;
}
