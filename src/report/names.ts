/** How files and places are named in output. */
import path from "node:path";
import type { Position } from "../engine/findings.ts";

/** Relative to `cwd`, with forward slashes on every system. */
export function relativeName(cwd: string, file: string, paths: path.PlatformPath = path): string {
  return paths.relative(cwd, file).replaceAll(paths.sep, "/") || ".";
}

export function placeName(cwd: string, file: string, position: Position | undefined): string {
  return relativeName(cwd, file) + (position ? `:${position.line}:${position.column}` : "");
}

/** Keeps a file name or a piece of source from starting a line of its own, or from steering the terminal. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}/gu, (char) => (char === "\n" ? "\\n" : char === "\t" ? " " : hexEscape(char)));
}

function hexEscape(char: string): string {
  return `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
