/** The flags. They are declared on the program, so every command has them. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { parseBoolean } from "./go-flags.ts";

const FORMATS = ["text", "json", "sarif", "github"] as const;
const DEPS = ["auto", "source", "export"] as const;

export interface Flags {
  readonly write?: true;
  readonly list?: true;
  readonly check?: true;
  readonly diff?: true;
  readonly explain?: true;
  readonly json?: true;
  readonly format: (typeof FORMATS)[number];
  readonly quiet?: true;
  readonly verify?: true;
  readonly enable?: readonly string[];
  readonly disable?: readonly string[];
  readonly "inline.allow_binding_decl"?: boolean;
  readonly deprecated?: true;
  readonly recipes?: readonly string[];
  readonly C?: string;
  readonly exclude?: readonly string[];
  readonly since?: string;
  readonly tags?: readonly string[];
  readonly mod?: string;
  readonly modfile?: string;
  readonly deps: (typeof DEPS)[number];
  readonly jobs?: number;
  readonly cache: boolean;
  readonly stats?: true;
}

export interface InlineFlags {
  readonly all?: true;
  readonly delete?: true;
  readonly allowLiteral?: true;
}

export interface SignatureFlags {
  readonly order?: readonly string[];
  readonly remove?: readonly string[];
  readonly add?: readonly string[];
  readonly keepOld?: string;
}

/** Flags of go fix that steer the compiler or say nothing about the fixes. Scripts that pass them still work. */
const WITHOUT_EFFECT = [
  ["-v", "-x", "-a", "-p <n>", "--work", "--trimpath", "--modcacherw", "--buildvcs [mode]"],
  ["--race", "--msan", "--asan", "--gcflags <flags>", "--asmflags <flags>", "--ldflags <flags>"],
].flat();

export function declareFlags(program: Command): void {
  program
    .optionsGroup("Output (a unified diff unless a flag says otherwise):")
    .option("-w, --write", "rewrite the files")
    .option("-l, --list", "list the files that have fixes")
    .option("--check", "print each fix as file:line:col, and exit 1 if there is one")
    .option("--diff", "print the diff, and exit 1 if it is not empty")
    .option("--explain", "also print each site that a rule declined, with the reason")
    .addOption(new Option("--format <form>", "the form of the findings").choices(FORMATS).default("text"))
    .addOption(new Option("--json", "print the findings in go fix's JSON shape").conflicts("format"))
    .option("--verify", "with -w: compile the changed packages, and put them back if that now fails")
    .option("-q, --quiet", "print no summary and no progress");
  program
    .optionsGroup("Rules (-NAME runs only the named rules, and -NAME=false all but those):")
    .option("--enable <rules>", "the same as -NAME, for a list", appendList)
    .option("--disable <rules>", "the same as -NAME=false, for a list", appendList)
    .option("--inline.allow_binding_decl [bool]", "whether inlining may declare variables", (value) =>
      parseBoolean(value, "inline.allow_binding_decl"),
    )
    .option("--deprecated", "also inline deprecated forwarders that carry no directive")
    .option("--recipes <file>", "migrate the APIs that this Go file describes", append);
  program
    .optionsGroup("Files and builds:")
    .option("-C <dir>", "run in this folder")
    .option("--exclude <glob>", "leave these files alone, even when they are named", append)
    .option("--since <ref>", "only fixes that touch lines changed since this git revision")
    .option("--tags <tags>", "the build tags of the first build to try", (value) => appendList(value))
    .addOption(new Option("--mod <mode>", "as in go build").choices(["readonly", "vendor", "mod"]))
    .option("--modfile <file>", "as in go build")
    .addOption(new Option("--deps <from>", "where the types of dependencies come from").choices(DEPS).default("auto"));
  program
    .optionsGroup("Speed:")
    .option("-j, --jobs <n>", "use this many threads; by default, as many as the work pays for", parseCount)
    .option("--no-cache", "neither read nor write the cache")
    .option("--stats", "print the time and bytes of each phase");
  for (const flag of WITHOUT_EFFECT) program.addOption(new Option(flag).hideHelp());
  program.optionsGroup("Help:");
}

export function append(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function appendList(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...(value.match(/[^\s,]+/g) ?? [])];
}

function parseCount(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError("Give a whole number from 1 up.");
  return Number(value);
}
