#!/usr/bin/env node
const { main } = await import("../dist/main.js").catch((error) => {
  if (error.code !== "ERR_MODULE_NOT_FOUND") throw error;
  console.error("tsgofix: the program has not been built; run: npm run build");
  process.exit(2);
});

process.exitCode = await main(process.argv.slice(2));
