/** Finding a file's comments, and the ones that document a piece of code. */
import { BOM, endOfComment, endOfLine, endOfQuoted, isBlank, LF, SLASH, startsComment } from "./lexical.ts";
import type { Comment } from "./outline.ts";
import { attempt, Rejection } from "./problem.ts";

export function scanComments(text: string): Comment[] {
  const comments: Comment[] = [];
  const landmark = /["'`/]/g;
  const scanOn = (): void => {
    while (landmark.test(text)) {
      const pos = landmark.lastIndex - 1;
      if (startsComment(text, pos)) {
        const end = (landmark.lastIndex = endOfComment(text, pos));
        comments.push({ pos, end, text: text.slice(pos, end) });
      } else if (text.charCodeAt(pos) !== SLASH) landmark.lastIndex = endOfQuoted(text, pos);
    }
  };
  for (let outcome = attempt(scanOn); outcome instanceof Rejection; outcome = attempt(scanOn)) {
    // An open /* takes the rest of the file; an open quote costs only its line.
    if (startsComment(text, outcome.pos)) break;
    landmark.lastIndex = endOfLine(text, outcome.pos);
  }
  return comments;
}

/**
 * The group of comments that ends on the line above `pos`, less any that trail other code.
 * The first `count` of `comments` are those before `pos`.
 */
export function docComments(text: string, comments: readonly Comment[], count: number, pos: number): Comment[] {
  let first = count;
  for (let index = count - 1, next = pos; index >= 0; index--) {
    const comment = comments[index];
    if (!comment || skipSpaceBackwards(text, next) > comment.end) break;
    const lineEnds = countLineEnds(text, comment.end, next);
    if (lineEnds > 1 || (lineEnds === 0 && next === pos)) break;
    if (opensLine(text, comment.pos)) first = index;
    next = comment.pos;
  }
  return comments.slice(first, count);
}

function skipSpaceBackwards(text: string, pos: number): number {
  while (isBlank(text.charCodeAt(pos - 1)) || text.charCodeAt(pos - 1) === LF) pos--;
  return pos;
}

function countLineEnds(text: string, pos: number, end: number): number {
  let count = 0;
  for (; pos < end; pos++) if (text.charCodeAt(pos) === LF) count++;
  return count;
}

function opensLine(text: string, pos: number): boolean {
  while (isBlank(text.charCodeAt(pos - 1))) pos--;
  const before = text.charCodeAt(pos - 1);
  return pos === 0 || before === LF || before === BOM;
}
