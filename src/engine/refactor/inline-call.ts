/** `tsgofix inline FILE:LINE:COL` */
import path from "node:path";
import { builtinOf, calleeOf, finalName, isConversion } from "../../analysis/referents.ts";
import type { FileContext } from "../../analysis/surroundings.ts";
import { definitionOf } from "../../inline/marks.ts";
import { isDeclined } from "../../inline/outcome.ts";
import { inlineOnRequest } from "../../refactor/literal.ts";
import type { CallExpr, Node } from "../../syntax/ast.ts";
import { contains, findAll, isExpr, nodeAt, sourceOf, textOf } from "../../syntax/walk.ts";
import { kindOf, realPath } from "../../workspace/disk.ts";
import type { PackageResult } from "../findings.ts";
import { UsageError } from "../problems.ts";
import { adHocRule } from "./ad-hoc-rule.ts";
import { listed } from "./lookup.ts";
import type { Workbench } from "./workbench.ts";

const MAX_CANDIDATES = 3;

export function inlineCallAt(position: string, allowLiteral: boolean, bench: Workbench): PackageResult {
  const { call, context } = findCall(position, bench);
  const { file } = context;
  const subject = textOf(call.callee);
  const rule = adHocRule("inline", (pass) => (pass.file === file ? [subject] : []), {
    // Later rounds have new trees, so a recursive function is inlined once.
    CallExpr(node, pass) {
      const name = node === call ? finalName(call.callee) : undefined;
      const entity = name && pass.info.objectOf(name);
      const definition = entity && definitionOf(entity);
      if (!name || !definition) return;
      const outcome = inlineOnRequest(name, definition, pass, { ...pass.options, allowLiteral });
      if (isDeclined(outcome)) pass.decline(call, outcome.reason);
      else pass.fix(call, outcome, `inline ${subject}`);
    },
  });
  bench.applyRule(rule, [path.dirname(file.path)]);

  const result = bench.result([]);
  if (result.problems.length > 0 || result.files.some(({ change }) => change)) return result;
  const message = `${subject} is not inlined: ${bench.whyLeft("inline", file, call)}`;
  return bench.refusal(bench.placed([{ file, at: call, message }]));
}

/** The innermost call around the position. */
function findCall(position: string, bench: Workbench): { call: CallExpr; context: FileContext } {
  const [, name, line, column = "1"] = /^(.+?):(\d+)(?::(\d+))?:?$/.exec(position) ?? [];
  if (!name || !line)
    throw new UsageError(`${position} is not of the form FILE:LINE:COL; to inline every use of a symbol, add --all`);
  const context = openFile(name, bench);
  const { file } = context;
  const offset = file.offsetOf(Number(line), Number(column));
  const outline = offset === undefined ? undefined : file.outlineAt(offset);
  const decl = outline && file.parseWhole(outline);
  const error = file.skimProblem ?? (outline && file.problemOf(outline));
  if (error) throw new UsageError(`${name}:${file.lineOf(error.pos)}: syntax error: ${error.message}`);

  const isInside = decl && offset !== undefined && contains(decl, { pos: offset, end: offset });
  let node: Node | undefined = isInside ? nodeAt(decl, offset) : undefined;
  while (node && isExpr(node) && node.kind !== "CallExpr") node = node.parent;
  const call =
    node?.kind === "CallExpr" && offset !== undefined && isMeant(node, offset, context, bench) ? node : undefined;
  if (call && !obstacleTo(call, context)) return { call, context };

  const cause = call
    ? obstacleTo(call, context)
    : offset === undefined
      ? "the file has no such position"
      : "this is not a call";
  throw new UsageError(`${position}: ${cause}; ${nearestCalls(name, Number(line), Number(column), context)}`);
}

/** A position among the arguments of `fmt.Println` is more likely a slip than a wish to inline that. */
function isMeant(call: CallExpr, offset: number, { info }: FileContext, bench: Workbench): boolean {
  const name = calleeOf(call, info)?.origin.ident;
  return offset <= call.lparen || (name !== undefined && bench.atlas.holds(path.dirname(sourceOf(name).path)));
}

function openFile(name: string, bench: Workbench): FileContext {
  const given = path.resolve(bench.atlas.env.cwd, name);
  if (kindOf(given) !== "file") throw new UsageError(`${name}: no such file`);
  const real = realPath(given);
  const draft = bench.open(path.dirname(real));
  const file = draft.open.files.find((one) => one.path === real);
  if (file) return draft.contextOf(file);
  throw new UsageError(
    `${name}: ${draft.open.unreadable.find((one) => one.path === real)?.message ?? "is not a Go file"}`,
  );
}

/** Why the call has no body that could take its place. */
function obstacleTo(call: CallExpr, { info }: FileContext): string | undefined {
  const callee = calleeOf(call, info);
  if (callee) return definitionOf(callee) ? undefined : `${callee.name} is a method of an interface, and has no body`;
  if (isConversion(call, info)) return "this is a conversion, and not a call";
  if (builtinOf(call, info)) return `this is not a call of a declared function: ${textOf(call.callee)} is built in`;
  return info.modeOf(call.callee) === "unknown"
    ? "the function of this call is unknown"
    : "this is a call of a function value, whose body is unknown";
}

function nearestCalls(name: string, line: number, column: number, context: FileContext): string {
  const { file } = context;
  const calls = file
    .parseAll()
    .flatMap((decl) => findAll(decl, "CallExpr"))
    .flatMap((call) => {
      const word = obstacleTo(call, context) ? undefined : finalName(call.callee);
      return word ? [{ word, ...file.position(word.pos) }] : [];
    })
    .sort(
      (a, b) =>
        Math.abs(a.line - line) - Math.abs(b.line - line) || Math.abs(a.column - column) - Math.abs(b.column - column),
    );
  const places = calls.slice(0, MAX_CANDIDATES).map((one) => `${name}:${one.line}:${one.column} (${one.word.name})`);
  return places.length > 0 ? `did you mean ${listed(places)}?` : "the file has no call that could be inlined";
}
