/** What in a function's declaration, or beside it, rules out a change of its signature. */
import { callsRecover } from "../../analysis/control.ts";
import type { FileContext } from "../../analysis/surroundings.ts";
import { freeNamesOf, usesOf } from "../../analysis/uses.ts";
import { packageBlockOf } from "../../edit/package-block.ts";
import type { FuncDecl, Ident, Span } from "../../syntax/ast.ts";
import { findAll } from "../../syntax/walk.ts";
import { findMember } from "../../types/members.ts";
import { universe } from "../../types/universe.ts";
import type { Objection } from "../symbol.ts";
import type { Redeclaration } from "./declaration.ts";
import { parametersOf } from "./parameters.ts";

export function objectionsWithin(
  decl: FuncDecl,
  { slots, keepsOld }: Redeclaration,
  { file, info }: FileContext,
): Objection[] {
  const { body } = decl;
  const object = (at: Span | undefined, message: string): Objection[] => (at ? [{ file, at, message }] : []);
  if (!body)
    return object(decl.name, `${decl.name.name} has no body in Go, and its code elsewhere expects these parameters`);

  const removed = parametersOf(decl).flatMap(({ name }, index) =>
    name && !slots.some((slot) => slot.kind === "kept" && slot.index === index) ? [name] : [],
  );
  const uses = removed.flatMap((name) => {
    const variable = info.declaredBy(name);
    return object(variable && usesOf(variable, info)[0], `the body uses the parameter ${name.name}`);
  });
  const taken = outermostNames(decl).filter((name) => !removed.includes(name) && info.declaredBy(name));
  const clashes = slots.flatMap((slot) => {
    if (slot.kind === "kept" || slot.name === "_") return [];
    const clash = [...taken, ...freeNamesOf(body, info)].find(({ name }) => name === slot.name);
    return object(clash, `${slot.name} has a meaning here already; give the new parameter another name`);
  });
  const recovers = keepsOld && callsRecover(body, info) ? decl.name : undefined;
  return [...uses, ...clashes, ...object(recovers, "it calls recover, which would not work behind a wrapper")];
}

/** The names that may be declared in the same scope as the parameters. */
function outermostNames({ receiver, typeParams, type, body }: FuncDecl): Ident[] {
  const fields = [receiver ?? [], typeParams?.list ?? [], type.params.list, type.results?.list ?? []].flat();
  const locals = (body?.statements ?? []).flatMap((statement) => {
    if (statement.kind === "AssignStmt") return statement.left.filter((place) => place.kind === "Ident");
    const specs = statement.kind === "DeclStmt" ? statement.decl.specs : [];
    return specs.flatMap((spec) => (spec.kind === "TypeSpec" ? spec.name : spec.names));
  });
  return [...fields.flatMap(({ names }) => names), ...(receiver ? findAll(receiver.type, "Ident") : []), ...locals];
}

export function objectionsToName(decl: FuncDecl, name: string, context: FileContext): Objection[] {
  const message = `the name ${name} is taken; give --keep-old another`;
  return isTaken(decl, name, context) ? [{ file: context.file, at: decl.name, message }] : [];
}

function isTaken({ receiver }: FuncDecl, name: string, context: FileContext): boolean {
  const { file, info, surroundings } = context;
  const siblings = surroundings.siblingsOf(file);
  if (receiver) {
    const owner = file.outlineAt(receiver.pos)?.receiver;
    const isDeclared = siblings.some(({ outlines }) =>
      outlines.some((one) => one.receiver === owner && one.names.includes(name)),
    );
    return isDeclared || findMember(info.typeOf(receiver.type), name, info.pkg) !== "missing";
  }
  const isImported = siblings.some((sibling) =>
    surroundings
      .infoOf(sibling)
      .importsOf(sibling)
      .some((one) => one.name === name),
  );
  return isImported || name === "init" || universe(name) !== undefined || packageBlockOf(context).declares(name);
}
