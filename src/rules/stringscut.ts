/**
 * if i := strings.Index(s, "="); i >= 0 { use(s[:i], s[i+1:]) }
 *   →  if before, after, ok := strings.Cut(s, "="); ok { use(before, after) }
 *
 * key := strings.Split(s, "=")[0]  →  key, _, _ := strings.Cut(s, "=")
 */
import { mayChangeBetween } from "../analysis/between.ts";
import { listOf } from "../analysis/control.ts";
import { effectsOf, isRepeatable } from "../analysis/effects.ts";
import { isGuarded } from "../analysis/guards.ts";
import { mayChange } from "../analysis/ordering.ts";
import { constantInt, constantString } from "../analysis/referents.ts";
import { usesOf } from "../analysis/uses.ts";
import { fresh, type Piece, type Placement, predeclared, std } from "../edit/code.ts";
import { replace, replaceSpan } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import type { CallExpr, Expr, IndexExpr, Stmt } from "../syntax/ast.ts";
import { quote } from "../syntax/literals.ts";
import { unparen } from "../syntax/walk.ts";
import { BOOL, INT32, UINT8 } from "../types/basic.ts";
import type { Info } from "../types/info.ts";
import { defaultType, isTypeParam, unalias } from "../types/predicates.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import { asBinding } from "./shapes/binding.ts";
import { asIndexUse, asSearch, type IndexUse, type Search } from "./shapes/index-uses.ts";
import { asLibraryCall } from "./shapes/library-calls.ts";

export const stringscut: Rule = {
  name: "stringscut",
  summary: "replace Index and slicing with Cut",
  description:
    "It takes `Index`, `IndexByte`, `LastIndex` and `LastIndexByte` of `strings` and `bytes`, where the index is only " +
    "tested and used to slice before or after the separator. Each slice must come after a test that the separator was " +
    "found. An index that is only tested becomes `Contains`. It also takes `strings.Split(s, sep)[0]` and `SplitN` " +
    "with a constant separator. `CutLast` needs Go 1.27.",
  before: 'if i := strings.Index(s, "="); i >= 0 {\n\tset(s[:i], s[i+1:])\n}',
  after: 'if before, after, ok := strings.Cut(s, "="); ok {\n\tset(before, after)\n}',
  since: 18,
  packages: ["strings", "bytes"],
  triggers: [/Index(?:Byte)?\((?!\))(?<==\s*(?:\w+\.)?(?:Last)?Index(?:Byte)?\()/, /SplitN?\([^]{0,200}\)\[0\]/],
  visit: { CallExpr: cutAtIndex, IndexExpr: cutFirstPart },
};

function cutAtIndex(call: CallExpr, pass: Pass): void {
  const { info } = pass;
  const binding = asBinding(call);
  const search = binding?.declares ? asSearch(call, pass) : undefined;
  if (!binding || !search || binding.target.kind !== "Ident") return;
  const index = info.declaredBy(binding.target);
  const placement = binding.statement && placementOf(binding.statement);
  const uses = (index ? usesOf(index, info) : []).map((use) => asIndexUse(use, search, info));
  if (!placement || uses.length === 0 || !uses.every((use) => use !== undefined)) return;
  const separator = separatorOf(search, info);
  if (!separator) return pass.decline(call, "the byte may be above ASCII, and as a string it would then be two bytes");
  if (binding.type) return pass.decline(call, "the declaration gives the index a type");

  const obstacle = binding.isAlone ? obstacleToCut(search, uses, pass) : "the statement declares other variables too";
  if (obstacle) return pass.decline(call, obstacle);

  const has = (kind: IndexUse["kind"]): boolean => uses.some((use) => use.kind === kind);
  const isCut = has("before") || has("after");
  const names = {
    before: fresh("before", placement),
    after: fresh("after", placement),
    test: fresh(isCut ? ["ok", "found"] : "found", placement),
  };
  const declared = (kind: IndexUse["kind"]): Piece => (has(kind) ? names[kind] : "_");
  pass.fix(call, [
    replace(binding.target, isCut ? go`${declared("before")}, ${declared("after")}, ${names.test}` : names.test),
    replace(call.callee, std(search.path, !isCut ? "Contains" : search.isLast ? "CutLast" : "Cut")),
    replace(search.separator, separator),
    ...uses.map((use) => replace(use.expr, use.kind === "test" && !use.isFound ? go`!${names.test}` : names[use.kind])),
  ]);
}

function placementOf(statement: Stmt): Placement | undefined {
  const { parent } = statement;
  if (listOf(statement)) return { kind: "beside", statement };
  return parent.kind === "IfStmt" || parent.kind === "SwitchStmt" ? { kind: "within", node: parent } : undefined;
}

/** The separator as Cut takes it. For a string, a byte must be constant: `string(c)` encodes one above 127 as two. */
function separatorOf({ path, separator, isByte }: Search, info: Info): Piece | undefined {
  if (!isByte) return separator;
  if (path === "bytes") return go`[]${predeclared("byte")}{${separator}}`;
  const value = constantInt(separator, info);
  if (value === undefined) return undefined;
  if (unparen(separator).kind === "BasicLit") return quote(String.fromCharCode(Number(value)));
  const type = unalias(defaultType(info.ownTypeOf(separator)));
  return value < 0x80n && (type === INT32 || type === UINT8) ? go`${predeclared("string")}(${separator})` : undefined;
}

function obstacleToCut(search: Search, uses: readonly IndexUse[], pass: Pass): string | undefined {
  const { info } = pass;
  const outcomes = new Map(uses.flatMap((use) => (use.kind === "test" ? [[use.expr, use.isFound] as const] : [])));
  for (const use of uses) {
    const type = unalias(defaultType(info.typeOf(use.expr)));
    if (use.kind === "test") {
      if (type !== BOOL) return "a test of the index is used as a named boolean type";
      continue;
    }
    if (type.kind === "Named" || isTypeParam(type)) return "the slices have a named type, which Cut would not keep";
    // At -1, s[:i] panics and s[i+1:] is all of s.
    if (!isGuarded(use.expr, (test) => outcomes.get(test), info)) {
      return "the text is sliced where the separator may be missing";
    }
    const repeated: Expr[] = use.readsSeparator ? [search.text, search.separator] : [search.text];
    if (!repeated.every((operand) => isRepeatable(operand, info))) {
      return "an operand has effects, and may differ the second time";
    }
    if (
      mayChangeBetween(effectsOf(repeated, info), search.call, use.expr, pass) ||
      mayChange(search.text, search.separator, pass)
    ) {
      return "an operand may change between the search and the slicing";
    }
  }
  return undefined;
}

function cutFirstPart(first: IndexExpr, pass: Pass): void {
  const { info } = pass;
  const binding = asBinding(first);
  if (!binding?.isAlone || binding.type) return;
  const split = asLibraryCall(first.operand, pass, "strings", "Split", "SplitN");
  const [text, separator, limit] = split?.call.args ?? [];
  // An empty separator splits into characters, and a limit of 0 or 1 does not split.
  if (!text || !separator || !constantString(separator, info) || constantInt(first.indices[0], info) !== 0n) return;
  const count = limit ? constantInt(limit, info) : -1n;
  if (count === undefined || count === 0n || count === 1n) return;
  const { end } = binding.target;
  pass.fix(first, [
    replaceSpan(first, { pos: end, end }, ", _, _"),
    replace(first, go`${std("strings", "Cut")}(${text}, ${separator})`),
  ]);
}
