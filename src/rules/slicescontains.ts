/**
 * for _, v := range s { if v == x { return true } }; return false  →  return slices.Contains(s, x)
 */
import { neighbourOf } from "../analysis/control.ts";
import { ownEffectsOf } from "../analysis/effects.ts";
import { constantBool, isPredeclared, variableOf } from "../analysis/referents.ts";
import type { Code } from "../edit/code.ts";
import { type Edit, replace, replaceSpan } from "../edit/edits.ts";
import { splice } from "../edit/splice.ts";
import { go } from "../edit/template.ts";
import type { Expr, Stmt } from "../syntax/ast.ts";
import { unparen } from "../syntax/walk.ts";
import { BOOL } from "../types/basic.ts";
import { identical } from "../types/identity.ts";
import type { Info } from "../types/info.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import { matchAssignment, only, returnedBy, stretch } from "./shapes/assignment.ts";
import {
  consequenceCode,
  consequenceOf,
  isInvisibleTo,
  matchOutcome,
  matchSearch,
  mentionsAny,
  type Search,
  SEARCH_TRIGGER,
  searchCall,
} from "./shapes/search-loop.ts";

export const slicescontains: Rule = {
  name: "slicescontains",
  summary: "replace a search loop with slices.Contains or slices.ContainsFunc",
  description:
    "It takes a loop over a slice that returns, sets a flag or runs some statements at the first element that " +
    "matches. If the value sought may panic or change meanwhile, the condition moves into a function literal, so " +
    "that it is still evaluated once for each element.",
  before: "for _, name := range names {\n\tif name == wanted {\n\t\treturn true\n\t}\n}\nreturn false",
  after: "return slices.Contains(names, wanted)",
  since: 21,
  triggers: [SEARCH_TRIGGER],
  visit: {
    RangeStmt(loop, pass) {
      const { info } = pass;
      const search = matchSearch(loop, info);
      if (!search || mentionsAny(search.test.body, [search.index, search.element], info)) return;
      const consequence = consequenceOf(search, info) ?? flagWithoutBreak(search, info);
      if (!consequence) return;

      const edit =
        asReturn(search, consequence, pass) ??
        asFlag(search, consequence, pass) ??
        asZeroFlag(search, consequence, pass) ??
        asCondition(search, consequence, pass);
      if (edit) pass.fix(loop, [edit]);
    },
  },
};

/** `if v == x { found = true }`: later comparisons change nothing, unless one panics. */
function flagWithoutBreak({ test, criterion }: Search, info: Info): readonly Stmt[] | undefined {
  const flag = matchAssignment(only(test.body.statements));
  if (criterion.kind !== "equals" || flag?.target.kind !== "Ident") return undefined;
  if (ownEffectsOf(unparen(test.condition), info).mayPanic) return undefined;
  return !flag.declares && constantBool(flag.value, info) !== undefined ? test.body.statements : undefined;
}

/** The value of `true` or `false`, where a call could stand too. It could not for a defined boolean type. */
function truthOf(expr: Expr | undefined, info: Info): boolean | undefined {
  if (!expr || !identical(info.typeOf(expr), BOOL)) return undefined;
  return isPredeclared(expr, info, "true") || isPredeclared(expr, info, "false") ? constantBool(expr, info) : undefined;
}

/** The search as a boolean expression, given the results with and without a match. */
function verdict(
  search: Search,
  found: boolean | undefined,
  otherwise: boolean | undefined,
  pass: Pass,
): Code | undefined {
  if (found === undefined || otherwise !== !found) return undefined;
  if (found) return searchCall(search, "Contains", pass);
  // "No element fails to …" reads worse than the loop.
  return search.criterion.kind === "custom" ? undefined : go`!${searchCall(search, "Contains", pass)}`;
}

function asReturn(search: Search, consequence: readonly Stmt[], pass: Pass): Edit | undefined {
  const { loop } = search;
  const next = neighbourOf(loop, 1);
  const [found, otherwise] = [only(consequence), next].map((statement) => truthOf(returnedBy(statement), pass.info));
  const result = verdict(search, found, otherwise, pass);
  return result && next && replaceSpan(loop, stretch(loop, next), go`return ${result}`);
}

function asFlag(search: Search, consequence: readonly Stmt[], pass: Pass): Edit | undefined {
  const outcome = matchOutcome(search, consequence, pass);
  if (!outcome) return undefined;
  const { statement, value } = outcome.initial;
  const result = verdict(search, truthOf(outcome.found, pass.info), truthOf(value, pass.info), pass);
  if (!result) return undefined;
  const code = splice(statement, (node) => (node === value ? result : undefined));
  return replaceSpan(statement, stretch(statement, search.loop), code);
}

/** The flag is declared by `var found bool`. */
function asZeroFlag(search: Search, consequence: readonly Stmt[], pass: Pass): Edit | undefined {
  const { info } = pass;
  const statement = neighbourOf(search.loop, -1);
  const spec = statement?.kind === "DeclStmt" ? only(statement.decl.specs) : undefined;
  const name = spec?.kind === "ValueSpec" && spec.values.length === 0 ? only(spec.names) : undefined;
  const update = matchAssignment(only(consequence));
  const flag = variableOf(name, info);
  if (!statement || !name || !update || !flag || variableOf(update.target, info) !== flag) return undefined;
  if (!identical(flag.type, BOOL) || !isInvisibleTo(search, flag, info)) return undefined;
  const result = verdict(search, truthOf(update.value, info), false, pass);
  return result && replaceSpan(statement, stretch(statement, search.loop), go`${name} := ${result}`);
}

function asCondition(search: Search, consequence: readonly Stmt[], pass: Pass): Edit | undefined {
  if (search.criterion.kind === "custom") return undefined;
  return replace(search.loop, go`if ${searchCall(search, "Contains", pass)} ${consequenceCode(search, consequence)}`);
}
