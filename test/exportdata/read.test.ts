import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { exportSectionOf } from "../../src/exportdata/archive.ts";
import { partsOf } from "../../src/types/predicates.ts";
import { describe as describeEntity } from "../oracle/exports.ts";
import { describeWithGo, TOOLCHAINS } from "../support/go.ts";
import { archiveOf, compileShapes, read, wrap } from "./fixture.ts";

/** Forces everything lazy in a package, to a fixed depth. */
function readAll(pkg) {
  const visit = (type, depth) => {
    if (depth === 0) return;
    const params = (type.typeParams ?? []).map((param) => param.constraint);
    const declared = type.kind === "Named" ? [type.underlying, ...type.methods.map((method) => method.type)] : [];
    for (const part of [...partsOf(type), ...params, ...declared]) visit(part, depth - 1);
  };
  for (const entity of pkg.names().flatMap((name) => pkg.lookup(name) ?? [])) {
    visit(entity.type, 5);
    void entity.value;
  }
}

for (const [version, toolchain] of Object.entries(TOOLCHAINS)) {
  describeWithGo(`export data of Go ${version}`, () => {
    let archives, section;
    beforeAll(async () => {
      archives = await compileShapes(toolchain);
      section = exportSectionOf(archives.shapes);
    });

    test("refers to the one instance of another package's type", () => {
      const base = read(archives.base, { path: "example.com/shapes/base" });
      const shapes = read(archives.shapes, { packageAt: (path) => (path === base.path ? base : undefined) });
      expect(shapes.lookup("Mile").type).toBe(base.lookup("Meters").type);
      expect(shapes.lookup("Deep").type).toBe(base.lookup("hidden").type);
      expect(shapes.lookup("Entries").type.element.origin).toBe(base.lookup("Pair").type);
    });

    test("asks for another package only when one of its types is needed", () => {
      const asked = new Set();
      const shapes = read(archives.shapes, { packageAt: (path) => void asked.add(path) });
      const mile = shapes.lookup("Mile");
      expect(asked).not.toContain("example.com/shapes/base");
      expect(mile.type.kind).toBe("Unknown");
      expect(asked).toContain("example.com/shapes/base");
    });

    test.each([
      ["Whole", "untyped float", "float", "2"],
      ["Third", "untyped float", "float", "-1/3"],
      ["Tiny", "untyped float", "float", `3/${1n << 9001n}`],
      ["Lowest", "int64", "int", `${-1n << 63n}`],
      ["Vast", "untyped int", "int", `${-1n << 200n}`],
      ["Wave", "untyped complex", "complex", "3/2 + -2i"],
      ["Bytes", "untyped string", "string", '"%C3%A9%FF%00"'],
    ])("holds the constant %s exactly", (name, ...facts) => {
      expect(describeEntity(read(archives.shapes).lookup(name))).toEqual(["Const", ...facts, "end"]);
    });

    test("says what is wrong with a file that it cannot read", () => {
      const withWord = (offset, value) => {
        const copy = Buffer.from(section);
        copy.writeUInt32LE(value, offset);
        return wrap(copy);
      };
      expect(read(wrap(section)).name).toBe("shapes");
      const cases = [
        [Buffer.from("\x7fELF"), "the file is not an ar archive"],
        [archives.shapes.subarray(0, 300), "the archive is truncated"],
        [archiveOf(["main.o", "code"]), "the archive holds no package from the gc compiler"],
        [wrap(section, "i"), "the export data is not in the unified format"],
        [wrap(section.subarray(0, -20)), "the export data is truncated"],
        [withWord(0, 99), "the export data has version 99, and tsgofix reads 2 to 5"],
        [withWord(4, 1), "the export data was written with a debugging flag, as by -d=syncframes"],
      ];
      expect(cases.map(([bytes]) => read(bytes).problem)).toEqual(cases.map(([, problem]) => problem));
    });

    test.each([
      ["archive", (damage) => damage(wrap(section), 200)],
      ["export data", (damage) => wrap(damage(section, section.length))],
    ])("a damaged %s gives a package or a problem", (_, make) => {
      const anywhere = fc.noBias(fc.nat());
      const edits = fc.array(fc.tuple(anywhere, fc.oneof(fc.nat(12), fc.nat(255))), { minLength: 1, maxLength: 6 });
      const outcomes = new Set();
      const property = fc.property(
        edits,
        fc.oneof(fc.constant(undefined), fc.constant(undefined), anywhere),
        (changes, cut) => {
          const archive = make((bytes, reach) => {
            const copy = Buffer.from(bytes.subarray(0, cut && cut % bytes.length));
            for (const [offset, byte] of changes) copy[offset % reach] = byte;
            return copy;
          });
          const expectClear = (problem) => expect(problem).toMatch(/^the (file|archive|export data) /);
          const result = read(archive, { onDamage: expectClear });
          outcomes.add("problem" in result);
          if ("problem" in result) expectClear(result.problem);
          else readAll(result);
        },
      );
      fc.assert(property, { seed: 4, numRuns: Number(process.env.FUZZ_RUNS ?? 400) });
      expect(outcomes.size).toBe(2);
    });
  });
}
