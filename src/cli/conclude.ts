/** How every command that changes code ends: it writes the files if asked, reports, and picks the exit status. */
import path from "node:path";
import { type Environment, isWithin } from "../engine/environment.ts";
import type { FileResult, PackageResult } from "../engine/findings.ts";
import { problem } from "../engine/problems.ts";
import type { Outcome } from "../engine/run.ts";
import { oneLine } from "../report/names.ts";
import type { Report } from "../report/report.ts";
import { missingModuleWarnings, summaryLine, summaryTable } from "../report/summary.ts";
import { problemLines, remarkLines, textReport } from "../report/text.ts";
import { EXIT, type ExitStatus } from "./exit-status.ts";
import type { Flags } from "./flags.ts";
import type { Invocation } from "./invocation.ts";
import { isTerminal, paletteFor, print } from "./terminal.ts";

/** For results that are not formatted yet. The files of one result change together or not at all. */
export async function formatAndConclude(
  results: readonly PackageResult[],
  invocation: Invocation,
): Promise<ExitStatus> {
  const { formatResults } = await import("../engine/format/format.ts");
  const packages = await formatResults(results, invocation.env.toolchain?.gofmt);
  return conclude({ packages, problems: [], warnings: [] }, invocation);
}

export async function conclude(found: Outcome, { flags, env }: Invocation): Promise<ExitStatus> {
  const outcome = flags.write ? await written(found, env, flags) : found;
  const files = outcome.packages.flatMap((result) => result.files).sort(byPath);
  const problems = [...outcome.problems, ...outcome.packages.flatMap((result) => result.problems)];
  const report = { cwd: env.cwd, files, problems, explain: Boolean(flags.explain) };

  const delivery = await print(process.stdout, await findings(report, flags));
  if (delivery.kind === "failed") problems.push(problem(undefined, `the output cannot be written: ${delivery.cause}`));
  const hasSummary = delivery.kind === "done" && !flags.quiet;
  const warnings = [...env.warnings, ...outcome.warnings, ...missingModuleWarnings(report)];
  await print(process.stderr, await closingWords(report, warnings, hasSummary, flags));

  if (problems.length > 0) return EXIT.incomplete;
  return (flags.check || flags.diff) && files.some(({ change }) => change) ? EXIT.fixesPending : EXIT.done;
}

async function written(outcome: Outcome, env: Environment, flags: Flags): Promise<Outcome> {
  const { writeOutcome } = await import("../engine/write/write.ts");
  return writeOutcome(outcome, env, Boolean(flags.verify));
}

function byPath(a: FileResult, b: FileResult): number {
  return a.path < b.path ? -1 : 1;
}

async function findings(report: Report, flags: Flags): Promise<string> {
  if (flags.json) return (await import("../report/json.ts")).goFixJsonReport(report);
  switch (flags.format) {
    case "json":
      return (await import("../report/json.ts")).jsonReport(report);
    case "sarif":
      return (await import("../report/sarif.ts")).sarifReport(fromCheckoutRoot(report));
    case "github":
      return (await import("../report/github.ts")).githubReport(fromCheckoutRoot(report));
    case "text": {
      const diff = flags.diff ?? !(flags.write || flags.list || flags.check);
      const views = { diff, names: Boolean(flags.list), findings: Boolean(flags.check) };
      return textReport(report, views, await paletteFor(process.stdout));
    }
  }
}

/** GitHub takes paths from the root of the checkout, whatever folder a step runs in. */
function fromCheckoutRoot(report: Report): Report {
  const root = process.env.GITHUB_WORKSPACE && path.resolve(process.env.GITHUB_WORKSPACE);
  return root && isWithin(root, report.cwd) ? { ...report, cwd: root } : report;
}

async function closingWords(
  report: Report,
  warnings: readonly string[],
  hasSummary: boolean,
  flags: Flags,
): Promise<string> {
  const palette = await paletteFor(process.stderr);
  const isWritten = Boolean(flags.write);
  const summary = isTerminal(process.stderr)
    ? summaryTable(report, isWritten, palette)
    : summaryLine(report, isWritten);
  return [
    ...Array.from(new Set(warnings), (warning) => `${palette.warning("tsgofix: warning")}: ${oneLine(warning)}\n`),
    remarkLines(report, palette),
    problemLines(report.cwd, report.problems, palette),
    hasSummary ? summary : "",
  ].join("");
}
