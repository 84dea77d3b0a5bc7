import { describe, expect, test } from "vitest";
import { formatResults } from "../../src/engine/format/format.ts";
import { readEnvironment } from "../../src/workspace/environment.ts";

const { toolchain } = readEnvironment(process.cwd(), process.env);

describe.each([
  ["the toolchain's gofmt", toolchain?.gofmt],
  ["the WebAssembly gofmt", undefined],
])("%s", (_, program) => {
  async function format(before, after) {
    const file = { path: "/a.go", change: { before, after }, fixed: [], declined: [], remarks: [] };
    const [{ files, problems }] = await formatResults([{ files: [file], problems: [] }], program);
    return problems.length > 0 ? { ...problems[0], change: files[0].change } : files[0].change.after;
  }

  const OLD = "package a\n\ntype T struct {\n\tA interface{} // a\n\tB int         // b\n}\n";
  const NEW = "package a\n\ntype T struct {\n\tA any // a\n\tB int // b\n}\n";

  test.each([
    ["LF", (text) => text],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["a byte-order mark", (text) => `\uFEFF${text}`],
    ["no final newline", (text) => text.trimEnd()],
  ])("a clean file with %s stays clean", async (_, saved) => {
    expect(await format(saved(OLD), saved(OLD).replace("interface{}", "any"))).toBe(saved(NEW));
  });

  test("mixed line ends stay, and new lines take their neighbours'", async () => {
    const before = "package a\n\r\nfunc f() {\n\ta()\r\n\tb()\n}\r\n";
    const after = "package a\n\r\nfunc f() {\n\tx()\ny()\r\n\tb()\nz()\n}\r\n";
    expect(await format(before, after)).toBe("package a\n\r\nfunc f() {\n\tx()\r\n\ty()\r\n\tb()\n\tz()\n}\r\n");
  });

  test.each([
    ["spacing", "g( 1,2 )", "\tg(1, 2)"],
    ["a line that is split", "if x {g();g()}", "\tif x {\n\t\tg()\n\t\tg()\n\t}"],
    ["a raw string", "g( `\n  a\n\n b` )", "\tg(`\n  a\n\n b`)"],
    ["blank lines", "g()\n\n\n\ng()", "\tg()\n\n\tg()"],
  ])("in an untidy file only the touched lines are formatted: %s", async (_, written, formatted) => {
    const file = (line) => `package a\nimport (\n"os"\n"fmt"\n)\nfunc f(){\n  if (m>0XF) {h( )}\n${line}\n  h( );\n}`;
    expect(await format(file("old()"), file(written))).toBe(file(formatted));
  });

  test("a touched line is left as it is if formatting it alone would break the file", async () => {
    const file = (name) => `package a\nfunc f() {\n\tif (${name} &&\n\t\tb) {\n\t}\n}\n`;
    expect(await format(file("old"), file("fresh"))).toBe(file("fresh"));
  });

  test("gofmt is spared the middle of a very long sum", async () => {
    const sum = (middle) =>
      `package a\n\nvar _ = a${" +\n\tf(1, `$&`)".repeat(1200)} + ${middle}${" + -b".repeat(1200)}\n`;
    const [before, after] = [`${sum("c")}\nvar V interface{}\n`, `${sum("g( )")}\nvar V  any\n`];
    expect(await format(before, after)).toBe(`${sum("g( )")}\nvar V any\n`);
    expect(await format(`${before})`, `${after})`)).toMatchObject({ position: { line: 1206 } });
  });

  test("a syntax error in the original is the file's problem", async () => {
    const problem = await format(`${OLD}var x = )\n`, `${NEW}var x = )\n`);
    expect(problem).toMatchObject({ position: { line: 7, column: 9 }, stack: undefined, change: undefined });
  });

  test("a syntax error only in the result is a fault", async () => {
    expect(await format(OLD, `${NEW}}`)).toMatchObject({
      stack: expect.stringContaining("not parse"),
      change: undefined,
    });
  });
});

test("a file that is too deep for the WebAssembly gofmt does not spoil it for the next", async () => {
  const resultOf = (after) => ({ files: [{ path: "/a.go", change: { before: `${after}\n`, after } }], problems: [] });
  const deep = `package a\n\nvar _ = ${"f(".repeat(190)}${")".repeat(190)}\n`;
  const [first, second] = await formatResults([resultOf(deep), resultOf("package  b\n")], undefined);
  expect(first.problems).toMatchObject([{ message: expect.stringContaining("put go on PATH") }]);
  expect(second.problems).toEqual([]);
});
