/** The checker's answers to the questions that go/facts.go answers for go/types. */
import type { Expr } from "../../src/syntax/ast.ts";
import type { Info, Selection } from "../../src/types/info.ts";
import { printConstant, printEntity, printType, printTypes, UNKNOWN_MARK } from "./canonical.ts";

export function ask(info: Info, question: string, expr: Expr): string {
  const ident = expr.kind === "Ident" ? expr : undefined;
  switch (question) {
    case "mode":
      return info.modeOf(expr).replace("unknown", UNKNOWN_MARK);
    case "type":
      return printType(info.typeOf(expr));
    case "value":
      return printIfKnown(info.valueOf(expr), printConstant);
    case "use":
      return printIfKnown(ident && info.objectOf(ident), printEntity);
    case "declaration":
      return printIfKnown(ident && info.declaredBy(ident), printEntity);
    case "declared type":
      return printIfKnown(ident && info.declaredBy(ident)?.type, printType);
    case "type arguments":
      return printIfKnown(ident && info.typeArgsOf(ident), printTypes);
    case "selection": {
      const selection = expr.kind === "SelectorExpr" ? info.selectionOf(expr) : undefined;
      if (selection) return printSelection(selection);
      return info.modeOf(expr) === "unknown" ? UNKNOWN_MARK : "none";
    }
    default:
      throw new Error(`the oracle answered an unexpected question: ${question}`);
  }
}

function printIfKnown<T>(answer: T | undefined, print: (answer: T) => string): string {
  return answer === undefined ? UNKNOWN_MARK : print(answer);
}

function printSelection({ kind, through, object, isIndirect }: Selection): string {
  return [kind, ...through.map((field) => field.name), object.name, ...(isIndirect ? ["(indirect)"] : [])].join(" ");
}

/** go/constant rounds very large and very small fractions to 512 bits, and the oracle marks those with `~`. */
export function agrees(ours: string, theirs: string): boolean {
  if (!theirs.startsWith("~") || ours === theirs) return ours === theirs;
  const [exact, rounded] = [parseFraction(ours), parseFraction(theirs.slice(1))];
  if (!exact || !rounded) return false;
  const [a, b] = [exact[0] * rounded[1], rounded[0] * exact[1]];
  return ((a - b) << 500n) ** 2n <= a ** 2n;
}

function parseFraction(text: string): [bigint, bigint] | undefined {
  const [, numerator, denominator = "1"] = /^(-?\d+)(?:\/(\d+))?$/.exec(text) ?? [];
  return numerator === undefined ? undefined : [BigInt(numerator), BigInt(denominator)];
}
