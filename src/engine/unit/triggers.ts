/** Finds the declarations that are worth parsing for a rule. */
import type { Trigger } from "../../rules/rule.ts";
import type { Outline } from "../../syntax/outline.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

const searchers = new WeakMap<RegExp, RegExp>();

/** The offset of the trigger's next occurrence, or -1. */
function find(trigger: Trigger, text: string, from: number): number {
  if (typeof trigger === "string") return text.indexOf(trigger, from);
  let searcher = searchers.get(trigger);
  if (!searcher) searchers.set(trigger, (searcher = new RegExp(trigger, `${trigger.flags.replace("g", "")}g`)));
  searcher.lastIndex = from;
  return searcher.exec(text)?.index ?? -1;
}

export function holdsTrigger(text: string, triggers: readonly Trigger[]): boolean {
  return triggers.some((trigger) => find(trigger, text, 0) >= 0);
}

/** The declarations in which a trigger starts. Their doc comments do not count. */
export function triggeredOutlines(file: SourceFile, triggers: readonly Trigger[]): Set<Outline> {
  const found = new Set<Outline>();
  for (const trigger of triggers) {
    for (let at = find(trigger, file.text, 0); at >= 0;) {
      const outline = file.outlineAt(at);
      const isInside = outline !== undefined && at >= outline.pos;
      if (isInside) found.add(outline);
      at = find(trigger, file.text, isInside ? outline.end : (outline?.pos ?? at + 1));
    }
  }
  return found;
}
