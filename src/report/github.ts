/** GitHub Actions' workflow commands, which become annotations on a pull request. */
import type { FileResult, Finding } from "../engine/findings.ts";
import { relativeName } from "./names.ts";
import { inSourceOrder, type Report } from "./report.ts";

type Level = "error" | "warning" | "notice";

export function githubReport({ cwd, files, problems, explain }: Report): string {
  const annotate = (level: Level, file: FileResult) => {
    return ({ rule, start, end, message }: Finding) => {
      // GitHub takes columns only within one line.
      const columns = start.line === end.line ? { col: start.column, endColumn: end.column } : {};
      const place = { file: relativeName(cwd, file.path), line: start.line, endLine: end.line, ...columns };
      return command(level, { ...place, title: `tsgofix: ${rule}` }, message);
    };
  };
  const findings = files.flatMap((file) => [
    ...inSourceOrder(file.fixed).map(annotate("warning", file)),
    ...inSourceOrder([...file.remarks, ...(explain ? file.declined : [])]).map(annotate("notice", file)),
  ]);
  const errors = problems.map(({ path, position, message }) =>
    command("error", { file: path && relativeName(cwd, path), line: position?.line, title: "tsgofix" }, message),
  );
  return [...findings, ...new Set(errors)].join("");
}

function command(level: Level, properties: Record<string, string | number | undefined>, message: string): string {
  const pairs = Object.entries(properties).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`],
  );
  return `::${level} ${pairs.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
}
