/** `tsgofix inline --all SYMBOL [--delete]` */
import type { Use } from "../../analysis/uses.ts";
import { type Definition, definitionOf, type Marks } from "../../inline/marks.ts";
import { isDeclined } from "../../inline/outcome.ts";
import { callOf, qualified } from "../../inline/use.ts";
import { deletionOf, orphanedExamples } from "../../refactor/deletion.ts";
import { inlineOnRequest } from "../../refactor/literal.ts";
import { leadsToItself } from "../../refactor/replacement.ts";
import { type GoSymbol, isSymbol, type Objection, symbolName } from "../../refactor/symbol.ts";
import type { Rule } from "../../rules/rule.ts";
import { contains, sourceOf } from "../../syntax/walk.ts";
import type { PackageResult, Problem } from "../findings.ts";
import { problem, UsageError } from "../problems.ts";
import { interfacesNeeding } from "./interfaces.ts";
import { findSymbol } from "./lookup.ts";
import { mentionsOf, ruleForUses } from "./mentions.ts";
import { unseenUsesOf } from "./unseen-uses.ts";
import type { Workbench } from "./workbench.ts";

export interface InlineAllOptions {
  readonly deletes: boolean;
  readonly allowLiteral: boolean;
}

export function inlineAll(text: string, { deletes, allowLiteral }: InlineAllOptions, bench: Workbench): PackageResult {
  const symbol = findSymbol(text, bench.atlas);
  const name = symbolName(symbol);
  if (!bench.declarationsOf(symbol).every(definitionAt))
    throw new UsageError(
      `${name} is not a function, a method with a body, a constant or an alias, and so cannot be inlined`,
    );
  if (deletes && !bench.atlas.holds(symbol.dir))
    throw new UsageError(`${name} is declared outside the workspace, and cannot be deleted; leave out --delete`);

  const dirs = bench.foldersUsing(symbol);
  bench.applyRule(inliningRule(symbol, allowLiteral), dirs);
  const left = usesLeft(symbol, dirs, bench);
  if (!deletes) return bench.result(left);

  const obstacles = [...left, ...otherNeedsFor(symbol, bench)];
  if (obstacles.length > 0 || bench.problems.length > 0)
    return bench.result([...obstacles, problem(undefined, `the declaration of ${name} is kept`)]);
  deleteDeclarations(symbol, bench);
  return bench.result([]);
}

function definitionAt({ ident, context }: Use): Definition | undefined {
  const entity = context.info.declaredBy(ident);
  return entity && definitionOf(entity);
}

function inliningRule(symbol: GoSymbol, allowLiteral: boolean): Rule {
  const marks: Marks = (entity) => (isSymbol(entity, symbol) ? definitionOf(entity) : undefined);
  return ruleForUses("inline", symbol, (use, entity, pass) => {
    const definition = marks(entity);
    if (!definition) return;
    const site = (definition.kind === "function" && callOf(use)) || qualified(use);
    if (leadsToItself(definition, marks)) return pass.decline(site, "it is recursive, so inlining it would never end");
    const outcome = inlineOnRequest(use, definition, pass, { ...pass.options, allowLiteral });
    if (isDeclined(outcome)) pass.decline(site, outcome.reason);
    else pass.fix(site, outcome, `inline ${symbolName(symbol)}`);
  });
}

function usesLeft(symbol: GoSymbol, dirs: readonly string[], bench: Workbench): Problem[] {
  const { uses, doubts } = mentionsOf(symbol, dirs, bench);
  const bodies = bench
    .declarationsOf(symbol)
    .flatMap(({ ident: { parent } }) => (parent.kind === "FuncDecl" ? parent : []));
  const outside = uses.filter(
    ({ ident, context }) => !bodies.some((decl) => sourceOf(decl) === context.file && contains(decl, ident)),
  );
  const objections = outside.map(({ ident, context: { file } }) => ({
    file,
    at: qualified(ident),
    message: `${symbolName(symbol)} is not inlined: ${bench.whyLeft("inline", file, ident)}`,
  }));
  return [...bench.placed(objections), ...doubts];
}

function otherNeedsFor(symbol: GoSymbol, bench: Workbench): Problem[] {
  const protections = bench.declarationsOf(symbol).flatMap(({ ident, context: { file } }): Objection[] => {
    const reason = bench.protectionOf("inline", file, ident);
    return reason ? [{ file, at: ident, message: `${symbolName(symbol)} is not deleted: ${reason}` }] : [];
  });
  return [...bench.placed([...protections, ...interfacesNeeding(symbol, bench)]), ...unseenUsesOf(symbol, bench)];
}

function deleteDeclarations(symbol: GoSymbol, bench: Workbench): void {
  const draft = bench.open(symbol.dir);
  const deletions = bench.declarationsOf(symbol).flatMap((declaration) => {
    const { ident, context } = declaration;
    const definition = definitionAt(declaration);
    bench.record("inline", context.file, ident, `delete ${symbolName(symbol)}`);
    return definition ? [{ fix: deletionOf(definition), context }] : [];
  });
  const renamings = draft.open.files.flatMap((file) => {
    const context = draft.contextOf(file);
    return orphanedExamples(symbol, context).map((fix) => ({ fix, context }));
  });
  bench.applyFixes([...deletions, ...renamings]);
}
