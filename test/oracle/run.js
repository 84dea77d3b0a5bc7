/** Bundles and runs NAME-command.ts, since Node 20 does not run TypeScript. */
import { spawnSync } from "node:child_process";
import { buildSync } from "esbuild";

const [name, ...args] = process.argv.slice(2);
const outfile = `.cache/oracle/${name}.mjs`;
buildSync({
  entryPoints: [`test/oracle/${name}-command.ts`],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
  sourcemap: "inline",
});
const flags = ["--enable-source-maps", "--max-old-space-size=4096"];
process.exitCode = spawnSync(process.execPath, [...flags, outfile, ...args], { stdio: "inherit" }).status ?? 1;
