import path from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { Loader } from "../../src/load/loader.ts";
import { Sources } from "../../src/load/sources.ts";
import { loadParser } from "../../src/syntax/parser.ts";
import { typeString } from "../../src/types/printer.ts";
import { withTree } from "../support/txtar.ts";
import { environmentIn, goMod } from "../workspace/scratch.ts";
import { lastIdent } from "./opening.ts";

beforeAll(loadParser);

const DEPENDENCY = {
  ...Object.fromEntries(Array.from({ length: 12 }, (_, i) => [`filler${i}.go`, `func Filler${i}() {}`])),
  "alias.go": "type Crate = Box",
  "box.go": 'type Box struct { N int `max:"a=1"` }',
  "crate.go": "func (Crate) Weight() uint8",
  "greek.go": "// ≠\nvar Ωmega float32",
  "len.go": "func (*Box) Len() int16",
  "pick.go": "func Pick[T any](string, T) T",
  "twice1.go": "var Twice bool",
  "twice2.go": "var Twice, Once string",
};

function withDependency(use) {
  const files = Object.entries(DEPENDENCY).map(([name, text]) => [
    `cache/x.test/d@v1.0.0/${name}`,
    `package d\n${text}\n`,
  ]);
  return withTree(
    { "m/go.mod": goMod("m", "1.24", "require x.test/d v1.0.0"), "m/a.go": "", ...Object.fromEntries(files) },
    use,
  );
}

/** The type of an expression about package d, and the files of d that were kept to find it. */
function typeOf(expression, root, rosters = undefined) {
  const shared = vi.spyOn(Sources.prototype, "shared");
  const dir = path.join(root, "m");
  const overlay = new Map([[path.join(dir, "a.go"), `package m\nimport "x.test/d"\nvar v = ${expression}\n`]]);
  const env = environmentIn(dir, { GOMODCACHE: path.join(root, "cache") });
  const opened = new Loader(env, { deps: "source", overlay, rosters }).open(dir);
  const [file] = opened.files;
  const type = typeString(opened.infoOf(file).declaredBy(lastIdent(file, "v")).type);
  const kept = new Set(shared.mock.calls.map(([name]) => path.basename(name, ".go")));
  shared.mockRestore();
  return [type, [...kept].sort().join(" ")];
}

describe("of a large dependency, only some files are kept", () => {
  test.each([
    ["a method", "new(d.Box).Len()", "int16", "box len"],
    ["a method that is declared on an alias", "d.Box{}.Weight()", "uint8", "alias box crate"],
    ["a name beyond ASCII", "d.Ωmega", "float32", "greek"],
  ])("for %s", (_, expression, ...expected) =>
    withDependency((root) => expect(typeOf(expression, root)).toEqual(expected)),
  );

  test("and a name means its first declaration, whichever file was read first", () =>
    withDependency((root) => expect(typeOf("d.Pick(d.Once, d.Twice)", root)[0]).toBe("bool")));

  test("and the rosters that were stored are used", () =>
    withDependency((root) => {
      const kept = new Map();
      const store = { get: (key) => kept.get(key), put: vi.fn((key, rosters) => kept.set(key, rosters)) };
      expect(typeOf("d.Ωmega", root, store)).toEqual(typeOf("d.Ωmega", root, store));
      expect(store.put).toHaveBeenCalledOnce();
    }));
});
