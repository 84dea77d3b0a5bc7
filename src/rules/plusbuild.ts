/**
 * //go:build linux && amd64
 * // +build linux,amd64       →  //go:build linux && amd64
 */
import { erase } from "../edit/edits.ts";
import type { Rule } from "./rule.ts";

export const plusbuild: Rule = {
  name: "plusbuild",
  summary: "remove obsolete // +build lines",
  description:
    "The lines go from any file that also has a `//go:build` line, whether or not the current build includes it. " +
    "A module whose `go` line is below 1.18 keeps them.",
  before: "//go:build linux && amd64\n// +build linux,amd64",
  after: "//go:build linux && amd64",
  since: 18,
  triggers: ["+build"],
  visitFile(pass) {
    const { file } = pass;
    const lines = file.header.comments.filter(({ text }) => /^\/\/\s*\+build(\s|$)/.test(text));
    const [first] = lines;
    if (!first || !file.header.goBuild) return;
    // `// +build go1.21` is what keeps such a file from the old toolchains that the module still serves.
    if ((pass.surroundings.moduleVersion ?? pass.goVersion) < 18) {
      return pass.decline(first, "the module's go line is below 1.18, and older toolchains read only these lines");
    }
    pass.fix(
      first,
      lines.map((line) => erase(file, line)),
    );
  },
};
