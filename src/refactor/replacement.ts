/** The syntax that a definition puts in the place of a name, and where that leads. */
import type { Definition, Marks } from "../inline/marks.ts";
import type { Ident, Node } from "../syntax/ast.ts";
import { findAll } from "../syntax/walk.ts";

/** Absent for a function without a body, and for a constant that repeats the line above it. */
export function replacementOf(definition: Definition): Node | undefined {
  switch (definition.kind) {
    case "function":
      return definition.decl.body;
    case "constant":
      return definition.spec.values[definition.spec.names.indexOf(definition.name)];
    case "alias":
      return definition.spec.type;
  }
}

export function nameOf(definition: Definition): Ident {
  if (definition.kind === "constant") return definition.name;
  return definition.kind === "function" ? definition.decl.name : definition.spec.name;
}

/** The replacements that this one names, directly or not, as far as `follow` knows them. */
export function reachedFrom(start: Definition, follow: Marks): Set<Node> {
  const reached = new Set<Node>();
  const pending = [start];
  for (const definition of pending) {
    const root = replacementOf(definition);
    for (const name of root ? findAll(root, "Ident") : []) {
      const entity = definition.info.objectOf(name);
      const next = entity && follow(entity);
      const replacement = next && replacementOf(next);
      if (!replacement || reached.has(replacement)) continue;
      reached.add(replacement);
      pending.push(next);
    }
  }
  return reached;
}

/** Whether inlining it would never end. */
export function leadsToItself(definition: Definition, marks: Marks): boolean {
  const replacement = replacementOf(definition);
  return replacement !== undefined && reachedFrom(definition, marks).has(replacement);
}
