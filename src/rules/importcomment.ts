/**
 * package store // import "example.com/store"  →  package store
 */
import { erase } from "../edit/edits.ts";
import type { Rule } from "./rule.ts";

const IMPORT_COMMENT = /^(?:\/\/|\/\*)\s*import\s+("[^"]*"|`[^`]*`)\s*(?:\*\/)?$/;

export const importcomment: Rule = {
  name: "importcomment",
  summary: "remove the import comment that modules ignore",
  description: "A package outside any module keeps its comment, because the go command enforces it there.",
  before: 'package store // import "example.com/store"',
  after: "package store",
  triggers: [/^\uFEFF?package\s+\S+[ \t]*\/[/*]\s*import\s/m],
  visitFile(pass) {
    const { file } = pass;
    const pos = file.header.packageClause.end;
    const [comment] = file.comments({ pos, end: file.lineEnd(pos) });
    if (!comment || !IMPORT_COMMENT.test(comment.text) || file.text.slice(pos, comment.pos).trim()) return;
    if (pass.surroundings.moduleVersion === undefined) return pass.decline(comment, "the package is in no module");
    pass.fix(comment, [erase(file, { pos, end: comment.end })]);
  },
};
