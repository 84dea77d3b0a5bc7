/** A package as the rounds so far have left it. Drafts never change, so a round that fails is simply forgotten. */
import { type FileContext, firstContextOf } from "../../analysis/surroundings.ts";
import type { Revision } from "../../edit/revision.ts";
import type { Loader } from "../../load/loader.ts";
import type { OpenPackage } from "../../load/open-package.ts";
import type { Span } from "../../syntax/ast.ts";
import type { Outline } from "../../syntax/outline.ts";
import { SourceFile } from "../../syntax/source-file.ts";

export class FileDraft {
  constructor(
    readonly file: SourceFile,
    /** The text that it was made from, unless it is the text that was read. */
    readonly parent?: { readonly draft: FileDraft; readonly revision: Revision },
  ) {}

  get original(): SourceFile {
    return this.parent?.draft.original ?? this.file;
  }

  revised(revision: Revision): FileDraft {
    return new FileDraft(new SourceFile(this.file.path, revision.text), { draft: this, revision });
  }

  /** What a span stands for in an earlier draft; by default, in the text that was read. */
  originOf(span: Span, earlier?: FileDraft): Span {
    const { parent } = this;
    return parent && this !== earlier ? parent.draft.originOf(parent.revision.originOf(span), earlier) : span;
  }

  /** The declaration, in an earlier draft, from which this one came. */
  ancestorOf(outline: Outline, earlier?: FileDraft): Outline | undefined {
    const last = this.originOf({ pos: outline.end - 1, end: outline.end }, earlier);
    const file = earlier?.file ?? this.original;
    return file.outlineAt(last.pos) ?? file.outlineAt(this.originOf(outline, earlier).pos);
  }

  /** The declarations that the latest revision edited. */
  editedOutlines(): Outline[] {
    const edited = this.parent?.revision.segments.filter(({ fix }) => fix) ?? [];
    return [...new Set(edited.flatMap(({ pos }) => this.file.outlineAt(pos) ?? []))];
  }
}

export class PackageDraft {
  readonly open: OpenPackage;
  private readonly files: Map<string, FileDraft>;

  constructor(
    private readonly loader: Loader,
    private readonly dir: string,
    private readonly revisedFiles: ReadonlyMap<string, FileDraft> = new Map(),
  ) {
    this.open = loader.open(dir, new Map([...revisedFiles].map(([path, { file }]) => [path, file])));
    this.files = new Map(
      this.open.files.map((file) => [file.path, revisedFiles.get(file.path) ?? new FileDraft(file)]),
    );
  }

  draftOf({ path }: { readonly path: string }): FileDraft {
    const draft = this.files.get(path);
    if (!draft) throw new Error(`${path} has left its package`);
    return draft;
  }

  contextOf(file: SourceFile): FileContext {
    return firstContextOf(file, this.open);
  }

  revised(revisions: ReadonlyMap<SourceFile, Revision>): PackageDraft {
    const files = new Map(this.revisedFiles);
    for (const [file, revision] of revisions) files.set(file.path, this.draftOf(file).revised(revision));
    return new PackageDraft(this.loader, this.dir, files);
  }
}
