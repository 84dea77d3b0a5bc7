/** Scratch trees, and the same environment for us and for the go command. */
import path from "node:path";
import { readEnvironment } from "../../src/workspace/environment.ts";
import { go } from "../support/go.ts";

const OFFLINE = { GOFLAGS: "-buildvcs=false", GOPROXY: "off", GOSUMDB: "off", GOTOOLCHAIN: "local", GOWORK: "" };

export function environmentIn(cwd, variables = {}) {
  return readEnvironment(cwd, { ...process.env, ...OFFLINE, ...variables });
}

/** The lines that the go command prints. */
export function goLines(args, cwd, variables = {}) {
  return go(args, { cwd, env: { ...OFFLINE, ...variables } })
    .split("\n")
    .filter(Boolean);
}

export const goMod = (name, version = "1.24", rest = "") => `module ${name}\n\ngo ${version}\n${rest}\n`;

/** A file that only imports. */
export const importing = (name, ...paths) => `package ${name}\n${paths.map((p) => `import _ "${p}"\n`).join("")}`;

export const slashed = (root, file) => path.relative(root, file).replaceAll(path.sep, "/");
