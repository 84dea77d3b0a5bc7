/** Compares SourceFile with go/parser on every file under $GOROOT/src of each toolchain: npm run compare:syntax */
import { loadParser } from "../../src/syntax/parser.ts";
import { compareWithGo, disagreements, goFilesUnder, standardSource } from "./oracle.ts";

const BATCH = 300;

await loadParser();
for (const toolchain of process.argv.slice(2)) {
  const paths = goFilesUnder(standardSource(toolchain));
  const results = [];
  for (let start = 0; start < paths.length; start += BATCH) {
    results.push(...compareWithGo(toolchain, paths.slice(start, start + BATCH)));
  }
  const faults = disagreements(results);
  const rejected = results.filter(({ goErrorLine }) => goErrorLine);
  for (const fault of faults) console.log(fault);
  console.log(
    `${toolchain}: go/parser accepts ${results.length - rejected.length} files, and we disagree on ${faults.length}; ` +
      `it rejects ${rejected.length}, and we reject ${rejected.filter(({ errorLine }) => errorLine).length} of those`,
  );
  if (faults.length > 0) process.exitCode = 1;
}
