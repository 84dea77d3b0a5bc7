/** The part of a round's fixes that lies in one file. */
import type { FileContext } from "../analysis/surroundings.ts";
import type { Decl, Span } from "../syntax/ast.ts";
import type { Outline } from "../syntax/outline.ts";
import { copiesOf, type Edit, type Fix } from "./edits.ts";

export interface PlacedEdit extends Edit {
  readonly fix: Fix;
}

export class FileBatch {
  /** In the order of the text. */
  readonly edits: readonly PlacedEdit[];
  private readonly removed: Uint8Array;

  constructor(
    readonly context: FileContext,
    readonly fixes: readonly Fix[],
  ) {
    const { file } = context;
    this.edits = fixes
      .flatMap((fix) => fix.edits.filter(({ source }) => source === file).map((edit) => ({ ...edit, fix })))
      .sort((a, b) => a.pos - b.pos || a.end - b.end);
    this.removed = new Uint8Array(file.text.length);
    for (const { pos, end } of this.edits) this.removed.fill(1, pos, end);
    for (const { source, pos, end } of fixes.flatMap(copiesOf)) if (source === file) this.removed.fill(0, pos, end);
  }

  /** Whether the token is replaced, and no fix copies it. */
  removes({ pos }: Span): boolean {
    return this.removed[pos] === 1;
  }

  /** The declarations that lose text. */
  editedDecls(): Decl[] {
    const { file } = this.context;
    const outlines = new Set<Outline | undefined>();
    for (const { pos, end, at } of this.edits)
      if (pos < end && at.kind !== "File") outlines.add(file.outlineAt(at.pos));
    return [...outlines].flatMap((outline) => (outline && file.parseWhole(outline)) ?? []);
  }
}
