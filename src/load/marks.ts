/** Finds the declarations that carry a marker such as `//go:fix`, without parsing. */
import type { SourceFile } from "../syntax/source-file.ts";

/**
 * The names of the top-level declarations that hold a marker, follow one, or share a line with one. Each comes bare
 * and qualified, as `ioutil.ReadFile` or `.Method`, so that `os.ReadFile` need not be taken for a use.
 */
export function markedNamesIn(file: SourceFile, markers: readonly string[]): string[] {
  return markers.flatMap((marker) => namesMarkedWith(file, marker));
}

/** Of such names, those that are selected from a value and not from a package. */
export function markedMembersIn(names: readonly string[]): string[] {
  return names.flatMap((name) => (name.startsWith(".") ? [name.slice(1), name] : []));
}

function namesMarkedWith(file: SourceFile, marker: string): string[] {
  const { text } = file;
  let mark = text.indexOf(marker);
  if (mark < 0) return [];
  return file.outlines.flatMap((outline, i) => {
    if (mark < 0) return [];
    const gap = text.slice(outline.end, file.outlines[i + 1]?.pos);
    const lineEnd = gap.indexOf("\n");
    const isMarked = mark < outline.end + (lineEnd < 0 ? gap.length : lineEnd);
    if (mark < outline.end) mark = text.indexOf(marker, outline.end);
    const qualifier = outline.receiver === undefined ? file.header.packageName : "";
    if (!isMarked) return [];
    const members = outline.keyword === "type" ? membersMarkedIn(text.slice(outline.pos, outline.end), marker) : [];
    return [...outline.names.flatMap((name) => [name, `${qualifier}.${name}`]), ...members];
  });
}

/** The fields and interface methods whose comment holds the marker. */
function membersMarkedIn(declaration: string, marker: string): string[] {
  return declaration
    .split(marker)
    .slice(1)
    .flatMap((rest) => /\n[ \t]*([\p{L}_][\p{L}\p{Nd}_]*)/u.exec(rest)?.[1] ?? [])
    .flatMap((name) => [name, `.${name}`]);
}
