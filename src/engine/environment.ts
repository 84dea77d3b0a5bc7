/** The Go environment, for the commands. */
export { type Environment, readEnvironment } from "../workspace/environment.ts";
export { findAbove } from "../workspace/paths.ts";
