/** Bundles src/ into dist/. Each dynamic import becomes a chunk, which a run loads only if it needs it. */
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import vm from "node:vm";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = path.join(root, "dist");

const common = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  format: "esm",
  target: "node20",
  // These find their .wasm files beside themselves.
  external: ["web-tree-sitter", "tree-sitter-go", "@wasm-fmt/gofmt"],
  // Bundled CommonJS packages require Node's own modules.
  banner: {
    js: `import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);`,
  },
  write: false,
  logLevel: "warning",
};

/** Listing the rules would otherwise load all of their code, in every run. */
async function evaluatedCatalog() {
  const { outputFiles } = await build({
    ...common,
    entryPoints: ["src/engine/catalog.ts"],
    format: "cjs",
    banner: {},
    logLevel: "silent",
  });
  const module = { exports: {} };
  vm.compileFunction(outputFiles[0].text, ["module", "require"])(module, createRequire(import.meta.url));
  return `export const CATALOG = ${JSON.stringify(module.exports.CATALOG)};`;
}

function hashedSources() {
  const hash = createHash("sha256");
  const sources = fs.readdirSync(path.join(root, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"));
  for (const name of ["../package.json", ...sources.sort()]) hash.update(fs.readFileSync(path.join(root, "src", name)));
  return `export const BUILD_ID = "${hash.digest("hex").slice(0, 32)}";`;
}

const knownAtBuildTime = {
  name: "known-at-build-time",
  setup(bundler) {
    bundler.onLoad({ filter: /engine.catalog\.ts$/ }, async () => ({ contents: await evaluatedCatalog() }));
    bundler.onLoad({ filter: /engine.build-id\.ts$/ }, () => ({ contents: hashedSources() }));
  },
};

const { outputFiles } = await build({
  ...common,
  entryPoints: { main: "src/cli/main.ts" },
  outdir: dist,
  splitting: true,
  plugins: [knownAtBuildTime],
}).catch(() => process.exit(1));

fs.rmSync(dist, { recursive: true, force: true });
fs.mkdirSync(dist);
for (const file of outputFiles) fs.writeFileSync(file.path, file.contents);
