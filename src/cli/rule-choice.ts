/** Which rules run. */
import { CATALOG, type RuleEntry } from "../engine/catalog.ts";
import { UsageError } from "../engine/problems.ts";
import { suggestion } from "./suggest.ts";

export interface RuleChoice {
  readonly enable: readonly string[];
  readonly disable: readonly string[];
}

/** Other names that go fix has, or has had, for a rule. */
const ALIASES = new Map([
  ["waitgroup", "waitgroupgo"],
  ["buildtags", "buildtag"],
]);

/** Stands for every rule that is not opt-in. */
const DEFAULT = "default";

export const RULE_NAMES: readonly string[] = [...CATALOG.map((rule) => rule.name), ...ALIASES.keys(), DEFAULT];

/** `where` starts the message if there is no such rule. */
export function findRule(name: string, where = ""): RuleEntry {
  const rule = CATALOG.find((entry) => entry.name === (ALIASES.get(name) ?? name));
  if (rule) return rule;
  throw new UsageError(
    `${where}unknown rule ${name}; ${suggestion(name, RULE_NAMES, "for the list, run: tsgofix rules")}`,
  );
}

export function expandRuleName(name: string, where = ""): string[] {
  const rules = name === DEFAULT ? CATALOG.filter((rule) => !rule.optIn) : [findRule(name, where)];
  return rules.map((rule) => rule.name);
}

/** As in go fix, naming a rule turns the others off. Flags that name rules also set the saved choice aside. */
export function chooseRules(flags: RuleChoice, saved: RuleChoice): string[] {
  const expand = (names: readonly string[]) => names.flatMap((name) => expandRuleName(name));
  const base = flags.enable.length > 0 ? flags : saved;
  const enabled = new Set(expand(base.enable.length > 0 ? base.enable : [DEFAULT]));
  for (const name of expand([...base.disable, ...flags.disable])) enabled.delete(name);
  return [...enabled].sort();
}
