/** One rule's view of one file, and its way to answer. */
import type { FileContext } from "../analysis/surroundings.ts";
import { type Code, type Piece, typeCode } from "../edit/code.ts";
import { type Edit, type Fix, replace } from "../edit/edits.ts";
import { obstacleTo } from "../edit/reach.ts";
import type { Node, Span } from "../syntax/ast.ts";
import type { Type } from "../types/types.ts";

/** What the user chose, and what the scan found. */
export interface RuleOptions {
  /** The names that carry a directive, here or in the import closure. It may hold more. */
  readonly markedNames: ReadonlySet<string>;
  readonly allowBindingDecl: boolean;
  /** Whether declined sites will be shown. */
  readonly explain: boolean;
}

export type Verdict = { readonly site: Span } & (
  | { readonly kind: "fix"; readonly fix: Fix; readonly message: string | undefined }
  | { readonly kind: "declined" | "remark"; readonly message: string }
);

export class Pass implements FileContext {
  readonly file;
  readonly info;
  readonly goVersion;
  readonly surroundings;
  readonly options;
  readonly verdicts: Verdict[] = [];

  constructor(context: FileContext, options: RuleOptions) {
    this.file = context.file;
    this.info = context.info;
    this.goVersion = context.goVersion;
    this.surroundings = context.surroundings;
    this.options = options;
  }

  /** Proposes a fix, or declines the site if the new code names something that is shadowed, private or too new. */
  fix(site: Span, proposal: Fix | readonly Edit[], message?: string): void {
    const fix = "edits" in proposal ? proposal : { edits: proposal };
    const obstacle = obstacleTo(fix.edits, this);
    if (obstacle) return this.decline(site, obstacle);
    this.verdicts.push({ kind: "fix", site, fix, message });
  }

  replace(node: Node, piece: Piece, message?: string): void {
    this.fix(node, [replace(node, piece)], message);
  }

  /** Leaves a site that matched, for a reason that a Go programmer can act on. */
  decline(site: Span, reason: string): void {
    this.verdicts.push({ kind: "declined", site, message: reason });
  }

  /** Warns, whether or not declined sites are shown. */
  remark(site: Span, message: string): void {
    this.verdicts.push({ kind: "remark", site, message });
  }

  /** The type as code. A fix that holds a type which cannot be named here is declined. */
  spell(type: Type): Code {
    return typeCode(type, this.info.pkg);
  }
}
