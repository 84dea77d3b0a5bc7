import { describe, expect, test, vi } from "vitest";
import { SourceFile } from "../../src/syntax/source-file.ts";
import { findAll } from "../../src/syntax/walk.ts";
import { basic } from "../../src/types/basic.ts";
import { newConst, newNamed } from "../../src/types/construct.ts";
import { methodSet } from "../../src/types/members.ts";
import { spell, typeString } from "../../src/types/printer.ts";
import { check } from "./support.ts";

const messages = (errors) => errors.map(({ message }) => message);

describe("laziness", () => {
  const imports = {
    a: 'package a; import "b"; import "c"; type T struct{ N int; B b.B }; func (T) M(c.C) {}; func F(interface{ M(c.C) }) int',
    b: "package b; type B int",
    c: "package c; type C int",
  };

  test("a name is looked up without parsing other declarations, or its own body", () => {
    const file = new SourceFile("p.go", "package p; func F() T { ( ) }; type T int; var v = 1 1");
    const parse = vi.spyOn(file, "parse");
    const { pkg } = check([file]);
    expect(parse).not.toHaveBeenCalled();
    expect(typeString(pkg.lookup("F").type)).toBe("func() p.T");
    expect(parse.mock.calls.map(([outline]) => outline.names)).toEqual([["F"], ["T"]]);
    expect(file.problems).toEqual([]);
  });

  test("a package is loaded only when a type depends on it, or the errors do", () => {
    const { info, find, loaded, errors } = check('package p; import "a"; func _(t a.T) { _ = a.F(t) + t.N }', {
      imports,
    });
    expect(typeString(info.typeOf(find("a.F(t) + t.N")))).toBe("int");
    expect(loaded()).toEqual(["a"]);
    expect(errors()).toEqual([]);
    expect(loaded()).toContain("c");
  });

  test("a variable's type needs neither a redundant initializer nor the body of a function literal", () => {
    const text = 'package p; import ("b"; "c"); var x any = b.B(1); var f = func() { _ = c.C(1) }';
    const { pkg, info, find, loaded } = check(text, { imports });
    expect([pkg.lookup("x"), pkg.lookup("f")].map(({ type }) => typeString(type))).toEqual(["any", "func()"]);
    expect(loaded()).toEqual([]);
    expect(typeString(info.typeOf(find("c.C(1)")))).toBe("c.C");
    expect(loaded()).toEqual(["c"]);
  });
});

describe("what is unknown", () => {
  test("causes no errors, and spares the rest of the function", () => {
    const { info, find, errors } = check(`package p
      import ("C"; "example.com/gone"; . "example.com/lost")
      type Handle C.int
      type Wrapper struct{ gone.Base }
      const size = int(C.SIZE) << 2
      func same[T any](a, b T) T { return a }
      func f(h Handle, w Wrapper, key string) (int, error) {
        a, b := gone.Pair()
        var buffer [size]byte
        var _ interface{ M() } = w
        for i, x := range Lost(a) { h += i + x.y[1] + w.Field }
        _ = gone.Map{key: {1}}
        _ = same(b, 1)
        length := len(buffer[:]) + 1
        _ = length
        return gone.Both()
      }`);
    expect(messages(errors())).toEqual([]);
    const types = ["same(b, 1)", "w.Field", "size", "length"].map((text) => typeString(info.typeOf(find(text))));
    expect(types).toEqual(["?", "?", "int", "int"]);
  });

  test("the operands of what may be a constant have no type that could mislead", () => {
    const { info, find, errors } = check('package p; import "C"; var _ uint8 = 1<<C.N - 256');
    expect(["1<<C.N - 256", "256"].map((text) => typeString(info.typeOf(find(text))))).toEqual(["uint8", "?"]);
    expect(errors()).toEqual([]);
  });

  test("an error is reported once, and the variables in it count as used", () => {
    const { errors } = check("package p; func _() { a, b := 1, 2; c := nowhere(a)[b].d; e := c + 1; e.f(); return }");
    expect(messages(errors())).toEqual(["nowhere is not defined"]);
  });

  test("a declaration with a syntax error still declares its name", () => {
    expect(check(["package p; var _ int = v + 1", "package p; var v = 1 1"]).errors()).toEqual([]);
  });

  test("the fallback is asked only about what C leaves unknown", () => {
    const opinions = {
      N: newConst({ name: "N" }, basic("untyped int"), () => ({ kind: "int", value: 7n })),
      T: newNamed({ name: "T" }, { underlying: () => basic("int32") }).object,
    };
    const fallback = vi.fn((name) => opinions[name]);
    const { pkg } = check('package p; import "C"; const N = C.N; type T C.int; type S struct{ f C.int }', { fallback });
    expect(pkg.lookup("S").type.underlying.kind).toBe("Struct");
    expect(fallback).not.toHaveBeenCalled();
    expect([pkg.lookup("N").value.value, typeString(pkg.lookup("T").type.underlying)]).toEqual([7n, "int32"]);
  });
});

describe("names", () => {
  test("resolve gives what a name would mean at a place", () => {
    const { info, file } = check(`package p
      var x string
      func _[T any](y T) { _ = 0; x := x[0]; _ = 1; if x := 1.5; true { _ = 2 }; _ = 3 }`);
    const places = findAll(file.parseAll()[1], "AssignStmt");
    expect(places.map((at) => typeString(info.resolve("x", at).type)).join(" ")).toBe(
      "string string byte byte float64 byte",
    );
    expect(["y", "T", "len", "z"].map((name) => info.resolve(name, places[0])?.kind)).toEqual([
      "Var",
      "TypeName",
      "Builtin",
      undefined,
    ]);
  });

  test("an import is known by its package's name, whatever its path", () => {
    const imports = {
      "x/go-odd.v2": "package even; const N = 1",
      "x/dot": "package dot; const D = 2",
      "x/idle": "package idle",
    };
    const text =
      'package p; import ("x/go-odd.v2"; . "x/dot"; "x/idle"; _ "x/idle"; n "x/gone"; "x/gone"); const c = even.N + D';
    const { pkg, info, file } = check(text, { imports });
    expect(pkg.lookup("c").value.value).toBe(3n);
    expect(info.unusedImports(file).map(({ name }) => name)).toEqual(["idle", "n"]);
  });

  test("an embedded field both declares and refers", () => {
    const { info, find } = check("package p; type T int; type S struct{ *T }");
    expect([info.objectOf(find("T")).kind, info.declaredBy(find("T")).role]).toEqual(["TypeName", "field"]);
  });

  test("a function literal in a declaration of several variables is checked once", () => {
    const { errors } = check(
      "package p; func f(func()) (int, int); func _() { var a, b = f(func() { var c int }); _, _ = a, b }",
    );
    expect(messages(errors())).toEqual(["c is declared and not used"]);
  });
});

describe("types", () => {
  test("an untyped operand has its own type and a final one", () => {
    const { info, find } = check("package p; func _(n uint) { var _ int8 = 1 << n }");
    expect([info.ownTypeOf(find("1")), info.typeOf(find("1"))].map(typeString)).toEqual(["untyped int", "int8"]);
  });

  test("the architecture decides the size of int", () => {
    const text =
      'package p; import "unsafe"; const size = unsafe.Sizeof(struct{ a bool; b int64 }{}); var _ int = 1 << 40';
    const results = ["amd64", "386"].map((arch) => check(text, { arch }));
    expect(results.map(({ pkg, errors }) => [pkg.lookup("size").value.value, errors().length])).toEqual([
      [16n, 0],
      [12n, 1],
    ]);
  });

  test("a method set has the promoted methods that need no address", () => {
    const { pkg } = check(`package p
      type A int; func (A) V() {}; func (*A) P() {}; func (A) Both() {}
      type B int; func (*B) Q() {}; func (B) Both() {}
      var value struct{ A; *B }; var pointer = &value`);
    const names = (name) => methodSet(pkg.lookup(name).type).map(({ object }) => object.name);
    expect([names("value"), names("pointer")]).toEqual([
      ["Q", "V"],
      ["P", "Q", "V"],
    ]);
  });
});

describe("spelling", () => {
  const imports = { a: "package a; type G[T any] int; var Hidden struct{ x int }; func F() (int, int)" };
  function spelled(declaration) {
    const { pkg } = check(`package p; import "a"; var v ${declaration}`, { imports });
    const spelling = spell(pkg.lookup("v").type, pkg);
    return spelling.obstacle ?? spelling.map((part) => (typeof part === "string" ? part : `‹${part.name}›`)).join("");
  }

  test.each([
    ["map[string][]*a.G[byte]", "map[‹string›][]*‹G›[‹byte›]"],
    ["func(x int, y ...any) (err error)", "func(‹int›, ...‹any›) ‹error›"],
    ["chan (<-chan [2]bool)", "chan (<-chan [2]‹bool›)"],
    ['struct{ error; x int "a`b" }', 'struct{‹error›; x ‹int› "a`b"}'],
    ["interface{ m() (int, int); error }", "interface{m() (‹int›, ‹int›); ‹error›}"],
    ["= a.Hidden", "the type has the member x, which package a does not export"],
    ["[]nowhere", "the type is unknown"],
  ])("%s", (declaration, expected) => expect(spelled(declaration)).toBe(expected));
});

test("the type of a table needs none of its elements", () => {
  const { pkg, loaded, errors } = check('package p; import "q"; var t = []int{q.S}', {
    imports: { q: 'package q; const S = ""' },
  });
  expect([pkg.lookup("t").type.kind, loaded()]).toEqual(["Slice", []]);
  expect(errors().map(({ code }) => code)).toHaveLength(1);
});

describe("large and endless input", () => {
  const times = (count, text) => Array.from({ length: count }, (_, i) => text(i));

  test.each([
    ["a constant chain", `const _ = ${times(50_000, () => '"ab"').join(" + ")}`],
    ["an untyped chain", `func _(n uint) { var _ int8 = ${times(50_000, () => "1<<n").join(" + ")} }`],
    ["an unknown chain", `import "C"; var _ = ${times(50_000, () => "C.x").join(" + ")}`],
    [
      "constants that each need the next",
      `const (${times(5000, (i) => `c${i} = c${i + 1} + 1`).join("\n")}; c5000 = 0)`,
    ],
    [
      "structs that double",
      `${times(50, (i) => `type t${i} struct{ a, b t${i + 1} }`).join("\n")}; type t50 struct{}; var _ map[t0]int`,
    ],
  ])("%s is checked", (_, text) => expect(messages(check(`package p; ${text}`).errors())).toEqual([]));

  test.each([
    "type T[P any] struct{ *T[[]P] }; var _ = T[int]{}.x",
    "type T[P any] struct{ f T[[]P] }; var _ map[T[int]]int",
    "type I[P any] interface{ I[*P] }; var _ I[int]",
    "type A = func(A); type B = func(B); var _ A = B(nil)",
    "type A[P any] = []A[P]; var _ A[int] = A[bool]{}",
    "func f[P *Q, Q *P](P) {}; func _() { f(nil) }",
    "type T [len(T{})]int; var _ int = nil",
    "func f[P P](x P) { _ = x + nil }; var _ int = nil",
  ])("%s ends in an error", (text) => expect(check(`package p; ${text}`).errors()).not.toEqual([]));
});
