/** The rule for `--deprecated` and `--recipes`. It goes by the name `inline`, whose work it extends. */
import { type Definition, directiveMarks, type Marks } from "../../inline/marks.ts";
import { declined, isDeclined, type Outcome } from "../../inline/outcome.ts";
import { isInOwnTest } from "../../inline/own-tests.ts";
import { triggersIn } from "../../inline/triggers.ts";
import { callOf, inlineUse, qualified } from "../../inline/use.ts";
import { deprecatedMarks, noticeOn } from "../../refactor/deprecation.ts";
import { isBuiltOn, type Recipe, recipeMarks } from "../../refactor/recipes.ts";
import { leadsToItself } from "../../refactor/replacement.ts";
import { swapType } from "../../refactor/type-swap.ts";
import type { Pass } from "../../rules/pass.ts";
import type { Rule } from "../../rules/rule.ts";
import type { Ident } from "../../syntax/ast.ts";
import { textOf } from "../../syntax/walk.ts";
import type { Entity } from "../../types/objects.ts";
import type { FixSettings } from "../unit/settings.ts";
import { adHocRule } from "./ad-hoc-rule.ts";

export function migrationRule(recipes: readonly Recipe[], { deprecated, rules }: FixSettings): Rule {
  const targets = new Set(recipes.map(({ target }) => target.name));
  const qualifiedTargets = new Set(
    recipes.map(({ target }) => `${target.receiver === undefined ? target.packageName : ""}.${target.name}`),
  );
  const recipesFor = recipeMarks(recipes);
  const triggers = ({ file, options }: Pass): string[] => [
    ...triggersIn(file, qualifiedTargets),
    ...(deprecated ? triggersIn(file, options.markedNames) : []),
  ];

  return adHocRule("inline", triggers, {
    Ident(name, pass) {
      if (!targets.has(name.name) && !(deprecated && pass.options.markedNames.has(name.name))) return;
      const entity = pass.info.objectOf(name);
      if (!entity || entity.ident === name) return;
      const byRecipe = recipesFor(pass.info);
      const marks: Marks = (other) =>
        byRecipe(other) ?? directiveMarks(other) ?? (deprecated ? deprecatedMarks(other) : undefined);
      const subject = entity.isPackageLevel ? textOf(qualified(name)) : entity.name;

      const recipe = byRecipe(entity);
      if (!recipe && (!deprecated || (rules.includes("inline") && directiveMarks(entity)))) return;
      const definition = recipe ?? deprecatedMarks(entity);
      const site = (entity.kind === "Func" && callOf(name)) || qualified(name);
      const outcome = definition && replacementAt(name, entity, definition, marks, pass);
      if (outcome && !isDeclined(outcome))
        return pass.fix(site, outcome, `${recipe ? "replace" : "inline"} ${subject}`);
      if (outcome && recipe) return pass.decline(site, `${subject} is not replaced: ${outcome.reason}`);
      const notice = outcome || pass.options.explain ? noticeOn(entity) : undefined;
      if (notice)
        pass.decline(
          site,
          `${subject} is not inlined: ${outcome?.reason ?? "it does not just forward to exported names"}. ${notice}`,
        );
    },
  });
}

function replacementAt(name: Ident, entity: Entity, definition: Definition, marks: Marks, pass: Pass): Outcome {
  if (isInOwnTest(name, entity, pass)) return declined("this is one of its own tests");
  if (leadsToItself(definition, marks)) return declined("its replacement leads back to it");
  // A function's own body may be inlined anywhere, but a recipe only promises to do the same.
  const isRecipe = definition.info.pkg !== entity.pkg;
  if (isRecipe && isBuiltOn(definition, name, pass.info))
    return declined("its replacement is built on this declaration");
  if (definition.kind === "alias" && entity.type.kind === "Named") return swapType(entity, definition, pass);
  return inlineUse(name, definition, pass, pass.options);
}
