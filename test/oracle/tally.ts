/** Counts what a comparison finds, and keeps a few examples of each kind. */

export type Verdict = "difference" | "false error" | "unknown" | "crash";

interface Group {
  count: number;
  readonly examples: string[];
}

export class Tally {
  packages = 0;
  expressions = 0;
  answers = 0;
  /** Expressions with at least one answer that is unknown. */
  unknownExpressions = 0;
  /** The packages that Go rejects, each with its first error. */
  readonly skipped: string[] = [];
  readonly totals: Record<Verdict, number> = { difference: 0, "false error": 0, unknown: 0, crash: 0 };
  private readonly groups = new Map<string, Group>();

  constructor(private readonly examplesPerKind = 3) {}

  add(verdict: Verdict, kind: string, describe: () => string): void {
    this.totals[verdict]++;
    const title = `${verdict}: ${kind}`;
    const group = this.groups.get(title) ?? { count: 0, examples: [] };
    this.groups.set(title, group);
    // Neighbours tend to share a cause, so the examples are the 1st, 4th, 16th… once the first few are in.
    const isSpaced = Math.log2(++group.count) % 2 === 0;
    if (group.examples.length < this.examplesPerKind) group.examples.push(describe());
    else if (isSpaced) group.examples.splice(0, this.examplesPerKind, ...group.examples.slice(1), describe());
  }

  /** No answer differs, no valid code is rejected, and under 0.01% of the expressions are unknown. */
  get passes(): boolean {
    const { difference, crash, "false error": falseErrors } = this.totals;
    return difference + crash + falseErrors === 0 && this.unknownExpressions * 10_000 < this.expressions;
  }

  /** The most frequent kind first. */
  details(): string[] {
    return [...this.groups]
      .sort(([, a], [, b]) => b.count - a.count)
      .map(([title, { count, examples }]) => [`${count} × ${title}`, ...examples].join("\n  "));
  }

  summary(): string {
    const { difference, crash, "false error": falseErrors } = this.totals;
    const share = ((100 * this.unknownExpressions) / (this.expressions || 1)).toFixed(4);
    return (
      `${this.packages} packages (${this.skipped.length} more do not compile), ${this.expressions} expressions, ` +
      `${this.answers} answers: ${difference} differences, ${falseErrors} false errors, ${crash} crashes, ` +
      `${this.unknownExpressions} expressions unknown (${share}%)`
    );
  }
}
