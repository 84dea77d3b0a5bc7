/** A look at a statement's outermost tokens, to tell whether the declaration around it is worth parsing. */
import type { Span } from "./ast.ts";
import { attempt, Rejection } from "./problem.ts";
import { Scanner } from "./scanner.ts";
import { isCloser, isOpener, type Token } from "./tokens.ts";

export interface Glance {
  /** Up to the first semicolon. An opening bracket stands for all up to its partner. */
  readonly tokens: readonly Token[];
  /** Whether the block ends after them. */
  readonly isLast: boolean;
}

/**
 * Whether the first `name` in the span surely means what it does outside, as in `name.f` or `f(name)`. It cannot be
 * a member, a key, a label or a declaration.
 */
export function surelyUses(text: string, { pos, end }: Span, name: string): boolean {
  const isUsed = attempt(() => {
    const scanner = new Scanner(text, pos, end);
    let before = scanner.take();
    while (!scanner.at("end") && (scanner.token.text !== name || before.kind === ".")) before = scanner.take();
    scanner.take();
    return scanner.at(".") || scanner.at(")");
  });
  return isUsed === true;
}

/** Absent if the text cannot be read as Go. */
export function glanceAt(text: string, pos: number): Glance | undefined {
  const glance = attempt(() => {
    const scanner = new Scanner(text, pos);
    const tokens: Token[] = [];
    for (scanner.take(); !scanner.at(";") && !scanner.at("end") && !isCloser(scanner.token.kind);) {
      const { token } = scanner;
      if (isOpener(token.kind)) scanner.skipBrackets();
      else scanner.take();
      tokens.push({ ...token, end: scanner.lastEnd });
    }
    scanner.accept(";");
    return { tokens, isLast: scanner.at("}") };
  });
  return glance instanceof Rejection ? undefined : glance;
}
