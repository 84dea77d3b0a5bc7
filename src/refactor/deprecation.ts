/** What `--deprecated` takes as marked: a declaration with a `Deprecated:` paragraph that only forwards. */
import { type Definition, definitionOf, type Marks } from "../inline/marks.ts";
import { isMember } from "../inline/relocation.ts";
import type { Expr, Node } from "../syntax/ast.ts";
import type { Comment } from "../syntax/outline.ts";
import { findAll, isExpr, some, sourceOf, unparen } from "../syntax/walk.ts";
import { type Entity, isExported } from "../types/objects.ts";
import { replacementOf } from "./replacement.ts";

export const deprecatedMarks: Marks = (entity) => {
  const definition = definitionOf(entity);
  return definition && noticeOn(entity) !== undefined && onlyForwards(definition) ? definition : undefined;
};

/** The `Deprecated:` paragraph of a declaration or of its group, on one line. */
export function noticeOn(entity: Entity): string | undefined {
  const declaration = (entity.kind === "Func" || entity.kind === "Var" ? entity.origin : entity).ident?.parent;
  if (!declaration || !(entity.isPackageLevel || isMember(entity))) return undefined;
  const holders: Node[] = declaration.parent?.kind === "GenDecl" ? [declaration, declaration.parent] : [declaration];
  return holders
    .flatMap((holder) => paragraphsOf(sourceOf(holder).docOf(holder)))
    .find((paragraph) => paragraph.startsWith("Deprecated:"));
}

/** As `//go:noinline` and `//nolint:all`, which are no part of the text. */
const DIRECTIVE = /^\/\/[a-z0-9]+:[a-z0-9]/;

function paragraphsOf(doc: readonly Comment[]): string[] {
  return doc
    .filter(({ text }) => !DIRECTIVE.test(text))
    .map(({ text }) => (text.startsWith("//") ? text.slice(2) : text.slice(2, -2)))
    .join("\n")
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.trim().replace(/\s+/g, " "));
}

/** A type, a call or a name, which is built on exported names and on no others. */
function onlyForwards(definition: Definition): boolean {
  const target = forwardedTo(definition);
  if (!target || some(target, ({ kind }) => kind === "FuncLit")) return false;
  if (definition.kind !== "alias" && !/^(CallExpr|SelectorExpr|Ident)$/.test(unparen(target).kind)) return false;
  const named = findAll(target, "Ident")
    .flatMap((name) => definition.info.objectOf(name) ?? [])
    .filter((entity) => entity.isPackageLevel || isMember(entity));
  return named.length > 0 && named.every(({ name }) => isExported(name));
}

function forwardedTo(definition: Definition): Expr | undefined {
  const replacement = replacementOf(definition);
  if (replacement?.kind !== "BlockStmt") return replacement && isExpr(replacement) ? replacement : undefined;
  const [statement, ...more] = replacement.statements;
  if (more.length > 0) return undefined;
  if (statement?.kind === "ExprStmt") return statement.expression;
  return statement?.kind === "ReturnStmt" && statement.results.length === 1 ? statement.results[0] : undefined;
}
