/** What `tsgofix rules` prints. */
import type { RuleEntry } from "../engine/catalog.ts";
import type { Palette } from "./palette.ts";

const WIDTH = 100;

export function ruleList(rules: readonly RuleEntry[], palette: Palette): string {
  const width = Math.max(...rules.map(({ name }) => name.length));
  const row = (rule: RuleEntry) =>
    `${palette.place(rule.name.padEnd(width))}  ${rule.summary}${palette.quiet(conditions(rule))}\n`;
  return rules.map(row).join("");
}

export function rulePage(rule: RuleEntry, palette: Palette): string {
  const example = (code: string, paint: Palette["added"]) =>
    code.trimEnd().replace(/^.+/gm, (line) => `    ${paint(line)}`);
  const sections = [
    `${palette.heading(rule.name)}: ${rule.summary}${palette.quiet(conditions(rule))}`,
    wrap(rule.description),
    ...(rule.risk ? [wrap(`Risk: ${rule.risk}`)] : []),
    `Before:\n${example(rule.before, palette.removed)}`,
    `After:\n${example(rule.after, palette.added)}`,
  ];
  return `${sections.join("\n\n")}\n`;
}

function conditions({ name, since, optIn }: RuleEntry): string {
  const notes = [...(since ? [`Go ${since}`] : []), ...(optIn ? [`only with -${name}`] : [])];
  return notes.length > 0 ? ` (${notes.join("; ")})` : "";
}

function wrap(text: string): string {
  const joined = text.trim().replace(/(?<!\n)\n(?![\n-]) */g, " ");
  return joined.replace(new RegExp(`(.{1,${WIDTH}})(?: +|$)`, "gm"), (taken, line: string) =>
    taken === line ? line : `${line}\n`,
  );
}
