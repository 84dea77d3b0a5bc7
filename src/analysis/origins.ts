/** The expressions that a value is seen to come from, within one package. Those that cannot be followed are missed. */
import type { Expr, Ident } from "../syntax/ast.ts";
import { unparen } from "../syntax/walk.ts";
import type { Entity } from "../types/objects.ts";
import { isConversion, referentOf } from "./referents.ts";
import type { FileContext } from "./surroundings.ts";
import { isMemberName, packageUsesOf, type Use, usesOf } from "./uses.ts";

export interface Origin {
  readonly expr: Expr;
  readonly context: FileContext;
}

/** The expression, and what flows into it through variables, fields, parameters, conversions and concatenation. */
export function originsOf(expr: Expr, context: FileContext): Origin[] {
  const origins: Origin[] = [{ expr: unparen(expr), context }];
  const followed = new Set<Entity>();
  for (const { expr, context } of origins) {
    const add = (part: Expr | undefined, where = context): void => {
      if (part) origins.push({ expr: unparen(part), context: where });
    };
    if (expr.kind === "BinaryExpr") [expr.left, expr.right].forEach((operand) => add(operand));
    if (expr.kind === "CallExpr" && isConversion(expr, context.info)) add(expr.args[0]);
    const variable = referentOf(expr, context.info);
    if (variable?.kind !== "Var" || variable.pkg?.path !== context.info.pkg.path || followed.has(variable)) continue;
    followed.add(variable);
    if (variable.ident) add(valueGivenTo(variable.ident));
    for (const use of mentionsOf(variable, context)) add(valueGivenTo(use.ident), use.context);
    if (variable.ident)
      for (const argument of argumentsFor(variable.ident, context)) add(argument.expr, argument.context);
  }
  return origins;
}

/** The uses of any object of this package, as far as they can be told. */
export function mentionsOf(entity: Entity, context: FileContext): Use[] {
  const isLocal = entity.kind === "Var" && entity.role !== "package" && entity.role !== "field";
  if (isLocal) return usesOf(entity, context.info).map((ident) => ({ ident, context }));
  return packageUsesOf(entity, context) ?? [];
}

/** The name, with what stands before its dot. */
export function qualified(name: Ident): Expr {
  return name.parent.kind === "SelectorExpr" && isMemberName(name) ? name.parent : name;
}

function valueGivenTo(name: Ident): Expr | undefined {
  const place = qualified(name);
  const { parent } = place;
  if (parent.kind === "AssignStmt") return parent.right[parent.left.indexOf(place)];
  if (parent.kind === "ValueSpec") return parent.values[parent.names.indexOf(name)];
  return parent.kind === "KeyValueExpr" && parent.key === place ? parent.value : undefined;
}

/** What the package's calls pass for a parameter of a declared function. */
function argumentsFor(param: Ident, context: FileContext): Origin[] {
  const decl = param.parent.parent?.parent?.parent;
  const func = decl?.kind === "FuncDecl" ? context.info.declaredBy(decl.name) : undefined;
  if (decl?.kind !== "FuncDecl" || !func) return [];
  const index = decl.type.params.list.flatMap(({ names }) => names).indexOf(param);
  return mentionsOf(func, context).flatMap(({ ident, context }) => {
    const callee = qualified(ident);
    const call = callee.parent;
    const expr = call.kind === "CallExpr" && call.callee === callee ? call.args[index] : undefined;
    return expr ? [{ expr, context }] : [];
  });
}
