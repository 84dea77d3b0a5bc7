/** SARIF 2.1.0, for code scanning. */
import path from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../../package.json" with { type: "json" };
import { CATALOG } from "../engine/catalog.ts";
import type { FileResult, Finding, Position, Problem } from "../engine/findings.ts";
import { splitLines } from "../engine/line-diff.ts";
import { type Edit, fixesWithEdits } from "./edits.ts";
import { toJson } from "./json.ts";
import { relativeName } from "./names.ts";
import type { Report } from "./report.ts";

const ROOT = "%SRCROOT%";

export function sarifReport({ cwd, files, problems, explain }: Report): string {
  const places = new Places(cwd);
  const result = (file: FileResult, { rule, start, end, message }: Finding, level: "warning" | "note") => ({
    ruleId: rule,
    level,
    message: plainMessage(message),
    locations: [
      { physicalLocation: { artifactLocation: places.artifact(file.path), region: places.region(file, start, end) } },
    ],
  });
  const fixes = fixesWithEdits(files).map(({ file, finding, edits }) => ({
    ...result(file, finding, "warning"),
    fixes:
      edits.length > 0
        ? [{ description: plainMessage(finding.message), artifactChanges: artifactChanges(edits, places) }]
        : undefined,
  }));
  const notes = files.flatMap((file) =>
    [...file.remarks, ...(explain ? file.declined : [])].map((finding) => result(file, finding, "note")),
  );
  const notifications = problems.map((problem) => notification(problem, places));
  const run = {
    tool: { driver: { name: manifest.name, version: manifest.version, rules: ruleDescriptors() } },
    invocations: [{ executionSuccessful: problems.length === 0, toolExecutionNotifications: notifications }],
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(path.join(cwd, path.sep)).href } },
    columnKind: "utf16CodeUnits",
    results: [...fixes, ...notes],
  };
  return toJson({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] });
}

function ruleDescriptors() {
  return CATALOG.map(({ name, summary, description }) => ({
    id: name,
    shortDescription: { text: summary },
    fullDescription: { text: description },
  }));
}

function artifactChanges(edits: readonly Edit[], places: Places) {
  return [...new Set(edits.map(({ file }) => file))].map((file) => ({
    artifactLocation: places.artifact(file.path),
    replacements: edits
      .filter((edit) => edit.file === file)
      .map(({ start, end, text }) => ({ deletedRegion: places.region(file, start, end), insertedContent: { text } })),
  }));
}

function notification({ path, position, message }: Problem, places: Places) {
  const region = position && { startLine: position.line };
  const locations = path ? [{ physicalLocation: { artifactLocation: places.artifact(path), region } }] : undefined;
  return { level: "error", message: plainMessage(message), locations };
}

/** In a SARIF message, `[text](target)` is a link. Go has that form too: `f[int](x)`. */
function plainMessage(message: string) {
  return { text: message.replace(/\[([^[\]]*)\]\(/g, "\\[$1\\](") };
}

class Places {
  readonly #cwd: string;
  readonly #lines = new Map<FileResult, readonly string[]>();

  constructor(cwd: string) {
    this.#cwd = cwd;
  }

  artifact(file: string) {
    const name = relativeName(this.#cwd, file);
    if (name.startsWith("../") || path.isAbsolute(name)) return { uri: pathToFileURL(file).href };
    return { uri: name.split("/").map(encodeURIComponent).join("/"), uriBaseId: ROOT };
  }

  /** SARIF's columns do not count bytes, so they can be given only where the text is at hand. */
  region(file: FileResult, start: Position, end: Position) {
    if (!file.change) return { startLine: start.line, endLine: end.line };
    const lines = this.#lines.get(file) ?? splitLines(file.change.before);
    this.#lines.set(file, lines);
    const columnOf = ({ line, column }: Position) =>
      Buffer.from(lines[line - 1] ?? "")
        .toString("utf8", 0, column - 1)
        .replace(/^\uFEFF/, "").length + 1;
    return {
      startLine: start.line,
      startColumn: columnOf(start),
      endLine: end.line,
      endColumn: columnOf(end),
      byteOffset: start.offset,
      byteLength: end.offset - start.offset,
    };
  }
}
