/** Compares SourceFile with go/parser. */
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { decodeSource } from "../../src/syntax/decode.ts";
import { SourceFile } from "../../src/syntax/source-file.ts";
import { walk } from "../../src/syntax/walk.ts";

const ORACLE = path.resolve("test/syntax/oracle/main.go");

function runGo(toolchain, args, input = "") {
  const env = { ...process.env, GOTOOLCHAIN: toolchain };
  return execFileSync("go", args, { env, input, encoding: "utf8", maxBuffer: 1 << 30 });
}

export function goFilesUnder(folder) {
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && entry.name.endsWith(".go"));
  return files.map((entry) => path.join(entry.parentPath, entry.name)).sort();
}

export function standardSource(toolchain) {
  return path.join(runGo(toolchain, ["env", "GOROOT"]).trim(), "src");
}

/** For each file: the line of go/parser's first error, that of ours, and the first difference between sound trees. */
export function compareWithGo(toolchain, paths) {
  const reports = runGo(toolchain, ["run", ORACLE], paths.join("\n")).trimEnd().split("\n");
  return paths.map((path, index) => {
    const expected = JSON.parse(reports[index]);
    return { path, goErrorLine: expected.errorLine, ...compareFile(path, expected) };
  });
}

function compareFile(path, expected) {
  const text = decodeSource(fs.readFileSync(path));
  if (typeof text !== "string") return { errorLine: 1, error: text.problem };
  const file = new SourceFile(path, text);
  const decls = file.parseAll();
  const [problem] = file.problems;
  if (problem) return { errorLine: file.lineOf(problem.pos), error: problem.message };
  if (expected.errorLine) return { errorLine: 0 };
  const differences = Object.entries(describe(file, decls)).map(([part, lines]) =>
    firstDifference(lines, expected[part]),
  );
  return { errorLine: 0, difference: differences.find(Boolean) };
}

function firstDifference(ours, theirs) {
  for (let index = 0; index < Math.max(ours.length, theirs?.length ?? 0); index++) {
    if (ours[index] !== theirs?.[index]) return `got ${ours[index]}, want ${theirs?.[index]}`;
  }
}

function describe(file, decls) {
  const isAscii = Buffer.byteLength(file.text) === file.text.length;
  const byte = (offset) => (isAscii ? offset : file.position(offset).offset);
  const span = ({ pos, end }) => `${byte(pos)}-${byte(end)}`;
  const { packageName, isGenerated, imports } = file.header;
  const nodes = [];
  for (const decl of decls) {
    walk(decl, (node) => {
      const detail = node.kind.endsWith("Expr") ? node.operator : (node.direction ?? node.literal);
      const end = /Labeled|Clause/.test(node.kind) ? node.pos : node.end;
      nodes.push(`${node.kind}${detail ? ` ${detail}` : ""} ${span({ pos: node.pos, end })}`);
    });
  }
  return {
    header: [packageName, String(isGenerated), ...imports.map((spec) => `${spec.path} ${span(spec)}`)],
    outlines: file.outlines.map((outline) => {
      const receiver = outline.receiver ? `${outline.receiver}.` : "";
      return `${receiver}${outline.names.join(",")} ${span(outline)} doc ${byte(outline.docPos)}`;
    }),
    comments: file.comments(file.root).map(({ pos }) => String(byte(pos))),
    nodes,
  };
}

/** A line for each file that go/parser accepts and that we reject or read differently. */
export function disagreements(results) {
  return results
    .filter(({ goErrorLine, errorLine, difference }) => !goErrorLine && (errorLine || difference))
    .map(({ path, errorLine, error, difference }) =>
      error ? `${path}:${errorLine}: ${error}` : `${path}: ${difference}`,
    );
}
