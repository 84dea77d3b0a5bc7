/** The command that compares source with export data for the standard library, on both toolchains. */
import { tmpdir } from "node:os";
import { compareExports } from "./exports.ts";

const patterns = process.argv.length > 2 ? process.argv.slice(2) : ["std"];

for (const GOTOOLCHAIN of ["local", "go1.27.3"]) {
  const { packages, declarations, differences } = await compareExports({
    dir: tmpdir(),
    patterns,
    env: { GOTOOLCHAIN },
  });
  for (const difference of differences) console.log(difference);
  console.log(`${GOTOOLCHAIN}: ${packages} packages, ${declarations} declarations, ${differences.length} differences`);
  if (differences.length > 0) process.exitCode = 1;
}
