/** Chooses the fixes that can be made together. The others are derived anew in the next round. */
import type { Span } from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { sourceOf } from "../syntax/walk.ts";
import { copiesOf, type Fix } from "./edits.ts";

const READ = 1;
const WRITTEN = 2;

/** Keeps each proposal that touches no text which an earlier one writes, and writes none which an earlier one reads. */
export function chooseBatch<Proposal extends { readonly fix: Fix }>(proposals: readonly Proposal[]): Proposal[] {
  // A body copied from a declaration as it was may not fit the package as it will be.
  const reshaping = proposals.filter(({ fix }) => fix.reshapesPackage);
  const marks = new Marks();
  return (reshaping.length > 0 ? reshaping : proposals).filter(({ fix }) => marks.claim(fix));
}

interface FileSpan extends Span {
  readonly source: SourceFile;
}

class Marks {
  /** Two cells to an offset: the gap before a character, where text is inserted, and the character. */
  private readonly cells = new Map<SourceFile, Uint8Array>();

  claim(fix: Fix): boolean {
    const claims = (fix.claims ?? []).map((node) => ({ source: sourceOf(node), pos: node.pos, end: node.end }));
    const written = [...fix.edits, ...claims].map((span) => this.cellsOf(span));
    const read = copiesOf(fix).flatMap((span) => (span.pos < span.end ? [this.cellsOf(span)] : []));
    if (written.some((cells) => cells.some(Boolean)) || read.some((cells) => cells.includes(WRITTEN))) return false;
    for (const cells of read) cells.fill(READ);
    for (const cells of written) cells.fill(WRITTEN);
    return true;
  }

  private cellsOf({ source, pos, end }: FileSpan): Uint8Array {
    let cells = this.cells.get(source);
    if (!cells) this.cells.set(source, (cells = new Uint8Array(2 * source.text.length + 1)));
    return cells.subarray(2 * pos, Math.max(2 * end, 2 * pos + 1));
  }
}
