/**
 * var hits int32                var hits atomic.Int32
 * atomic.AddInt32(&hits, 1)  →  hits.Add(1)
 */
import { qualified } from "../analysis/origins.ts";
import { finalName, referentOf } from "../analysis/referents.ts";
import { formUseOf } from "../analysis/struct-form.ts";
import { packageUsesOf, type Use, usesOf } from "../analysis/uses.ts";
import { std } from "../edit/code.ts";
import { type Edit, replace, replaceSpan } from "../edit/edits.ts";
import type { CallExpr, Expr, Ident, Node } from "../syntax/ast.ts";
import { enclosing, sourceOf, unparen } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { isExported, type Var } from "../types/objects.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";

const FUNCTION = /\b(Add|And|CompareAndSwap|Load|Or|Store|Swap)(Int32|Int64|Uint32|Uint64|Uintptr)\b/;

export const atomictypes: Rule = {
  name: "atomictypes",
  summary: "replace integers that are used atomically with atomic types",
  description:
    "It takes an unexported variable or field without an initial value, whose every use, in every build, is a call of " +
    "`sync/atomic`. A field is left if its package copies or prints the struct, fills it without keys, or repeats its " +
    "fields in another struct; and in an exported struct that holds no lock yet, which importers may copy.",
  before: "var hits int32\n\nfunc count() { atomic.AddInt32(&hits, 1) }",
  after: "var hits atomic.Int32\n\nfunc count() { hits.Add(1) }",
  since: 19,
  packages: ["sync/atomic"],
  triggers: [FUNCTION],
  visit: {
    CallExpr(call, pass) {
      const { info } = pass;
      const operation = asOperation(call, info);
      const variable = operation && referentOf(operation.operand, info);
      if (!operation || variable?.kind !== "Var" || variable.pkg !== info.pkg || !variable.ident) return;
      const type = soleTypeOf(variable, variable.ident);
      if (!type) return;

      const uses: Use[] | undefined =
        variable.role === "local"
          ? usesOf(variable, info).map((ident) => ({ ident, context: pass }))
          : packageUsesOf(variable, pass);
      if (!uses) return pass.decline(call, `some uses of ${variable.name} could not be checked`);
      const operations = uses.flatMap((use) => operationOn(use) ?? []);
      // The first call speaks for all.
      if (operations[0]?.call !== call) return;

      const plain = uses.find((use) => !operationOn(use));
      if (plain)
        return pass.decline(call, `${variable.name} is also used as a plain number, at ${placeOf(plain.ident)}`);
      const obstacle = variable.role === "local" ? undefined : obstacleToRetyping(variable, variable.ident, pass);
      if (obstacle) return pass.decline(call, obstacle);
      pass.fix(call, {
        edits: [replace(type, std("sync/atomic", operation.type)), ...operations.flatMap(methodEdits)],
        reshapesPackage: variable.role !== "local",
      });
    },
  },
};

/** `atomic.AddInt32(&operand, …)` has the method "Add" and the type "Int32". */
interface Operation {
  readonly call: CallExpr;
  readonly operand: Expr;
  readonly method: string;
  readonly type: string;
}

function asOperation(call: CallExpr, info: Info): Operation | undefined {
  const [, method, type] = FUNCTION.exec(finalName(call.callee)?.name ?? "") ?? [];
  const address = call.args[0] && unparen(call.args[0]);
  if (!method || !type || address?.kind !== "UnaryExpr" || address.operator !== "&") return undefined;
  const isAtomic = referentOf(call.callee, info)?.pkg?.path === "sync/atomic" && info.pkg.path !== "sync/atomic";
  return isAtomic ? { call, operand: unparen(address.operand), method, type } : undefined;
}

function operationOn({ ident, context }: Use): Operation | undefined {
  const call = enclosing(ident, "CallExpr");
  const operation = call && asOperation(call, context.info);
  return operation?.operand === qualified(ident) ? operation : undefined;
}

/** The type in `var x T` or in the field `x T`, if other packages cannot name x. */
function soleTypeOf({ role, name }: Var, { parent }: Ident): Expr | undefined {
  if (role !== "local" && isExported(name)) return undefined;
  if (parent.kind === "ValueSpec")
    return parent.names.length === 1 && parent.values.length === 0 ? parent.type : undefined;
  return parent.kind === "Field" && role === "field" && parent.names.length === 1 ? parent.type : undefined;
}

function obstacleToRetyping({ name }: Var, declaration: Ident, pass: Pass): string | undefined {
  const { file, surroundings } = pass;
  const siblings = surroundings.siblingsOf(file);
  if (surroundings.hasForeignCode || siblings.some(({ text }) => text.includes(`//go:linkname ${name}`))) {
    return `assembly, C or a linkname may use ${name} unseen`;
  }
  const struct = enclosing(declaration, "StructType");
  const owner = enclosing(declaration, "TypeSpec")?.name ?? enclosing(declaration, "ValueSpec")?.names[0];
  const declarers = siblings.filter(({ outlines }) =>
    outlines.some(({ names, receiver }) => owner && !receiver && names.includes(owner.name)),
  );
  if (declarers.length > 1) return `another build declares its own ${owner?.name}`;
  const use = struct && formUseOf(struct, pass);
  return use && `the struct that holds ${name} ${use.how}, at ${placeOf(use.node)}`;
}

/** The operand and the other arguments stay in place, because they may hold further operations. */
function methodEdits({ call, operand, method }: Operation): Edit[] {
  const next = call.args[1]?.pos ?? call.end - 1;
  return [
    replaceSpan(call, { pos: call.pos, end: operand.pos }, ""),
    replaceSpan(call, { pos: operand.end, end: next }, `.${method}(`),
  ];
}

function placeOf(node: Node): string {
  const source = sourceOf(node);
  return `${source.path.split(/[/\\]/).at(-1)}:${source.lineOf(node.pos)}`;
}
