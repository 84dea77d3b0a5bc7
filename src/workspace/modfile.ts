/** Parsers for go.mod, go.work and vendor/modules.txt. */

export interface ModuleVersion {
  readonly path: string;
  readonly version: string;
}

export interface Requirement extends ModuleVersion {
  readonly line: number;
}

export interface Replacement {
  readonly path: string;
  /** Absent if every version is replaced. */
  readonly version: string | undefined;
  readonly by: ModuleVersion | { readonly folder: string };
  readonly line: number;
}

/** A go.mod or go.work file. Directives that we have no use for, future ones included, are passed over. */
export interface ModFile {
  module: string | undefined;
  go: string | undefined;
  toolchain: string | undefined;
  readonly requires: Requirement[];
  readonly excludes: ModuleVersion[];
  readonly replaces: Replacement[];
  readonly ignores: string[];
  readonly uses: string[];
  /** The first fault. The other lines are still read. */
  problem: { readonly line: number; readonly message: string } | undefined;
}

export function parseModFile(text: string): ModFile {
  const file: ModFile = {
    module: undefined,
    go: undefined,
    toolchain: undefined,
    requires: [],
    excludes: [],
    replaces: [],
    ignores: [],
    uses: [],
    problem: undefined,
  };
  const complain = (line: number, message: string | undefined) => {
    if (message) file.problem ??= { line, message };
  };
  if (text.includes("\0")) complain(1, "the file is encoded as UTF-16, or is damaged; save it as UTF-8");
  let block: { verb: string; line: number } | undefined;
  for (const [index, source] of text.split("\n").entries()) {
    const line = index + 1;
    const words = splitWords(source);
    if (!words) {
      complain(line, "a quoted string is not closed");
      continue;
    }
    const [first, ...rest] = words;
    if (first === undefined) continue;
    if (block && first === ")") block = undefined;
    else if (block) complain(line, addDirective(file, block.verb, words, line));
    else if (rest.join("") === "(") block = { verb: first, line };
    else if (rest.join("") !== "()") complain(line, addDirective(file, first, rest, line));
  }
  if (block) complain(block.line, `the ${block.verb} block is not closed`);
  return file;
}

/** A line's words, unquoted and without its comment. Absent if a quotation stays open. */
function splitWords(line: string): string[] | undefined {
  const words: string[] = [];
  for (let pos = 0; pos < line.length && !line.startsWith("//", pos);) {
    const char = line.charAt(pos);
    let end = pos + 1;
    if (char === '"' || char === "`") {
      while (end < line.length && line[end] !== char) end += char === '"' && line[end] === "\\" ? 2 : 1;
      if (end >= line.length) return undefined;
      const content = line.slice(pos + 1, end++);
      words.push(char === '"' ? content.replace(/\\(.)/g, "$1") : content);
    } else if (char === "(" || char === ")") {
      words.push(char);
    } else if (!BLANKS.includes(char)) {
      while (end < line.length && !WORD_ENDS.includes(line.charAt(end)) && !line.startsWith("//", end)) end++;
      words.push(line.slice(pos, end));
    }
    pos = end;
  }
  return words;
}

const BLANKS = " \t\r\uFEFF";
const WORD_ENDS = `${BLANKS}()`;
const GO_VERSION = /^1(?:\.\d+){1,2}(?:[a-z]+\d+)?$/;

/** Returns what is wrong with the directive, if anything. */
function addDirective(file: ModFile, verb: string, words: readonly string[], line: number): string | undefined {
  const [first = "", second = ""] = words;
  switch (verb) {
    case "module":
    case "toolchain":
      if (words.length !== 1) return `expected: ${verb} NAME`;
      file[verb] = first;
      return undefined;
    case "go":
      if (words.length !== 1 || !GO_VERSION.test(first)) return "expected a version, as in: go 1.26.0";
      file.go = first;
      return undefined;
    case "require":
    case "exclude":
      if (words.length !== 2) return `expected: ${verb} MODULE VERSION`;
      file[`${verb}s`].push({ path: first, version: second, line });
      return undefined;
    case "use":
    case "ignore":
      if (words.length !== 1) return `expected: ${verb} FOLDER`;
      file[`${verb}s`].push(first);
      return undefined;
    case "replace": {
      const replacement = parseReplacement(words, line);
      if (!replacement) return "expected: replace MODULE [VERSION] => FOLDER or MODULE VERSION";
      file.replaces.push(replacement);
      return undefined;
    }
    default:
      return undefined;
  }
}

function parseReplacement(words: readonly string[], line: number): Replacement | undefined {
  const arrow = words.indexOf("=>");
  if (arrow !== 1 && arrow !== 2) return undefined;
  const [path, version] = words.slice(0, arrow);
  const [target, targetVersion, excess] = words.slice(arrow + 1);
  if (path === undefined || target === undefined || excess !== undefined) return undefined;
  const by = targetVersion === undefined ? { folder: target } : { path: target, version: targetVersion };
  return { path, version, by, line };
}

export interface VendorList {
  /** Whether `go work vendor` wrote it. */
  readonly isForWorkspace: boolean;
  /** The module that provides each vendored package. */
  readonly packages: ReadonlyMap<string, VendoredModule>;
}

export interface VendoredModule {
  readonly path: string;
  go: string | undefined;
}

export function parseVendorList(text: string): VendorList {
  const packages = new Map<string, VendoredModule>();
  let module: VendoredModule | undefined;
  for (const line of text.split("\n")) {
    const [first, second] = line.trim().split(/\s+/, 2);
    if (first === "#" && second) module = { path: second, go: undefined };
    else if (first === "##" && module) module.go = /\bgo (1[\w.]*)/.exec(line)?.[1] ?? module.go;
    else if (first && module) packages.set(first, module);
  }
  return { isForWorkspace: text.startsWith("## workspace"), packages };
}
