/** The standard functions whose effects are known, and less than those of any call. */
import type { CallExpr } from "../syntax/ast.ts";
import type { Info } from "../types/info.ts";
import { unalias } from "../types/predicates.ts";
import { calleeOf } from "./referents.ts";

export type KnownCall =
  /** The result depends on the arguments alone. */
  | "computes"
  /** It also reads the elements of the slices that it is given. */
  | "inspects"
  /** It writes to the standard output, and changes no variable of the program. */
  | "prints";

const TEXT_SEARCHES = "Compare|Contains(Any|Rune)?|Count|Equal(Fold)?|Has(Pre|Suf)fix|(Last)?Index(Any|Byte|Rune)?";

const KNOWN = new Map<string, readonly [RegExp, KnownCall]>([
  [
    "strings",
    [
      new RegExp(
        `^(${TEXT_SEARCHES}|Cut(Prefix|Suffix|Last)?|Replace(All)?|To(Lower|Upper|Title)|Trim(Left|Right|Prefix|Suffix|Space)?)$`,
      ),
      "computes",
    ],
  ],
  ["bytes", [new RegExp(`^(${TEXT_SEARCHES})$`), "inspects"]],
  ["context", [/^(Background|TODO)$/, "computes"]],
  ["math", [/./, "computes"]],
  ["math/bits", [/^(Len|LeadingZeros|TrailingZeros|OnesCount|Reverse|RotateLeft)/, "computes"]],
  ["path", [/^(Base|Clean|Dir|Ext|IsAbs)$/, "computes"]],
  ["strconv", [/^(Itoa|FormatBool|Quote\w*)$/, "computes"]],
  ["unicode", [/^(Is[A-Z]\w+|To(Lower|Upper|Title))$/, "computes"]],
  ["unicode/utf8", [/^(Decode|Rune|Valid|FullRune)/, "inspects"]],
]);

export function knownCall(call: CallExpr, info: Info): KnownCall | undefined {
  const callee = calleeOf(call, info);
  if (!callee?.pkg || callee.isMethod) return undefined;
  if (callee.pkg.path === "fmt") {
    // Any other operand may have a String method, which can do anything.
    if (!call.args.every((arg) => unalias(info.typeOf(arg)).kind === "Basic")) return undefined;
    if (callee.name.startsWith("Sprint")) return "computes";
    return callee.name.startsWith("Print") ? "prints" : undefined;
  }
  const [names, kind] = KNOWN.get(callee.pkg.path) ?? [];
  return names?.test(callee.name) && callee.name !== "IsOneOf" ? kind : undefined;
}
