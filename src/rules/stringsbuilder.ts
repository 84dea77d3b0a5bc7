/**
 * s := ""                              var s strings.Builder
 * for _, x := range xs { s += x }  →   for _, x := range xs { s.WriteString(x) }
 * return s                             return s.String()
 */
import { accessOf } from "../analysis/access.ts";
import { isLoop, listOf } from "../analysis/control.ts";
import { effectsOf } from "../analysis/effects.ts";
import { asBuiltinCall } from "../analysis/referents.ts";
import { sharingOf } from "../analysis/sharing.ts";
import { freeNamesOf, identsNamed, mentions, usesOf } from "../analysis/uses.ts";
import { type Piece, std } from "../edit/code.ts";
import { type Edit, insertAfter, replace, replaceSpan } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import type { AssignStmt, Expr, Ident, Node, Stmt } from "../syntax/ast.ts";
import { enclosing, isExpr, some, topLevelOf, withParens } from "../syntax/walk.ts";
import { STRING } from "../types/basic.ts";
import type { Info } from "../types/info.ts";
import type { Var } from "../types/objects.ts";
import { unalias } from "../types/predicates.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";

export const stringsbuilder: Rule = {
  name: "stringsbuilder",
  summary: "replace += on a string in a loop with strings.Builder",
  description:
    "The string must be a local variable that only `+=` changes. Until the last `+=`, it may be read only for its " +
    "length or to see whether it is empty. Tests are left alone.",
  before: 'line := ""\nfor _, word := range words {\n\tline += word\n}\nreturn line',
  after: "var line strings.Builder\nfor _, word := range words {\n\tline.WriteString(word)\n}\nreturn line.String()",
  since: 10,
  // Only on a plain name, and not with a number.
  triggers: ({ file }) =>
    file.path.endsWith("_test.go") ? [] : [/\+=(?<![.\]]\w*\s*\+=)(?!\s*(?:\d|(?:len|u?int\d*|float\d+)\())/],
  visit: {
    AssignStmt({ left, operator, right }, pass) {
      const [name] = left;
      if (operator === ":=" && left.length === 1 && name?.kind === "Ident") build(name, right[0], pass);
    },
    ValueSpec({ names, type, values }, pass) {
      const [name] = names;
      const mayBeString = !type || (type.kind === "Ident" && !/^(u?int|float)\d*$/.test(type.name));
      if (name && names.length === 1 && mayBeString) build(name, values[0], pass);
    },
  },
};

function build(name: Ident, initial: Expr | undefined, pass: Pass): void {
  const { info } = pass;
  const statement = name.parent.kind === "AssignStmt" ? name.parent : name.parent.parent?.parent;
  if ((statement?.kind !== "AssignStmt" && statement?.kind !== "DeclStmt") || !listOf(statement)) return;
  if (initial?.kind === "BasicLit" && initial.literal !== "string") return;
  const isAppendInLoop = (use: Ident): boolean => appendOf(use) !== undefined && isInLoopAfter(statement, use);
  if (!identsNamed(name.name, topLevelOf(name)).some(isAppendInLoop)) return;

  const variable = info.declaredBy(name);
  if (variable?.kind !== "Var" || unalias(variable.type) !== STRING) return;
  const uses = usesOf(variable, info);
  const appends = uses.flatMap((use) => appendOf(use) ?? []);
  const reads = uses.filter((use) => !appendOf(use));
  const finishedAt = appends.at(-1)?.pos ?? 0;
  if (!uses.some(isAppendInLoop) || reads.some((use) => use.pos < finishedAt && !lengthEdit(use, info))) return;

  const obstacle = obstacleToReads(variable, reads, pass) ?? obstacleToInitial(variable, name, initial, info);
  if (obstacle) return pass.decline(name, obstacle);
  pass.fix(name, [
    ...declarationEdits(statement, name, initial),
    ...appends.flatMap((append) => writeEdits(append, append.right[0], `${name.name}.WriteString(`)),
    ...reads.map((use) => lengthEdit(use, info) ?? replace(use, go`${use}.String()`)),
  ]);
}

function appendOf(use: Ident): AssignStmt | undefined {
  const { parent } = use;
  return parent.kind === "AssignStmt" && parent.operator === "+=" && parent.left[0] === use ? parent : undefined;
}

function isInLoopAfter(declaration: Stmt, use: Ident): boolean {
  for (let above: Node | undefined = use; above && above.pos > declaration.pos; above = above.parent) {
    if (isLoop(above)) return true;
  }
  return false;
}

function obstacleToReads(variable: Var, reads: readonly Ident[], pass: Pass): string | undefined {
  const { info } = pass;
  if (reads.some((use) => accessOf(use, info) !== "read"))
    return `${variable.name} is also assigned, or its address is taken`;
  // In `f(s, g())` the compiler reads s after it calls g, but it would call s.String first.
  const precedesCall = (use: Ident): boolean => {
    let whole: Node = use;
    while (isExpr(whole)) whole = whole.parent;
    const end = "body" in whole && whole.body ? whole.body.pos : whole.end;
    return some(
      whole,
      (node) => node.kind === "CallExpr" && use.pos < node.pos && node.pos < end && effectsOf(node, info).calls,
    );
  };
  const isRaced = sharingOf(variable, pass).isWrittenElsewhere && reads.some(precedesCall);
  return isRaced ? `a call beside a use of ${variable.name} may append to it` : undefined;
}

/** The initial value is written after the declaration, and after the rest of a `var` group. */
function obstacleToInitial(variable: Var, name: Ident, initial: Expr | undefined, info: Info): string | undefined {
  if (!initial || isEmptyLiteral(initial)) return undefined;
  const group = name.parent.kind === "ValueSpec" ? enclosing(name, "GenDecl") : undefined;
  const laterSpecs = group?.specs.filter((spec) => spec.pos > name.pos) ?? [];
  const newNames = [name, ...laterSpecs.flatMap((spec) => (spec.kind === "ValueSpec" ? spec.names : []))];
  const hidden = freeNamesOf(initial, info).find((free) => newNames.some((declared) => declared.name === free.name));
  if (hidden) return `the initial value uses an outer ${hidden.name}, which the declaration would hide`;
  const isMovable =
    laterSpecs.length === 0 || (info.valueOf(initial) && !laterSpecs.some((spec) => mentions(spec, variable, info)));
  return isMovable ? undefined : "the initial value would be set after the rest of its var group";
}

function isEmptyLiteral(expr: Expr): boolean {
  return expr.kind === "BasicLit" && expr.text.length === 2;
}

function declarationEdits(statement: Stmt, name: Ident, initial: Expr | undefined): Edit[] {
  const isGrouped = statement.kind === "DeclStmt" && statement.decl.grouped;
  const declarator = go`${name.name} ${std("strings", "Builder")}`;
  const declaration = isGrouped ? replace(name.parent, declarator) : replace(statement, go`var ${declarator}`);
  if (!initial || isEmptyLiteral(initial)) return [declaration];
  if (isGrouped) return [declaration, insertAfter(statement, go`${name.name}.WriteString(${initial})`)];
  return writeEdits(statement, initial, go`var ${declarator}\n${name.name}.WriteString(`);
}

/** Turns what precedes the value into the start of a call. The value stays in place, for other fixes to work on. */
function writeEdits(statement: Stmt, value: Expr | undefined, opening: Piece): Edit[] {
  const { pos, end } = statement;
  return [
    replaceSpan(statement, { pos, end: value?.pos ?? end }, opening),
    replaceSpan(statement, { pos: end, end }, ")"),
  ];
}

/** For `len(s)`, `s == ""` and `s != ""`, the edit that asks the builder for its length. */
function lengthEdit(use: Ident, info: Info): Edit | undefined {
  const { parent } = withParens(use);
  if (parent.kind === "CallExpr") return asBuiltinCall(parent, info, "len") && replace(parent, go`${use}.Len()`);
  if (parent.kind !== "BinaryExpr" || !isEmptyLiteral(parent.right)) return undefined;
  if (parent.operator === "==") return replace(parent, go`${use}.Len() == 0`);
  return parent.operator === "!=" ? replace(parent, go`${use}.Len() > 0`) : undefined;
}
