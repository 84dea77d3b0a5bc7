/** Respells flags as Go programs take them (`-tags x`, `-diff=false`, `-minmax`) into the form that commander takes. */
import type { Command, Option } from "commander";
import { UsageError } from "../engine/problems.ts";
import { RULE_NAMES } from "./rule-choice.ts";
import { suggestion } from "./suggest.ts";

export function respellFlags(args: readonly string[], program: Command): string[] {
  const options = optionsByName(program);
  const respelt: string[] = [];
  const rest = args.values();
  for (const arg of rest) {
    if (arg === "--") return [...respelt, arg, ...rest];
    const [, name, value] = /^-(j)(\d+)$/.exec(arg) ?? /^--?([^=-][^=]*)(?:=(.*))?$/s.exec(arg) ?? [];
    const option = options.get(name ?? "");
    const flag = option?.long ?? option?.short ?? "";
    if (name === undefined) respelt.push(arg);
    else if (option?.required) respelt.push(flag, requiredValue(flag, value ?? rest.next().value));
    else if (option?.optional) respelt.push(`${flag}=${value ?? "true"}`);
    else if (option) respelt.push(...(parseBoolean(value, name) ? [flag] : []));
    else if (RULE_NAMES.includes(name)) respelt.push(parseBoolean(value, name) ? "--enable" : "--disable", name);
    else if (name === "h" || name === "help") respelt.push("--help");
    else refuseUnknown(arg, name, [...options.keys(), ...RULE_NAMES]);
  }
  return respelt;
}

/** An empty value is most often a shell variable that was not set. Only `-tags ''` means something. */
function requiredValue(flag: string, value: string | undefined): string {
  return value || (flag === "--tags" && value === "" ? value : refuse(`${flag} needs a value`));
}

/** The spellings of strconv.ParseBool. A flag without a value is true. */
export function parseBoolean(value: string | undefined, name: string): boolean {
  if (value === undefined || /^(?:1|t|T|true|TRUE|True)$/.test(value)) return true;
  if (/^(?:0|f|F|false|FALSE|False)$/.test(value)) return false;
  return refuse(`-${name} is true or false, not "${value}"`);
}

function optionsByName(program: Command): Map<string, Option> {
  const options = [program, ...program.commands].flatMap((command) => command.options);
  return new Map(
    options.flatMap((option) =>
      [option.short, option.long].flatMap((flag) => (flag ? [[flag.replace(/^-+/, ""), option]] : [])),
    ),
  );
}

function refuseUnknown(arg: string, name: string, known: readonly string[]): never {
  const dashes = arg.startsWith("--") ? "--" : "-";
  const longNames = known.filter((other) => other.length > 1);
  throw new UsageError(`unknown flag ${dashes}${name}; ${suggestion(name, longNames, "run: tsgofix --help", dashes)}`);
}

function refuse(cause: string): never {
  throw new UsageError(`${cause}; run: tsgofix --help`);
}
