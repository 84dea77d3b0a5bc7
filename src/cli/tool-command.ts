/** Fixes one package for the go command, and hands back what its flags ask for. */
import path from "node:path";
import { Command } from "commander";
import { findAbove } from "../engine/environment.ts";
import { type Outcome, run } from "../engine/run.ts";
import { type ToolUnit, writeUnitFile } from "../engine/tool-unit.ts";
import { writeOutcome } from "../engine/write/write.ts";
import { zip } from "../engine/write/zip.ts";
import { goFixJsonReport } from "../report/json.ts";
import { PLAIN } from "../report/palette.ts";
import type { Report } from "../report/report.ts";
import { problemLines, remarkLines, textReport } from "../report/text.ts";
import { EXIT, type ExitStatus } from "./exit-status.ts";
import { runRequest } from "./fix-command.ts";
import { declareFlags, type Flags } from "./flags.ts";
import { respellFlags } from "./go-flags.ts";
import { readInvocation } from "./invocation.ts";
import { print } from "./terminal.ts";

type ToolFlags = Flags & { readonly fix?: true };

const NOTHING: Outcome = { packages: [], problems: [], warnings: [] };

export async function toolCommand(unit: ToolUnit, args: readonly string[]): Promise<ExitStatus> {
  const flags = parseFlags(args);
  const invocation = await readInvocation({ ...flags, C: unit.dir, jobs: 1 });
  const found = unit.files.length > 0 ? await run(runRequest(unit.files, invocation)) : NOTHING;
  const writesInPlace = flags.fix && !flags.diff && !unit.fixArchive;
  const outcome = writesInPlace ? await writeOutcome(found, invocation.env, false) : found;
  const report = reportOf(outcome, unit, flags);
  const changes = new Map(report.files.flatMap(({ path, change }) => (change ? [[path, change.after]] : [])));

  if (unit.fixArchive) writeUnitFile(unit.fixArchive, zip(changes));
  const diff = textReport(
    { ...report, explain: false },
    { diff: Boolean(flags.diff), names: false, findings: false },
    PLAIN,
  );
  const output = flags.json ? goFixJsonReport(report) : diff;
  if (unit.outputFile) writeUnitFile(unit.outputFile, output);
  else await print(process.stdout, output);

  const listsFixes = !flags.fix && !flags.json;
  const findings = flags.json ? "" : textReport(report, { diff: false, names: false, findings: listsFixes }, PLAIN);
  const warnings = outcome.warnings.map((warning) => `tsgofix: warning: ${warning}\n`).join("");
  await print(
    process.stderr,
    findings + warnings + remarkLines(report, PLAIN) + problemLines(report.cwd, report.problems, PLAIN),
  );

  // The go command throws away the fixes of a tool that fails.
  if (changes.size > 0) return listsFixes ? EXIT.fixesPending : EXIT.done;
  return report.problems.length > 0 ? EXIT.incomplete : EXIT.done;
}

function parseFlags(args: readonly string[]): ToolFlags {
  const program = new Command("tsgofix").exitOverride().option("--fix");
  declareFlags(program);
  return program.parse(respellFlags(args, program), { from: "user" }).opts<ToolFlags>();
}

/** The go command does not say where it was started, so names count from the module's root. */
function reportOf({ packages, problems }: Outcome, unit: ToolUnit, flags: Flags): Report {
  const goMod = findAbove(unit.dir, "go.mod");
  return {
    cwd: goMod ? path.dirname(goMod) : unit.dir,
    files: packages.flatMap(({ files }) => files.map((file) => ({ ...file, packagePath: unit.id }))),
    problems: [...problems, ...packages.flatMap((result) => result.problems)],
    explain: Boolean(flags.explain),
  };
}
