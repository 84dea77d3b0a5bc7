/** The two JSON forms: our own, and that of `go fix -json`. */
import type { FileResult, Finding, Position } from "../engine/findings.ts";
import { type Edit, fixesWithEdits } from "./edits.ts";
import { relativeName } from "./names.ts";
import type { Report } from "./report.ts";

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, undefined, "\t")}\n`;
}

export function jsonReport({ cwd, files, problems, explain }: Report): string {
  const entry = (file: FileResult, { rule, start, end, message }: Finding) => ({
    file: relativeName(cwd, file.path),
    package: file.packagePath,
    rule,
    message,
    start,
    end,
  });
  return toJson({
    fixes: fixesWithEdits(files).map(({ file, finding, edits }) => ({
      ...entry(file, finding),
      edits: edits.map((edit) => ({ ...edit, file: relativeName(cwd, edit.file.path) })),
    })),
    declined: explain ? files.flatMap((file) => file.declined.map((finding) => entry(file, finding))) : [],
    remarks: files.flatMap((file) => file.remarks.map((finding) => entry(file, finding))),
    problems: problems.map(({ path, position, message }) => ({
      file: path && relativeName(cwd, path),
      start: position,
      message,
    })),
  });
}

/** Diagnostics by package and rule, with absolute paths and byte offsets. A declined site is one without a fix. */
export function goFixJsonReport({ files, explain }: Report): string {
  const packages = new Map<string, Record<string, object[]>>();
  const add = (file: FileResult, { rule, start, end, message }: Finding, edits: readonly Edit[] = []) => {
    const place = ({ line, column }: Position) => `${file.path}:${line}:${column}`;
    const suggested_fixes = edits.length > 0 ? [{ message, edits: edits.map(goFixEdit) }] : undefined;
    const rules = packages.get(file.packagePath) ?? {};
    (rules[rule] ??= []).push({ posn: place(start), end: place(end), message, suggested_fixes });
    packages.set(file.packagePath, rules);
  };
  for (const { file, finding, edits } of fixesWithEdits(files)) add(file, finding, edits);
  for (const file of explain ? files : []) for (const finding of file.declined) add(file, finding);
  return toJson(Object.fromEntries(packages));
}

function goFixEdit({ file, start, end, text }: Edit) {
  return { filename: file.path, start: start.offset, end: end.offset, new: text };
}
