/**
 * interface{}  →  any
 */
import { predeclared } from "../edit/code.ts";
import type { Rule } from "./rule.ts";

export const any: Rule = {
  name: "any",
  summary: "replace interface{} with any",
  description: "An empty interface that holds a comment is left, and so is one where `any` means something else.",
  before: "func Print(values ...interface{})",
  after: "func Print(values ...any)",
  since: 18,
  triggers: [/\binterface\s*\{\s*[}/]/],
  visit: {
    InterfaceType(type, pass) {
      if (type.elements.list.length > 0) return;
      if (pass.file.comments(type).length > 0) return pass.decline(type, "it holds a comment");
      pass.replace(type, predeclared("any"));
    },
  },
};
