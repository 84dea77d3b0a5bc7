/** Names things by their content. */
import { createHash } from "node:crypto";

/** 128 bits of SHA-256, in hexadecimal. */
export const HASH_LENGTH = 32;

export function hashOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, HASH_LENGTH);
}

/** For plain data. Maps and sets must be spread first. */
export function hashOfData(...data: unknown[]): string {
  return hashOf(JSON.stringify(data));
}
