/** Walks a mask's tokens and tree-sitter's nodes in step. */
import type { File, Ident } from "../ast.ts";
import { MAX_NESTING, TOO_NESTED } from "../limits.ts";
import type { Mask } from "../mask/mask.ts";
import type { Form, Shape } from "../parser.ts";
import { Rejection } from "../problem.ts";
import { unexpected, type Token, type TokenKind } from "../tokens.ts";

const END: Token = { kind: "end", pos: 0, end: 0, text: "" };

/** An array that has grown keeps room for 16 more items. Most lists in a tree have one or two, and trees live long. */
export function trimmed<Item>(items: readonly Item[]): Item[] {
  return items.slice();
}

export class Cursor {
  token: Token;
  /** The end of the last token taken. */
  end = 0;
  private index = 0;
  private node = 0;
  private nesting = 0;

  /** `parent` is that of every new node, until the tree is linked. */
  constructor(
    private readonly mask: Mask,
    private readonly shape: Shape,
    readonly parent: File,
  ) {
    this.token = mask.tokens[0] ?? END;
  }

  /** The outermost form that starts at the token and is not yet entered. */
  get form(): Form | undefined {
    const { forms, starts } = this.shape;
    return this.node < starts.length && starts[this.node] === this.mask.offsets[this.index]
      ? forms[this.node]
      : undefined;
  }

  /** Steps into the form, if it is the one that starts here. */
  enter(form: Form): boolean {
    if (this.form !== form) return false;
    this.node++;
    return true;
  }

  at(kind: TokenKind): boolean {
    return this.token.kind === kind;
  }

  /** Whether the token is a name that starts no larger expression or type. */
  atLoneName(): boolean {
    return this.at("name") && this.peek() !== "." && !this.form;
  }

  peek(): TokenKind {
    return (this.mask.tokens[this.index + 1] ?? END).kind;
  }

  take(): Token {
    const taken = this.token;
    if (taken.kind === "end") this.reject();
    this.end = taken.end;
    this.token = this.mask.tokens[++this.index] ?? END;
    return taken;
  }

  accept(kind: TokenKind): boolean {
    return this.at(kind) && Boolean(this.take());
  }

  expect(kind: TokenKind): Token {
    return this.at(kind) ? this.take() : this.reject(unexpected(this.token, kind));
  }

  ident(kind: "name" | "type" = "name"): Ident {
    const { pos, end, text } = this.expect(kind);
    return { kind: "Ident", pos, end, parent: this.parent, name: text };
  }

  /** Reads items up to and including `closer`. The last separator is optional. */
  list<Item>(separator: "," | ";", closer: TokenKind, item: (cursor: Cursor) => Item): Item[] {
    const items: Item[] = [];
    while (!this.at(closer)) {
      items.push(item(this));
      if (!this.accept(separator)) break;
    }
    this.expect(closer);
    return trimmed(items);
  }

  descend(): void {
    if (++this.nesting > MAX_NESTING) this.reject(TOO_NESTED);
  }

  ascend(): void {
    this.nesting--;
  }

  /** For what the grammar accepts and Go does not. */
  reject(message = unexpected(this.token), pos = this.token.pos): never {
    throw new Rejection(pos, message);
  }
}
