/**
 * func ptr(x int) *int { return &x }  →  //go:fix inline
 *                                        func ptr(x int) *int { return new(x) }
 * ptr(80)                             →  new(80)
 */
import { calleeOf, finalName, isPredeclared } from "../analysis/referents.ts";
import { predeclared } from "../edit/code.ts";
import { type Edit, replace, replaceSpan } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import { isInOwnTest } from "../inline/own-tests.ts";
import { isListed, triggersIn } from "../inline/triggers.ts";
import type { CallExpr, Expr, FuncDecl } from "../syntax/ast.ts";
import { sourceOf, topLevelOf } from "../syntax/walk.ts";
import { pointerTo } from "../types/construct.ts";
import { identical } from "../types/identity.ts";
import type { Func } from "../types/objects.ts";
import { defaultType, hasUnknown, unalias } from "../types/predicates.ts";
import type { Pass } from "./pass.ts";
import type { Rule, Trigger } from "./rule.ts";
import { isUsedAsValue } from "./shapes/binding.ts";
import { pattern } from "./shapes/pattern.ts";

const HELPER_BODY = pattern`return &(?<=\{ return &)\w+ \}`;

export const newexpr: Rule = {
  name: "newexpr",
  summary: "replace pointer helpers with new(value)",
  description:
    "A function that only returns the address of its parameter is rewritten, and marked for inlining. Its calls " +
    "become `new`, also where it belongs to another package or module. An argument that took its type from the " +
    "parameter gets a conversion.",
  before: "func ptr(n int64) *int64 { return &n }\n\nvar limit = ptr(10)",
  after: "//go:fix inline\nfunc ptr(n int64) *int64 { return new(n) }\n\nvar limit = new(int64(10))",
  since: 26,
  triggers: (pass) => [HELPER_BODY, ...callTriggers(pass)],
  visit: { FuncDecl: rewriteHelper, CallExpr: rewriteCall },
};

function rewriteHelper(decl: FuncDecl, pass: Pass): void {
  const result = resultOfHelper(decl);
  const helper = result?.kind === "UnaryExpr" ? pass.info.declaredBy(decl.name) : undefined;
  if (result?.kind !== "UnaryExpr" || helper?.kind !== "Func" || !returnsOwnType(helper)) return;
  if (directivesOf(decl).includes("//go:noinline")) return pass.decline(decl.name, "it is marked //go:noinline");
  const directive = directiveEdits(decl);
  pass.fix(decl.name, {
    edits: [...directive, replace(result, go`${predeclared("new")}(${result.operand})`)],
    marks: directive.length > 0 ? helper.name : undefined,
  });
}

/** The `&x` or `new(x)` of a function that does nothing but return it, where x is its one parameter. */
function resultOfHelper(decl: FuncDecl): Expr | undefined {
  const [param, ...others] = decl.type.params.list;
  if (param?.names.length !== 1 || others.length > 0 || param.type.kind === "Ellipsis") return undefined;
  const [only, ...more] = decl.body?.statements ?? [];
  const result = only?.kind === "ReturnStmt" && more.length === 0 ? only.results[0] : undefined;
  const isNew = result?.kind === "CallExpr" && result.callee.kind === "Ident" && result.callee.name === "new";
  const operand = isNew ? result.args[0] : result?.kind === "UnaryExpr" && result.operator === "&" && result.operand;
  return operand && operand.kind === "Ident" && operand.name === param.names[0]?.name ? result : undefined;
}

/** Whether it takes a T and returns a *T, rather than an interface or a defined pointer type. */
function returnsOwnType({ type }: Func): boolean {
  const [param, result, ...more] = type.kind === "Signature" ? [...type.params, ...type.results] : [];
  return (
    param !== undefined && result !== undefined && more.length === 0 && identical(pointerTo(param.type), result.type)
  );
}

function directivesOf(decl: FuncDecl): string[] {
  return sourceOf(decl)
    .docOf(decl)
    .map(({ text }) => text.trimEnd());
}

/** A method gets no directive: its calls, which must still evaluate the receiver, would read worse inlined. */
function directiveEdits(decl: FuncDecl): Edit[] {
  const doc = directivesOf(decl);
  if (decl.receiver || doc.some((line) => line.startsWith("//go:fix"))) return [];
  const last = doc.at(-1);
  const gap = last === undefined || /^\/\/([a-z\d]+:[a-z\d]|$)/.test(last) ? "" : "//\n";
  return [replaceSpan(decl, { pos: decl.pos, end: decl.pos }, `${gap}//go:fix inline\n`)];
}

/** The scan lists pointer helpers among the marked names. */
function callTriggers({ file, options }: Pass): Trigger[] {
  return triggersIn(file, options.markedNames).flatMap((name) => [`${name}(`, `${name}[`]);
}

function rewriteCall(call: CallExpr, pass: Pass): void {
  const { info } = pass;
  const [argument, ...more] = call.args;
  const name = finalName(call.callee)?.name;
  if (!argument || more.length > 0 || !name || !isListed(name, pass.options.markedNames)) return;
  const helper = calleeOf(call, info);
  const decl = helper?.ident?.parent;
  const result = decl?.kind === "FuncDecl" && !decl.receiver ? resultOfHelper(decl) : undefined;
  if (!helper || decl?.kind !== "FuncDecl" || !result || !returnsOwnType(helper)) return;
  if (result.kind === "CallExpr" && helper.pkg?.lookup("new")) return;

  const pointer = unalias(info.typeOf(call));
  const own = info.ownTypeOf(argument);
  if (pointer.kind !== "Pointer" || hasUnknown(pointer) || hasUnknown(own))
    return pass.decline(call, "the argument's type is unknown");
  if (directivesOf(decl).includes("//go:noinline")) return pass.decline(call, `${name} is marked //go:noinline`);
  if (isTestOf(helper, call, pass)) return pass.decline(call, `this is the test of ${name}`);
  const isStatement = call.parent.kind === "ExprStmt";
  if (!isStatement && !isUsedAsValue(call)) return pass.decline(call, "new cannot follow go or defer");

  const edits = [replaceSpan(call, call.callee, go`${isStatement ? "_ = " : ""}${predeclared("new")}`)];
  const type = pass.spell(pointer.element);
  if (isPredeclared(argument, info, "nil")) edits.push(replace(argument, type));
  else if (!identical(defaultType(own), pointer.element)) edits.push(replace(argument, go`${type}(${argument})`));
  pass.fix(call, edits);
}

/** Only a test that bears its name counts. The others beside it use a helper to build their inputs. */
function isTestOf(helper: Func, call: CallExpr, pass: Pass): boolean {
  const test = topLevelOf(call);
  const bearsName = test.kind === "FuncDecl" && test.name.name.toLowerCase().includes(helper.name.toLowerCase());
  return bearsName && isInOwnTest(call, helper, pass);
}
