/** Respells the Go that tree-sitter-go rejects or misreads. */
import { ASSIGN_OPERATORS, BINARY_OPERATORS, isCloser, oneOf } from "../tokens.ts";
import { LITERAL, NAME, type Draft } from "./draft.ts";

export function mendGaps(draft: Draft): void {
  mendGenericMethod(draft);
  // Backwards, so that a keyword has the last word on the tokens that it governs.
  for (let index = draft.tokens.length - 1; index >= 0; index--) mendToken(draft, index);
}

function mendToken(draft: Draft, index: number): void {
  const before = draft.kindAt(index - 1);
  switch (draft.kindAt(index)) {
    case ";":
      // To the grammar, an empty statement is a semicolon, and needs another to end it.
      if (before === ";" || before === "{" || before === ":") draft.respell(index, ";;");
      break;
    case "}":
      if (before === ":") draft.respell(index, ";;}"); // `A: B: }`
      break;
    case "string":
      if (draft.followsOperand(index)) draft.respell(index, '""'); // A struct tag.
      break;
    case "...":
      if (before === "[") draft.respell(index, LITERAL); // The grammar has `[...]T` only in a composite literal.
      break;
    case "~":
      draft.respell(index, "* "); // The grammar reads `~T[P]` as `(~T)[P]`.
      break;
    case "chan":
      if (before !== "<-" || draft.kindAt(index - 2) !== "chan") mendChannel(draft, index);
      break;
    case "if":
    case "for":
    case "switch":
      mendHeader(draft, index);
      break;
    case "const":
    case "var":
      forEachSpec(draft, index, (spec) => mendValueSpec(draft, index, spec));
      break;
    case "type":
      // `x.(type)` is read as an assertion, so that its cases may be any expressions.
      if (before === "(") draft.respell(index, NAME);
      else forEachSpec(draft, index, (spec) => mendTypeSpec(draft, spec));
      break;
    default:
  }
}

/** The grammar has no generic methods, so it gets two functions: `func a(r R); func m[P any]()`. */
function mendGenericMethod(draft: Draft): void {
  const name = draft.after(1);
  if (draft.kindAt(0) !== "func" || draft.kindAt(1) !== "(" || draft.kindAt(name + 1) !== "[") return;
  draft.respell(1, "a(");
  draft.respell(name - 1, ");func ");
}

/** The grammar may read `chan<- chan T` as `chan (<-chan T)`, so it does not see the arrow of a send-only type. */
function mendChannel(draft: Draft, first: number): void {
  let receives = draft.kindAt(first - 1) === "<-";
  for (let index = first; draft.kindAt(index) === "chan" && draft.kindAt(index + 1) === "<-"; index += 2) {
    // In `<-chan <-chan T` each arrow belongs to the keyword after it.
    receives &&= draft.kindAt(index + 2) === "chan";
    if (!receives) draft.hide(index + 1, index + 2);
  }
}

function mendHeader(draft: Draft, keyword: number): void {
  const kind = draft.kindAt(keyword);
  let lastPart = keyword + 1;
  let index = lastPart;
  for (let semicolons = 0; draft.kindAt(index) !== "{"; index = afterHeaderItem(draft, index)) {
    if (draft.kindAt(index) === ";") {
      // The grammar wants a statement in `if ; ok {`, and none in `for ;; {`.
      draft.respell(index, kind !== "for" && index === keyword + 1 ? "" : ";");
      lastPart = index + 1;
      semicolons++;
    }
    if (semicolons > 2 || endsHeader(draft, index)) return;
  }
  if (kind === "switch" && draft.kindAt(index - 2) === "type" && draft.kindAt(lastPart + 1) === ":=") {
    draft.hide(lastPart, lastPart + 2);
  }
  // A short body could pass for a composite literal: `for ok { f() }; g(); {}`.
  const last = draft.kindAt(draft.after(index) - 2);
  if (kind !== "switch" && last !== ";") draft.respell(index, "{;;");
  else if (last === "{") draft.respell(index, "{default:");
}

const isHeaderKeyword = oneOf(["if", "for", "switch", "end"]);

function endsHeader(draft: Draft, index: number): boolean {
  return isCloser(draft.kindAt(index)) || isHeaderKeyword(draft.kindAt(index));
}

/** In a header, a brace belongs to a literal only after a type literal. */
function afterHeaderItem(draft: Draft, index: number): number {
  if (!draft.startsTypeLiteral(index)) return draft.after(index);
  const next = draft.afterType(index);
  return draft.kindAt(next) === "{" ? draft.after(next) : next;
}

function forEachSpec(draft: Draft, keyword: number, visit: (spec: number) => void): void {
  if (draft.kindAt(keyword + 1) !== "(") return visit(keyword + 1);
  const closer = draft.after(keyword + 1) - 1;
  for (let spec = keyword + 2; spec < closer; spec = draft.seek(spec, ";") + 1) visit(spec);
}

/** The grammar wants a value in `const x int`, and a last semicolon in `const (x = 1)`. */
function mendValueSpec(draft: Draft, keyword: number, spec: number): void {
  const stop = draft.seek(spec, "=");
  const end = draft.seek(stop, ";");
  const value = draft.kindAt(keyword) === "const" && stop === end && end > spec + 1 ? `=${LITERAL}` : "";
  draft.respell(end, draft.kindAt(end) === ";" ? `${value};` : `${value};${draft.kindAt(end)}`);
}

/** `type T[P *C] …` declares an array, unless a comma, a tilde or a type literal shows that `P *C` is no product. */
function mendTypeSpec(draft: Draft, spec: number): void {
  const [opener, name, next] = [spec + 1, spec + 2, draft.kindAt(spec + 3)];
  if (draft.kindAt(opener) !== "[" || draft.kindAt(name) !== "name") return;
  if (next !== "*" && next !== "(" && next !== "~" && next !== "[") return;
  const isGeneric =
    next === "[" || draft.kindAt(draft.seek(name, ",")) === "," || holdsTypeTerm(draft, name + 1, draft.after(opener));
  draft.respell(name, isGeneric ? `a,${NAME}` : LITERAL);
}

const startsSuffix = oneOf(["(", "[", "."]);

function holdsTypeTerm(draft: Draft, start: number, end: number): boolean {
  for (let index = start; index < end;) {
    if (draft.kindAt(index) === "~") return true;
    if (draft.startsTypeLiteral(index)) {
      index = draft.afterType(index);
      if (!draft.continuesAsValue(index)) return true;
      index = draft.after(index);
    } else {
      // Types in a call or a conversion are no terms: `[N * len((*[2]int)(nil))]`.
      const isSuffix = index > start && draft.followsOperand(index);
      const hasSuffix = draft.kindAt(index) === "(" && startsSuffix(draft.kindAt(draft.after(index)));
      index = isSuffix || hasSuffix ? draft.after(index) : index + 1;
    }
  }
  return false;
}

const precedesOperand = oneOf([
  ...BINARY_OPERATORS,
  ...ASSIGN_OPERATORS,
  ...["(", "[", "{", ",", ";", ":", "!", "~", "return", "case", "range", "if", "for", "switch"],
] as const);

/**
 * The grammar takes a type literal as an operand in few places, but `a[T]` is both an expression and a type.
 * Returns the index after the type that starts at `index`, if it may need that wrapper, as in `new([]int)`.
 */
export function afterBareType(draft: Draft, index: number): number | undefined {
  if (!draft.startsTypeLiteral(index) || !precedesOperand(draft.kindAt(index - 1))) return undefined;
  const end = draft.afterType(index);
  return draft.continuesAsValue(end) ? undefined : end;
}
