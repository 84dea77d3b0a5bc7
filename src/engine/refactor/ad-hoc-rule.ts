/** Rules that are made for one run, and are not in the catalog. */
import type { Rule, Visitors } from "../../rules/rule.ts";

/** Each of its fixes must bring a message. */
export function adHocRule(name: string, triggers: Rule["triggers"], visit: Visitors): Rule {
  return { name, summary: name, description: "", before: "", after: "", triggers, visit };
}
