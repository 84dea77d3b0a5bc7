/** What a rule is. It matches a shape, proves that the rewrite is safe, and proposes it. */
import type { Node, NodeOf } from "../syntax/ast.ts";
import type { GoVersion } from "../syntax/go-version.ts";
import type { Pass } from "./pass.ts";

export interface Rule {
  readonly name: string;
  /** One line, in the imperative, without a full stop. It is also the default message of a fix. */
  readonly summary: string;
  /** For the manual: the shapes that it takes, and what it leaves alone. */
  readonly description: string;
  readonly before: string;
  readonly after: string;
  /** The oldest language version that can have the result. */
  readonly since?: GoVersion;
  /** Whether it runs only when it is named. Such a rule states its risk. */
  readonly optIn?: boolean;
  readonly risk?: string;
  /** The packages of which a site names one. A file that imports none of them is not searched. */
  readonly packages?: readonly string[];
  /**
   * A declaration is parsed and visited only if one of these starts in its code, or at the opening quote of a literal.
   * Parsing is a run's main cost, so they should be as narrow as they can be without missing a site, however it is
   * laid out.
   */
  readonly triggers: readonly Trigger[] | ((pass: Pass) => readonly Trigger[]);
  /** Whether a trigger also counts further inside a literal, as in a struct's tag. */
  readonly readsLiterals?: boolean;
  readonly visit?: Visitors;
  /** Called for each file whose text holds a trigger, for what lies outside its declarations. */
  visitFile?(pass: Pass): void;
}

/** A pattern has no flags but `m` or `u`, and must take linear time. */
export type Trigger = string | RegExp | Sieve;

/** A pattern, and a closer look at each match for what a pattern cannot say. */
export interface Sieve {
  readonly pattern: RegExp;
  /** Given the whole text and where the match starts. */
  keeps(text: string, pos: number): boolean;
}

export type Visitors = { readonly [Kind in Node["kind"]]?: (node: NodeOf<Kind>, pass: Pass) => void };
