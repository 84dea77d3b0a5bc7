/** A symbol's own tests must go on using it, or they would test its replacement. */
import type { FileContext } from "../analysis/surroundings.ts";
import type { Node } from "../syntax/ast.ts";
import { sourceOf, topLevelOf } from "../syntax/walk.ts";
import type { Entity } from "../types/objects.ts";
import { unalias } from "../types/predicates.ts";

/** Whether `use` stands in `TestF`, `ExampleF`, `BenchmarkF` or `FuzzF`, or in foo_test.go for a symbol of foo.go. */
export function isInOwnTest(use: Node, entity: Entity, { file, info }: FileContext): boolean {
  const home = entity.pkg?.path;
  if (!file.path.endsWith("_test.go") || (info.pkg.path !== home && info.pkg.path !== `${home}_test`)) return false;
  if (entity.ident && sourceOf(entity.ident).path === file.path.replace(/_test\.go$/, ".go")) return true;

  const test = topLevelOf(use);
  if (test.kind !== "FuncDecl" || test.receiver) return false;
  const subject = /^(?:Test|Example|Benchmark|Fuzz)_?(.+)/.exec(test.name.name)?.[1]?.toLowerCase();
  return testNamesOf(entity).some((name) => `${subject}_`.startsWith(`${name.toLowerCase()}_`));
}

function testNamesOf({ name, type }: Entity): string[] {
  const receiver = type.kind === "Signature" && type.receiver ? unalias(type.receiver.type) : undefined;
  const owner = receiver?.kind === "Pointer" ? unalias(receiver.element) : receiver;
  return owner?.kind === "Named" ? [name, `${owner.object.name}_${name}`, owner.object.name + name] : [name];
}
