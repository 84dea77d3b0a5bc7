/** Rewrites a file's import declarations. Each new import joins the group that is most like it. */
import type { Span } from "../syntax/ast.ts";
import type { ImportDecl, ImportSpec } from "../syntax/outline.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { NewImport } from "./import-plan.ts";
import { blankLinesSpan, ownLinesSpan, startsLine } from "./layout.ts";

export interface TextChange extends Span {
  readonly text: string;
}

/** A line between the parentheses: an import, a comment or nothing. */
interface Line {
  readonly text: string;
  readonly path?: string;
  readonly spec?: ImportSpec;
}

/** `ownPath` is the path of the file's package, which tells a module without a dot from the standard library. */
export function importChanges(
  file: SourceFile,
  ownPath: string,
  added: readonly NewImport[],
  removed: readonly ImportSpec[],
): TextChange[] {
  const { importDecls, end } = file.header;
  const isStd = (path: string): boolean =>
    !rootOf(path).includes(".") && (rootOf(path) !== rootOf(ownPath) || ownPath.includes("."));
  // The comment above `import "C"` is C code, so nothing may come between them.
  const hosts = importDecls.filter(({ specs }) => specs.every(({ path }) => path !== "C"));
  const host =
    hosts.find(({ grouped }) => grouped) ??
    hosts.find(({ specs }) => specs.some((spec) => removed.includes(spec))) ??
    hosts[0];
  const withAdded = (lines: Line[]): Line[] => added.reduce((all, one) => insertLine(all, one, isStd), lines);

  const changes = importDecls.flatMap((decl) => {
    const grows = decl === host && added.length > 0;
    if (!grows && !decl.specs.some((spec) => removed.includes(spec))) return [];
    const lines = linesOf(decl, file);
    return [rewrite(decl, file, removeLines(grows ? withAdded(lines) : lines, removed, file))];
  });
  if (host || added.length === 0) return changes;
  const pos = endWithComment({ pos: end, end }, file);
  return [
    ...changes,
    { pos, end: pos, text: "\n\n" + declarationOf(withAdded([]), false) + (endsLine(file, pos) ? "" : "\n") },
  ];
}

function rootOf(path: string): string {
  return path.split("/", 1)[0] ?? path;
}

function endsLine(file: SourceFile, offset: number): boolean {
  return /^[\s;]*$/.test(file.text.slice(offset, file.lineEnd(offset)));
}

/** The end of the span, or of the comments that follow it on its line. */
function endWithComment({ end }: Span, file: SourceFile): number {
  const lineEnd = file.lineEnd(end);
  return /^\s*(\/\*([^*]|\*(?!\/))*\*\/\s*)*(\/\/.*)?$/.test(file.text.slice(end, lineEnd)) ? lineEnd : end;
}

/** Whether the parentheses and each import start lines of their own, as gofmt has them. */
function isRegular(decl: ImportDecl, file: SourceFile): boolean {
  const isOnOneLine = ({ pos, end }: Span): boolean => file.lineOf(pos) === file.lineOf(end);
  const isAlone = (spec: ImportSpec): boolean => startsLine(file, spec.pos) && isOnOneLine(spec);
  return decl.grouped && decl.specs.length > 0 && decl.specs.every(isAlone) && startsLine(file, decl.end - 1);
}

/** The whole lines between the parentheses of a regular declaration. */
function interiorOf(decl: ImportDecl, { text }: SourceFile): Span {
  return { pos: text.indexOf("\n", decl.pos) + 1, end: text.lastIndexOf("\n", decl.end - 1) };
}

function linesOf(decl: ImportDecl, file: SourceFile): Line[] {
  if (isRegular(decl, file)) {
    const { pos, end } = interiorOf(decl, file);
    const specs = new Map(decl.specs.map((spec) => [file.lineOf(spec.pos) - file.lineOf(pos), spec]));
    return file.text
      .slice(pos, end)
      .split("\n")
      .map((text, i) => ({ text, spec: specs.get(i), path: specs.get(i)?.path }));
  }
  const trailer = decl.grouped ? "" : file.text.slice(decl.end, endWithComment(decl, file));
  return [
    ...file.comments(decl).map(({ text }) => ({ text: `\t${text}` })),
    ...decl.specs.map((spec) => ({ text: `\t${specText(spec)}${trailer}`, spec, path: spec.path })),
  ];
}

function specText({ name, path }: NewImport): string {
  return `${name === undefined ? "" : `${name} `}"${path}"`;
}

function isBlank(line: Line | undefined): boolean {
  return line === undefined || line.text.trim() === "";
}

function insertLine(lines: Line[], added: NewImport, isStd: (path: string) => boolean): Line[] {
  const line = { text: `\t${specText(added)}`, path: added.path };
  const likeness = lines.map(({ path }) =>
    path !== undefined && isStd(path) === isStd(added.path) ? sharedElements(path, added.path) : -1,
  );
  const best = Math.max(-1, ...likeness);
  if (best < 0) {
    const gap = lines.length > 0 ? [{ text: "" }] : [];
    return isStd(added.path) ? [line, ...gap, ...lines] : [...lines, ...gap, line];
  }

  let at = likeness.indexOf(best);
  while (!isBlank(lines[at - 1])) at--;
  // Stop after the last import that sorts earlier, so that a comment stays with the import below it.
  for (let i = at; !isBlank(lines[i]); i++) {
    const path = lines[i]?.path;
    if (path !== undefined && path > added.path) break;
    if (path !== undefined && !opensComment(lines[i])) at = i + 1;
  }
  return lines.toSpliced(at, 0, line);
}

function opensComment(line: Line | undefined): boolean {
  return line !== undefined && line.text.lastIndexOf("/*") > line.text.lastIndexOf("*/");
}

function sharedElements(a: string, b: string): number {
  const [xs, ys] = [a.split("/"), b.split("/")];
  const first = xs.findIndex((element, i) => element !== ys[i]);
  return first < 0 ? xs.length : first;
}

/** A comment on a removed import's line stays, and a group that becomes empty takes its blank line with it. */
function removeLines(lines: readonly Line[], removed: readonly ImportSpec[], file: SourceFile): Line[] {
  const kept: Line[] = [];
  let justRemoved = false;
  for (const line of lines) {
    if (line.spec && removed.includes(line.spec)) {
      const rest = file.text.slice(line.spec.end, file.lineEnd(line.spec.end)).replace(/^[\s;]*/, "");
      if (rest.startsWith("/") && line.text.includes(rest)) kept.push({ text: `\t${rest}` });
      justRemoved = true;
    } else {
      if (!(justRemoved && isBlank(line) && isBlank(kept.at(-1)))) kept.push(line);
      justRemoved = false;
    }
  }
  if (justRemoved && kept.length > 0 && isBlank(kept.at(-1))) kept.pop();
  return kept;
}

function rewrite(decl: ImportDecl, file: SourceFile, lines: readonly Line[]): TextChange {
  const whole = { pos: decl.pos, end: decl.grouped ? decl.end : endWithComment(decl, file) };
  if (lines.some(({ path }) => path !== undefined)) {
    if (!isRegular(decl, file)) return { ...whole, text: declarationOf(lines, decl.grouped) };
    return { ...interiorOf(decl, file), text: lines.map(({ text }) => text).join("\n") };
  }
  const comments = [
    ...file.comments({ pos: decl.pos, end: isRegular(decl, file) ? interiorOf(decl, file).pos : decl.pos }),
    ...lines,
  ];
  if (comments.length > 0) return { ...whole, text: comments.map(({ text }) => text.trim()).join("\n") + "\n" };
  const ownLines = ownLinesSpan(file, whole);
  const semicolon = /^[ \t]*;/.exec(file.text.slice(whole.end, file.lineEnd(whole.end)))?.[0] ?? "";
  return {
    ...(ownLines ? blankLinesSpan(file, ownLines) : { pos: whole.pos, end: whole.end + semicolon.length }),
    text: "",
  };
}

function declarationOf(lines: readonly Line[], grouped: boolean): string {
  const texts = lines.map(({ text }) => text);
  return texts.length === 1 && !grouped ? `import ${texts.join("").trim()}` : `import (\n${texts.join("\n")}\n)`;
}
