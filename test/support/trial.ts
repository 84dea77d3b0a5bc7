import path from "node:path";
import { firstContextOf } from "../../src/analysis/surroundings.ts";
import { applyRules } from "../../src/engine/unit/fix-package.ts";
import { Loader } from "../../src/load/loader.ts";
import { loadParser } from "../../src/syntax/parser.ts";
import { readEnvironment } from "../../src/workspace/environment.ts";
import { withTree } from "./txtar.ts";

const GO_MOD = "module example.com/m\n\ngo 1.26\n";
const SETTINGS = {
  rules: [],
  allowBindingDecl: true,
  explain: true,
  deprecated: false,
  recipes: [],
  changedLines: undefined,
};

async function withLoader(files, use) {
  await loadParser();
  return withTree({ "go.mod": GO_MOD, ...files }, (root) => use(new Loader(readEnvironment(root, process.env)), root));
}

/** Runs a rule that a test made up on the module's root package. The texts are as the editor left them, unformatted. */
export function tryRule(files, triggers, visit) {
  return withLoader(files, (loader, root) => {
    const paths = Object.keys(files).map((name) => path.join(root, name));
    const rule = { name: "trial", summary: "try", description: "", before: "", after: "", triggers, visit };
    const result = applyRules(loader, { dir: root, files: paths }, SETTINGS, [rule]);
    const main = result.files.find((file) => path.basename(file.path) === "main.go");
    return { ...result, ...main, text: main?.change?.after ?? files["main.go"] };
  });
}

/** Calls `use` with the context of main.go. */
export function withContext(files, use) {
  return withLoader(files, (loader, root) => {
    const open = loader.open(root);
    const file = open.files.find((one) => path.basename(one.path) === "main.go");
    return use(firstContextOf(file, open));
  });
}
