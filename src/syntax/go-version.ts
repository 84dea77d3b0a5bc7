/** A Go language version, as the N of go1.N. */
export type GoVersion = number;

/** Reads "1.21", "1.21.3" or "go1.22rc1". */
export function parseGoVersion(text: string): GoVersion | undefined {
  const match = /^(?:go)?1(?:\.(\d+)|$)/.exec(text);
  return match ? Number(match[1] ?? 0) : undefined;
}

export function formatGoVersion(version: GoVersion): string {
  return `Go 1.${version}`;
}
