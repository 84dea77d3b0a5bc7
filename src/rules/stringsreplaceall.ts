/**
 * strings.Replace(s, old, new, -1)  →  strings.ReplaceAll(s, old, new)
 */
import { constantInt } from "../analysis/referents.ts";
import { std } from "../edit/code.ts";
import { replace, replaceSpan } from "../edit/edits.ts";
import type { Rule } from "./rule.ts";
import { asTextCall } from "./shapes/library-calls.ts";

export const stringsreplaceall: Rule = {
  name: "stringsreplaceall",
  summary: "replace Replace(…, -1) with ReplaceAll",
  description: "It covers `bytes.Replace` too. A count that is a named constant is left.",
  before: 'strings.Replace(path, "\\\\", "/", -1)',
  after: 'strings.ReplaceAll(path, "\\\\", "/")',
  since: 12,
  packages: ["strings", "bytes"],
  triggers: [/\bReplace\((?<![rR]eplacer\.Replace\()/],
  visit: {
    CallExpr(call, pass) {
      const [, , replacement, count] = call.args;
      if (!replacement || count?.kind !== "UnaryExpr" || count.operand.kind !== "BasicLit") return;
      const found = asTextCall(call, pass, "Replace");
      if (!found || (constantInt(count, pass.info) ?? 0n) >= 0n) return;
      pass.fix(call, [
        replace(call.callee, std(found.path, "ReplaceAll")),
        replaceSpan(call, { pos: replacement.end, end: count.end }, ""),
      ]);
    },
  },
};
