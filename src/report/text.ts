/** Findings, warnings and problems as lines of text. */
import type { FileResult, Finding, Problem } from "../engine/findings.ts";
import { counted, oneLine, placeName, relativeName } from "./names.ts";
import type { Palette } from "./palette.ts";
import { inSourceOrder, type Report } from "./report.ts";
import { unifiedDiff } from "./unified-diff.ts";

/** What is shown of the fixes. */
export interface Views {
  readonly diff: boolean;
  readonly names: boolean;
  readonly findings: boolean;
}

const MAX_FAULT_PLACES = 10;

export function textReport({ cwd, files, explain }: Report, views: Views, palette: Palette): string {
  const lines = files.map((file) => {
    const findings = [...(views.findings ? file.fixed : []), ...(explain ? file.declined : [])];
    const name = views.names && file.change ? `${oneLine(relativeName(cwd, file.path))}\n` : "";
    return name + findingLines(cwd, file, findings, palette);
  });
  // git apply and patch skip what stands before the first diff.
  const diffs = files.map(({ path, change }) =>
    views.diff && change ? unifiedDiff(relativeName(cwd, path), change, palette) : "",
  );
  return lines.join("") + diffs.join("");
}

export function remarkLines({ cwd, files }: Report, palette: Palette): string {
  return files.map((file) => findingLines(cwd, file, file.remarks, palette)).join("");
}

function findingLines(cwd: string, file: FileResult, findings: readonly Finding[], palette: Palette): string {
  const line = ({ start, rule, message }: Finding) =>
    `${palette.heading(oneLine(placeName(cwd, file.path, start)))}: ${palette.place(rule)}: ${oneLine(message)}\n`;
  return inSourceOrder(findings).map(line).join("");
}

/** Each distinct problem once, and then each distinct fault once. */
export function problemLines(cwd: string, problems: readonly Problem[], palette: Palette): string {
  const lines = new Set<string>();
  const faults = new Map<string, { message: string; places: Set<string> }>();
  for (const { path, position, message, stack } of problems) {
    const place = path === undefined ? "tsgofix" : oneLine(placeName(cwd, path, position));
    if (stack === undefined) lines.add(`${palette.removed(place)}: ${oneLine(message)}\n`);
    else faults.set(stack, { message, places: (faults.get(stack)?.places ?? new Set<string>()).add(place) });
  }
  const reports = Array.from(faults, ([stack, { message, places }]) =>
    faultLines(stack, message, [...places], palette),
  );
  return [...lines, ...reports].join("");
}

function faultLines(stack: string, message: string, places: readonly string[], palette: Palette): string {
  const more = places.length - MAX_FAULT_PLACES;
  return [
    `${palette.removed("tsgofix: internal fault")} at ${counted(places.length, "place")}, left unchanged; please report it: ${oneLine(message)}`,
    ...places.slice(0, MAX_FAULT_PLACES).map((place) => `  ${place}`),
    ...(more > 0 ? [`  and ${more} more`] : []),
    ...stack.split("\n").flatMap((line) => (/^\s+at /.test(line) ? [palette.quiet(oneLine(line))] : [])),
    "",
  ].join("\n");
}
