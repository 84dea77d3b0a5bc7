/** Reads a file's build constraints, package clause and imports, without the parser. */
import type { Span } from "./ast.ts";
import { fromBytes, unquote } from "./literals.ts";
import type { Comment, Header, ImportDecl, ImportSpec } from "./outline.ts";
import { attempt, Rejection } from "./problem.ts";
import { Scanner } from "./scanner.ts";
import { unexpected } from "./tokens.ts";

export function readHeader(text: string): Header {
  return new HeaderReader(text).read();
}

/**
 * The header of a file that starts with `prefix`. Undefined unless the prefix holds a sound header and the keyword of
 * the declaration after it; then read more, or give the whole file to `readHeader`.
 */
export function readHeaderPrefix(prefix: string): Header | undefined {
  const reader = new HeaderReader(prefix);
  const header = reader.read();
  return !header.problem && reader.reachedDeclaration() ? header : undefined;
}

class HeaderReader {
  private readonly scanner: Scanner;
  private readonly comments: Comment[] = [];
  private readonly importDecls: ImportDecl[] = [];
  private packageName = "";
  private packageClause: Span = { pos: 0, end: 0 };

  constructor(private readonly text: string) {
    this.scanner = new Scanner(text, 0);
  }

  read(): Header {
    const outcome = attempt(() => {
      this.readPackageClause();
      while (this.scanner.at("import")) this.readImportDecl();
    });
    const { text, comments, importDecls, packageName, packageClause } = this;
    return {
      packageName,
      packageClause,
      comments,
      goBuild: comments.find((comment) => /^\/\/go:build(\s|$)/.test(comment.text) && startsLine(text, comment)),
      plusBuild: plusBuildLines(text, comments),
      isGenerated: comments.some((comment) => /^\/\/ Code generated .* DO NOT EDIT\.$/m.test(comment.text)),
      importDecls,
      imports: importDecls.flatMap((decl) => decl.specs),
      end: (importDecls.at(-1) ?? packageClause).end,
      problem: outcome instanceof Rejection ? outcome : undefined,
    };
  }

  reachedDeclaration(): boolean {
    const { kind } = this.scanner.token;
    return kind === "func" || kind === "const" || kind === "var" || kind === "type";
  }

  private readPackageClause(): void {
    const { scanner } = this;
    scanner.comments = this.comments;
    scanner.take();
    scanner.comments = undefined;
    const { pos } = scanner.expect("package", "a package clause");
    const name = scanner.expect("name", "the package's name");
    this.packageName = name.text;
    this.packageClause = { pos, end: name.end };
    scanner.expect(";", "a newline");
  }

  private readImportDecl(): void {
    const { scanner } = this;
    const { pos } = scanner.take();
    const grouped = scanner.accept("(");
    const specs = grouped ? [] : [this.readImportSpec()];
    while (grouped && !scanner.accept(")")) {
      specs.push(this.readImportSpec());
      if (!scanner.at(")")) scanner.expect(";", "a newline or )");
    }
    this.importDecls.push({ pos, end: scanner.lastEnd, grouped, specs });
    scanner.expect(";", "a newline");
  }

  private readImportSpec(): ImportSpec {
    const { scanner } = this;
    const { pos } = scanner.token;
    const name = scanner.at("name") || scanner.at(".") ? scanner.take().text : undefined;
    if (!scanner.at("string")) throw new Rejection(scanner.token.pos, unexpected(scanner.token, "an import path"));
    const { text, end } = scanner.take();
    return { pos, end, name, path: /[\\\r]/.test(text) ? fromBytes(unquote(text)) : text.slice(1, -1) };
  }
}

function startsLine(text: string, { pos }: Span): boolean {
  return text.slice(text.lastIndexOf("\n", pos) + 1, pos).trim() === "";
}

/** They count only in the run of line comments that opens the file, and only above a blank line of that run. */
function plusBuildLines(text: string, comments: readonly Comment[]): Comment[] {
  const lines: Comment[] = [];
  let counted = 0;
  for (const comment of comments) {
    if (!comment.text.startsWith("//")) break;
    if (/^\/\/\s*\+build(\s|$)/.test(comment.text)) lines.push(comment);
    if (lines.length > counted && isAboveBlankLine(text, comment)) counted = lines.length;
  }
  return lines.slice(0, counted);
}

function isAboveBlankLine(text: string, { end }: Span): boolean {
  const blankLine = /\r?\n[ \t\r]*\n/y;
  blankLine.lastIndex = end;
  return blankLine.test(text);
}
