/** Deletes the declaration of a function, a method, a constant or an alias, with its comments. */
import { isPredeclared } from "../analysis/referents.ts";
import type { FileContext } from "../analysis/surroundings.ts";
import { type Edit, erase, type Fix, replace, replaceSpan } from "../edit/edits.ts";
import type { Definition } from "../inline/marks.ts";
import type { Ident, Node, Spec, ValueSpec } from "../syntax/ast.ts";
import { some, sourceOf } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { isExported } from "../types/objects.ts";
import type { LocalName } from "./symbol.ts";

export function deletionOf(definition: Definition): Fix {
  return { edits: editsFor(definition), reshapesPackage: true };
}

function editsFor(definition: Definition): Edit[] {
  switch (definition.kind) {
    case "function":
      return [eraseWithComments(definition.decl)];
    case "alias":
      return [eraseSpec(definition.spec)];
    case "constant":
      return constantEdits(definition.name, definition.spec, definition.info);
  }
}

function constantEdits(name: Ident, spec: ValueSpec, info: Info): Edit[] {
  if (holdsOthersInPlace(spec, info)) return [replace(name, "_")];
  if (spec.names.length === 1) return [eraseSpec(spec)];
  const index = spec.names.indexOf(name);
  return [spec.names, spec.values].flatMap((list) => withoutItem(list, index));
}

/** Whether a later constant of the group repeats this one's expression, or counts its line with `iota`. */
function holdsOthersInPlace(spec: ValueSpec, info: Info): boolean {
  const group: readonly Spec[] = spec.parent.kind === "GenDecl" ? spec.parent.specs : [];
  const later = group.slice(group.indexOf(spec) + 1);
  const isIota = (node: Node): boolean => node.kind === "Ident" && isPredeclared(node, info, "iota");
  const [next] = later;
  return (next?.kind === "ValueSpec" && next.values.length === 0) || later.some((other) => some(other, isIota));
}

function withoutItem(list: readonly Node[], index: number): Edit[] {
  const [previous, item, next] = [list[index - 1], list[index], list[index + 1]];
  if (!item) return [];
  const span = next ? { pos: item.pos, end: next.pos } : { pos: previous?.end ?? item.pos, end: item.end };
  return [replaceSpan(item, span, "")];
}

function eraseSpec(spec: Spec): Edit {
  const { parent } = spec;
  return eraseWithComments(parent.kind === "GenDecl" && parent.specs.length === 1 ? parent : spec);
}

function eraseWithComments(node: Node): Edit {
  const source = sourceOf(node);
  const lineEnd = source.lineEnd(node.end);
  const [trailer = ""] = /^\s*;?\s*(\/\/.*|\/\*.*\*\/\s*$)?/.exec(source.text.slice(node.end, lineEnd)) ?? [];
  const span = { pos: source.docOf(node)[0]?.pos ?? node.pos, end: node.end + trailer.length };
  // The editor looks at `at` for the imports that lose a use.
  return { ...erase(source, span), at: node };
}

/** `ExampleShout` becomes `Example_shout`, since go vet, and so go test, rejects an example of a name that is gone. */
export function orphanedExamples({ receiver, name }: LocalName, { file, info }: FileContext): Fix[] {
  const stem = receiver === undefined ? "Example" : `Example${receiver}_`;
  const isOrphan = (example: string): boolean => `${example}_`.startsWith(`${stem}${name}_`);
  if (!file.path.endsWith("_test.go") || !isExported(name)) return [];
  return file.outlines
    .filter((outline) => outline.receiver === undefined && outline.names.some(isOrphan))
    .flatMap((outline) => {
      const decl = file.parse(outline);
      if (decl?.kind !== "FuncDecl") return [];
      const suffix = decl.name.name.slice(stem.length).replace(/^./u, (first) => first.toLowerCase());
      let renamed = `Example${receiver ?? ""}_${suffix}`;
      while (info.pkg.lookup(renamed)) renamed += "2";
      return [{ edits: [replace(decl.name, renamed)] }];
    });
}
