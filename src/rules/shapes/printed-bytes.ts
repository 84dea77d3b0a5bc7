/** `[]byte(fmt.Sprintf(…))`, and the same with Sprint or Sprintln. */
import { type Code, codeOf, copySpan } from "../../edit/code.ts";
import type { CallExpr, Expr } from "../../syntax/ast.ts";
import { unparen } from "../../syntax/walk.ts";
import { UINT8 } from "../../types/basic.ts";
import { sliceOf } from "../../types/construct.ts";
import { identical } from "../../types/identity.ts";
import type { Pass } from "../pass.ts";
import { asLibraryCall } from "./library-calls.ts";
import { pattern } from "./pattern.ts";

export const PRINTED_BYTES = pattern`\](?:byte|uint8) \( (?:\w+\.)?Sprint`;

export interface PrintedBytes {
  readonly print: CallExpr;
  /** What follows "Sprint" in the function's name. */
  readonly suffix: string;
  /** The arguments as they are laid out, with a comma before them, to follow another argument. */
  readonly laterArgs: Code;
}

export function asPrintedBytes(expr: Expr | undefined, pass: Pass): PrintedBytes | undefined {
  const conversion = expr && unparen(expr);
  if (conversion?.kind !== "CallExpr" || unparen(conversion.callee).kind !== "SliceType") return undefined;
  const found = asLibraryCall(conversion.args[0], pass, "fmt", "Sprintf", "Sprint", "Sprintln");
  if (!found || !identical(pass.info.typeOf(conversion), sliceOf(UINT8))) return undefined;
  return { print: found.call, suffix: found.name.slice("Sprint".length), laterArgs: laterArgsOf(found.call, pass) };
}

function laterArgsOf({ args, lparen, end }: CallExpr, pass: Pass): Code {
  const [first] = args;
  if (!first) return codeOf([]);
  if (pass.info.typeOf(first).kind === "Tuple") {
    return codeOf([{ kind: "obstacle", reason: "a call with several results must be the only argument" }]);
  }
  return codeOf([", ", copySpan(pass.file, { pos: lparen + 1, end: end - 1 })]);
}
