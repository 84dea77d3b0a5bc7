/** A mask in the making: a piece of Go as tokens, each with the spelling that tree-sitter will see. */
import type { Span } from "../ast.ts";
import { MAX_NESTING, TOO_NESTED } from "../limits.ts";
import { Rejection } from "../problem.ts";
import { Scanner } from "../scanner.ts";
import { isCloser, isOpener, oneOf, startsType, type Token, type TokenKind } from "../tokens.ts";

export const NAME = "a ";
/** A rune, because it needs no space on either side. */
export const LITERAL = "'a'";

const isTypeKeyword = oneOf(["chan", "func", "interface", "map", "struct"]);

/** Tokens are named by their index. */
export class Draft {
  /** The last is the end of the text. */
  readonly tokens: Token[] = [];
  /** An empty spelling hides the token from tree-sitter. */
  readonly spellings: string[] = [];
  /** For an opening bracket, the index after its partner; for any other token, the next index. */
  private readonly successors: number[] = [];

  /** What stands in the braces that open at `hollow`, and close at the span's end, is left out. */
  constructor(text: string, { pos, end }: Span, hollow = -1) {
    const { tokens, spellings, successors } = this;
    let scanner = new Scanner(text, pos, end);
    const open: number[] = [];
    do {
      if (scanner.token.pos === hollow) scanner = new Scanner(text, end - 1, end);
      scanner.take();
      const { token } = scanner;
      const next = tokens.push(token);
      spellings.push(plainSpelling(token.kind));
      successors.push(next);
      if (isCloser(token.kind)) successors[open.pop() ?? next - 1] = next;
      else if (isOpener(token.kind) && open.push(next - 1) > MAX_NESTING) throw new Rejection(token.pos, TOO_NESTED);
    } while (!scanner.at("end"));
  }

  respell(index: number, spelling: string): void {
    this.spellings[index] = spelling;
  }

  hide(start: number, end: number): void {
    for (let index = start; index < end; index++) this.spellings[index] = "";
  }

  kindAt(index: number): TokenKind {
    return (index >= 0 && this.tokens[index]?.kind) || "end";
  }

  /** The index after a token, or after the brackets that it opens. */
  after(index: number): number {
    return this.successors[index] ?? index + 1;
  }

  /** The index after a token and the `.name`s that follow it. */
  afterSelectors(index: number): number {
    for (index++; this.kindAt(index) === "." && this.kindAt(index + 1) === "name";) index += 2;
    return index;
  }

  /** The first token from `index` on, outside nested brackets, that is of the kind or ends the statement. */
  seek(index: number, wanted: TokenKind): number {
    for (; ; index = this.after(index)) {
      const kind = this.kindAt(index);
      if (kind === wanted || kind === ";" || kind === "end" || isCloser(kind)) return index;
    }
  }

  followsOperand(index: number): boolean {
    const before = this.kindAt(index - 1);
    return before === "name" || before === "string" || isCloser(before);
  }

  /** For a token where an operand or an operator may stand. */
  startsTypeLiteral(index: number): boolean {
    const kind = this.kindAt(index);
    if (kind === "[") return !this.followsOperand(index);
    return isTypeKeyword(kind) || (kind === "<-" && this.kindAt(index + 1) === "chan");
  }

  /** The index after the type that starts at `start`. */
  afterType(start: number): number {
    for (let index = start, depth = 0; depth <= MAX_NESTING; depth++) {
      switch (this.kindAt(index)) {
        case "*":
        case "<-":
        case "chan":
        case "map":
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
          index = this.afterSelectors(index);
          return this.kindAt(index) === "[" ? this.after(index) : index;
        default:
          return this.after(index);
      }
    }
    throw new Rejection(this.tokens[start]?.pos ?? 0, TOO_NESTED);
  }

  /** Whether the type that ends before `index` belongs to a literal or a conversion. */
  continuesAsValue(index: number): boolean {
    return this.kindAt(index) === "{" || this.kindAt(index) === "(";
  }
}

function plainSpelling(kind: TokenKind): string {
  switch (kind) {
    case "name":
      return NAME;
    case "(":
    case ")":
    case ",":
    case ".":
    case ";":
    case "{":
    case "}":
    case "[":
    case "]":
      return kind;
    case "string":
    case "int":
    case "float":
    case "imaginary":
    case "rune":
      return LITERAL;
    case "end":
      return " ";
    default:
      return `${kind} `;
  }
}
