/** Whether one piece of code can change what another computes, and so whether they may change places. */
import type { Expr, Ident, Node } from "../syntax/ast.ts";
import { type Effects, effectsOf, hasSideEffects } from "./effects.ts";
import { type Location, mayOverlap } from "./memory.ts";
import { callsMayRead, callsMayWrite, sharingOf } from "./sharing.ts";
import type { FileContext } from "./surroundings.ts";
import type { Var } from "../types/objects.ts";

/** Whether running `during` may change the value of the expression: by name, through a pointer, or in a call. */
export function mayChange(expr: Expr, during: Node | readonly Node[], context: FileContext): boolean {
  const reader = effectsOf(expr, context.info);
  return reader.calls || disturbs(effectsOf(during, context.info), reader, context);
}

/** Whether `writer` may write something that `reader` reads. */
export function disturbs(writer: Effects, reader: Effects, context: FileContext): boolean {
  if (reader.calls && (writer.calls || writer.stores.length > 0)) return true;
  if (reader.calls && [...writer.writes.keys()].some((variable) => callsMayRead(variable, context))) return true;
  return writesAny(writer, reader.reads, reader.loads, context);
}

/** Whether nobody could tell which of the two ran first. */
export function commute(a: Effects, b: Effects, context: FileContext): boolean {
  return !hides(a, b, context) && !hides(b, a, context);
}

function hides(first: Effects, second: Effects, context: FileContext): boolean {
  // A panic cuts short whatever comes after it, and a second panic would be another one.
  if (first.mayPanic && (second.mayPanic || hasSideEffects(second))) return true;
  if (first.emits && (second.emits || second.calls)) return true;
  return disturbs(first, second, context) || writesAny(first, second.writes, second.stores, context);
}

function writesAny(
  writer: Effects,
  variables: ReadonlyMap<Var, Ident>,
  locations: readonly Location[],
  context: FileContext,
): boolean {
  if (writer.calls && locations.length > 0) return true;
  const isStored = (location: Location): boolean => writer.stores.some((store) => mayOverlap(store, location));
  const isAddressed = (variable: Var): boolean => sharingOf(variable, context).isAddressed;
  const storageOf = ({ type }: Var): Location => ({ kind: "variable", type });

  for (const [variable, at] of variables) {
    if (writer.writes.has(variable)) return true;
    if (writer.calls && callsMayWrite(variable, at, context)) return true;
    if (isStored(storageOf(variable)) && isAddressed(variable)) return true;
  }
  return locations.some(
    (location) =>
      isStored(location) ||
      [...writer.writes.keys()].some((variable) => mayOverlap(storageOf(variable), location) && isAddressed(variable)),
  );
}
