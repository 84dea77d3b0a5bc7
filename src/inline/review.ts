/** Tells a library's author about directives that cannot do what they are meant to. */
import type { FileContext } from "../analysis/surroundings.ts";
import type { Decl, Node } from "../syntax/ast.ts";
import type { Comment } from "../syntax/outline.ts";
import { findAll } from "../syntax/walk.ts";
import { type Entity, isExported } from "../types/objects.ts";
import { summarize } from "./callee.ts";
import { valueSyntaxOf } from "./constant.ts";
import { isRecursive, RECURSIVE } from "./cycles.ts";
import { appliesTo, commentsOn, type Definition, definitionOf, directiveMarks, verbOf } from "./marks.ts";
import { isDeclined } from "./outcome.ts";
import { isMember } from "./relocation.ts";

export interface Complaint {
  readonly comment: Comment;
  readonly message: string;
}

/** What authors write when they mean a directive: `// go:fix inline`, `//go:fixinline`, `//gofix:inline`. */
const NEAR_MISS = /^\/[/*]\s*go[: ]?fix[: -]?\s*(inline|forward)\s*(\*\/)?$/i;
export const NEAR_MISS_TRIGGER = /\/[/*] ?go[: ]?fix/;

export function reviewDirectives(context: FileContext): Complaint[] {
  const { file } = context;
  return file.comments(file.root).flatMap((comment) => {
    const messages = verbOf(comment) === undefined ? misspelling(comment, context) : complaintsAbout(comment, context);
    return messages.map((message) => ({ comment, message }));
  });
}

function misspelling(comment: Comment, { file }: FileContext): string[] {
  const verb = NEAR_MISS.exec(comment.text)?.[1];
  // An indented line of a doc comment is an example.
  const isExample = /^\/\/(\t| {2})/.test(comment.text) || !file.outlineAt(comment.pos);
  return verb && !isExample ? [`this comment is not a directive; write //go:fix ${verb.toLowerCase()}`] : [];
}

function complaintsAbout(comment: Comment, context: FileContext): string[] {
  const verb = verbOf(comment);
  if (verb !== "inline" && verb !== "forward")
    return [`unknown directive ${comment.text.trim()}; write //go:fix inline`];
  const outline = context.file.outlineAt(comment.pos);
  const decl = outline && context.file.parseWhole(outline);
  if (outline && !decl) return [];
  const covered = decl
    ? definitionsIn(decl, comment, context).filter(({ definition }) => commentsOn(definition).includes(comment))
    : [];
  if (covered.length === 0) {
    return [
      `//go:fix ${verb} has no effect here; it belongs directly above a function, a method, a constant or a type alias`,
    ];
  }
  return covered.flatMap(({ entity, definition }) => {
    if (!appliesTo(definition, comment))
      return ["//go:fix forward is for constants and type aliases; write //go:fix inline"];
    const obstacle = obstacleToAll(definition);
    if (obstacle) return [`${entity.name} can never be inlined: ${obstacle}`];
    const secret = isExported(entity.name) && context.info.pkg.name !== "main" ? secretOf(definition) : undefined;
    return secret ? [`${entity.name} cannot be inlined outside ${secret}`] : [];
  });
}

function definitionsIn(
  decl: Decl,
  comment: Comment,
  { info }: FileContext,
): { entity: Entity; definition: Definition }[] {
  const isInside = comment.pos > decl.pos;
  const specs =
    decl.kind === "GenDecl" || isInside ? [...findAll(decl, "ValueSpec"), ...findAll(decl, "TypeSpec")] : [];
  const names = [
    ...(decl.kind === "FuncDecl" ? [decl.name] : []),
    ...specs.flatMap((spec) => (spec.kind === "TypeSpec" ? [spec.name] : spec.names)),
  ];
  return names.flatMap((name) => {
    const entity = info.declaredBy(name);
    const definition = entity && definitionOf(entity);
    return definition ? [{ entity, definition }] : [];
  });
}

function obstacleToAll(definition: Definition): string | undefined {
  if (definition.kind === "alias") return undefined;
  const summary =
    definition.kind === "constant" ? valueSyntaxOf(definition) : summarize(definition.decl, definition.info);
  if (isDeclined(summary)) return summary.reason;
  return definition.kind === "function" && isRecursive(definition, directiveMarks) ? RECURSIVE : undefined;
}

/** The package or the tree to which the first unexported or internal name of the replacement confines it, and why. */
function secretOf(definition: Definition): string | undefined {
  const { info } = definition;
  const root: Node | undefined =
    definition.kind === "function"
      ? definition.decl.body
      : definition.kind === "alias"
        ? definition.spec.type
        : definition.spec.values[definition.spec.names.indexOf(definition.name)];
  const ownTree = treeOf(info.pkg.path);
  for (const name of root ? findAll(root, "Ident") : []) {
    const entity = info.objectOf(name);
    if (!entity?.pkg || !(entity.isPackageLevel || isMember(entity))) continue;
    if (entity.pkg === info.pkg && !isExported(name.name)) return `its package: ${name.name} is not exported`;
    const tree = entity.isPackageLevel ? treeOf(entity.pkg.path) : undefined;
    if (tree !== undefined && tree.length > (ownTree?.length ?? -1)) return `${tree}: ${entity.pkg.path} is internal`;
  }
  return undefined;
}

/** For an internal package, the path of those that may import it. */
function treeOf(path: string): string | undefined {
  return /^(.*)\/internal(\/|$)/.exec(path)?.[1];
}
