/** Marked functions that lead back to themselves, and so could be inlined for ever. */
import type { FuncDecl } from "../syntax/ast.ts";
import { findAll } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import type { Marks } from "./marks.ts";

interface FunctionDefinition {
  readonly decl: FuncDecl;
  readonly info: Info;
}

export const RECURSIVE = "it calls itself, directly or through other marked functions";

const known = new WeakMap<Marks, WeakMap<Info, Map<FuncDecl, boolean>>>();

export function isRecursive(start: FunctionDefinition, marks: Marks): boolean {
  const byInfo = known.get(marks) ?? new WeakMap<Info, Map<FuncDecl, boolean>>();
  const answers = byInfo.get(start.info) ?? new Map<FuncDecl, boolean>();
  known.set(marks, byInfo.set(start.info, answers));
  const answer = answers.get(start.decl) ?? reachesItself(start, marks);
  answers.set(start.decl, answer);
  return answer;
}

function reachesItself(start: FunctionDefinition, marks: Marks): boolean {
  const reached = new Map([[start.decl, start.info]]);
  for (const [{ body }, info] of reached) {
    for (const name of body ? findAll(body, "Ident") : []) {
      const entity = info.objectOf(name);
      const next = entity?.kind === "Func" ? marks(entity) : undefined;
      if (next?.kind !== "function") continue;
      if (next.decl === start.decl) return true;
      if (!reached.has(next.decl)) reached.set(next.decl, next.info);
    }
  }
  return false;
}
