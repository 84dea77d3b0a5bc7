/** Runs rules over the declarations of one file, and collects their verdicts. */
import type { FileContext } from "../../analysis/surroundings.ts";
import { tooNew } from "../../edit/reach.ts";
import { Pass, type RuleOptions, type Verdict } from "../../rules/pass.ts";
import type { Rule, Visitors } from "../../rules/rule.ts";
import type { Decl, Node, NodeOf, Span } from "../../syntax/ast.ts";
import type { Outline, SyntaxProblem } from "../../syntax/outline.ts";
import { walk } from "../../syntax/walk.ts";
import { holdsTrigger, triggeredOutlines } from "./triggers.ts";

/** What one rule found in one declaration, or, without an outline, in the rest of the file. */
export interface Sighting {
  readonly rule: Rule;
  readonly outline: Outline | undefined;
  readonly verdicts: readonly Verdict[];
}

export interface Surveyor {
  readonly rules: readonly Rule[];
  readonly options: RuleOptions;
  /** Told of an exception in a rule, which then costs only that site. */
  onFault(error: unknown, site: Span): void;
}

/** A syntax error ends the survey, but only in a file that may need a fix. */
export function survey(
  context: FileContext,
  isWanted: (outline: Outline) => boolean,
  surveyor: Surveyor,
): Sighting[] | SyntaxProblem {
  const { file } = context;
  const inScope = new Set([context.info.pkg.path, ...file.header.imports.map(({ path }) => path)]);
  const work = new Map<Outline, Rule[]>();
  const sightings: Sighting[] = [];
  for (const rule of surveyor.rules) {
    // A rule that is too new for the file is run only to say so.
    if (tooNew(rule.name, rule.since, context) && !surveyor.options.explain) continue;
    if (rule.packages && !rule.packages.some((path) => inScope.has(path))) continue;
    const pass = new Pass(context, surveyor.options);
    const triggers = typeof rule.triggers === "function" ? rule.triggers(pass) : rule.triggers;
    if (!holdsTrigger(file, triggers)) continue;
    if (file.skimProblem) return file.skimProblem;
    if (rule.visitFile) {
      guarded(surveyor, file.header.packageClause, () => rule.visitFile?.(pass));
      sightings.push(sightingOf(rule, undefined, pass));
    }
    for (const outline of rule.visit ? triggeredOutlines(file, triggers, rule.readsLiterals) : []) {
      if (isWanted(outline) && !work.get(outline)?.push(rule)) work.set(outline, [rule]);
    }
  }

  for (const [outline, rules] of [...work].sort(([a], [b]) => a.pos - b.pos)) {
    const decl = file.parseWhole(outline);
    const problem = file.problemOf(outline);
    if (problem) return problem;
    if (decl) sightings.push(...visitDecl(decl, outline, context, { ...surveyor, rules }));
  }
  return sightings.filter(({ verdicts }) => verdicts.length > 0);
}

export function visitDecl(decl: Decl, outline: Outline, context: FileContext, surveyor: Surveyor): Sighting[] {
  const runs = surveyor.rules.map((rule) => ({ rule, pass: new Pass(context, surveyor.options) }));
  const runsByKind = new Map<string, typeof runs>();
  for (const run of runs) {
    for (const kind in run.rule.visit) if (!runsByKind.get(kind)?.push(run)) runsByKind.set(kind, [run]);
  }
  walk(decl, (node) => {
    const interested = runsByKind.get(node.kind);
    if (interested)
      for (const { rule, pass } of interested)
        guarded(surveyor, node, () => dispatch(rule.visit, node.kind, node, pass));
  });
  return runs.map(({ rule, pass }) => sightingOf(rule, outline, pass));
}

function dispatch<Kind extends Node["kind"]>(
  visitors: Visitors | undefined,
  kind: Kind,
  node: NodeOf<Kind>,
  pass: Pass,
): void {
  visitors?.[kind]?.(node, pass);
}

function guarded(surveyor: Surveyor, site: Span, run: () => void): void {
  try {
    run();
  } catch (error) {
    surveyor.onFault(error, site);
  }
}

function sightingOf(rule: Rule, outline: Outline | undefined, pass: Pass): Sighting {
  const message = tooNew("the result", rule.since, pass);
  const verdicts = pass.verdicts.map((verdict): Verdict =>
    message && verdict.kind === "fix" ? { kind: "declined", site: verdict.site, message } : verdict,
  );
  return { rule, outline, verdicts };
}
