/** Finds the declarations that are worth parsing for a rule. */
import type { Trigger } from "../../rules/rule.ts";
import type { Outline } from "../../syntax/outline.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

const searchers = new WeakMap<RegExp, RegExp>();

/** The offset of the trigger's next occurrence, or -1. */
function find(trigger: Trigger, text: string, from: number): number {
  if (typeof trigger === "string") return text.indexOf(trigger, from);
  const searcher = searcherFor(trigger instanceof RegExp ? trigger : trigger.pattern);
  searcher.lastIndex = from;
  for (let match; (match = searcher.exec(text)); searcher.lastIndex = match.index + 1) {
    if (trigger instanceof RegExp || trigger.keeps(text, match.index)) return match.index;
  }
  return -1;
}

function searcherFor(pattern: RegExp): RegExp {
  let searcher = searchers.get(pattern);
  if (!searcher) searchers.set(pattern, (searcher = new RegExp(pattern, `${pattern.flags.replace("g", "")}g`)));
  return searcher;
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
