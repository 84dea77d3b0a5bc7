/**
 * Reports build lines that are malformed, that disagree, or that stand where the go command ignores them. It changes nothing.
 */
import { startsLine } from "../edit/layout.ts";
import type { Comment, Header } from "../syntax/outline.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { parseGoBuild, parsePlusBuild } from "../workspace/build-lines.ts";
import { allOf, equivalent } from "../workspace/constraint.ts";
import type { Rule } from "./rule.ts";

const BUILD_LINE = /\/\/[ \t]*(?:go:|\+)build(?!\S)/;
const TAG = String.raw`[\p{L}\p{Nd}_.]+`;
const PLUS_BUILD = new RegExp(String.raw`^//\s*\+build(?:\s+!?${TAG}(?:,!?${TAG})*)*\s*$`, "u");

export const buildtag: Rule = {
  name: "buildtag",
  summary: "report malformed, misplaced or conflicting build lines",
  description:
    "It only warns, and changes nothing: what a broken constraint was meant to say is for its author to tell.",
  before: "// go:build linux",
  after: "//go:build linux",
  triggers: [BUILD_LINE],
  visitFile(pass) {
    for (const line of buildLinesOf(pass.file)) {
      const problem = problemOf(line, pass.file.header);
      if (problem) pass.remark(line, problem);
    }
  },
};

function buildLinesOf(file: SourceFile): Comment[] {
  const { header, text } = file;
  const hasLateLine = BUILD_LINE.test(text.slice(header.packageClause.end));
  const comments = hasLateLine ? file.comments(file.root) : header.comments;
  return comments.filter((comment) => comment.text.search(BUILD_LINE) === 0 && startsLine(file, comment.pos));
}

function problemOf({ text, pos }: Comment, { goBuild, plusBuild, packageClause }: Header): string | undefined {
  if (!text.includes("go:build")) {
    if (plusBuild.some((line) => line.pos === pos)) {
      return PLUS_BUILD.test(text) ? undefined : "malformed +build line; write tags with !, commas and spaces only";
    }
    return goBuild ? undefined : "this +build line is ignored; move it to the top of the file, above a blank line";
  }
  if (!text.startsWith("//go:build")) {
    return pos < packageClause.pos ? "this build line is ignored; remove the space before go:build" : undefined;
  }
  if (pos > packageClause.pos) return "misplaced //go:build line; move it above the package clause";
  if (pos !== goBuild?.pos) return "a file may have only one //go:build line; join them with &&";
  const constraint = parseGoBuild(text);
  if (constraint === undefined) return "malformed //go:build line; write tags with !, &&, || and parentheses only";
  const older = plusBuild.map((line) => parsePlusBuild(line.text));
  return older.length === 0 || equivalent(constraint, allOf(older))
    ? undefined
    : "the +build lines say something else, and only this line counts; check it, and remove them";
}
