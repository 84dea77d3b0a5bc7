/** The Go environment, for the commands. */
export { type Environment, readEnvironment } from "../workspace/environment.ts";
export { findAbove, isWithin } from "../workspace/paths.ts";
export { kindOf } from "../workspace/disk.ts";
