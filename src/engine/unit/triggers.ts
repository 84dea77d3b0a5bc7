/** Finds the declarations that are worth parsing for a rule. */
import type { Trigger } from "../../rules/rule.ts";
import { endOfProseAround } from "../../syntax/lexical.ts";
import type { Outline } from "../../syntax/outline.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

const searchers = new WeakMap<RegExp, RegExp>();
/** Rules share triggers, and most files stay the same from one round to the next. */
const firstFinds = new WeakMap<SourceFile, Map<Trigger, number>>();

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

function findFirst(trigger: Trigger, file: SourceFile): number {
  let finds = firstFinds.get(file);
  if (!finds) firstFinds.set(file, (finds = new Map()));
  let at = finds.get(trigger);
  if (at === undefined) finds.set(trigger, (at = find(trigger, file.text, 0)));
  return at;
}

export function holdsTrigger(file: SourceFile, triggers: readonly Trigger[]): boolean {
  return triggers.some((trigger) => findFirst(trigger, file) >= 0);
}

/** The declarations in which a trigger starts. Within a comment or a quoted literal, it counts only `inProse`. */
export function triggeredOutlines(file: SourceFile, triggers: readonly Trigger[], inProse = false): Set<Outline> {
  const { text } = file;
  const found = new Set<Outline>();
  for (const trigger of triggers) {
    for (let at = findFirst(trigger, file), resume = 0; at >= 0; at = find(trigger, text, resume)) {
      const outline = file.outlineAt(at);
      if (!outline || at < outline.pos) resume = outline?.pos ?? at + 1;
      else {
        const proseEnd = inProse ? undefined : endOfProseAround(text, at, Math.max(resume, outline.pos));
        if (proseEnd === undefined) found.add(outline);
        resume = proseEnd ?? outline.end;
      }
    }
  }
  return found;
}
