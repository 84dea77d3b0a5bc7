/**
 * Answers the go command when tsgofix is its -fixtool or -vettool. It calls once with -flags, once with -V=full, and
 * then once for each package and each dependency, so all but the fixing of a package is kept light.
 */
import { BUILD_ID } from "../engine/build-id.ts";
import { readToolUnit, writeUnitFile } from "../engine/tool-unit.ts";
import { EXIT, type ExitStatus } from "./exit-status.ts";
import { RULE_NAMES } from "./rule-choice.ts";
import { print } from "./terminal.ts";

/** The go command passes on only the flags that are declared to it. */
const SWITCHES = ["json", "fix", "diff", "explain", "deprecated", "no-cache", "inline.allow_binding_decl"];
const SETTINGS = ["enable", "disable", "deps", "tags", "mod"];

/** Absent if the arguments are not those of the go command. */
export async function serveGoCommand(args: readonly string[]): Promise<ExitStatus | undefined> {
  const last = args.at(-1) ?? "";
  if (last.endsWith(".cfg")) return serveUnit(last, args.slice(0, -1));
  if (args.length !== 1 || (last !== "-V=full" && last !== "-flags")) return undefined;
  await print(process.stdout, `${last === "-flags" ? describeFlags() : `tsgofix version ${BUILD_ID}`}\n`);
  return EXIT.done;
}

function describeFlags(): string {
  const describe = (Name: string) => ({ Name, Bool: !SETTINGS.includes(Name), Usage: "see tsgofix --help" });
  return JSON.stringify([...SWITCHES, ...SETTINGS, ...RULE_NAMES].map(describe));
}

async function serveUnit(file: string, flags: readonly string[]): Promise<ExitStatus> {
  const unit = readToolUnit(file);
  // Directives are read from the dependency's source when they are needed, so there are no facts to pass on.
  if (unit.factsFile) writeUnitFile(unit.factsFile, "");
  if (unit.isDependency) return EXIT.done;
  return (await import("./tool-command.ts")).toolCommand(unit, flags);
}
