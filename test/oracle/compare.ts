/** Compares the checker with the oracle. */
import { Loader } from "../../src/load/loader.ts";
import type { Expr, Node } from "../../src/syntax/ast.ts";
import { loadParser } from "../../src/syntax/parser.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { enclosing, isExpr, walk } from "../../src/syntax/walk.ts";
import type { Info } from "../../src/types/info.ts";
import { readEnvironment } from "../../src/workspace/environment.ts";
import { UNKNOWN_MARK } from "./canonical.ts";
import { answersFor, consultOracle, environmentOf } from "./oracle.ts";
import type { Subject } from "./oracle.ts";
import { agrees, ask } from "./questions.ts";
import type { Tally } from "./tally.ts";

/** A loader keeps every tree and type that it has made, so a new one takes over after this many expressions. */
const EXPRESSIONS_PER_LOADER = 1_500_000;

/** `only` picks among the subject's packages by path, without asking the oracle again. */
export async function compare(subject: Subject, tally: Tally, only = /(?:)/): Promise<void> {
  await loadParser();
  let loader = loaderFor(subject);
  let openedAt = tally.expressions;
  for (const pkg of consultOracle(subject).filter(({ path }) => only.test(path))) {
    if (pkg.error) {
      tally.skipped.push(`${pkg.path}: ${pkg.error}`);
      continue;
    }
    if (tally.expressions - openedAt > EXPRESSIONS_PER_LOADER) {
      loader = loaderFor(subject);
      openedAt = tally.expressions;
    }
    tally.packages++;
    const { strings, facts } = answersFor(pkg);
    const folder = loader.open(pkg.dir);
    for (const [path, numbers] of Object.entries(facts)) {
      try {
        const file = folder.files.find((file) => file.path === path);
        if (!file) throw new Error("the loader does not have the file");
        new FileComparison(file, folder.infoOf(file, loader.buildOn()), tally).run(numbers, strings);
      } catch (error) {
        const stack = error instanceof Error ? error.stack?.split("\n").slice(1, 6).join("\n") : "";
        tally.add("crash", clip(String(error)), () => `${path}\n${stack}`);
      }
    }
  }
}

export function loaderFor(subject: Subject): Loader {
  return new Loader(readEnvironment(subject.dir, environmentOf(subject)), { deps: "source" });
}

class FileComparison {
  private readonly expressions = new Map<number, Expr>();

  constructor(
    private readonly file: SourceFile,
    private readonly info: Info,
    private readonly tally: Tally,
  ) {}

  run(facts: readonly number[], strings: readonly string[]): void {
    const { file, info, tally } = this;
    for (const { pos, message } of this.readTree())
      tally.add("false error", "syntax", () => this.site(pos, pos, message));
    const asked = new Set<Expr>();
    const unknown = new Set<Expr>();
    for (let i = 0; i < facts.length; i += 4) {
      const [pos = 0, end = 0, questionIndex = 0, answerIndex = 0] = facts.slice(i, i + 4);
      const [question = "", theirs = ""] = [strings[questionIndex], strings[answerIndex]];
      const expr = this.expressions.get(this.keyOf(pos, end));
      if (!expr) {
        tally.add("difference", "no such expression", () => this.site(pos, end, `${question}: ${theirs}`));
        continue;
      }
      if (question === "value" && isRepeated(expr)) continue;
      asked.add(expr);
      tally.answers++;
      const ours = ask(info, question, expr);
      if (agrees(ours, theirs)) continue;
      const isUnknown = ours.includes(UNKNOWN_MARK);
      if (isUnknown && unknown.has(expr)) continue;
      if (isUnknown) unknown.add(expr);
      tally.add(isUnknown ? "unknown" : "difference", `${question} of ${shapeOf(expr)}`, () =>
        this.site(pos, end, `\n      go:   ${clip(theirs)}\n      ours: ${clip(ours)}`),
      );
    }
    tally.expressions += asked.size;
    tally.unknownExpressions += unknown.size;
    for (const { code, node, message } of file.parseAll().flatMap((decl) => info.errorsOf(decl))) {
      tally.add("false error", `${code} at ${node.kind}`, () => this.site(node.pos, node.end, message));
    }
  }

  private readTree(): SourceFile["problems"] {
    for (const decl of this.file.parseAll()) {
      walk(decl, (node) => {
        if (isExpr(node)) this.expressions.set(this.keyOf(node.pos, node.end), node);
      });
    }
    return this.file.problems;
  }

  private keyOf(pos: number, end: number): number {
    return pos * (this.file.text.length + 1) + end;
  }

  private site(pos: number, end: number, remark: string): string {
    const { line, column } = this.file.position(pos);
    return `${this.file.path}:${line}:${column}: \`${clip(this.file.text.slice(pos, end), 70)}\` ${remark}`;
  }
}

/** In `const ( A = 1 << iota; B )` go/types keeps B's values for A's expression. The uses of A and B are still compared. */
function isRepeated(expr: Expr): boolean {
  const spec = enclosing(expr, "ValueSpec");
  if (spec?.parent.kind !== "GenDecl" || spec.parent.keyword !== "const") return false;
  const { specs } = spec.parent;
  const next = specs[specs.indexOf(spec) + 1];
  return next?.kind === "ValueSpec" && next.values.length === 0;
}

function shapeOf(node: Node): string {
  return `${node.kind} in ${node.parent?.kind}`;
}

function clip(text: string, width = 200): string {
  const line = text.slice(0, 4 * width).replace(/\s+/g, " ");
  return line.length > width ? `${line.slice(0, width)}…` : line;
}
