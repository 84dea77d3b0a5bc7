/**
 * var e *MyError
 * if errors.As(err, &e) { … }  →  if e, ok := errors.AsType[*MyError](err); ok { … }
 */
import { accessOf } from "../analysis/access.ts";
import { isLoop } from "../analysis/control.ts";
import { isGuarded } from "../analysis/guards.ts";
import { variableOf } from "../analysis/referents.ts";
import { freeNamesOf, usesOf } from "../analysis/uses.ts";
import { fresh, std } from "../edit/code.ts";
import { type Edit, remove, replaceSpan } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import type { DeclStmt, Expr, Ident, IfStmt, Node, ValueSpec } from "../syntax/ast.ts";
import { contains, enclosing, enclosingFunction, some, unparen } from "../syntax/walk.ts";
import { implementsInterface } from "../types/assignability.ts";
import type { Info } from "../types/info.ts";
import type { Var } from "../types/objects.ts";
import { hasUnknown } from "../types/predicates.ts";
import { ERROR } from "../types/universe.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import { hoistTest, leadingTestOf } from "./shapes/leading-test.ts";
import { asLibraryCall } from "./shapes/library-calls.ts";

export const errorsastype: Rule = {
  name: "errorsastype",
  summary: "replace errors.As with errors.AsType",
  description:
    "The target must be a local variable without an initial value that only this `if` statement uses. " +
    "The call may be negated, or be the first operand of `&&` or `||`.",
  before: "var bad *fs.PathError\nif errors.As(err, &bad) {\n\treport(bad.Path)\n}",
  after: "if bad, ok := errors.AsType[*fs.PathError](err); ok {\n\treport(bad.Path)\n}",
  since: 26,
  packages: ["errors"],
  triggers: [/\bAs\(/],
  visit: {
    IfStmt(statement, pass) {
      const { info } = pass;
      const call = asLibraryCall(leadingTestOf(statement), pass, "errors", "As")?.call;
      const [error, address] = call?.args ?? [];
      const target = address && asTarget(address, info);
      if (!call || !error || !target) return;
      const { variable, type, declaration } = target;
      const uses = usesOf(variable, info).filter((use) => !contains(address, use));
      if (!uses.every((use) => contains(statement, use) && use.pos > call.end)) return;

      if (hasUnknown(variable.type)) return pass.decline(call, `the type of ${variable.name} is unknown`);
      if (!implementsInterface(variable.type, ERROR)) {
        return pass.decline(call, `the type of ${variable.name} has no Error method, which AsType requires`);
      }
      const followsMatch = (use: Ident): boolean => isGuarded(use, (test) => (test === call ? true : undefined), info);
      const seesOnlyThisMatch = (use: Ident): boolean =>
        accessOf(use, info) !== "address" && enclosingFunction(use) === enclosingFunction(call) && followsMatch(use);
      if (mayRepeat(statement, declaration) && !uses.every(seesOnlyThisMatch)) {
        return pass.decline(call, `${variable.name} keeps its value from one run of this statement to the next`);
      }
      if (!uses.every(followsMatch) && declaresAsMethod(pass)) {
        return pass.decline(call, `an As method may set ${variable.name} and still report no match`);
      }
      const hidden = freeNamesOf(type, info).find((ident) => {
        const meaning = info.resolve(ident.name, statement);
        return meaning !== variable && meaning !== info.objectOf(ident);
      });
      if (hidden) return pass.decline(call, `${hidden.name} means something else here`);

      const ok = fresh("ok", { kind: "within", node: statement });
      const name = uses.length > 0 ? variable.name : "_";
      const init = go`${name}, ${ok} := ${std("errors", "AsType")}[${type}](${error})`;
      pass.fix(call, { edits: [undeclare(target), ...hoistTest(statement, call, init, ok)], claims: [declaration] });
    },
  },
};

/** The `x` of `&x`, where `var x T` declares it. */
interface Target {
  readonly variable: Var;
  readonly name: Ident;
  readonly type: Expr;
  readonly spec: ValueSpec;
  readonly declaration: DeclStmt;
}

function asTarget(expr: Expr, info: Info): Target | undefined {
  const address = unparen(expr);
  const variable = address.kind === "UnaryExpr" && address.operator === "&" && variableOf(address.operand, info);
  if (!variable || variable.role !== "local" || !variable.ident) return undefined;
  const spec = variable.ident.parent;
  if (spec.kind !== "ValueSpec" || !spec.type || spec.values.length > 0) return undefined;
  const declaration = enclosing(spec, "DeclStmt");
  return declaration && { variable, name: variable.ident, type: spec.type, spec, declaration };
}

function declaresAsMethod({ file, surroundings }: Pass): boolean {
  return surroundings
    .siblingsOf(file)
    .some(({ outlines }) => outlines.some(({ receiver, names }) => receiver !== undefined && names.includes("As")));
}

/** Whether the statement can run twice for one run of the declaration. */
function mayRepeat(statement: IfStmt, declaration: DeclStmt): boolean {
  let above: Node = statement;
  for (; above.parent && !contains(above, declaration); above = above.parent) {
    if (isLoop(above) || above.kind === "FuncLit") return true;
  }
  return some(above, (node) => node.kind === "BranchStmt" && node.keyword === "goto" && node.pos > statement.pos);
}

function undeclare({ name, spec, declaration }: Target): Edit {
  const index = spec.names.indexOf(name);
  const [previous, next] = [spec.names[index - 1], spec.names[index + 1]];
  if (next) return replaceSpan(spec, { pos: name.pos, end: next.pos }, "");
  if (previous) return replaceSpan(spec, { pos: previous.end, end: name.end }, "");
  return remove(declaration.decl.specs.length === 1 ? declaration : spec);
}
