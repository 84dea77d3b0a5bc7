/** The modules that are measured. */
import fs from "node:fs";
import path from "node:path";
import { prepare, remove } from "./measure.js";

/** `widelyImported` is the file that gains a function, and `ordinary` the one that a commit hook would be given. */
export const MODULES = {
  gin: {
    version: "github.com/gin-gonic/gin@v1.12.0",
    widelyImported: "internal/bytesconv/bytesconv.go",
    ordinary: "context.go",
  },
  tools: {
    version: "golang.org/x/tools@v0.53.0",
    widelyImported: "internal/typeparams/common.go",
    ordinary: "go/packages/packages.go",
  },
  prometheus: {
    version: "github.com/prometheus/prometheus@v0.316.0",
    widelyImported: "model/labels/labels_common.go",
    ordinary: "scrape/scrape.go",
  },
};

/** Makes a fresh, writable copy in `dir`, with its dependencies downloaded. */
export function checkOut(version, dir) {
  const { Dir } = JSON.parse(prepare(["go", "mod", "download", "-json", version], path.dirname(dir)));
  remove(dir);
  prepare(["cp", "-R", Dir, dir]);
  prepare(["chmod", "-R", "u+w", dir]);
  // It lists nested modules, which a module's archive leaves out.
  for (const name of ["go.work", "go.work.sum"]) remove(path.join(dir, name));
  prepare(["go", "mod", "download"], dir);
}

export function addFunction(file) {
  fs.appendFileSync(file, `\nfunc Added${Date.now()}() int { return 1 }\n`);
}

/** A module of equal packages, each of which imports two earlier ones and has fixes of several kinds. */
export function generate(dir, packages) {
  remove(dir);
  for (let i = 0; i < packages; i++) {
    fs.mkdirSync(path.join(dir, `p${i}`), { recursive: true });
    fs.writeFileSync(path.join(dir, `p${i}`, "p.go"), generatedPackage(i));
  }
  fs.writeFileSync(path.join(dir, "go.mod"), "module example.com/many\n\ngo 1.27\n");
}

function generatedPackage(i) {
  const below = i === 0 ? [] : [...new Set([i >> 1, i - 1])].map((j) => `p${j}`).sort();
  const functions = Array.from(
    { length: 20 },
    (_, k) => `
func F${k}(words []string, extra interface{}) (n int) {
	for i := 0; i < len(words); i++ {
		n += strings.Count(words[i], "x")${below.map((name) => ` + ${name}.Old(n)`).join("")}
	}
	return n
}
`,
  );
  return `package p${i}

import (
${below.map((name) => `\t"example.com/many/${name}"\n`).join("")}\t"strings"
)

//go:fix inline
func Old(n int) int { return Scale(n, 2) }

func Scale(n, by int) int { return n * by }
${functions.join("")}`;
}
