/** Bundles src/ into dist/. Each dynamic import becomes a chunk, which a run loads only if it needs it. */
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { bundle, loadCatalog, root } from "./bundling.js";

const dist = path.join(root, "dist");

function hashOfSources() {
  const hash = createHash("sha256");
  const sources = fs.readdirSync(path.join(root, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"));
  for (const name of ["../package.json", ...sources.sort()]) hash.update(fs.readFileSync(path.join(root, "src", name)));
  return hash.digest("hex").slice(0, 32);
}

const constant = (name, value) => ({ contents: `export const ${name} = ${JSON.stringify(value)};` });

const knownAtBuildTime = {
  name: "known-at-build-time",
  setup(bundler) {
    // Listing the rules would otherwise load all of their code, in every run.
    bundler.onLoad({ filter: /engine.catalog\.ts$/ }, async () => constant("CATALOG", await loadCatalog()));
    bundler.onLoad({ filter: /engine.build-id\.ts$/ }, () => constant("BUILD_ID", hashOfSources()));
  },
};

const files = await bundle({
  entryPoints: { main: "src/cli/main.ts", worker: "src/engine/threads/worker.ts" },
  outdir: dist,
  format: "esm",
  splitting: true,
  // Bundled CommonJS packages require Node's own modules.
  banner: {
    js: `import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);`,
  },
  plugins: [knownAtBuildTime],
}).catch(() => process.exit(1));

fs.rmSync(dist, { recursive: true, force: true });
fs.mkdirSync(dist);
for (const file of files) fs.writeFileSync(file.path, file.contents);
