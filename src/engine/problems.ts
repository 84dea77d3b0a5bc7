/** Makes problems out of messages, failed system calls and faults. */
import type { Problem } from "./findings.ts";

/** Ends a command before it has done anything. The message is one line, with the cause and the next step. */
export class UsageError extends Error {}

export function problem(path: string | undefined, message: string): Problem {
  return { path, position: undefined, message, stack: undefined };
}

/** A fault of tsgofix itself. */
export function fault(path: string | undefined, error: unknown): Problem {
  const message = error instanceof Error ? error.message : String(error);
  return { path, position: undefined, message, stack: (error instanceof Error && error.stack) || message };
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  ENOENT: "no such file",
  EISDIR: "it is a folder",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would pass the size limit",
  EROFS: "the file system is read-only",
  EBUSY: "another program has it open",
};

export function describeFailure(error: unknown): string {
  return CAUSES[errorCode(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
}
