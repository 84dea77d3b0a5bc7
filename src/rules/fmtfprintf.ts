/**
 * w.Write([]byte(fmt.Sprintf("%d items", n)))  →  fmt.Fprintf(w, "%d items", n)
 */
import { mayChange } from "../analysis/ordering.ts";
import { variableOf } from "../analysis/referents.ts";
import { retainsSlice } from "../analysis/retention.ts";
import { std } from "../edit/code.ts";
import { go } from "../edit/template.ts";
import type { FuncDecl } from "../syntax/ast.ts";
import { INT, UINT8 } from "../types/basic.ts";
import { sliceOf, tupleOf } from "../types/construct.ts";
import { identical } from "../types/identity.ts";
import { needsAddress } from "../types/members.ts";
import type { Entity } from "../types/objects.ts";
import type { Type } from "../types/types.ts";
import { ERROR } from "../types/universe.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";
import { asPrintedBytes, PRINTED_BYTES } from "./shapes/printed-bytes.ts";

export const fmtfprintf: Rule = {
  name: "fmtfprintf",
  summary: "replace w.Write([]byte(fmt.Sprintf(…))) with fmt.Fprintf",
  description:
    "It covers `Sprint` and `Sprintln` too. A call is left if it is deferred, or if the `Write` method is seen to " +
    "keep its argument, which `io.Writer` forbids.",
  before: 'w.Write([]byte(fmt.Sprintf("%d items", n)))',
  after: 'fmt.Fprintf(w, "%d items", n)',
  packages: ["fmt"],
  triggers: [PRINTED_BYTES],
  visit: {
    CallExpr(call, pass) {
      const { info } = pass;
      const { callee, args, parent } = call;
      if (callee.kind !== "SelectorExpr" || callee.member.name !== "Write" || args.length !== 1) return;
      const printed = asPrintedBytes(args[0], pass);
      const selection = printed && info.selectionOf(callee);
      if (!printed || selection?.kind !== "method value" || !isWriterMethod(selection.object.type)) return;

      if (parent.kind === "DeferStmt" || parent.kind === "GoStmt") {
        return pass.decline(call, "the text is formatted now, and Fprintf would format it later");
      }
      const { operand } = callee;
      if (variableOf(operand, info)?.isPackageLevel === false && mayChange(operand, printed.print, pass)) {
        return pass.decline(call, "the arguments may change the writer");
      }
      if (implementationsOf(selection.object, pass).some((method) => retainsSlice(method))) {
        return pass.decline(call, "a Write method keeps its argument, and Fprintf reuses its buffer");
      }
      const writer = needsAddress(selection) ? go`&${operand}` : operand;
      pass.replace(call, go`${std("fmt", `Fprint${printed.suffix}`)}(${writer}${printed.laterArgs})`);
    },
  },
};

function isWriterMethod(type: Type): boolean {
  if (type.kind !== "Signature" || type.isVariadic) return false;
  const types = [...type.params, ...type.results].map((variable) => variable.type);
  return identical(tupleOf(types), tupleOf([sliceOf(UINT8), INT, ERROR]));
}

/** The method's declaration; or, for an interface's method, those of that name in this package. */
function implementationsOf({ ident, name }: Entity, { file, surroundings }: Pass): FuncDecl[] {
  if (ident?.parent.kind === "FuncDecl") return [ident.parent];
  return surroundings.siblingsOf(file).flatMap((sibling) =>
    sibling.outlines.flatMap((outline) => {
      const decl = outline.receiver && outline.names.includes(name) ? sibling.parseWhole(outline) : undefined;
      return decl?.kind === "FuncDecl" ? [decl] : [];
    }),
  );
}
