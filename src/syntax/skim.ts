/** Cuts a file into its top-level declarations. It reads their names, and jumps over whatever stands in brackets. */
import { docComments } from "./comments.ts";
import { endOfLine } from "./lexical.ts";
import type { Comment, Header, Outline, SyntaxProblem } from "./outline.ts";
import { attempt, Rejection } from "./problem.ts";
import { Scanner } from "./scanner.ts";
import { isCloser, isOpener, type TokenKind, unexpected } from "./tokens.ts";

export interface Skim {
  readonly outlines: readonly Outline[];
  readonly problem: SyntaxProblem | undefined;
}

/** Each broken declaration may cost a scan to the end of the file. */
const MAX_RECOVERIES = 20;

/** After a broken declaration, it goes on at the next line that looks like the start of one. */
export function skim(text: string, header: Header): Skim {
  const outlines: Outline[] = [];
  let { problem } = header;
  let resume = problem ? nextDeclarationLine(text, header.end) : header.end;
  for (let recoveries = 0; resume < text.length && recoveries <= MAX_RECOVERIES; recoveries++) {
    const skimmer = new Skimmer(text, resume);
    const outcome = attempt(() => skimmer.readInto(outlines));
    if (!(outcome instanceof Rejection)) break;
    problem ??= outcome;
    resume = nextDeclarationLine(text, skimmer.reached);
  }
  return { outlines, problem };
}

function nextDeclarationLine(text: string, pos: number): number {
  const line = /\n(?:func|const|var|type)[ \t(]/g;
  line.lastIndex = pos;
  return (line.exec(text)?.index ?? text.length) + 1;
}

class Skimmer {
  private readonly scanner: Scanner;

  /** `reached` is the start of the declaration in hand, or the end of the last one. */
  constructor(
    private readonly text: string,
    public reached: number,
  ) {
    this.scanner = new Scanner(text, reached);
  }

  readInto(outlines: Outline[]): void {
    const { scanner } = this;
    let comments = this.passSemicolon();
    // The header may end in a written semicolon: `package p; var x int`.
    if (scanner.at(";") && scanner.token.pos < endOfLine(this.text, this.reached)) comments = this.passSemicolon();
    while (!scanner.at("end")) {
      const { pos } = scanner.token;
      this.reached = pos;
      const docPos = docComments(this.text, comments, comments.length, pos)[0]?.pos ?? pos;
      outlines.push(this.readDeclaration(docPos));
      this.reached = scanner.lastEnd;
      comments = this.passSemicolon();
    }
  }

  /** Returns the comments between it and the next token. */
  private passSemicolon(): Comment[] {
    const comments: Comment[] = (this.scanner.comments = []);
    this.scanner.expect(";", "a newline");
    this.scanner.comments = undefined;
    return comments;
  }

  private readDeclaration(docPos: number): Outline {
    const { scanner } = this;
    const { kind: keyword, pos } = scanner.token;
    if (keyword === "import") throw new Rejection(pos, "imports must come before other declarations");
    if (keyword !== "func" && keyword !== "const" && keyword !== "var" && keyword !== "type") {
      throw new Rejection(pos, unexpected(scanner.token, "a declaration"));
    }
    scanner.take();
    const names: string[] = [];
    let receiver: string | undefined;
    let bodyPos: number | undefined;
    let tablePos: number | undefined;
    if (keyword === "func") {
      if (scanner.accept("(")) receiver = this.readReceiver();
      names.push(scanner.expect("name", "the function's name").text);
      bodyPos = this.skipSignatureAndBody();
    } else if (scanner.accept("(")) {
      while (!scanner.accept(")")) {
        this.readSpec(names);
        if (!scanner.at(")")) scanner.expect(";", "a newline or )");
      }
    } else {
      const brace = this.readSpec(names);
      if (keyword === "var") tablePos = brace;
    }
    // An array that was pushed to has room for 17, and there is one for each declaration of each dependency.
    return { pos, end: scanner.lastEnd, keyword, names: names.slice(), receiver, docPos, bodyPos, tablePos };
  }

  /** The base type is the last name outside square brackets: `(l *List[T])`, `(List[T])`, `(l (*List))`. */
  private readReceiver(): string {
    const { scanner } = this;
    let base = "";
    for (let depth = 1; depth > 0;) {
      if (scanner.accept("(")) depth++;
      else if (scanner.accept(")")) depth--;
      else if (scanner.at("name")) base = scanner.take().text;
      else if (this.atTerminator()) scanner.expect(")");
      else this.skipToken();
    }
    return base;
  }

  /** Returns the offset of the body. */
  private skipSignatureAndBody(): number | undefined {
    const { scanner } = this;
    while (!this.atTerminator()) {
      const { kind, pos } = scanner.token;
      this.skipToken();
      if (kind === "{") return pos;
      if ((kind === "struct" || kind === "interface") && scanner.at("{")) scanner.skipBrackets();
    }
    return undefined;
  }

  /** If the spec surely ends in a composite literal, returns the offset of that literal's brace. */
  private readSpec(names: string[]): number | undefined {
    const { scanner } = this;
    do names.push(scanner.expect("name", "a name").text);
    while (scanner.accept(","));
    let brace: number | undefined;
    // After `func` it may be a body, and the length of `[...]T` rests on the elements.
    let isBarred = false;
    for (let before: TokenKind = "name"; !this.atTerminator();) {
      const { kind, pos } = scanner.token;
      isBarred ||= kind === "func" || this.text.startsWith("[...", pos);
      brace = kind === "{" && !isBarred && before !== "struct" && before !== "interface" ? pos : undefined;
      before = kind;
      this.skipToken();
    }
    return brace;
  }

  private atTerminator(): boolean {
    const { kind } = this.scanner.token;
    return kind === ";" || kind === "end" || isCloser(kind);
  }

  private skipToken(): void {
    if (isOpener(this.scanner.token.kind)) this.scanner.skipBrackets();
    else this.scanner.take();
  }
}
