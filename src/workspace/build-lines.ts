/** What a file's name and header say about its builds and its language version. */
import type { GoVersion } from "../syntax/go-version.ts";
import type { Header } from "../syntax/outline.ts";
import { allOf, anyOf, type Constraint, not, oldestRelease } from "./constraint.ts";
import { KNOWN_ARCH, KNOWN_OS } from "./platforms.ts";

const TAG = /^[\p{L}\p{Nd}_.]+$/u;
/** The last two words before the first dot, `_test` aside. The first word of a name is never a suffix. */
const SUFFIXES = /^[^.]*?(?:_(?<previous>[^_.]*))??_(?<last>[^_.]*)(?:_test)?\./;
/** The go command refuses a line of over a thousand operands too. The limit also bounds our recursion. */
const MAX_TOKENS = 4000;
const MAX_DEPTH = 200;

/** Reads a `//go:build` line. Absent if it is malformed. */
export function parseGoBuild(line: string): Constraint | undefined {
  const tokens = line.slice("//go:build".length).match(/&&|\|\||[\p{L}\p{Nd}_.]+|[^ \t\r]/gu) ?? [];
  if (tokens.length > MAX_TOKENS) return undefined;
  let next = 0;

  function accept(token: string): boolean {
    const matches = tokens[next] === token;
    if (matches) next++;
    return matches;
  }

  function sequence(operator: string, parseOperand: () => Constraint | undefined): Constraint | undefined {
    const operands: Constraint[] = [];
    do {
      const operand = parseOperand();
      if (operand === undefined) return undefined;
      operands.push(operand);
    } while (accept(operator));
    return operator === "&&" ? allOf(operands) : anyOf(operands);
  }

  function expression(depth: number): Constraint | undefined {
    return depth > MAX_DEPTH ? undefined : sequence("||", () => sequence("&&", () => unary(depth)));
  }

  function unary(depth: number): Constraint | undefined {
    if (!accept("!")) return primary(depth);
    const operand = primary(depth);
    return operand === undefined ? undefined : not(operand);
  }

  function primary(depth: number): Constraint | undefined {
    if (accept("(")) {
      const inner = expression(depth + 1);
      return accept(")") ? inner : undefined;
    }
    const token = tokens[next++];
    return token !== undefined && TAG.test(token) ? token : undefined;
  }

  const constraint = expression(0);
  return next === tokens.length ? constraint : undefined;
}

/** Reads a `// +build` line, where a space means "or" and a comma "and". A malformed tag counts as `ignore`. */
export function parsePlusBuild(line: string): Constraint {
  const options = line.replace(/^\/\/\s*\+build/, "").match(/\S+/g) ?? ["ignore"];
  return anyOf(options.map((option) => allOf(option.split(",").map(parsePlusBuildTerm))));
}

function parsePlusBuildTerm(term: string): Constraint {
  if (term === "!" || term.startsWith("!!")) return "ignore";
  const name = term.replace(/^!/, "");
  const tag = TAG.test(name) ? name : "ignore";
  return name === term ? tag : not(tag);
}

/** What the suffixes of `pipe_windows_arm64_test.go` ask for. */
export function constraintOfName(fileName: string): Constraint {
  const match = SUFFIXES.exec(fileName);
  if (!match) return true;
  const { previous = "", last = "" } = match.groups ?? {};
  if (KNOWN_OS.has(previous) && KNOWN_ARCH.has(last)) return allOf([previous, last]);
  return KNOWN_OS.has(last) || KNOWN_ARCH.has(last) ? last : true;
}

/** All that a build must satisfy to include the file. No build includes one whose build line is malformed. */
export function constraintOfFile(fileName: string, header: Header): Constraint {
  const lines = header.goBuild
    ? [parseGoBuild(header.goBuild.text) ?? false]
    : header.plusBuild.map((comment) => parsePlusBuild(comment.text));
  const usesCgo = header.imports.some((spec) => spec.path === "C");
  return allOf([constraintOfName(fileName), ...lines, usesCgo ? "cgo" : true]);
}

/** The release that the file's `//go:build` line asks for; 0 if none. */
function releaseOfHeader({ goBuild }: Header): GoVersion {
  return goBuild ? oldestRelease(parseGoBuild(goBuild.text) ?? true) : 0;
}

/** The version as which today's compilers read the file. A build line cannot set it below Go 1.21. */
export function languageVersion(header: Header, moduleVersion: GoVersion): GoVersion {
  const release = releaseOfHeader(header);
  return release === 0 ? moduleVersion : Math.max(release, 21);
}

/** The version whose features a fix may use: `//go:build go1.18` in a Go 1.16 module must still suit Go 1.18. */
export function usableVersion(header: Header, moduleVersion: GoVersion): GoVersion {
  return Math.min(languageVersion(header, moduleVersion), Math.max(releaseOfHeader(header), moduleVersion));
}
