/** Asks git which lines have changed since a revision, in commits or in the working tree. */
import path from "node:path";
import { realPath } from "../workspace/disk.ts";
import type { Target } from "../workspace/patterns.ts";
import { findProgram } from "../workspace/toolchain.ts";
import { UsageError } from "./problems.ts";
import { execute } from "./subprocess.ts";

/** Counted from 1, with both ends included. */
export type LineRange = readonly [first: number, last: number];

const EVERY_LINE: LineRange = [1, Number.MAX_SAFE_INTEGER];

/** These undo every setting that would change the patch's form or start another program. */
const DIFF = [
  ["diff", "--unified=0", "--inter-hunk-context=0", "--find-renames", "--text", "--no-color"],
  ["--no-ext-diff", "--no-textconv", "--ignore-submodules", "--src-prefix=a/", "--dst-prefix=b/"],
].flat();

/** Only files with changed lines are in the result. */
export async function linesChangedSince(
  ref: string,
  cwd: string,
  targets: readonly Target[],
): Promise<Map<string, LineRange[]>> {
  const root = (await git(ref, cwd, ["rev-parse", "--show-toplevel"], `${cwd} is not in a git repository`)).trimEnd();
  const lookUp = ref.endsWith("...")
    ? ["merge-base", "--end-of-options", ref.slice(0, -3), "HEAD"]
    : ["rev-parse", "--verify", "--end-of-options", `${ref}^{commit}`];
  const commit = (await git(ref, root, lookUp, "no such revision; check its name, or fetch it")).trimEnd();
  const [patch, untracked] = await Promise.all([
    git(ref, root, [...DIFF, commit, "--", "*.go"]),
    git(ref, root, ["ls-files", "-z", "--others", "--exclude-standard", "--", "*.go"]),
  ]);
  const byName = addedLines(patch);
  for (const name of untracked.split("\0")) byName.set(name, [EVERY_LINE]);

  const changed = new Map<string, LineRange[]>();
  for (const { dir, files } of targets) {
    const folder = path.relative(realPath(root), realPath(dir)).replaceAll(path.sep, "/");
    for (const file of files) {
      const ranges = byName.get(path.posix.join(folder, path.basename(file)));
      if (ranges?.length) changed.set(file, ranges);
    }
  }
  return changed;
}

async function git(ref: string, cwd: string, args: readonly string[], ifItFails?: string): Promise<string> {
  const program = findProgram("git", process.env);
  if (!program) throw new UsageError("--since needs git; put it on PATH");
  const { status, stdout, stderr } = await execute(program, ["-c", "core.fsmonitor=false", ...args], cwd);
  if (status === 0) return stdout;
  const [said = ""] = stderr.split("\n", 1);
  throw new UsageError(`--since ${ref}: ${ifItFails ? `${ifItFails} (git says: ${said})` : said}`);
}

function addedLines(patch: string): Map<string, LineRange[]> {
  const byName = new Map<string, LineRange[]>();
  let ranges: LineRange[] = [];
  // An added line that starts with "++ " looks like a header, so only a file's first one counts.
  let isInHeader = false;
  for (const line of patch.split("\n")) {
    if (line.startsWith("diff --git ")) isInHeader = true;
    if (isInHeader && line.startsWith("+++ ")) {
      byName.set(unquote(line.slice("+++ ".length)).slice("b/".length), (ranges = []));
      isInHeader = false;
    }
    const [, first, count = "1"] = /^@@ \S+ \+(\d+)(?:,(\d+))? @@/.exec(line) ?? [];
    if (first && count !== "0") ranges.push([Number(first), Number(first) + Number(count) - 1]);
  }
  return byName;
}

const ESCAPES: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/** git quotes an odd name as C does, and ends one that has spaces with a tab. */
function unquote(field: string): string {
  const name = field.replace(/\t$/, "");
  if (!name.startsWith('"')) return name;
  const unescape = (_: string, octal: string | undefined, char: string) =>
    octal ? String.fromCharCode(parseInt(octal, 8)) : (ESCAPES[char] ?? char);
  const bytes = Buffer.from(name.slice(1, -1)).toString("latin1");
  return Buffer.from(bytes.replace(/\\(?:([0-7]{3})|(.))/g, unescape), "latin1").toString();
}
