/** Reads the files of recipes once for a run: finds each target, and checks the recipe against it. */
import path from "node:path";
import type { Definition } from "../../inline/marks.ts";
import {
  checkRecipes,
  type Directive,
  directivesIn,
  flawIn,
  type Recipe,
  recipeDefinition,
} from "../../refactor/recipes.ts";
import { leadsToItself } from "../../refactor/replacement.ts";
import { entityIn, type GoSymbol, isSymbol, localName, symbolName } from "../../refactor/symbol.ts";
import type { Span } from "../../syntax/ast.ts";
import { loadParser } from "../../syntax/parser.ts";
import { SourceFile } from "../../syntax/source-file.ts";
import { Sources } from "../../load/sources.ts";
import type { Info } from "../../types/info.ts";
import type { Package } from "../../types/objects.ts";
import type { Environment } from "../../workspace/environment.ts";
import { isFound } from "../../workspace/resolver.ts";
import type { Problem } from "../findings.ts";
import { problem } from "../problems.ts";
import { Atlas } from "./atlas.ts";
import { chooseSymbol } from "./lookup.ts";

/** A recipe with a problem is left out, and the others still count. */
export async function readRecipes(
  paths: readonly string[],
  env: Environment,
): Promise<{ recipes: Recipe[]; problems: Problem[] }> {
  await loadParser();
  const book = new RecipeBook(new Atlas(env));
  for (const name of new Set(paths)) book.read(name);
  return book;
}

class RecipeBook {
  readonly recipes: Recipe[] = [];
  readonly problems: Problem[] = [];

  constructor(private readonly atlas: Atlas) {}

  read(name: string): void {
    const { atlas } = this;
    const file = new Sources(atlas.loader.workspace.disk, new Map()).read(name);
    if (!(file instanceof SourceFile)) return void this.problems.push(problem(name, file.message));
    const directives = directivesIn(file);
    const [error] = file.problems;
    if (error) return this.complain(file, { pos: error.pos }, `syntax error: ${error.message}`);
    if (directives.length === 0)
      return void this.problems.push(
        problem(name, "holds no recipe; put //tsgofix:replace SYMBOL above a declaration"),
      );

    const among = {
      arch: atlas.loader.buildOn().arch,
      importPackage: (importPath: string) => this.packageAt(importPath),
    };
    const missing = file.header.imports.find((spec) => spec.path !== "unsafe" && !among.importPackage(spec.path));
    if (missing) return this.complain(file, missing, this.whyMissing(missing.path));
    const info = checkRecipes(file, among);
    for (const directive of directives) this.add(directive, file, info);
  }

  private add({ comment, target: text, name }: Directive, file: SourceFile, info: Info | undefined): void {
    const { atlas } = this;
    if (text === "") return this.complain(file, comment, "//tsgofix:replace needs a symbol, as in third.Dial");
    const definition = name && recipeDefinition(name, info);
    if (!name || !definition)
      return this.complain(
        file,
        comment,
        "//tsgofix:replace belongs directly above one function, constant or type alias",
      );

    // In `errors.Is` → `errors.Is`, the target is another package of that name.
    const ends = (symbol: GoSymbol): boolean =>
      !leadsToItself(definition, (entity) => (isSymbol(entity, symbol) ? definition : undefined));
    const from = { dirs: [atlas.env.cwd, path.dirname(file.path)], imports: atlas.importNamesIn([file]) };
    const target = chooseSymbol(text, atlas, from, ends);
    if (typeof target === "string") return this.complain(file, comment, target);

    const flaw = ends(target)
      ? this.flawIn(definition, target, name)
      : { at: name, message: `the recipe uses ${symbolName(target)} itself, so replacing would never end` };
    if (flaw) this.complain(file, flaw.at, flaw.message);
    else this.recipes.push({ path: file.path, text: file.text, namePos: name.pos, target });
  }

  private flawIn(recipe: Definition, target: GoSymbol, at: Span): { at: Span; message: string } | undefined {
    const isTaken = this.recipes.some(
      (other) => other.target.packagePath === target.packagePath && localName(other.target) === localName(target),
    );
    if (isTaken) return { at, message: `${symbolName(target)} has a recipe already` };
    const pkg = this.packageAt(target.packagePath);
    const entity = pkg && entityIn(pkg, target);
    if (!entity)
      return {
        at,
        message: `${symbolName(target)} is not in this build; set GOOS or -tags, so that its recipe can be checked`,
      };
    return flawIn(recipe, entity, target.receiver === undefined ? undefined : pkg.lookup(target.receiver)?.type);
  }

  /** Recipes are written in terms of the workspace, wherever their file lies. */
  private packageAt(importPath: string): Package | undefined {
    const { loader, roots } = this.atlas;
    const folder = roots.map((root) => loader.resolve(importPath, root)).find(isFound);
    return folder && loader.packageAt(folder);
  }

  private whyMissing(importPath: string): string {
    const { loader, env } = this.atlas;
    const resolution = loader.resolve(importPath, env.cwd);
    return isFound(resolution) ? `${importPath} has no files in this build` : resolution.missing;
  }

  private complain(file: SourceFile, { pos }: Pick<Span, "pos">, message: string): void {
    this.problems.push({ ...problem(file.path, message), position: file.position(pos) });
  }
}
