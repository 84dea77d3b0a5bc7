/** A file's bytes to Go source text. */
import { isAscii, isUtf8 } from "node:buffer";
import { LF } from "./lexical.ts";
import { MAX_FILE_BYTES, TOO_LARGE } from "./limits.ts";

export interface Undecodable {
  /** The cause and the next step. It names the line, where one line is at fault. */
  readonly problem: string;
}

/** A byte-order mark stays in the text, as U+FEFF. */
export function decodeSource(bytes: Uint8Array): string | Undecodable {
  if (bytes.length > MAX_FILE_BYTES) return { problem: TOO_LARGE };
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!buffer.includes(0)) {
    if (isAscii(buffer)) return buffer.toString("latin1");
    if (isUtf8(buffer)) return buffer.toString("utf8");
  }
  return { problem: isUtf16(buffer) ? "the file is encoded as UTF-16; save it as UTF-8" : describeBadLine(buffer) };
}

/** By its byte-order mark, or by two ASCII characters that each take two bytes. */
function isUtf16(buffer: Buffer): boolean {
  const [a, b, c, d] = buffer;
  if ((a === 0xff && b === 0xfe) || (a === 0xfe && b === 0xff)) return true;
  return Boolean((a && b === 0 && c && d === 0) || (a === 0 && b && c === 0 && d));
}

function describeBadLine(buffer: Buffer): string {
  for (let line = 1, start = 0; ; line++) {
    const end = buffer.indexOf(LF, start) + 1 || buffer.length;
    const bytes = buffer.subarray(start, end);
    if (bytes.includes(0)) return `line ${line} holds a NUL byte; remove it`;
    if (!isUtf8(bytes)) return `line ${line} is not valid UTF-8; save the file as UTF-8`;
    start = end;
  }
}
