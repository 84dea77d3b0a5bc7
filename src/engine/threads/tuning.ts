/** Suits V8 to a run of a few seconds in which every core is busy. */
import { setFlagsFromString } from "node:v8";

/**
 * The optimizer works on a core of its own, and by default takes a third of the run's processor time for code that is
 * barely used again. Without inlining its work is short, and the larger budget keeps it to the hottest functions.
 */
export function tuneCompiler(): void {
  setFlagsFromString("--no-turbo-inlining");
  // Later versions of V8 have a quick middle tier, and would print an error for this flag.
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=250000");
}
