import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect } from "vitest";
import { TOOLCHAINS } from "./go.ts";
import { exec, TOOL } from "./tool.ts";
import { parseTxtar } from "./txtar.ts";

const words = (line) => (line.match(/'[^']*'|\S+/g) ?? []).map((word) => word.replace(/^'(.*)'$/, "$1"));

/** A case of testdata/, in the format that testdata/README.md describes. */
export class GoldenCase {
  constructor(file) {
    const { comment, files } = parseTxtar(fs.readFileSync(file, "utf8"));
    this.comment = comment;
    this.files = files;
    for (const name of this.all("crlf")) files[name] = files[name].replaceAll("\n", "\r\n");
    for (const name of this.all("bom")) files[name] = "\uFEFF" + files[name];
    this.names = Object.keys(files);
    this.args = words(this.all("run")[0] ?? "-w ./...");
    const needsNewest = this.names.some((name) => /go\.(mod|work)$/.test(name) && /^go 1\.27/m.test(files[name]));
    this.env = { GOTOOLCHAIN: TOOLCHAINS[needsNewest ? "1.27" : "1.26"], GOFLAGS: "-buildvcs=false" };
  }

  /** The values of the header lines with this key. */
  all(key) {
    return [...this.comment.matchAll(new RegExp(`^${key}:(.*)$`, "gm"))].map(([, value]) => value.trim());
  }

  /** A refactoring command names a position or a symbol that its first run may remove. */
  get isRepeatable() {
    return this.args[0].startsWith("-");
  }

  fix(root) {
    return this.isRepeatable ? this.tsgofix(["--explain", "--no-cache", ...this.args], root) : this.runCommands(root);
  }

  /** Runs each in turn. The output is a transcript, and the status is the highest. */
  async runCommands(root) {
    const all = { status: 0, stdout: "", stderr: "" };
    for (const line of this.all("run")) {
      const { status, stdout, stderr } = await this.tsgofix(words(line), root);
      all.stdout += `$ tsgofix ${line}\n${stdout}${stderr}${status === 0 ? "" : `exit ${status}\n`}`;
      all.status = Math.max(all.status, status);
    }
    return all;
  }

  tsgofix(args, root) {
    return exec(process.execPath, [TOOL, ...args], path.join(root, this.all("dir")[0] ?? ""), this.env);
  }

  read(root) {
    return Object.fromEntries(this.names.map((name) => [name, fs.readFileSync(path.join(root, name), "utf8")]));
  }

  async unformatted(root) {
    const { stdout } = await exec(
      "gofmt",
      ["-l", ...this.names.filter((name) => name.endsWith(".go"))],
      root,
      this.env,
    );
    return stdout.split("\n");
  }

  /** Compiles every module in each listed build, and returns what the programs print. */
  async observe(root) {
    if (this.all("broken").length > 0) return "";
    const modules = this.names.filter((name) => /(^|\/)go\.mod$/.test(name) && !/(^|\/)(vendor|testdata)\//.test(name));
    let output = "";
    for (const module of modules.map((name) => path.dirname(name))) {
      const hasMain = path.join(module, "main.go") in this.files;
      const isOnePackage = this.names.every((name) => !name.includes("/") && !name.endsWith("_test.go"));
      const builds = hasMain && isOnePackage ? this.all("build") : ["", ...this.all("build")];
      for (const build of builds) await this.compile(path.join(root, module), words(build));
      if (hasMain) output += await this.go(["run", "."], path.join(root, module));
    }
    return output;
  }

  compile(dir, settings) {
    const flags = settings.filter((word) => word.startsWith("-"));
    const variables = Object.fromEntries(
      settings.filter((word) => !word.startsWith("-")).map((word) => word.split("=")),
    );
    const hasTests = this.names.some((name) => name.endsWith("_test.go"));
    const verb = hasTests ? ["test", "-vet=off", "-exec=true"] : ["build", "-o", os.devNull];
    return this.go([...verb, ...flags, "./..."], dir, variables);
  }

  async go(args, dir, variables = {}) {
    const { status, stdout, stderr } = await exec("go", args, dir, { ...this.env, ...variables });
    expect(status, `go ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
    return stdout + stderr;
  }
}
