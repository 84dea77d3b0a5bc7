/**
 * A recipe is a declaration that stands in for one which cannot be marked.
 *
 *     //tsgofix:replace third.Dial
 *     func _(addr string) *third.Conn { return third.DialTimeout(addr, 30*time.Second) }
 */
import { type Definition, definitionOf, type Marks } from "../inline/marks.ts";
import { memoize } from "../load/memoize.ts";
import type { Decl, Ident, Node } from "../syntax/ast.ts";
import type { Comment } from "../syntax/outline.ts";
import { SourceFile } from "../syntax/source-file.ts";
import { contains, findAll, sourceOf, topLevelOf } from "../syntax/walk.ts";
import { satisfies } from "../types/assignability.ts";
import { newSignature, newVar } from "../types/construct.ts";
import { identical } from "../types/identity.ts";
import type { Info, PackageSource } from "../types/info.ts";
import { bind, instantiate, substitute } from "../types/instantiate.ts";
import type { Entity } from "../types/objects.ts";
import { checkPackage } from "../types/package.ts";
import { hasUnknown, isInterface } from "../types/predicates.ts";
import { typeString } from "../types/printer.ts";
import type { Type, TypeParam } from "../types/types.ts";
import { nameOf, reachedFrom, replacementOf } from "./replacement.ts";
import { type GoSymbol, isSymbol } from "./symbol.ts";
import { hasShapeOf } from "./type-swap.ts";

/** Plain data, so that it can cross threads. */
export interface Recipe {
  /** Its file. */
  readonly path: string;
  readonly text: string;
  /** The offset of the name that it declares, which is mostly `_`. */
  readonly namePos: number;
  readonly target: GoSymbol;
}

export interface Directive {
  readonly comment: Comment;
  /** The symbol, as it is written. */
  readonly target: string;
  /** The name of the declaration below it. Absent if it stands above no single function, constant or type. */
  readonly name: Ident | undefined;
}

export function directivesIn(file: SourceFile): Directive[] {
  const declared = file.parseAll().flatMap(namesByHolder);
  return file.comments(file.root).flatMap((comment) => {
    const target = /^\/\/ ?tsgofix:replace(?:\s+|$)(\S*)/.exec(comment.text)?.[1];
    if (target === undefined) return [];
    return [{ comment, target, name: declared.find(([holder]) => file.docOf(holder).includes(comment))?.[1] }];
  });
}

function namesByHolder(decl: Decl): [Node, Ident][] {
  if (decl.kind === "FuncDecl") return decl.receiver ? [] : [[decl, decl.name]];
  return decl.specs.flatMap((spec): [Node, Ident][] => {
    const [name, ...more] = spec.kind === "TypeSpec" ? [spec.name] : spec.names;
    return name && more.length === 0 ? [[decl.grouped ? spec : decl, name]] : [];
  });
}

/** Types are compared by identity, so a file of recipes is checked anew among the packages of each of its users. */
export function checkRecipes(file: SourceFile, among: Pick<PackageSource, "arch" | "importPackage">): Info | undefined {
  const identity = { path: file.path, name: file.header.packageName, files: [file] };
  // What counts is the version of each file that a recipe is used in.
  return checkPackage({ ...among, ...identity, goVersionOf: () => Infinity }).info;
}

export function recipeDefinition(name: Ident, info: Info | undefined): Definition | undefined {
  const entity = info?.declaredBy(name);
  return entity && definitionOf(entity);
}

/** For the package of each user, the marks that the recipes make there. */
export function recipeMarks(recipes: readonly Recipe[]): (user: Info) => Marks {
  const files = new Map(recipes.map(({ path, text }) => [path, new SourceFile(path, text)]));
  const known = new WeakMap<Info, Marks>();
  const marksFor = ({ pkg, source }: Info): Marks => {
    const importPackage = (path: string) => (path === pkg.path ? pkg : source.importPackage(path));
    const infoOf = memoize((file: SourceFile) => checkRecipes(file, { arch: source.arch, importPackage }));
    return (entity) => {
      const recipe = recipes.find(({ target }) => isSymbol(entity, target));
      const file = recipe && files.get(recipe.path);
      const name = file && directivesIn(file).find((one) => one.name?.pos === recipe.namePos)?.name;
      return name && recipeDefinition(name, infoOf(file));
    };
  };
  return (user) => {
    const marks = known.get(user) ?? marksFor(user);
    known.set(user, marks);
    return marks;
  };
}

/** Whether the replacement leads to the declaration that holds `use`, which would then be made of itself. */
export function isBuiltOn(definition: Definition, use: Node, user: Info): boolean {
  const local: Marks = (entity) => (entity.pkg === user.pkg ? definitionOf(entity) : undefined);
  return [...reachedFrom(definition, local)].some((node) => sourceOf(node) === sourceOf(use) && contains(node, use));
}

/** Why the recipe cannot stand in for the target, and where. */
export function flawIn(
  recipe: Definition,
  target: Entity,
  owner: Type | undefined,
): { at: Node; message: string } | undefined {
  const { info } = recipe;
  const name = nameOf(recipe);
  const own = recipe.kind === "function" ? recipe.decl : recipe.spec;
  const error = info.errorsOf(topLevelOf(name)).find(({ node }) => contains(own, node));
  if (error) return { at: error.node, message: `the recipe does not compile: ${error.message}` };

  const replacement = replacementOf(recipe);
  if (!replacement) return { at: name, message: "the recipe has nothing to put in the place of its target" };
  const helper = findAll(replacement, "Ident").find((use) => {
    const entity = info.objectOf(use);
    return entity?.isPackageLevel && entity.pkg === info.pkg;
  });
  if (helper)
    return {
      at: helper,
      message: `${helper.name} is declared only among the recipes; move it to a package that its users can import`,
    };

  const entity = info.declaredBy(name);
  const message = entity && mismatch(entity, target, owner);
  return message ? { at: name, message } : undefined;
}

const KINDS: Partial<Record<Entity["kind"], string>> = { Func: "function", Const: "constant", TypeName: "type" };

function mismatch(recipe: Entity, target: Entity, owner: Type | undefined): string | undefined {
  if (!KINDS[target.kind])
    return `${target.name} is a variable; only functions, methods, constants and types can be replaced`;
  if (recipe.kind !== target.kind)
    return `${target.name} is a ${KINDS[target.kind]}, but the recipe is a ${KINDS[recipe.kind]}`;
  const [mine, theirs] = [shapeOf(recipe.type, undefined), shapeOf(target.type, owner)];
  if (hasUnknown(theirs.type)) return `the type of ${target.name} is unknown`;
  if (mine.typeParams.length !== theirs.typeParams.length)
    return `the recipe's signature differs from that of ${target.name}, which needs as many type parameters: ${theirs.typeParams.length}`;

  const renaming = bind(mine.typeParams, theirs.typeParams);
  const isSwap = target.type.kind === "Named" && target.kind === "TypeName" && hasShapeOf(theirs.type, mine.type);
  if (!isSwap && !identical(substitute(mine.type, renaming), theirs.type)) {
    const what = target.kind === "Func" ? "signature" : "type";
    return `the recipe's ${what} differs from that of ${target.name}: it has ${typeString(mine.type)}, and needs ${typeString(theirs.type)}`;
  }
  const narrow = mine.typeParams.find(
    (param) => !satisfies(substitute(param, renaming), substitute(param.constraint, renaming)),
  );
  return narrow && `the recipe's constraint on ${narrow.object.name} allows fewer types than ${target.name} does`;
}

const UNNAMED = { name: "", pkg: undefined, ident: undefined, isPackageLevel: false };

interface Shape {
  readonly typeParams: readonly TypeParam[];
  /** In terms of those. A method's receiver is its first parameter. */
  readonly type: Type;
}

/** `owner` is the type that declares a method. It is the receiver of an interface's. */
function shapeOf(type: Type, owner: Type | undefined): Shape {
  if (type.kind === "Named" || type.kind === "Alias") {
    const typeParams = type.typeArgs.length > 0 ? [] : type.typeParams;
    const whole = type.kind === "Alias" ? type.target : typeParams.length > 0 ? instantiate(type, typeParams) : type;
    return { typeParams, type: whole };
  }
  if (type.kind !== "Signature") return { typeParams: [], type };
  const { receiver, receiverTypeParams, typeParams, params, results, isVariadic } = type;
  const self = owner && isInterface(owner) ? shapeOf(owner, undefined) : undefined;
  const first = self ? [newVar(UNNAMED, "receiver", self.type)] : receiver ? [receiver] : [];
  return {
    typeParams: [...(self?.typeParams ?? receiverTypeParams), ...typeParams],
    type: newSignature({ params: [...first, ...params], results, isVariadic }),
  };
}
