/** Runs the built command on scratch trees. */
import fs from "node:fs";
import path from "node:path";
import { exec, TOOL } from "../support/tool.ts";

export const GO_MOD = { "go.mod": "module example.com/m\n\ngo 1.26\n" };

/** A file with one fix, on line 3. */
export const pending = (pkg, name = "V") => `package ${pkg}\n\nvar ${name} interface{}\n`;
export const fixed = (pkg, name = "V") => `package ${pkg}\n\nvar ${name} any\n`;

export const read = (root, name) => fs.readFileSync(path.join(root, name), "utf8");

/** Its cache is in a hidden folder of the scratch tree unless `env` says otherwise. */
export function tsgofix(cwd, args, env = {}) {
  return exec(process.execPath, [TOOL, ...args], cwd, { TSGOFIX_CACHE: path.join(cwd, ".cache"), ...env });
}

export async function git(cwd, ...args) {
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  const { status, stdout, stderr } = await exec("git", [...identity, ...args], cwd);
  if (status !== 0) throw new Error(`git ${args.join(" ")}: ${stderr}`);
  return stdout;
}

export async function commitAll(root) {
  await git(root, "init", "--quiet", "--initial-branch=main");
  await git(root, "add", "--all");
  await git(root, "commit", "--quiet", "--message=files");
}
