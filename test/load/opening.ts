/** Opens folders of a scratch module named m. */
import path from "node:path";
import { Loader } from "../../src/load/loader.ts";
import { findAll } from "../../src/syntax/walk.ts";
import { withTree } from "../support/txtar.ts";
import { environmentIn, goMod } from "../workspace/scratch.ts";

const HOST = { GOOS: "linux", GOARCH: "amd64", CGO_ENABLED: "0" };

/** `use` gets a function from a file's name to the file and its opened folder. */
export function withModule(files, use, options = {}, variables = HOST) {
  return withTree({ "go.mod": goMod("m"), ...files }, (root) => {
    const loader = new Loader(environmentIn(root, variables), typeof options === "function" ? options(root) : options);
    const at = (name, revised = undefined) => {
      const opened = loader.open(path.dirname(path.join(root, name)), revised);
      return { opened, file: opened.files.find((file) => file.path === path.join(root, name)) };
    };
    return use(at, { root, loader });
  });
}

/** The last name with this spelling in the file. */
export function lastIdent(file, name) {
  return file
    .parseAll()
    .flatMap((decl) => findAll(decl, "Ident"))
    .findLast((ident) => ident.name === name);
}

export const namesOf = (files) => files.map((file) => path.basename(file.path));
export const tagged = (constraint, text) => `//go:build ${constraint}\n\n${text}\n`;
