/** `tsgofix inline` and `tsgofix signature` */
import { changeSignature, inlineAll, inlineCallAt, openWorkbench } from "../engine/refactor/commands.ts";
import { UsageError } from "../engine/problems.ts";
import { formatAndConclude } from "./conclude.ts";
import type { ExitStatus } from "./exit-status.ts";
import type { InlineFlags, SignatureFlags } from "./flags.ts";
import type { Invocation } from "./invocation.ts";

export async function inlineCommand(subject: string, own: InlineFlags, invocation: Invocation): Promise<ExitStatus> {
  if (own.delete && !own.all)
    throw new UsageError("--delete needs every use gone; write: tsgofix inline --all SYMBOL --delete");
  const allowLiteral = Boolean(own.allowLiteral);
  const bench = await workbenchFor(invocation);
  const result = own.all
    ? inlineAll(subject, { deletes: Boolean(own.delete), allowLiteral }, bench)
    : inlineCallAt(subject, allowLiteral, bench);
  return formatAndConclude([result], invocation);
}

export async function signatureCommand(
  symbol: string,
  own: SignatureFlags,
  invocation: Invocation,
): Promise<ExitStatus> {
  const { order = [], remove = [], add = [], keepOld } = own;
  if (order.length + remove.length + add.length === 0 && keepOld === undefined)
    throw new UsageError("say what to change, with --order, --remove or --add");
  const bench = await workbenchFor(invocation);
  return formatAndConclude([changeSignature(symbol, { order, remove, add, keepOld }, bench)], invocation);
}

function workbenchFor({ flags, env, exclusions }: Invocation) {
  if (flags.since !== undefined) throw new UsageError("a refactoring is about the whole workspace; leave out --since");
  return openWorkbench({ env, exclusions, allowBindingDecl: flags["inline.allow_binding_decl"] ?? true });
}
