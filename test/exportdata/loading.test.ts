import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { Loader } from "../../src/load/loader.ts";
import { loadParser } from "../../src/syntax/parser.ts";
import { readEnvironment } from "../../src/workspace/environment.ts";
import { printType } from "../oracle/canonical.ts";
import { describeWithGo, go, hasGo } from "../support/go.ts";
import { withTree } from "../support/txtar.ts";

const GO_MOD = "module m\n\ngo 1.26\n";

/** Opens the root of a module. `mayCompile: false` takes the go command away, so that any call of it gives a warning. */
function open(dir, deps, { mayCompile = true } = {}) {
  const found = readEnvironment(dir, process.env);
  const env = mayCompile ? found : { ...found, toolchain: { ...found.toolchain, go: undefined } };
  const warnings = [];
  const folder = new Loader(env, { deps, warn: (message) => warnings.push(message) }).open(dir);
  const [file] = folder.files;
  const info = folder.infoOf(file);
  return {
    warnings,
    typeOf: (name) => printType(info.pkg.lookup(name).type),
    errors: () => file.parseAll().flatMap((decl) => info.errorsOf(decl).map(({ message }) => message)),
    isCompiled: (path) => info.source.importPackage(path).info === undefined,
  };
}

beforeAll(loadParser);

describeWithGo("--deps export", () => {
  const files = {
    "go.mod": GO_MOD,
    "m.go": 'package m\nimport ("m/marked"; "m/plain")\nvar V = plain.New()\nvar _ marked.Key = V\n',
    "plain/p.go": 'package plain\nimport "m/marked"\nfunc New() marked.Key { return marked.Zero }\n',
    "marked/m.go": "package marked\ntype Key int\nconst First Key = 0\n//go:fix inline\nconst Zero = First\n",
  };

  test("shares types between compiled packages and those that are read for their directives", () =>
    withTree(files, (dir) => {
      const root = open(dir, "export");
      expect(["m/plain", "m/marked"].map(root.isCompiled)).toEqual([true, false]);
      expect([root.typeOf("V"), root.errors(), root.warnings]).toEqual(["m/marked.Key", [], []]);
      expect(fs.readFileSync(path.join(dir, "go.mod"), "utf8")).toBe(GO_MOD);
    }));

  test("reads a package that does not compile from source, and says so", () =>
    withTree({ ...files, "plain/bad.go": "package plain\nvar _ = missing\n" }, (dir) => {
      const root = open(dir, "export");
      expect([root.typeOf("V"), root.isCompiled("m/plain")]).toEqual(["m/marked.Key", false]);
      expect(root.warnings).toEqual([expect.stringMatching(/undefined: missing; source is used instead$/)]);
    }));
});

describe.skipIf(!hasGo || go(["env", "CGO_ENABLED"]).trim() !== "1")("--deps auto", () => {
  const files = {
    "go.mod": GO_MOD,
    "m.go": `package m
import ("m/c"; "net"; "os/user")
var (Plain = c.Open(); Conn net.Conn; Me, _ = user.Current())
var (Size = Plain.Size(); Buffer [c.Limit]byte; Back = c.Wrap(0))
`,
    "c/c.go": `package c
// #define LIMIT 7
import "C"
const Limit = C.LIMIT
type File struct{ fd C.int }
func Open() *File { return nil }
func (f *File) Size() C.int { return 0 }
func Wrap(fd C.int) *File { return nil }
`,
  };

  test("compiles nothing until a C type is asked about", () =>
    withTree(files, (dir) => {
      const root = open(dir, "auto", { mayCompile: false });
      expect(["Plain", "Conn", "Me"].map(root.typeOf)).toEqual(["*m/c.File", "net.Conn", "*os/user.User"]);
      expect(root.warnings).toEqual([]);
      expect([root.typeOf("Size"), root.warnings.length]).toEqual(["?", 1]);
    }));

  test("takes C types and constants from the compiler", () =>
    withTree(files, (dir) => {
      const root = open(dir, "auto");
      expect(["Size", "Buffer", "Back"].map(root.typeOf)).toEqual(["m/c._Ctype_int", "[7]uint8", "*m/c.File"]);
      expect([root.errors(), root.warnings]).toEqual([[], []]);
      expect(open(dir, "source").typeOf("Size")).toBe("?");
    }));
});
