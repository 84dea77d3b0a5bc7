/** Spares tree-sitter work. It costs about a microsecond a token, and double where a name may be a type. */
import { ASSIGN_OPERATORS, isLiteral, oneOf } from "../tokens.ts";
import { LITERAL, type Draft } from "./draft.ts";

const precedesValue = oneOf([
  ...ASSIGN_OPERATORS,
  ...["&&", "||", "!", "==", "!=", "<", "<=", ">", ">=", "+", "-", ":", "return", "if", "range", "go", "defer"],
] as const);

export function takeShortcuts(draft: Draft): void {
  // The end of the outermost brackets in which a name may be followed by its type or its parameters.
  let declarationsEnd = 0;
  for (let index = 0; index < draft.tokens.length; index++) {
    const kind = draft.kindAt(index);
    if (kind === "name" || isLiteral(kind)) shortenOperand(draft, index, index < declarationsEnd);
    // A selector binds tighter than anything, so it cannot change the shape around it.
    else if (kind === "." && draft.kindAt(index + 1) === "name") draft.hide(index, ++index + 1);
    else if (kind === "{") hideKeys(draft, index);
    else if (kind === "struct" || kind === "interface" || kind === "var" || kind === "const" || kind === "type") {
      declarationsEnd = Math.max(declarationsEnd, draft.after(index + 1));
    }
  }
}

function shortenOperand(draft: Draft, index: number, mayBeDeclared: boolean): void {
  const before = draft.kindAt(index - 1);
  const next = draft.afterSelectors(index);
  const after = draft.kindAt(next);
  if (after === "," && (before === "(" || before === "," || before === "{")) {
    // `f(x, y, g())` has the shape of `f(g())`.
    draft.hide(index, next + 1);
  } else if (after === "(" && (precedesValue(before) || (!mayBeDeclared && (before === ";" || before === "{")))) {
    // The grammar need not try `f(x)` as a conversion too.
    draft.respell(index, LITERAL);
  }
}

/** `T{x: f(), y: g()}` has the shape of `T{f(), g()}`. */
function hideKeys(draft: Draft, brace: number): void {
  for (let index = brace; index === brace || draft.kindAt(index) === ","; index = draft.seek(index + 1, ",")) {
    const kind = draft.kindAt(index + 1);
    if ((kind !== "name" && !isLiteral(kind)) || draft.kindAt(index + 2) !== ":") return;
    draft.hide(index + 1, index + 3);
  }
}
