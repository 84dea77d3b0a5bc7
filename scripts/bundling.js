/** How the scripts turn src/ into JavaScript. */
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import vm from "node:vm";
import { build } from "esbuild";

export const root = fileURLToPath(new URL("..", import.meta.url));

export async function bundle(options) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    bundle: true,
    platform: "node",
    target: "node20",
    // These find their .wasm files beside themselves.
    external: ["web-tree-sitter", "tree-sitter-go", "@wasm-fmt/gofmt"],
    write: false,
    ...options,
  });
  return outputFiles;
}

/** The value of CATALOG in src/engine/catalog.ts. */
export async function loadCatalog() {
  const [{ text }] = await bundle({ entryPoints: ["src/engine/catalog.ts"], format: "cjs", logLevel: "silent" });
  const module = { exports: {} };
  vm.compileFunction(text, ["module", "require"])(module, createRequire(import.meta.url));
  return module.exports.CATALOG;
}
