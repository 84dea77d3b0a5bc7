/** The entry point: declares the commands, and runs the one that the arguments name. */
import { Argument, Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { fault, problem, UsageError } from "../engine/problems.ts";
import { PLAIN } from "../report/palette.ts";
import { problemLines } from "../report/text.ts";
import { cacheCommand } from "./cache-command.ts";
import { EXIT, type ExitStatus } from "./exit-status.ts";
import { fixCommand } from "./fix-command.ts";
import { append, appendList, declareFlags, type Flags, type InlineFlags, type SignatureFlags } from "./flags.ts";
import { respellFlags } from "./go-flags.ts";
import { readInvocation } from "./invocation.ts";
import { rulesCommand } from "./rules-command.ts";
import { tolerateWriteErrors } from "./terminal.ts";
import { serveGoCommand } from "./tool-protocol.ts";

const EXAMPLES = `
A long flag works with one dash or two.

Examples:
  tsgofix                          show the fixes for ./... as a diff
  tsgofix -w ./...                 make them
  tsgofix --check --since main     fail if a line changed since main has a fix
  tsgofix -w -minmax -rangeint     run two rules only
  tsgofix --explain ./store        also say why sites were left alone
  tsgofix rules stringscut         show one rule

Exit status: 0 done; 1 fixes are pending (--check, -diff); 2 something could not be done.`;

export async function main(args: readonly string[]): Promise<number> {
  tolerateWriteErrors();
  try {
    return (await serveGoCommand(args)) ?? (await runCommand(args));
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.incomplete;
    const failure = error instanceof UsageError ? problem(undefined, error.message) : fault(undefined, error);
    process.stderr.write(problemLines("", [failure], PLAIN));
    return EXIT.incomplete;
  }
}

async function runCommand(args: readonly string[]): Promise<ExitStatus> {
  let status: ExitStatus = EXIT.done;
  const program = new Command("tsgofix")
    .description("Modernizes Go code and inlines what is marked //go:fix inline, for every build, in one run.")
    .usage("[flags] [packages | files]\n       tsgofix COMMAND [flags] [arguments]")
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, "tsgofix:")) });
  const invocation = () => readInvocation(program.opts<Flags>());
  declareFlags(program);
  program
    .version(`tsgofix ${manifest.version}`, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the help of a command")
    .addHelpText("after", EXAMPLES)
    .argument("[packages...]", "package patterns or Go files; ./... if none is given")
    .action(async (patterns: string[]) => void (status = await fixCommand(patterns, await invocation())));
  program
    .command("rules")
    .description("list the rules, or show one with its before and after")
    .argument("[name]")
    .action(async (name: string | undefined) => void (status = await rulesCommand(name)));
  program
    .command("inline")
    .description("inline the call at a position, or every use of a symbol")
    .argument("<position|symbol>", "FILE:LINE:COL; with --all, PACKAGE.Name or PACKAGE.Type.Method")
    .option("--all", "inline every use of a function, a method, a constant or an alias")
    .option("--delete", "with --all: then delete the declaration, if nothing needs it")
    .option("--allow-literal", "write func() {…}() where nothing cleaner exists")
    .action(async (subject: string, own: InlineFlags) => {
      status = await (await import("./refactor-commands.ts")).inlineCommand(subject, own, await invocation());
    });
  program
    .command("signature")
    .description("change a function's parameters, and every call")
    .argument("<symbol>", "PACKAGE.Name or PACKAGE.Type.Method")
    .option("--order <names>", "the parameters in their new order, by name or by position from 1", appendList)
    .option("--remove <names>", "remove these parameters", appendList)
    .option("--add <parameter>", "add 'NAME TYPE=VALUE', and pass the value in every call", append)
    .option("--keep-old <name>", "give the changed function this name, and leave the old one as a wrapper")
    .action(async (symbol: string, own: SignatureFlags) => {
      status = await (await import("./refactor-commands.ts")).signatureCommand(symbol, own, await invocation());
    });
  program
    .command("cache")
    .description("show the cache's folder, or empty it")
    .addArgument(new Argument("<dir|clean>").choices(["dir", "clean"]))
    .action(async (action: "dir" | "clean") => void (status = await cacheCommand(action)));

  await program.parseAsync(respellFlags(args, program), { from: "user" });
  return status;
}
