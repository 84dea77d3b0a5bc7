/**
 * s[:len(s):len(s)]  →  slices.Clip(s)
 */
import { isRepeatable } from "../analysis/effects.ts";
import { std } from "../edit/code.ts";
import { go } from "../edit/template.ts";
import { textOf } from "../syntax/walk.ts";
import type { Rule } from "./rule.ts";
import { isClip } from "./shapes/clip.ts";
import { pattern } from "./shapes/pattern.ts";

export const slicesclip: Rule = {
  name: "slicesclip",
  summary: "replace s[:len(s):len(s)] with slices.Clip",
  description: "The operand must be a slice, not an array, and must have no effects, since it is now evaluated once.",
  before: "longer := append(path[:len(path):len(path)], step)",
  after: "longer := append(slices.Clip(path), step)",
  since: 21,
  triggers: [pattern`\) : len\(`],
  visit: {
    SliceExpr(expr, pass) {
      if (!isClip(expr, pass.info)) return;
      const { operand } = expr;
      if (!isRepeatable(operand, pass.info)) return pass.decline(expr, `${textOf(operand)} is computed three times`);
      pass.replace(expr, go`${std("slices", "Clip")}(${operand})`);
    },
  },
};
