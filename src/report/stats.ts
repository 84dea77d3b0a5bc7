/** What `--stats` prints. */
import { type Phase, PHASES, type Stats } from "../engine/stats.ts";
import { counted } from "./names.ts";

const MEANINGS: Readonly<Record<Phase, string>> = {
  start: "Node, flags and the Go environment",
  find: "match the patterns",
  recall: "read the cache, and hash what may have changed",
  scan: "search the import closure (all threads)",
  parse: "run the parser (all threads)",
  fix: "read, check types, run rules and edit (all threads)",
  format: "run gofmt",
  store: "write the cache",
  output: "write files and findings",
};

export function statsTable({ costs, packages, threads }: Stats, totalMs: number, peakBytes: number): string {
  const row = (name: string, ms: number, bytes: number, meaning: string) =>
    `${name.padEnd(7)}${ms.toFixed(0).padStart(7)} ms${(bytes > 0 ? megabytes(bytes) : "").padStart(12)}  ${meaning}\n`;
  const phases = PHASES.flatMap((phase) => {
    const cost = costs.get(phase);
    return cost ? row(phase, cost.ms, cost.bytes, MEANINGS[phase]) : [];
  });
  const work = `${counted(packages.analysed, "package")} analysed, ${packages.recalled} from the cache`;
  return (
    phases.join("") +
    row("total", totalMs, 0, `${work}; ${counted(threads, "thread")}; peak memory ${megabytes(peakBytes)}`)
  );
}

function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(2)} MB`;
}
