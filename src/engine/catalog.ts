/** What the command line knows of the rules. */
import { RULES } from "../rules/index.ts";

export interface RuleEntry {
  readonly name: string;
  readonly summary: string;
  readonly description: string;
  readonly before: string;
  readonly after: string;
  /** The oldest language version that can have the result, as in "1.21". */
  readonly since: string | undefined;
  readonly optIn: boolean;
  readonly risk: string | undefined;
}

/** In alphabetical order. */
export const CATALOG: readonly RuleEntry[] = RULES.map(
  ({ name, summary, description, before, after, since, optIn = false, risk }) => ({
    name,
    summary,
    description,
    before,
    after,
    since: since === undefined ? undefined : `1.${since}`,
    optIn,
    risk,
  }),
).sort((a, b) => (a.name < b.name ? -1 : 1));
