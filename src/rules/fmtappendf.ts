/**
 * []byte(fmt.Sprintf("%d items", n))  →  fmt.Appendf(nil, "%d items", n)
 */
import { constantString } from "../analysis/referents.ts";
import { predeclared, std } from "../edit/code.ts";
import { go } from "../edit/template.ts";
import type { Expr } from "../syntax/ast.ts";
import type { Info } from "../types/info.ts";
import { isString, unalias } from "../types/predicates.ts";
import type { Rule } from "./rule.ts";
import { asPrintedBytes, PRINTED_BYTES, type PrintedBytes } from "./shapes/printed-bytes.ts";

export const fmtappendf: Rule = {
  name: "fmtappendf",
  summary: "replace []byte(fmt.Sprintf(…)) with fmt.Appendf",
  description:
    "It covers `Sprint` and `Sprintln` too. A text that may be empty is left, " +
    "because the conversion gives an empty slice where `Appendf` gives nil.",
  before: 'line := []byte(fmt.Sprintf("%d items", n))',
  after: 'line := fmt.Appendf(nil, "%d items", n)',
  since: 19,
  optIn: true,
  risk: "The slice may get another capacity, and may be allocated on the heap where it was not before.",
  packages: ["fmt"],
  triggers: [PRINTED_BYTES],
  visit: {
    CallExpr(conversion, pass) {
      const printed = asPrintedBytes(conversion, pass);
      if (!printed) return;
      if (mayBeEmpty(printed, pass.info)) {
        return pass.decline(conversion, "the text may be empty, and the slice would then be nil");
      }
      const append = std("fmt", `Append${printed.suffix}`);
      pass.replace(conversion, go`${append}(${predeclared("nil")}${printed.laterArgs})`);
    },
  },
};

function mayBeEmpty({ print: { args }, suffix }: PrintedBytes, info: Info): boolean {
  if (suffix === "ln") return false;
  if (suffix === "") return !args.some((arg) => printsSomething(arg, info));
  const format = constantString(args[0], info);
  if (format === undefined) return true;
  // A precision of zero can empty even a number.
  const verbs = /%[-+# \d.*[\]]*[a-zA-Z]/g;
  if (format.replace(verbs, "") !== "") return false;
  return format.includes(".") || !args.slice(1).some((arg) => printsSomething(arg, info));
}

function printsSomething(arg: Expr, info: Info): boolean {
  const type = unalias(info.typeOf(arg));
  return type.kind === "Basic" && (!isString(type) || Boolean(constantString(arg, info)));
}
