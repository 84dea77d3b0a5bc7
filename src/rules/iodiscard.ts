/**
 * ioutil.Discard  →  io.Discard
 */
import { refersTo } from "../analysis/referents.ts";
import { isMemberName } from "../analysis/uses.ts";
import { std } from "../edit/code.ts";
import type { Rule } from "./rule.ts";

const MAY_WRITE = /\bDiscard\s*=[^=]|&\s*(?:\w+\.)?Discard\b(?!\s*[{(])/;

export const iodiscard: Rule = {
  name: "iodiscard",
  summary: "replace ioutil.Discard with io.Discard",
  description:
    "The functions of io/ioutil carry directives and are inlined, but a variable cannot carry one. " +
    "With this rule the import can go.",
  before: "log.SetOutput(ioutil.Discard)",
  after: "log.SetOutput(io.Discard)",
  since: 16,
  packages: ["io/ioutil"],
  triggers: ["Discard"],
  visit: {
    Ident(name, pass) {
      if (!refersTo(name, pass.info, "io/ioutil", "Discard") || pass.info.pkg.path === "io/ioutil") return;
      const use = isMemberName(name) ? name.parent : name;
      if (pass.surroundings.siblingsOf(pass.file).some(({ text }) => MAY_WRITE.test(text))) {
        return pass.decline(use, "the package may assign to a Discard, and io and ioutil each have their own");
      }
      pass.replace(use, std("io", "Discard"));
    },
  },
};
