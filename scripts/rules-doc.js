/** Writes docs/rules.md from the rules themselves. With --print, it only prints the page. */
import fs from "node:fs";
import { loadCatalog } from "./bundling.js";

const INTRODUCTION = `# Rules

<!-- Generated from src/rules by \`npm run docs:rules\`. -->

Every rule runs unless it is marked opt-in. \`-NAME\` runs only the named rules, and \`-NAME=false\` all but those. A rule
makes a fix only in a file whose Go version has what the fix uses. \`--explain\` says why a site was left alone.`;

function row({ name, summary, since, optIn }) {
  return `| [${name}](#${name}) | ${since ?? "any"} | ${summary.replace(/[|*<_[]/g, "\\$&")}${optIn ? " (opt-in)" : ""} |`;
}

function section({ name, description, before, after, risk }) {
  const example = `\`\`\`go\n// before\n${before.trimEnd()}\n\n// after\n${after.trimEnd()}\n\`\`\``;
  return [`## ${name}`, example, description.trim(), ...(risk ? [`**Risk.** ${risk}`] : [])].join("\n\n");
}

const rules = await loadCatalog();
const table = ["| rule | Go | what it does |", "| --- | --- | --- |", ...rules.map(row)].join("\n");
const page = `${[INTRODUCTION, table, ...rules.map(section)].join("\n\n")}\n`;

if (process.argv.includes("--print")) process.stdout.write(page);
else fs.writeFileSync(new URL("../docs/rules.md", import.meta.url), page);
