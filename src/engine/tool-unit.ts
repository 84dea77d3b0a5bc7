/** One package as `go fix -fixtool` and `go vet -vettool` describe it to their tool, in a JSON file named *.cfg. */
import fs from "node:fs";
import path from "node:path";
import { describeFailure, UsageError } from "./problems.ts";

export interface ToolUnit {
  /** As in "fmt [fmt.test]". It names the unit in JSON output. */
  readonly id: string;
  readonly dir: string;
  /** The source files that are this unit's to fix, those of other builds included. */
  readonly files: readonly string[];
  /** Whether the go command wants only facts about it, for the units that import it. */
  readonly isDependency: boolean;
  /** Where to write an empty file of facts, if the go command may remember the outcome. */
  readonly factsFile: string | undefined;
  /** Where to write a diff or JSON, instead of standard output. */
  readonly outputFile: string | undefined;
  /** Where to write the fixed files, which the go command puts in place once every unit is done. */
  readonly fixArchive: string | undefined;
}

export function readToolUnit(file: string): ToolUnit {
  const config = readObject(file);
  const text = (key: string) => (typeof config[key] === "string" && config[key]) || undefined;
  const list = (key: string) => [config[key]].flat().filter((item) => typeof item === "string");
  const dir = text("Dir");
  if (!dir) throw refusal(file, "it names no folder");
  const isDependency = config.VetxOnly === true;
  // Go 1.26 has one cache entry for a package in both roles, so one that may be fixed later must not get it.
  const sharesEntry = text("ModulePath") !== undefined && text("ModuleVersion") === undefined;
  return {
    id: text("ID") ?? dir,
    dir,
    files: [...list("GoFiles"), ...list("IgnoredFiles")].flatMap((name) => sourceFileFor(name, dir) ?? []),
    isDependency,
    // Go remembers only a unit that has facts. Its key misses the files of other builds, .tsgofix.yaml and the
    // directives of dependencies, so remembered fixes could be stale. tsgofix's own cache serves instead.
    factsFile: isDependency && !sharesEntry ? text("VetxOutput") : undefined,
    outputFile: text("Stdout"),
    fixArchive: text("FixArchive"),
  };
}

/** A file that imports "C" is listed as what cgo made of it, in a scratch folder. */
function sourceFileFor(listed: string, dir: string): string | undefined {
  if (path.dirname(listed) === dir) return listed.endsWith(".go") ? listed : undefined;
  return listed.endsWith(".cgo1.go") ? path.join(dir, `${path.basename(listed, ".cgo1.go")}.go`) : undefined;
}

function readObject(file: string): Readonly<Record<string, unknown>> {
  try {
    return { ...JSON.parse(fs.readFileSync(file, "utf8")) };
  } catch (error) {
    throw refusal(file, error instanceof SyntaxError ? "it is not JSON" : describeFailure(error));
  }
}

function refusal(file: string, cause: string): UsageError {
  return new UsageError(`${file}: ${cause}; the go command writes such files when you run: go fix -fixtool=PROGRAM`);
}

export function writeUnitFile(file: string, content: string | Buffer): void {
  try {
    fs.writeFileSync(file, content);
  } catch (error) {
    throw new UsageError(`${file} cannot be written: ${describeFailure(error)}`);
  }
}
