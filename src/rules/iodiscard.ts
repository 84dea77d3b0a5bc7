/**
 * ioutil.Discard  →  io.Discard
 */
import { accessOf } from "../analysis/access.ts";
import { refersTo } from "../analysis/referents.ts";
import { isMemberName } from "../analysis/uses.ts";
import { std } from "../edit/code.ts";
import type { Rule } from "./rule.ts";

export const iodiscard: Rule = {
  name: "iodiscard",
  summary: "replace ioutil.Discard with io.Discard",
  description:
    "The functions of io/ioutil carry directives and are inlined, but a variable cannot carry one. " +
    "With this rule the import can go.",
  before: "log.SetOutput(ioutil.Discard)",
  after: "log.SetOutput(io.Discard)",
  since: 16,
  triggers: ({ file }) => (file.header.imports.some(({ path }) => path === "io/ioutil") ? ["Discard"] : []),
  visit: {
    Ident(name, pass) {
      if (!refersTo(name, pass.info, "io/ioutil", "Discard") || pass.info.pkg.path === "io/ioutil") return;
      const use = isMemberName(name) ? name.parent : name;
      if (accessOf(name, pass.info) !== "read") {
        return pass.decline(use, "it is assigned or its address is taken, and io.Discard is another variable");
      }
      pass.replace(use, std("io", "Discard"));
    },
  },
};
