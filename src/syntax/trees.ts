/** Parses a file's declarations on demand, and remembers the trees and the syntax errors. */
import type { BlockStmt, CompositeLit, Decl, Expr, File, Span } from "./ast.ts";
import { Cursor } from "./lower/cursor.ts";
import { funcDecl, genDecl } from "./lower/declarations.ts";
import { link, linkDeclaration } from "./lower/link.ts";
import { block } from "./lower/statements.ts";
import { Mask } from "./mask/mask.ts";
import type { Outline, SyntaxProblem } from "./outline.ts";
import { parseShape } from "./parser.ts";
import { attempt, Rejection } from "./problem.ts";
import { unexpected } from "./tokens.ts";
import { walk } from "./walk.ts";

export class Trees {
  /** In the order in which they were found. */
  readonly problems: SyntaxProblem[] = [];
  private readonly decls = new Map<Outline, Decl | Rejection>();
  private readonly bodies = new Map<Outline, BlockStmt | Rejection>();
  private readonly tables = new Map<Outline, readonly Expr[] | Rejection>();

  constructor(
    private readonly text: string,
    private readonly root: File,
  ) {}

  /** Leaves a function's body, or the elements of a table, for later. */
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
    const table = decl && tableOf(decl, outline);
    if (decl) this.body(outline, decl);
    if (table) this.elements(outline, table);
    return [this.decls, this.bodies, this.tables]
      .map((parts) => parts.get(outline))
      .find((part) => part instanceof Rejection);
  }

  private body(outline: Outline, decl: Decl): BlockStmt | undefined {
    const { bodyPos, end } = outline;
    if (bodyPos === undefined) return undefined;
    const body =
      this.bodies.get(outline) ??
      this.remember(this.bodies, outline, () => lowerBody(this.open({ pos: bodyPos, end }), decl));
    return body instanceof Rejection ? undefined : body;
  }

  private elements(outline: Outline, table: CompositeLit): readonly Expr[] {
    const elements =
      this.tables.get(outline) ??
      this.remember(this.tables, outline, () => {
        const { elements = [] } = tableOf(this.parseSpan(outline, outline), outline) ?? {};
        for (const element of elements) element.parent = table;
        return elements;
      });
    return elements instanceof Rejection ? [] : elements;
  }

  private parseDeclaration(outline: Outline): Decl | Rejection {
    const span = { pos: outline.pos, end: outline.bodyPos ?? outline.end };
    return this.remember(this.decls, outline, () => {
      const decl = this.parseSpan(outline, span, outline.tablePos);
      const table = tableOf(decl, outline);
      if (table) Object.defineProperty(table, "elements", { get: () => this.elements(outline, table) });
      return decl;
    });
  }

  private parseSpan(outline: Outline, span: Span, hollow?: number): Decl {
    const cursor = this.open(span, hollow);
    const decl = this.lowerDeclaration(cursor, outline);
    cursor.expect(";");
    return decl;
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

  private open(span: Span, hollow?: number): Cursor {
    const mask = new Mask(this.text, span, hollow);
    const shape = parseShape(mask.text);
    if (typeof shape !== "number") return new Cursor(mask, shape, this.root);
    const culprit = mask.tokenFrom(shape);
    throw new Rejection(culprit?.pos ?? span.pos, culprit ? unexpected(culprit) : "syntax error");
  }
}

function tableOf(decl: Decl, { tablePos }: Outline): CompositeLit | undefined {
  let table: CompositeLit | undefined;
  if (tablePos === undefined) return undefined;
  walk(decl, (node) => {
    if (node.kind === "CompositeLit" && node.lbrace === tablePos) table = node;
    return !table;
  });
  return table;
}

function lowerBody(cursor: Cursor, decl: Decl): BlockStmt {
  const body = block(cursor);
  link(body, decl);
  return body;
}
