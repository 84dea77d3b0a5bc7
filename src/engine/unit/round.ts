/** One round: make a batch of fixes, clear what they leave unused, and verify the result. */
import { chooseBatch } from "../../edit/batch.ts";
import { keepingComments } from "../../edit/comments.ts";
import { applyFixes } from "../../edit/editor.ts";
import type { Fix } from "../../edit/edits.ts";
import { clearLeftover } from "../../edit/leftovers.ts";
import type { Span } from "../../syntax/ast.ts";
import type { Outline } from "../../syntax/outline.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { PackageDraft } from "./draft.ts";
import { type Checked, findCapture, type Flaw, newErrors } from "./verify.ts";

/** A fix that made things worse, which is a fault of tsgofix. */
export interface Rejection {
  readonly fix: Fix;
  readonly message: string;
}

/** The draft with the fixes made, or else the fixes that must be left out. */
export function makeFixes(base: PackageDraft, fixes: readonly Fix[]): PackageDraft | Rejection[] {
  const rejections: Rejection[] = [];
  let draft = base;
  for (let batch = fixes; batch.length > 0 && rejections.length === 0;) {
    const isFirst = draft === base;
    const files = filesOf(batch);
    draft = applyBatch(draft, batch);
    const repairs: { fix: Fix }[] = [];
    for (const { path } of files) {
      const { flaws, leftovers } = inspect(path, draft, base, isFirst);
      for (const { at, message } of flaws) {
        const origin = draft.draftOf({ path }).originOf(at, base.draftOf({ path }));
        rejections.push({ fix: nearestFix(path, origin, fixes), message });
      }
      for (const fix of leftovers) repairs.push({ fix: keepingComments(fix) });
    }
    batch = chooseBatch(repairs).map(({ fix }) => fix);
  }
  return rejections.length > 0 ? rejections : draft;
}

function filesOf(fixes: readonly Fix[]): Set<SourceFile> {
  return new Set(fixes.flatMap(({ edits }) => edits.map(({ source }) => source)));
}

function applyBatch(draft: PackageDraft, fixes: readonly Fix[]): PackageDraft {
  const fixesIn = (file: SourceFile): Fix[] => fixes.filter(({ edits }) => edits.some(({ source }) => source === file));
  return draft.revised(
    new Map([...filesOf(fixes)].map((file) => [file, applyFixes(draft.contextOf(file), fixesIn(file))])),
  );
}

/** Checks the declarations that the last step edited against what they were when the round began. */
function inspect(
  path: string,
  draft: PackageDraft,
  base: PackageDraft,
  comparesNames: boolean,
): { flaws: Flaw[]; leftovers: Fix[] } {
  const [now, before] = [draft.draftOf({ path }), base.draftOf({ path })];
  const { file } = now;
  // An unbalanced bracket is noticed far from its cause, so no fix can be blamed by its place.
  if (file.skimProblem) throw new Error(`verification dropped a fix: ${file.skimProblem.message}`);

  const flaws: Flaw[] = [];
  const leftovers: Fix[] = [];
  for (const outline of now.editedOutlines()) {
    const edited = check(file, outline, draft);
    const problem = file.problemOf(outline);
    if (problem) flaws.push({ at: { pos: problem.pos, end: problem.pos }, message: problem.message });
    if (problem || !edited) continue;

    const old = check(before.file, now.ancestorOf(outline, before), base);
    const errors = newErrors(edited, old).map(({ code, node, message }) => {
      const isUnused = (code === "unused variable" || code === "unused label") && node.kind === "Ident";
      return { at: node, message, repair: isUnused ? clearLeftover(node, edited.info) : undefined };
    });
    const capture = comparesNames && old && now.parent && findCapture(edited, old, now.parent.revision);
    // Later errors may only follow from the first, so each declaration blames one fix at a time.
    const flaw = capture || errors.find(({ repair }) => !repair?.edits.length);
    if (flaw) flaws.push(flaw);
    else for (const { repair } of errors) if (repair) leftovers.push(repair);
  }
  return { flaws, leftovers };
}

function check(file: SourceFile, outline: Outline | undefined, draft: PackageDraft): Checked | undefined {
  const decl = outline && file.parseWhole(outline);
  return decl && { decl, info: draft.open.infoOf(file) };
}

function nearestFix(path: string, { pos }: Span, fixes: readonly Fix[]): Fix {
  const distance = ({ edits }: Fix): number =>
    Math.min(
      ...edits.map((edit) => {
        const isInSameDecl = edit.source.outlineAt(edit.at.pos) === edit.source.outlineAt(pos);
        const gap = Math.max(edit.pos - pos, pos - edit.end, 0);
        return edit.source.path === path ? gap + (isInSameDecl ? 0 : edit.source.text.length) : Infinity;
      }),
    );
  return fixes.reduce((best, fix) => (distance(fix) < distance(best) ? fix : best));
}
