/** Finds functions like `func Ptr(x T) *T { return &x }` without parsing, so that their calls can be looked for. */
import { GAP } from "./lexical.ts";

const RETURN = String.raw`return (?:&\w+|new\(\w+\))`;
const HELPER = new RegExp(String.raw`^func (\w+)[[(](?:[^\n]|(?<=[(,]\r?)\n){0,200}\{${GAP}${RETURN}${GAP}\}`, "gm");
const FINAL_RETURN = new RegExp(String.raw`^${RETURN}\s*[}/]`);
const FINAL_RETURN_BYTES = 80;

/** The names of the functions that have the look of a pointer helper. It may list more. */
export function pointerHelpersIn(text: string): string[] {
  return [...text.matchAll(HELPER)].flatMap(([, name]) => name ?? []);
}

/** Whether a file is worth decoding for `pointerHelpersIn`. */
export function mayHoldPointerHelper(bytes: Buffer): boolean {
  return ["return &", "return new("].some((start) => {
    for (let at = bytes.indexOf(start); at >= 0; at = bytes.indexOf(start, at + 1)) {
      if (FINAL_RETURN.test(bytes.toString("latin1", at, at + FINAL_RETURN_BYTES))) return true;
    }
    return false;
  });
}
