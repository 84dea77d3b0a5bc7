/**
 * old.Twice(n)  →  fresh.Scale(n, 2)
 */
import { isRecursive, RECURSIVE } from "../inline/cycles.ts";
import { directiveMarks } from "../inline/marks.ts";
import { isDeclined } from "../inline/outcome.ts";
import { isInOwnTest } from "../inline/own-tests.ts";
import { NEAR_MISS_TRIGGER, reviewDirectives } from "../inline/review.ts";
import { triggersIn } from "../inline/triggers.ts";
import { callOf, inlineUse, qualified } from "../inline/use.ts";
import { textOf } from "../syntax/walk.ts";
import type { Rule } from "./rule.ts";

export const inline: Rule = {
  name: "inline",
  summary: "inline what is marked with //go:fix inline",
  description:
    "Replaces calls of marked functions and methods by their bodies, and marked constants and aliases by what they " +
    "stand for, in any package. docs/directives.md lists the reasons for which a use is left.",
  before: "data, err := ioutil.ReadFile(name)",
  after: "data, err := os.ReadFile(name)",
  triggers: ({ file, options }) => [NEAR_MISS_TRIGGER, ...triggersIn(file, options.markedNames)],
  visitFile(pass) {
    if (!NEAR_MISS_TRIGGER.test(pass.file.text)) return;
    for (const { comment, message } of reviewDirectives(pass)) pass.remark(comment, message);
  },
  visit: {
    Ident(name, pass) {
      if (!pass.options.markedNames.has(name.name)) return;
      const entity = pass.info.objectOf(name);
      const definition = entity && entity.ident !== name ? directiveMarks(entity) : undefined;
      if (!entity || !definition) return;

      const site = (definition.kind === "function" && callOf(name)) || qualified(name);
      const subject = entity.isPackageLevel ? textOf(qualified(name)) : entity.name;
      const decline = (reason: string): void => pass.decline(site, `${subject} is not inlined: ${reason}`);
      if (isInOwnTest(name, entity, pass)) return decline("this is one of its own tests");
      if (definition.kind === "function" && isRecursive(definition, directiveMarks)) return decline(RECURSIVE);
      const outcome = inlineUse(name, definition, pass, pass.options);
      if (isDeclined(outcome)) decline(outcome.reason);
      else pass.fix(site, outcome, `inline ${subject}`);
    },
  },
};
