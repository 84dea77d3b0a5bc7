/**
 * Respells Go so that tree-sitter-go reads it as Go does, and has little to read.
 *
 *     x := new([]int) // why      →      a := a (a [[]a ]);
 *
 * Every name becomes `a` and every literal `'a'`, so `new`, `make` and `nil` are not special. Comments go, and the
 * semicolons are written out. Each other gap in the grammar is mended by one case below.
 */
import type { Span } from "./ast.ts";
import { MAX_NESTING, TOO_NESTED } from "./limits.ts";
import { Rejection } from "./problem.ts";
import { Scanner } from "./scanner.ts";
import { ASSIGN_OPERATORS, BINARY_OPERATORS, isCloser, isOpener, oneOf, type Token, type TokenKind } from "./tokens.ts";

export interface Mask {
  readonly text: string;
  /** The source's tokens, and the tokens of no width that the mask adds. */
  readonly tokens: readonly Token[];
  /** Where each token starts in `text`. */
  readonly offsets: readonly number[];
}

const NAME = "a ";
const LITERAL = "'a'";

const precedesOperand = oneOf([
  ...BINARY_OPERATORS,
  ...ASSIGN_OPERATORS,
  ...["(", "[", "{", ",", ";", ":", "!", "~", "return", "case", "range", "if", "for", "switch"],
] as const);
const isTypeKeyword = oneOf(["chan", "func", "interface", "map", "struct"]);
const startsType = oneOf(["name", "*", "[", "(", "<-", "chan", "func", "interface", "map", "struct"]);
const isAssignOperator = oneOf(ASSIGN_OPERATORS);

/** Masks whole declarations, a signature or a block. */
export function maskSource(text: string, span: Span): Mask {
  return new Masker(text, span).mask();
}

class Masker {
  private readonly source: Token[] = [];
  /** For each bracket in `source`, the index of its partner. */
  private readonly partners: number[] = [];
  /** The indices of the open brackets. */
  private readonly open: number[] = [];
  /** The indices of the tokens before which a wrapped type ends, innermost last. */
  private readonly wrapEnds: number[] = [];
  private text = "";
  private readonly tokens: Token[] = [];
  private readonly offsets: number[] = [];

  constructor(text: string, { pos, end }: Span) {
    const scanner = new Scanner(text, pos, end);
    const { source, partners, open } = this;
    for (scanner.take(); !scanner.at("end");) {
      const token = scanner.take();
      const index = source.push(token) - 1;
      const partner = isCloser(token.kind) ? (open.pop() ?? index) : index;
      partners.push(partner);
      partners[partner] = index;
      if (isOpener(token.kind) && open.push(index) > MAX_NESTING) throw new Rejection(token.pos, TOO_NESTED);
    }
    source.push(scanner.token);
  }

  mask(): Mask {
    let index = 0;
    for (const token of this.source) {
      while (this.wrapEnds.at(-1) === index) this.closeWrap();
      if (this.isBareTypeLiteral(token.kind, index)) this.openWrap(token, index);
      this.emit(token, this.spell(token.kind, index));
      if (isOpener(token.kind)) this.open.push(index);
      else if (isCloser(token.kind)) this.open.pop();
      index++;
    }
    return { text: this.text, tokens: this.tokens, offsets: this.offsets };
  }

  private spell(kind: TokenKind, index: number): string {
    switch (kind) {
      case "name":
        return this.opensTypeSpecBrackets(index - 1) ? this.spellAmbiguousName(index) : NAME;
      case "(":
        // The grammar lacks generic methods, so it gets two functions: `func a(r R); func m[P any]()`.
        return this.opensGenericReceiver(index) ? "a(" : kind;
      case ")":
        if (this.opensGenericReceiver(this.partnerOf(index))) return ");func ";
        return this.lacksLastSemicolon(index) ? ";)" : kind;
      case ";":
        return this.spellSemicolon(index);
      case "[":
      case "]":
      case "{":
      case "}":
      case ",":
      case ".":
        return kind;
      case "string":
        return this.followsOperand(index) ? '""' : LITERAL; // Only a struct tag does.
      case "int":
      case "float":
      case "imaginary":
      case "rune":
        return LITERAL;
      case "...":
        return this.kindAt(index - 1) === "[" ? LITERAL : kind;
      case "~":
        return "* "; // The grammar binds `~T[P]` as `(~T)[P]`.
      case "<-":
        return this.marksSendOnly(index) ? "" : "<- "; // The grammar may bind `chan<- chan T` as `chan (<-chan T)`.
      case "end":
        return "";
      default:
        return `${kind} `;
    }
  }

  private emit(token: Token, spelling: string): void {
    this.tokens.push(token);
    this.offsets.push(this.text.length);
    this.text += spelling;
  }

  // Type literals as operands: `make([]int, 1)`, `interface{ M() }.M`. The grammar allows them in few places, but
  // `a[T]` is both an expression and a type.

  private isBareTypeLiteral(kind: TokenKind, index: number): boolean {
    const startsLiteral = kind === "[" || isTypeKeyword(kind) || (kind === "<-" && this.kindAt(index + 1) === "chan");
    if (!startsLiteral || this.startsDeclaration(index) || !precedesOperand(this.kindAt(index - 1))) return false;
    const follower = this.kindAt(this.endOfType(index));
    return follower !== "{" && follower !== "(";
  }

  private openWrap({ pos }: Token, index: number): void {
    this.emit({ kind: "name", pos, end: pos, text: "" }, NAME);
    this.emit({ kind: "[", pos, end: pos, text: "" }, "[");
    this.wrapEnds.push(this.endOfType(index));
  }

  private closeWrap(): void {
    const end = this.tokens.at(-1)?.end ?? 0;
    this.emit({ kind: "]", pos: end, end, text: "" }, "]");
    this.wrapEnds.pop();
  }

  /** The index after the type that starts at `index`. */
  private endOfType(index: number): number {
    const { pos } = this.source[index] ?? { pos: 0 };
    for (let depth = 0; depth <= MAX_NESTING; depth++) {
      switch (this.kindAt(index)) {
        case "*":
        case "<-":
        case "chan":
        case "map":
          index++;
          break;
        case "[":
          index = this.after(index);
          break;
        case "func":
          index = this.after(index + 1);
          if (!startsType(this.kindAt(index))) return index;
          break;
        case "struct":
        case "interface":
          return this.after(index + 1);
        case "name":
          index += this.kindAt(index + 1) === "." && this.kindAt(index + 2) === "name" ? 3 : 1;
          return this.kindAt(index) === "[" ? this.after(index) : index;
        default:
          return this.after(index);
      }
    }
    throw new Rejection(pos, TOO_NESTED);
  }

  // `type T[P *C] …` declares an array, unless a comma or a type literal shows that `P *C` is no product.

  private opensTypeSpecBrackets(index: number): boolean {
    if (this.kindAt(index) !== "[" || this.kindAt(index - 1) !== "name") return false;
    const before = this.kindAt(index - 2);
    if (before === "type") return true;
    const group = this.open.at(-2) ?? 0;
    return (before === "(" || before === ";") && this.kindAt(group - 1) === "type";
  }

  private spellAmbiguousName(index: number): string {
    const next = this.kindAt(index + 1);
    if (next !== "*" && next !== "(") return NAME;
    return this.holdsConstraint(index + 1, this.partnerOf(index - 1)) ? `a,${NAME}` : LITERAL;
  }

  private holdsConstraint(start: number, end: number): boolean {
    for (let index = start; index < end; index = this.after(index)) if (this.kindAt(index) === ",") return true;
    for (let index = start; index < end;) {
      const kind = this.kindAt(index);
      if (kind === "~") return true;
      if (index > start && this.followsOperand(index)) index = this.after(index);
      else if (kind === "[" || isTypeKeyword(kind)) {
        index = this.endOfType(index);
        if (this.kindAt(index) !== "{" && this.kindAt(index) !== "(") return true;
      } else index++;
    }
    return false;
  }

  // Semicolons.

  private spellSemicolon(index: number): string {
    const before = this.kindAt(index - 1);
    if (before === "if" || before === "switch") return ""; // The grammar wants a statement in `if ; ok {`.
    const isEmptyStatement = before === "{" || before === ":" || (before === ";" && !this.endsForInit(index - 1));
    return isEmptyStatement ? ";;" : ";"; // To the grammar, an empty statement is a semicolon of its own.
  }

  /** Tells `for s := []T{}; ; {` from `for range s {}; ;`. */
  private endsForInit(semicolon: number): boolean {
    let isInit = this.kindAt(semicolon - 1) !== "}";
    for (let index = semicolon - 1; ; index = this.partnerOf(index) - 1) {
      const kind = this.kindAt(index);
      if (kind === "for") return isInit;
      if (kind === ";" || kind === "range" || kind === "end" || isOpener(kind)) return false;
      isInit ||= isAssignOperator(kind);
    }
  }

  /** The grammar wants one in `const (a = 1)`. */
  private lacksLastSemicolon(closer: number): boolean {
    const keyword = this.kindAt(this.partnerOf(closer) - 1);
    const before = this.kindAt(closer - 1);
    return (keyword === "const" || keyword === "var") && before !== ";" && before !== "(";
  }

  // Questions about a token's neighbours.

  private opensGenericReceiver(index: number): boolean {
    const name = this.after(index);
    return this.kindAt(index - 1) === "func" && this.kindAt(name + 1) === "[" && this.startsDeclaration(index - 1);
  }

  private startsDeclaration(index: number): boolean {
    const outermost = this.open[0] ?? index;
    return outermost >= index && (index === 0 || this.kindAt(index - 1) === ";");
  }

  /** In `<-chan <-chan T` the second arrow does not; in `chan<- chan<- T` both do. */
  private marksSendOnly(arrow: number): boolean {
    if (this.kindAt(arrow - 1) !== "chan") return false;
    let first = arrow - 1;
    while (this.kindAt(first - 1) === "<-" && this.kindAt(first - 2) === "chan" && arrow - first < MAX_NESTING)
      first -= 2;
    return this.kindAt(first - 1) !== "<-" || this.kindAt(arrow + 1) === "name";
  }

  private followsOperand(index: number): boolean {
    const before = this.kindAt(index - 1);
    return before === "name" || isCloser(before);
  }

  private kindAt(index: number): TokenKind {
    return (index >= 0 && this.source[index]?.kind) || "end";
  }

  private partnerOf(index: number): number {
    return this.partners[index] ?? index;
  }

  /** The index after a token, or after the brackets that it opens. */
  private after(index: number): number {
    return Math.max(index, this.partnerOf(index)) + 1;
  }
}
