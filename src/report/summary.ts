/** The closing summary: how many sites each rule fixed and declined. */
import { counted } from "./names.ts";
import type { Palette } from "./palette.ts";
import type { Report } from "./report.ts";

interface Tally {
  readonly rule: string;
  fixed: number;
  declined: number;
}

/** For a terminal: a row for each rule, and what to do next. */
export function summaryTable(report: Report, isWritten: boolean, palette: Palette): string {
  const tallies = tally(report);
  if (tallies.length === 0) return report.problems.length === 0 ? "nothing to fix\n" : "";
  const width = Math.max(...tallies.map(({ rule }) => rule.length));
  const rows = tallies.map(({ rule, fixed, declined }) => {
    const note = declined > 0 ? palette.quiet(`  ${declined} declined`) : "";
    return `  ${palette.place(rule.padEnd(width))} ${String(fixed).padStart(6)}${note}\n`;
  });
  return `\n${rows.join("")}${palette.heading(totals(report, tallies, isWritten))}${declinedNote(report, tallies)}\n`;
}

/** For a log or a script: one line, or none if no rule matched. */
export function summaryLine(report: Report, isWritten: boolean): string {
  const tallies = tally(report);
  if (tallies.length === 0) return "";
  const rules = tallies.flatMap(({ rule, fixed }) => (fixed > 0 ? [`${rule} ${fixed}`] : [])).join(", ");
  return `tsgofix: ${totals(report, tallies, isWritten)}${rules && ` (${rules})`}${declinedNote(report, tallies)}\n`;
}

/** The `go get` lines that would let declined sites be fixed. With --explain, each site has its own. */
export function missingModuleWarnings({ files, explain }: Report): string[] {
  const counts = new Map<string, number>();
  for (const { message } of explain ? [] : files.flatMap((file) => file.declined)) {
    const [command] = /(?<=; run: )go get .*/.exec(message) ?? [];
    if (command) counts.set(command, (counts.get(command) ?? 0) + 1);
  }
  return Array.from(
    counts,
    ([command, count]) => `a missing module holds back ${counted(count, "fix", "fixes")}; run: ${command}`,
  );
}

function tally({ files }: Report): Tally[] {
  const tallies = new Map<string, Tally>();
  for (const kind of ["fixed", "declined"] as const) {
    for (const { rule } of files.flatMap((file) => file[kind])) {
      const entry = tallies.get(rule) ?? { rule, fixed: 0, declined: 0 };
      entry[kind]++;
      tallies.set(rule, entry);
    }
  }
  return [...tallies.values()].sort((a, b) => b.fixed - a.fixed || (a.rule < b.rule ? -1 : 1));
}

function totals({ files }: Report, tallies: readonly Tally[], isWritten: boolean): string {
  const changed = files.filter(({ change }) => change).length;
  if (changed === 0) return "nothing to fix";
  const fixes = counted(
    tallies.reduce((sum, { fixed }) => sum + fixed, 0),
    "fix",
    "fixes",
  );
  return isWritten
    ? `made ${fixes} in ${counted(changed, "file")}`
    : `-w would make ${fixes} in ${counted(changed, "file")}`;
}

function declinedNote({ explain }: Report, tallies: readonly Tally[]): string {
  const count = tallies.reduce((sum, { declined }) => sum + declined, 0);
  return count === 0 ? "" : `; ${counted(count, "site")} declined${explain ? "" : ", and --explain says why"}`;
}
