/** Parses a file's declarations on demand, and remembers the trees and the syntax errors. */
import type { BlockStmt, Decl, File, Span } from "./ast.ts";
import { Cursor } from "./lower/cursor.ts";
import { funcDecl, genDecl } from "./lower/declarations.ts";
import { link, linkDeclaration } from "./lower/link.ts";
import { block } from "./lower/statements.ts";
import { Mask } from "./mask/mask.ts";
import type { Outline, SyntaxProblem } from "./outline.ts";
import { parseShape } from "./parser.ts";
import { attempt, Rejection } from "./problem.ts";
import { unexpected } from "./tokens.ts";

export class Trees {
  /** In the order in which they were found. */
  readonly problems: SyntaxProblem[] = [];
  private readonly decls = new Map<Outline, Decl | Rejection>();
  private readonly bodies = new Map<Outline, BlockStmt | Rejection>();

  constructor(
    private readonly text: string,
    private readonly root: File,
  ) {}

  /** Leaves a function's body for later. */
  declaration(outline: Outline): Decl | undefined {
    const decl = this.decls.get(outline) ?? this.parseDeclaration(outline);
    return decl instanceof Rejection ? undefined : decl;
  }

  /** Parses a function's signature and body in one run of the parser, unless the signature is parsed already. */
  wholeDeclaration(outline: Outline): Decl | undefined {
    // After an error, the parts are parsed one by one, so that a broken body leaves the signature.
    if (outline.bodyPos !== undefined && !this.decls.has(outline)) attempt(() => this.parseFunction(outline));
    return this.declaration(outline);
  }

  problemOf(outline: Outline): SyntaxProblem | undefined {
    const decl = this.wholeDeclaration(outline);
    if (decl) this.body(outline, decl);
    return [this.decls.get(outline), this.bodies.get(outline)].find((part) => part instanceof Rejection);
  }

  private body(outline: Outline, decl: Decl): BlockStmt | undefined {
    const { bodyPos, end } = outline;
    if (bodyPos === undefined) return undefined;
    const body =
      this.bodies.get(outline) ??
      this.remember(this.bodies, outline, () => lowerBody(this.open({ pos: bodyPos, end }), decl));
    return body instanceof Rejection ? undefined : body;
  }

  private parseDeclaration(outline: Outline): Decl | Rejection {
    const span = { pos: outline.pos, end: outline.bodyPos ?? outline.end };
    return this.remember(this.decls, outline, () => {
      const cursor = this.open(span);
      const decl = this.lowerDeclaration(cursor, outline);
      cursor.expect(";");
      return decl;
    });
  }

  private parseFunction(outline: Outline): void {
    const cursor = this.open(outline);
    const decl = this.lowerDeclaration(cursor, outline);
    this.bodies.set(outline, lowerBody(cursor, decl));
    this.decls.set(outline, decl);
  }

  private lowerDeclaration(cursor: Cursor, outline: Outline): Decl {
    const { keyword, end } = outline;
    const decl: Decl = keyword === "func" ? funcDecl(cursor, end, this.bodyReader(outline)) : genDecl(cursor, keyword);
    linkDeclaration(decl);
    return decl;
  }

  /** A method of its own, so that the closure keeps no cursor alive. */
  private bodyReader(outline: Outline): () => BlockStmt | undefined {
    return () => {
      const decl = this.declaration(outline);
      return decl && this.body(outline, decl);
    };
  }

  private remember<Tree>(store: Map<Outline, Tree | Rejection>, outline: Outline, parse: () => Tree): Tree | Rejection {
    const outcome = attempt(parse);
    store.set(outline, outcome);
    if (outcome instanceof Rejection) this.problems.push(outcome);
    return outcome;
  }

  private open(span: Span): Cursor {
    const mask = new Mask(this.text, span);
    const shape = parseShape(mask.text);
    if (typeof shape !== "number") return new Cursor(mask, shape, this.root);
    const culprit = mask.tokenFrom(shape);
    throw new Rejection(culprit?.pos ?? span.pos, culprit ? unexpected(culprit) : "syntax error");
  }
}

function lowerBody(cursor: Cursor, decl: Decl): BlockStmt {
  const body = block(cursor);
  link(body, decl);
  return body;
}
