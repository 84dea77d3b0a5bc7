/** Bundles src/ into dist/. Each dynamic import becomes a chunk, which a run loads only if it needs it. */
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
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

const { outputFiles } = await build({
  ...common,
  entryPoints: { main: "src/cli/main.ts" },
  outdir: dist,
  splitting: true,
}).catch(() => process.exit(1));

fs.rmSync(dist, { recursive: true, force: true });
fs.mkdirSync(dist);
for (const file of outputFiles) fs.writeFileSync(file.path, file.contents);
