/** Suits V8 to a run of a few seconds in which every core is busy. */
import { setFlagsFromString } from "node:v8";

export function tuneRuntime(): void {
  // By default the optimizer takes a third of the run's processor time, for code that is barely used again.
  setFlagsFromString("--no-turbo-inlining");
  // Later versions have a quick middle tier, and would print an error for this flag.
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=500000");
  // A finished package is all garbage. By default the heap may grow to four times what is alive.
  setFlagsFromString("--heap-growing-percent=100");
}
