/** Formats fixed files. One that was gofmt-clean stays so; in any other, only the touched lines are formatted. */
import { changeGroups, type FileResult, type PackageResult, type Problem } from "../findings.ts";
import { splitLines } from "../line-diff.ts";
import { fault, problem } from "../problems.ts";
import { type Gofmt, gofmtWith, type Rejection } from "./gofmt.ts";
import { likeOriginal, toPlain } from "./line-ends.ts";
import { sparingLongChains } from "./long-chains.ts";
import { formatTouchedLines } from "./touched-lines.ts";

/** One changed file, in plain form. */
interface Draft {
  readonly file: FileResult;
  readonly before: string;
  readonly after: string;
}

/** Each file's final text in plain form, or why it has none. */
type Outcomes = Map<FileResult, string | Problem>;

/** The WebAssembly gofmt runs out of stack on a chain of about a hundred operands. */
const SHOWN_OPERANDS = { program: 1000, wasm: 20 };

/** `program` is the toolchain's gofmt, if there is one. */
export async function formatResults(
  results: readonly PackageResult[],
  program: string | undefined,
): Promise<PackageResult[]> {
  const drafts = results
    .flatMap((result) => result.files)
    .flatMap((file) =>
      file.change ? [{ file, before: toPlain(file.change.before), after: toPlain(file.change.after) }] : [],
    );
  const outcomes = await formatDrafts(
    drafts,
    sparingLongChains(gofmtWith(program), SHOWN_OPERANDS[program ? "program" : "wasm"]),
  );
  return results.map((result) => withOutcomes(result, outcomes));
}

async function formatDrafts(drafts: readonly Draft[], gofmt: Gofmt): Promise<Outcomes> {
  const tidyAfter = await gofmt(drafts.map((draft) => draft.after));
  // Where gofmt has nothing to change, it does not matter whether the file was clean.
  const unsettled = drafts.filter((draft) => tidyAfter.get(draft.after) !== draft.after);
  const tidyBefore = await gofmt(unsettled.map((draft) => draft.before));

  const outcomes: Outcomes = new Map(drafts.map((draft) => [draft.file, draft.after]));
  const untidy: { file: FileResult; blend: string; whole: string }[] = [];
  for (const { file, before, after } of unsettled) {
    const original = tidyBefore.get(before) ?? before;
    const whole = tidyAfter.get(after) ?? after;
    if (typeof original !== "string") outcomes.set(file, rejectedOriginal(file, original));
    else if (typeof whole !== "string")
      outcomes.set(file, fault(file.path, `the fixed file does not parse: ${whole.message}`));
    else if (original === before) outcomes.set(file, whole);
    else untidy.push({ file, blend: formatTouchedLines(before, after, whole), whole });
  }

  // Lines of two texts make the same program only if gofmt makes the same of it.
  const tidyBlend = await gofmt(untidy.map(({ blend }) => blend));
  for (const { file, blend, whole } of untidy) {
    if (isSameButForSpacing(tidyBlend.get(blend), whole)) outcomes.set(file, blend);
  }
  return outcomes;
}

/** gofmt is not quite idempotent: a second pass may align a line that the first one split. */
function isSameButForSpacing(a: string | Rejection | undefined, b: string): boolean {
  const squeeze = (text: string) => text.replace(/`[^`]*`|(\s+)/g, (raw, space?: string) => (space ? "" : raw));
  return typeof a === "string" && (a === b || squeeze(a) === squeeze(b));
}

function rejectedOriginal({ path, change }: FileResult, { place, message }: Rejection): Problem {
  if (!place) return problem(path, `gofmt cannot format the file (${message}); put go on PATH, or exclude the file`);
  const linesAbove = splitLines(change?.before ?? "").slice(0, place.line - 1);
  const position = { ...place, offset: Buffer.byteLength(linesAbove.join("")) + place.column - 1 };
  return { ...problem(path, `syntax error: ${message}; the file is left alone until that is mended`), position };
}

/** If a file cannot be finished, the files that are bound to it stay as they were too. */
function withOutcomes(result: PackageResult, outcomes: Outcomes): PackageResult {
  const failures = result.files.map((file) => outcomes.get(file)).filter((outcome) => typeof outcome === "object");
  const isFinished = (file: FileResult) => typeof outcomes.get(file) === "string";
  const finished = new Set(changeGroups(result).flatMap((group) => (group.every(isFinished) ? group : [])));
  const files = result.files.map((file): FileResult => {
    const plain = outcomes.get(file);
    if (!file.change) return file;
    const { before } = file.change;
    const after = typeof plain === "string" && finished.has(file) ? likeOriginal(plain, before) : before;
    return after === before ? { ...file, change: undefined, fixed: [] } : { ...file, change: { before, after } };
  });
  return { ...result, files, problems: [...result.problems, ...failures] };
}
