/** The ways in which other tools install and run the package. */
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { commitAll, fixed, git, GO_MOD, pending, read } from "../cli/command.ts";
import { exec, ROOT } from "../support/tool.ts";
import { withTree, writeTree } from "../support/txtar.ts";

const hasPreCommit = spawnSync("pre-commit", ["--version"]).status === 0;
if (!hasPreCommit && process.env.CI) throw new Error("the tests need pre-commit, and it is not on PATH");
if (!hasPreCommit) console.warn("pre-commit is not on PATH: skipping the test of the hooks");

const SHIPPED = [
  ".pre-commit-hooks.yaml",
  ".gitignore",
  ".npmrc",
  "bin",
  "package.json",
  "package-lock.json",
  "scripts",
  "src",
  "tsconfig.json",
];

const NPM = { npm_config_prefer_offline: "true", npm_config_audit: "false" };

async function shippedRepository(root) {
  const dir = path.join(root, "tsgofix");
  for (const name of SHIPPED) fs.cpSync(path.join(ROOT, name), path.join(dir, name), { recursive: true });
  await commitAll(dir);
  return dir;
}

// pre-commit clones the repository, builds it, runs `npm pack` and installs the tarball.
test.skipIf(!hasPreCommit)("pre-commit installs and runs both hooks", () =>
  withTree({}, async (root) => {
    const [hooks, project] = [await shippedRepository(root), path.join(root, "project")];
    const rev = (await git(hooks, "rev-parse", "HEAD")).trim();
    const config = { repos: [{ repo: hooks, rev, hooks: [{ id: "tsgofix" }, { id: "tsgofix-check" }] }] };
    writeTree(project, {
      ...GO_MOD,
      ".pre-commit-config.yaml": JSON.stringify({ ...config, default_language_version: { node: "system" } }),
      "a/a_windows.go": pending("a"),
      "nested/go.mod": "module example.com/nested\n\ngo 1.26\n",
      "nested/b.go": pending("b"),
    });
    await commitAll(project);
    const env = { PRE_COMMIT_HOME: path.join(root, "home"), TSGOFIX_CACHE: path.join(root, "cache") };
    const run = (hook) => exec("pre-commit", ["run", hook, "--all-files"], project, { ...env, ...NPM });
    const texts = () => [read(project, "a/a_windows.go"), read(project, "nested/b.go")];

    expect(await run("tsgofix-check")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("nested/b.go:3:7: any"),
    });
    expect(texts()).toEqual([pending("a"), pending("b")]);
    expect(await run("tsgofix")).toMatchObject({ status: 1 });
    expect(texts()).toEqual([fixed("a"), fixed("b")]);
    expect(await run("tsgofix-check")).toMatchObject({ status: 0 });
  }),
);

test("npm installs the package from a git URL, and it runs", () =>
  withTree(
    { "project/package.json": "{}", "project/go.mod": GO_MOD["go.mod"], "project/a.go": pending("a") },
    async (root) => {
      const project = path.join(root, "project");
      const url = `git+${pathToFileURL(await shippedRepository(root))}`;
      expect(await exec("npm", ["install", url], project, NPM)).toMatchObject({ status: 0 });
      const installed = path.join(project, "node_modules/.bin/tsgofix");
      expect(await exec(installed, ["-w", "--no-cache", "a.go"], project)).toMatchObject({ status: 0 });
      expect(read(project, "a.go")).toBe(fixed("a"));
    },
  ));

test("the action's last step annotates from the checkout's root, and leaves globs to tsgofix", () => {
  const { inputs, runs } = parse(read(ROOT, "action.yml"));
  const files = {
    "sub/go.mod": GO_MOD["go.mod"],
    "sub/a.go": pending("a"),
    "sub/b_gen.go": pending("a", "B"),
    "sub/c/c_gen.go": pending("c"),
  };
  return withTree(files, async (root) => {
    const { status, stdout } = await exec("bash", ["-e", "-c", runs.steps.at(-1).run], path.join(root, "sub"), {
      GITHUB_ACTION_PATH: ROOT,
      GITHUB_WORKSPACE: root,
      TSGOFIX_ARGS: `--exclude *_gen.go\n${inputs.args.default}`,
      TSGOFIX_CACHE: path.join(root, "cache"),
    });
    expect([status, stdout.match(/file=[^,]+/g)]).toEqual([1, ["file=sub/a.go"]]);
  });
});
