/**
 * The last resort of `--allow-literal`: the body keeps a frame of its own.
 *
 *     ok && locked(&mu)  →  ok && func(m *sync.Mutex) bool { … }(&mu)
 */
import type { FileContext } from "../analysis/surroundings.ts";
import { type Code, codeOf, join } from "../edit/code.ts";
import { replace } from "../edit/edits.ts";
import { go } from "../edit/template.ts";
import type { InlineOptions } from "../inline/call.ts";
import { type Callee, type Parameter, summarizeForLiteral } from "../inline/callee.ts";
import { Expansion } from "../inline/expansion.ts";
import type { Definition } from "../inline/marks.ts";
import { checked, declined, isDeclined, type Outcome } from "../inline/outcome.ts";
import { siteOf } from "../inline/site.ts";
import { callOf, inlineUse } from "../inline/use.ts";
import { spell } from "../inline/value.ts";
import type { CallExpr, Ident } from "../syntax/ast.ts";
import { substitute } from "../types/instantiate.ts";

export interface RequestOptions extends InlineOptions {
  readonly allowLiteral: boolean;
}

/** As `inlineUse`, with that resort. */
export function inlineOnRequest(
  name: Ident,
  definition: Definition,
  context: FileContext,
  options: RequestOptions,
): Outcome {
  const outcome = inlineUse(name, definition, context, options);
  const call = callOf(name);
  if (!isDeclined(outcome) || !call || definition.kind !== "function") return outcome;
  const callee = summarizeForLiteral(definition.decl, definition.info);
  const literal = isDeclined(callee) ? callee : inlineAsLiteral(call, callee, context);
  if (options.allowLiteral) return literal;
  return isDeclined(literal)
    ? outcome
    : declined(`${outcome.reason}; --allow-literal would inline it as a function literal`);
}

function inlineAsLiteral(call: CallExpr, callee: Callee, context: FileContext): Outcome {
  const site = siteOf(call, callee, context);
  if (isDeclined(site)) return site;
  const { args, typeArgs } = site;
  const tuple = args.find(({ form }) => form === "tuple element");
  if (tuple && args.some(({ form }) => form !== tuple.form))
    return declined("the results of a call cannot be passed beside other operands");

  const scene = { info: callee.info, values: new Map(), typeArgs, context };
  const expansion = new Expansion({ ...site, dropped: new Set() }, { style: "minimal", bound: args, scene });
  const params = fieldsOf(callee.params, expansion);
  const results = fieldsOf(callee.results, expansion);
  const signature = callee.results.length > 0 ? go`(${params}) (${results})` : go`(${params})`;
  const operands = join(tuple ? [tuple.value.code] : args.map(({ value }) => value.code), ", ");
  const literal = ["func", ...signature.parts, " ", ...expansion.code(callee.body).parts, "(", ...operands.parts, ")"];
  return checked({ edits: [replace(call, codeOf(literal))], restsOn: [callee.entity] }, context);
}

function fieldsOf(parameters: readonly Parameter[], { names, site }: Expansion): Code {
  const areNamed = parameters.some(({ variable }) => variable);
  const fields = parameters.map(({ variable, type }) => {
    const spelling = spell(substitute(type, site.typeArgs), site.context);
    return areNamed ? go`${variable ? names.of(variable, variable.name) : "_"} ${spelling}` : spelling;
  });
  return join(fields, ", ");
}
