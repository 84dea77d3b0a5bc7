/**
 * if strings.HasPrefix(s, p) { use(strings.TrimPrefix(s, p)) }  →  if after, ok := strings.CutPrefix(s, p); ok { use(after) }
 * if rest := strings.TrimPrefix(s, "-"); rest != s { … }        →  if rest, ok := strings.CutPrefix(s, "-"); ok { … }
 */
import { mayChangeBetween } from "../analysis/between.ts";
import { effectsOf, hasSideEffects, isRepeatable } from "../analysis/effects.ts";
import { sameExpr } from "../analysis/equality.ts";
import { constantString } from "../analysis/referents.ts";
import { fresh, std } from "../edit/code.ts";
import { replace, replaceSpan } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import type { IfStmt } from "../syntax/ast.ts";
import { findAll, unparen } from "../syntax/walk.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import { isUsedAsValue } from "./shapes/binding.ts";
import { hoistTest, leadingTestOf } from "./shapes/leading-test.ts";
import { asLibraryCall, asTextCall } from "./shapes/library-calls.ts";

export const stringscutprefix: Rule = {
  name: "stringscutprefix",
  summary: "replace HasPrefix and TrimPrefix with CutPrefix",
  description:
    "It covers suffixes and package `bytes` too, and a `TrimPrefix` whose result is compared with its operand. " +
    "The operands must have no effects, and must not change between the test and the trim.",
  before: 'if strings.HasPrefix(arg, "--") {\n\tset(strings.TrimPrefix(arg, "--"))\n}',
  after: 'if after, ok := strings.CutPrefix(arg, "--"); ok {\n\tset(after)\n}',
  since: 20,
  packages: ["strings", "bytes"],
  triggers: [/Trim(?:Pre|Suf)fix\(/],
  visit: {
    IfStmt(statement, pass) {
      if (statement.init) trimThenCompare(statement, pass);
      else testThenTrim(statement, pass);
    },
  },
};

function testThenTrim(statement: IfStmt, pass: Pass): void {
  const { info } = pass;
  const test = asTextCall(leadingTestOf(statement), pass, "HasPrefix", "HasSuffix");
  const [text, affix] = test?.call.args ?? [];
  if (!test || !text || !affix) return;
  const side = test.name.slice("Has".length);
  const trims = findAll(statement.body, "CallExpr").filter(
    (call) =>
      asLibraryCall(call, pass, test.path, `Trim${side}`) &&
      sameExpr(call.args[0], text, info) &&
      sameExpr(call.args[1], affix, info) &&
      isUsedAsValue(call),
  );
  if (trims.length === 0) return;

  const reader = effectsOf(test.call, info);
  if (hasSideEffects(reader))
    return pass.decline(test.call, "the operands have effects, and may differ the second time");
  if (!isRepeatable(text, info)) return pass.decline(test.call, "each evaluation of the operand makes a new slice");
  const steady = trims.filter((trim) => !mayChangeBetween(reader, test.call, trim, pass));
  if (steady.length === 0) return pass.decline(test.call, "the operands may change between the test and the trim");

  const place = { kind: "within", node: statement } as const;
  const [rest, ok] = [fresh(side === "Prefix" ? "after" : "before", place), fresh("ok", place)];
  const init = go`${rest}, ${ok} := ${std(test.path, `Cut${side}`)}(${text}, ${affix})`;
  pass.fix(test.call, [...hoistTest(statement, test.call, init, ok), ...steady.map((trim) => replace(trim, rest))]);
}

function trimThenCompare(statement: IfStmt, pass: Pass): void {
  const { info } = pass;
  const { init } = statement;
  const test = unparen(statement.condition);
  if (init?.kind !== "AssignStmt" || init.left.length !== 1 || init.operator !== ":=") return;
  if (test.kind !== "BinaryExpr" || (test.operator !== "!=" && test.operator !== "==")) return;
  const [rest] = init.left;
  const trim = asLibraryCall(init.right[0], pass, "strings", "TrimPrefix", "TrimSuffix");
  const [text, affix] = trim?.call.args ?? [];
  if (!rest || !trim || !text) return;
  const other = sameExpr(test.left, rest, info) ? test.right : sameExpr(test.right, rest, info) ? test.left : undefined;
  if (!sameExpr(other, text, info)) return;

  if (!isRepeatable(text, info)) return pass.decline(test, "the operand has effects, and may differ the second time");
  // Cutting "" succeeds, and leaves the string as it was.
  if (!constantString(affix, info)) return pass.decline(test, "the text to trim may be empty");
  const ok = fresh("ok", { kind: "within", node: statement });
  pass.fix(test, {
    edits: [
      replaceSpan(init, { pos: rest.end, end: rest.end }, go`, ${ok}`),
      replace(trim.call.callee, std("strings", trim.name.replace("Trim", "Cut"))),
      replace(test, test.operator === "!=" ? ok : go`!${ok}`),
    ],
    claims: [init],
  });
}
