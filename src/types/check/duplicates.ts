/** Things that may not occur twice. */
import type { Ident } from "../../syntax/ast.ts";
import { constantKey } from "../constant.ts";
import { identical } from "../identity.ts";
import type { Type } from "../types.ts";
import type { Checker } from "./checker.ts";
import { quote } from "./operand.ts";
import type { Operand } from "./operand.ts";

/** Constants of different types are different, as they may be under an interface: `any(1)` and `any(1.0)`. */
export function requireDistinctConstants(c: Checker, operands: readonly Operand[], what: "key" | "case"): void {
  if (operands.length < 2) return;
  c.validate(() => {
    const seen = new Map<string, Type[]>();
    for (const { expr, type, value } of operands) {
      // The compiler lets a switch repeat booleans and complex numbers.
      if (!value || (what === "case" && (value.kind === "bool" || value.kind === "complex"))) continue;
      const key = constantKey(value);
      const types = seen.get(key) ?? [];
      if (types.some((other) => identical(other, type)))
        c.error(expr, "duplicate", `the ${what} ${quote(expr)} occurs twice`);
      else seen.set(key, [...types, type]);
    }
  });
}

export function requireDistinctTypes(c: Checker, operands: readonly Operand[]): void {
  c.validate(() => {
    operands.forEach(({ expr, type }, i) => {
      const first = operands.findIndex((other) => identical(other.type, type));
      if (first >= 0 && first < i) c.error(expr, "duplicate", `the case ${quote(expr)} occurs twice`);
    });
  });
}

export function requireDistinctNames(c: Checker, members: readonly { readonly ident: Ident | undefined }[]): void {
  if (members.length < 2) return;
  c.validate(() => {
    const seen = new Set<string>();
    for (const { ident } of members) {
      if (!ident || ident.name === "_") continue;
      if (seen.has(ident.name)) c.error(ident, "redeclared", `${ident.name} is declared twice`);
      seen.add(ident.name);
    }
  });
}
