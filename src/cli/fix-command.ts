/** `tsgofix [flags] [packages | files]` */
import path from "node:path";
import { readEnvironment } from "../engine/environment.ts";
import { formatResults } from "../engine/format/format.ts";
import { gofmtWith } from "../engine/format/gofmt.ts";
import { problem } from "../engine/problems.ts";
import { run } from "../engine/run.ts";
import { replaceFiles } from "../engine/write/replace.ts";
import { PLAIN } from "../report/palette.ts";
import { problemLines, remarkLines, textReport } from "../report/text.ts";
import { EXIT, type ExitStatus } from "./exit-status.ts";
import type { Flags } from "./flags.ts";
import { chooseRules } from "./rule-choice.ts";
import { paletteFor, print } from "./terminal.ts";

export async function fixCommand(patterns: readonly string[], flags: Flags): Promise<ExitStatus> {
  const cwd = path.resolve(flags.C ?? ".");
  const env = readEnvironment(cwd, process.env);
  const explain = Boolean(flags.explain);
  const outcome = await run(env, patterns, flags.tags ?? [], {
    rules: chooseRules({ enable: flags.enable ?? [], disable: flags.disable ?? [] }, { enable: [], disable: [] }),
    allowBindingDecl: flags["inline.allow_binding_decl"] ?? true,
    explain,
    deprecated: Boolean(flags.deprecated),
    recipes: (flags.recipes ?? []).map((file) => path.resolve(cwd, file)),
    changedLines: undefined,
  });
  const results = await formatResults(outcome.results, gofmtWith(env.toolchain?.gofmt));
  const groups = results.map(({ files }) => files.flatMap(({ path, change }) => (change ? [{ path, ...change }] : [])));
  const written = await replaceFiles(flags.write ? groups : []);
  const files = results.flatMap((result) => result.files);
  const problems = [
    ...outcome.problems.map((message) => problem(undefined, message)),
    ...results.flatMap((result) => result.problems),
    ...written.problems,
  ];
  const report = { cwd, files, problems, explain };
  const diff = Boolean(flags.diff) || !(flags.write || flags.list || flags.check);
  const views = { diff, names: Boolean(flags.list), findings: Boolean(flags.check) };
  await print(process.stdout, textReport(report, views, await paletteFor(process.stdout)));
  await print(process.stderr, remarkLines(report, PLAIN) + problemLines(cwd, problems, PLAIN));
  if (problems.length > 0) return EXIT.incomplete;
  return (flags.check || flags.diff) && files.some((file) => file.change) ? EXIT.fixesPending : EXIT.done;
}
