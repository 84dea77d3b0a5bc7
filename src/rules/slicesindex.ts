/**
 * for i, v := range s { if v == x { return i } }; return -1  →  return slices.Index(s, x)
 */
import { neighbourOf } from "../analysis/control.ts";
import { isBlank, isConversion, variableOf } from "../analysis/referents.ts";
import { type Edit, replace, replaceSpan } from "../edit/edits.ts";
import { splice } from "../edit/splice.ts";
import { go } from "../edit/template.ts";
import type { Expr, Stmt } from "../syntax/ast.ts";
import { textOf } from "../syntax/walk.ts";
import { INT } from "../types/basic.ts";
import { identical } from "../types/identity.ts";
import type { Info } from "../types/info.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import { only, returnedBy, stretch } from "./shapes/assignment.ts";
import {
  consequenceCode,
  consequenceOf,
  matchOutcome,
  matchSearch,
  mentionsAny,
  type Search,
  SEARCH_TRIGGER,
  searchCall,
} from "./shapes/search-loop.ts";

export const slicesindex: Rule = {
  name: "slicesindex",
  summary: "replace a search loop with slices.Index or slices.IndexFunc",
  description:
    "It takes a loop over a slice that returns, stores or uses the index of the first element that matches. A loop " +
    "that needs the element as well is left.",
  before: "for i, name := range names {\n\tif name == wanted {\n\t\treturn i\n\t}\n}\nreturn -1",
  after: "return slices.Index(names, wanted)",
  since: 21,
  triggers: [SEARCH_TRIGGER],
  visit: {
    RangeStmt(loop, pass) {
      const { info } = pass;
      const search = isBlank(loop.key) ? undefined : matchSearch(loop, info);
      if (!search || !mentionsAny(search.test.body, [search.index], info)) return;
      // `range []byte(text)` copies nothing, but the same conversion as an argument may.
      if (loop.subject.kind === "CallExpr" && isConversion(loop.subject, info)) return;
      const consequence = consequenceOf(search, info);
      if (!consequence || mentionsAny(search.test.body, [search.element], info)) return;

      const edit =
        asReturn(search, consequence, pass) ??
        asVariable(search, consequence, pass) ??
        asCondition(search, consequence, pass);
      if (edit) pass.fix(loop, [edit]);
    },
  },
};

/** Whether the results with and without a match are those of slices.Index. A name for -1 says more, and stays. */
function givesIndex({ index }: Search, found: Expr | undefined, otherwise: Expr | undefined, info: Info): boolean {
  if (!otherwise || textOf(otherwise) !== "-1" || !identical(info.typeOf(otherwise), INT)) return false;
  return variableOf(found, info) === index;
}

function asReturn(search: Search, consequence: readonly Stmt[], pass: Pass): Edit | undefined {
  const { loop } = search;
  const next = neighbourOf(loop, 1);
  if (!next || !givesIndex(search, returnedBy(only(consequence)), returnedBy(next), pass.info)) return undefined;
  return replaceSpan(loop, stretch(loop, next), go`return ${searchCall(search, "Index", pass)}`);
}

function asVariable(search: Search, consequence: readonly Stmt[], pass: Pass): Edit | undefined {
  const outcome = matchOutcome(search, consequence, pass);
  if (!outcome || !givesIndex(search, outcome.found, outcome.initial.value, pass.info)) return undefined;
  const { statement, value } = outcome.initial;
  const code = splice(statement, (node) => (node === value ? searchCall(search, "Index", pass) : undefined));
  return replaceSpan(statement, stretch(statement, search.loop), code);
}

function asCondition(search: Search, consequence: readonly Stmt[], pass: Pass): Edit | undefined {
  const { loop, criterion } = search;
  if (criterion.kind === "custom" || !loop.key) return undefined;
  const call = searchCall(search, "Index", pass);
  return replace(loop, go`if ${loop.key} := ${call}; ${loop.key} >= 0 ${consequenceCode(search, consequence)}`);
}
