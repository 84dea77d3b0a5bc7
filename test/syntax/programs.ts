/** Seeded random Go, thick with the forms that read as either a type or an expression. */
import fc from "fast-check";

/** E stands for an expression, P for a primary one, T for a type, S for a statement and D for a declaration. */
const GRAMMAR = {
  E: ["a", "P", "P", "P", "*E", "-E", "&P", "<-P", "E * E", "E | E", "E == E", "E && E"],
  P: [
    ...[
      "a",
      "a.b",
      "P.b",
      "P[E]",
      "a.b[T, T]",
      "(a)[T, T]",
      "P(E)",
      "P(a, E)",
      "P()",
      "(E)",
      "P[E:E]",
      "P.(T)",
      "new(T)",
      "(T)(E)",
    ],
    ...["[]T(E)", "[]T{E, a: E}", "map[T]T{a: {E}}", "(a.b[T]{a, E})", "func(a T) T { S }", "chan T(E)"],
  ],
  T: [
    ...["a", "a.b", "a[T]", "a.b[T, T]", "*T", "[]T", "[E]T", "(T)", "map[T]T", "chan T", "<-chan T", "chan<- T"],
    ...["func(T, T)", "func(a, b T) T", "func() (T, T)", "struct{ a T; b.c; *d[T] }", "interface{ m(T) T; ~T | T }"],
  ],
  S: [
    ...["a()", "P(E)", "E, E = E, E", "E <- E", "a := E", "var a T", "return E, E", "S; S", "{ S }", "l: S", "go P()"],
    ...["if E { S }", "if a := E; E { S } else { S }", "for E { S }", "for a := range E { S }", "for ; E; a++ { S }"],
    ...["switch E { case a, E: S }", "switch a := P.(type) { case T, T: S }", "select { case a := <-P: S }"],
  ],
  D: ["var _ = E", "var _ T", "type a T", "type a[b T,] T", "type a [E]T", "func f(a T) T { S }", "func f() { S; S }"],
};

const MAX_DEPTH = 5;

/** Files of one declaration. Most are sound; the rest join their parts in ways that Go rejects. */
export function programs(count, seed) {
  const choices = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { numRuns: 1, seed })[0];
  const expand = (text, depth) =>
    text.replace(/[DEPST]/g, (symbol) => {
      const forms = GRAMMAR[symbol];
      const choice = choices.next().value;
      const isLeaf = choice % MAX_DEPTH < depth - 1;
      return isLeaf ? forms[0] : expand(forms[Math.floor(choice / MAX_DEPTH) % forms.length], depth + 1);
    });
  return Array.from({ length: count }, () => `package p\n${expand("D", 0)}\n`);
}
