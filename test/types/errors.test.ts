import { describe, expect, test } from "vitest";
import { describeWithGo } from "../support/go.ts";
import { check, compilerErrors } from "./support.ts";

const PRELUDE = `package p

type (
	Point  struct{ X, Y int }
	Circle struct{ Point; R int }
	Ring   struct{ *Circle }
	Twice  struct{ Point; Other }
	Other  struct{ X int }
	Mover  interface{ Move() }
	Number interface{ ~int | ~float64 }
	Box[T Number] struct{ v T }
	Count  int
)

func (*Point) Move()                  {}
func none()                           {}
func pair() (int, error)              { return 0, nil }
func list(...int)                     {}
func same[T any](a, b T) T            { return a }
func identity[T any](a T) T           { return a }
func zero[T any]() (t T)              { return }
func key[K comparable](K)             {}
func first[S ~[]E, E any](s S) E      { return s[0] }

var (
	n int; u uint8; f float64; s string; b bool; a any
	p Point; ints []int; array [3]int; m map[string]Point; mover Mover
	in <-chan int; out chan<- int
)
`;

/** Function bodies, by the one error that each must give. */
const BODIES = {
  valid: [
    "_ = []func(int) int{identity}; _ = (func(int) int)(identity); make(chan func(bool) bool) <- identity",
    "x := 0; x++",
    "switch { case true: case true: }",
    "switch a { case 1, 1.0, Count(1): }",
    "_ = f / 0",
    "_ = ints[5:9]; _ = array[3:]",
    "goto end; { x := 1; _ = x }; const c = 1; type t int; end:",
    "_ = func() int { for { select { default: break } } }",
    "_ = func() int { panic(1) }",
    "key(a)",
    "const count float32 = 2; _ = n << count",
    "const ( _ = iota; _ = len([1]func(){func() { _ = iota }}) )",
    "(<-in); (none()); copy(ints, ints); defer recover()",
    "_ = map[bool]int{b: 1, b: 2}",
  ],
  undefined: [
    "_ = nowhere",
    "_ = p.Z",
    "_ = Twice{}.X",
    "_ = Point{Z: 1}",
    "goto nowhere",
    "_ = Point.Move",
    "(&mover).Move()",
    "{ type t int }; var _ t",
    "out: for { func() { break out }(); break out }",
  ],
  redeclared: [
    "x := 1; x := 2; _ = x",
    "x, x := 1, 2; _ = x",
    "var x int; const x = 1; _ = x",
    "_ = func(x, x int) {}",
    "_ = func(x int) { var x int }",
    "type t struct{ x, x int }",
    "l: for { break l }; l: for {}",
    "_ := 1",
    "var _ func(x int) (x int)",
    "for _ := range ints {}",
  ],
  "unused variable": [
    "x := 1",
    "var x int; x = 1",
    "for i := range ints {}",
    "switch x := a.(type) { case int: }",
    "x := 1; func() { x = 2 }()",
    "x, err := pair(); _ = x",
    "x := 1; (x) = 2",
  ],
  "unused label": ["l: for {}"],
  "unused result": ["n + 1", "len(s)", "append(ints, 1)", "int(f)", "p.X", "defer cap(ints)", "min(1, 2)", "a.(int)"],
  mismatch: [
    "n = f",
    "n = s[0]",
    "s = 1",
    "n = nil",
    "x := nil; _ = x",
    "mover = p",
    "_ = n + f",
    "_ = n == s",
    "_ = p == nil",
    "_ = mover == p",
    "_ = string(f)",
    "_ = []int(s)",
    "_ = int(nil)",
    "_ = Count(s)",
    "n, s = 1",
    "n = pair()",
    "list(ints)",
    "list(1, ints...)",
    "none(1)",
    "return 1",
    "_ = func() int { return }",
    "_ = Point{1}",
    "_ = mover.(Point)",
    "in = out",
    "out <- s",
    "same(n, f)",
    'same(1, "")',
    "zero()",
    "_ = identity",
    "key(ints)",
    "first(m)",
    "var _ Box[string]",
    "same(nil, nil)",
    "copy(ints, s)",
    "_ = append(ints, s)",
    "for a, b = range in {}",
    "for s = range ints {}",
    "switch n { case s: }",
    "_ = min(n, f)",
    "var c Count; n += c",
    "var c Count; n, c = a.(int); _ = c",
  ],
  operand: [
    "_ = -s",
    "_ = !n",
    "_ = f % f",
    "_ = b < b",
    "_ = ints == ints",
    "_ = nil == nil",
    "_ = f << 1",
    "_ = n << f",
    "f = 1 << n",
    "_ = *n",
    "_ = &m[s]",
    "_ = <-out",
    "in <- 1",
    "close(in)",
    "s++",
    "if n {}",
    "s[0] = 1",
    "m[s].X = 1",
    "m[s].Move()",
    "_ = n[0]",
    "_ = ints[f]",
    "_ = [1]int{}[:]",
    "_ = s[0:1:2]",
    "_ = len(n)",
    "_ = cap(m)",
    "_ = n.(int)",
    "n()",
    "_ = none()",
    "_ = Point",
    "_ = len",
    "var _ n",
    "for range f {}",
    "_ = make(int)",
    "switch (struct{ f func() }{}) {}",
  ],
  constant: [
    "u = 256",
    "u = -1",
    "n = 1.5",
    "_ = uint8(255) + 1",
    "_ = -uint(1)",
    "_ = int8(200)",
    "a = 1 << 64",
    "_ = float32(1e39)",
    "_ = u + 300",
    "_ = 1 << 600",
    "_ = n / 0",
    "n %= 0",
    "_ = 1.0 / 0",
    "_ = n << -1",
    "_ = array[3]",
    "_ = ints[-1]",
    '_ = "abc"[3]',
    "_ = ints[2:1]",
    "_ = array[:4]",
    "_ = [1]int{1, 2}",
    "_ = []int{n: 1}",
    "_ = make([]int, 2, 1)",
    "const c = n",
    "var _ [n]int",
    "var _ [-1]int",
    "u = 300 << n",
    "for u = range 300 {}",
  ],
  duplicate: [
    "switch n { case 1, 2 - 1: }",
    'switch s { case "a": case "a": }',
    "switch a.(type) { case byte, uint8: }",
    "switch a.(type) { case nil, nil: }",
    "switch { default: default: }",
    "_ = map[float64]int{1: 1, 1.0: 2}",
    "_ = map[bool]int{true: 1, true: 2}",
    "_ = []int{1, 0: 2}",
    "_ = Point{X: 1, X: 2}",
    "_ = Circle{Point: p, X: 1}",
  ],
  "missing return": [
    "_ = func() int {}",
    "_ = func() int { if b { return 1 } }",
    "_ = func() int { for { break } }",
    "_ = func() int { l: for { for { break l } } }",
    "_ = func() int { switch { case b: return 1 } }",
    "_ = func() int { for range 1 { return 1 } }",
    "_ = func(panic func(int)) int { panic(1) }",
  ],
  jump: [
    "goto l; x := 1; _ = x; l:",
    "goto l; { l: }",
    "break",
    "switch { default: continue }",
    "l: switch { default: for { continue l } }",
    "switch { default: fallthrough }",
    "switch a.(type) { case int: fallthrough; default: }",
  ],
  invalid: [
    "_ = iota",
    "type t struct{ *Mover }",
    "_ = _",
    "var _ map[[]int]int",
    "var _ Number",
    "var _ Box",
    "var _ Box[int, int]",
    "type t struct{ t }",
    "type t [1]t",
    "type t t",
    "type t = []t",
    "_ = Ring{R: 1}",
    "_ = Point{X: 1, 2}",
    "_ = func() (x int) { { x := 1; _ = x; return } }",
  ],
};

const DECLARATIONS = {
  valid: [
    "func init() {}; func init() {}; var _, _ = 1, 2",
    "func _[T any](m Mover) T { return m.(T) }",
    "type v1[T any] func(T); func v2[T any](T, v1[T]) {}; func _(c chan int, f v1[<-chan int]) { v2(c, f) }",
    "type v3[T any] interface{}; func v4[T any](v3[T], T) {}; func _(x v3[int]) { v4(x, s) }",
    "type v5 int; func (v5) m() bool { return b }; func v6[T interface{ v5; m() R }, R any](T) {}; func _() { v6(v5(1)) }",
    "var f1 func(); func f2() { f1 = f2 }",
    "type l1 struct{ next *l1; all []l1 }",
  ],
  redeclared: [
    "func d1() {}; var d1 int",
    "type d2 int; func (d2) m() {}; func (*d2) m() {}",
    "type d3 struct{ m int }; func (d3) m() {}",
    "func _[T any](T int) {}",
  ],
  invalid: [
    "var c1 = c1",
    "const c2, c3 = c3, c2",
    "type c4 c5; type c5 c4",
    "func (int) m() {}",
    "type c8[T any] T",
    "type c9 interface{ c9 }",
  ],
};

const cases = (table, wrap) =>
  Object.entries(table).flatMap(([code, texts]) => texts.map((text) => [code, text, wrap(text)]));
const CASES = [
  ...cases(BODIES, (body) => `package p\nfunc _() {\n${body}\n}\n`),
  ...cases(DECLARATIONS, (text) => `package p\n${text}\n`),
];

test.each(CASES)("%s: %s", (code, _, text) => {
  const { errors, file } = check([text, PRELUDE]);
  expect([...new Set(errors().map((error) => error.code))]).toEqual(code === "valid" ? [] : [code]);
  expect(file.problems).toEqual([]);
});

describeWithGo("the compiler", () => {
  test("rejects the same cases", async () => {
    const verdicts = await compilerErrors(
      { "go.mod": "module p\ngo 1.27\n", "p.go": PRELUDE },
      CASES.map(([, , text]) => text),
    );
    expect(CASES.filter(([code], i) => (code === "valid") !== (verdicts[i] === undefined))).toEqual([]);
  });
});

describe("Go versions", () => {
  const imports = { strings: "package strings; func Cut() {}; type Builder struct{}; func (*Builder) Cap() {}" };
  test.each([
    [13, "var _ = 0b1"],
    [13, "func _(n int) { _ = 1 << n }"],
    [17, "func _(s []int) { _ = (*[1]int)(s) }"],
    [18, "var _ any"],
    [18, "func _[T interface{}]() {}"],
    [18, 'import "strings"; var _ = strings.Cut'],
    [12, 'import "strings"; func _(b *strings.Builder) { b.Cap() }'],
    [20, "func _(s []int) { _ = [1]int(s) }"],
    [20, 'import "unsafe"; var _ = unsafe.StringData("")'],
    [20, "func f[K comparable]() {}; var _ = f[error]"],
    [21, "var _ = min(1, 2)"],
    [21, "func f[T any](T) {}; var _ func(int) = f"],
    [22, "func _() { for range 3 {} }"],
    [23, "func _(f func(func() bool)) { for range f {} }"],
    [23, "type A[T any] = []T"],
    [26, "var _ = new(1)"],
    [27, "type T int; func (T) m[U any]() {}"],
    [27, "type A struct{ x int }; var _ = struct{ A }{x: 1}"],
    [27, "func f[T any](T) {}; var _ = []func(int){f}"],
  ])("Go 1.%i is needed for %s", (version, text) => {
    const codes = (version) =>
      check(`package p; ${text}`, { version, imports })
        .errors()
        .map(({ code }) => code);
    expect([codes(version - 1), codes(version)]).toEqual([["version"], []]);
  });

  test("before Go 1.21, an interface's type arguments are inferred from its name", () => {
    const text = "package p; type I[T any] interface{}; func f[T any](I[T]) {}; func _(i I[int]) { f(i) }";
    expect([20, 21].map((version) => check(text, { version }).errors().length)).toEqual([0, 1]);
  });
});
