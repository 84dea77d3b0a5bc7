/** Takes a text to the plain form that gofmt writes, and back to the form in which its file was saved. */
import { diffLines, splitLines } from "../line-diff.ts";

const BYTE_ORDER_MARK = "\uFEFF";

/** No byte-order mark, and every line ends in LF. */
export function toPlain(text: string): string {
  const plain = withoutMark(text).replaceAll("\r\n", "\n");
  return plain.endsWith("\n") ? plain : `${plain}\n`;
}

/** Lines that `original` has too keep their ends. The others take that of the line they replace, or of a neighbour. */
export function likeOriginal(plain: string, original: string): string {
  const mark = original.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  const text = original.includes("\r\n") ? withEndsOf(original, plain) : plain;
  return mark + (original.endsWith("\n") ? text : text.replace(/\r?\n$/, ""));
}

function withEndsOf(original: string, plain: string): string {
  const saved = splitLines(withoutMark(original));
  // A last line without an end may now be followed by new lines.
  const lastEnded = original.endsWith("\n") ? saved.length - 1 : saved.length - 2;
  const endLike = (line: string, model: number) =>
    saved[Math.max(0, Math.min(model, lastEnded))]?.endsWith("\r\n") ? `${line.slice(0, -1)}\r\n` : line;

  const lines = splitLines(plain);
  const hunks = diffLines(splitLines(toPlain(original)), lines).values();
  let hunk = hunks.next().value;
  let shift = 0;
  const ended = lines.map((line, index) => {
    for (; hunk && hunk.newEnd <= index; hunk = hunks.next().value) shift = hunk.oldEnd - hunk.newEnd;
    return endLike(line, hunk && hunk.newStart <= index ? Math.min(index + shift, hunk.oldEnd - 1) : index + shift);
  });
  return ended.join("");
}

function withoutMark(text: string): string {
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
}
