import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** Splits a txtar archive into its leading comment and its files. */
export function parseTxtar(text) {
  const [comment, ...parts] = text.split(/^-- (.+?) --\n/m);
  const files = {};
  for (let i = 0; i < parts.length; i += 2) files[parts[i]] = parts[i + 1];
  return { comment, files };
}

export function formatTxtar(files) {
  return Object.entries(files)
    .map(([name, text]) => `-- ${name} --\n${text}`)
    .join("");
}

export function writeTree(root, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
}

/** Writes the files to a new scratch folder, and removes it when `use` is done. */
export async function withTree(files, use) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tsgofix-test-")));
  try {
    writeTree(root, files);
    return await use(root);
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}
