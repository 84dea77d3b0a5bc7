/**
 * `tsgofix signature`, in three steps. The function gets its new parameters under another name, and a wrapper takes
 * the old ones. The wrapper is inlined at every call. Unless it is kept, it goes, and the function has its name back.
 */
import type { FileContext } from "../../analysis/surroundings.ts";
import { outlinesMentioning } from "../../analysis/uses.ts";
import { replace } from "../../edit/edits.ts";
import { obstacleTo } from "../../edit/reach.ts";
import { summarize } from "../../inline/callee.ts";
import { definitionOf } from "../../inline/marks.ts";
import { isDeclined } from "../../inline/outcome.ts";
import { callOf, qualified } from "../../inline/use.ts";
import { rewriteCall } from "../../refactor/signature/call.ts";
import { objectionsToName, objectionsWithin } from "../../refactor/signature/objections.ts";
import {
  type Redeclaration,
  redeclare,
  removalOfWrapper,
  wrapperNamesOf,
} from "../../refactor/signature/declaration.ts";
import { type ParameterChange, parametersOf, type Slot, slotsFor } from "../../refactor/signature/parameters.ts";
import { type GoSymbol, type Objection, symbolName } from "../../refactor/symbol.ts";
import type { Rule } from "../../rules/rule.ts";
import type { FuncDecl } from "../../syntax/ast.ts";
import { isIdentifier } from "../../syntax/names.ts";
import { topLevelOf } from "../../syntax/walk.ts";
import type { PackageResult, Problem } from "../findings.ts";
import { problem, UsageError } from "../problems.ts";
import { newErrors } from "../unit/verify.ts";
import { interfacesNeeding } from "./interfaces.ts";
import { chooseSymbol, findSymbol } from "./lookup.ts";
import { mentionsOf, ruleForUses } from "./mentions.ts";
import { unseenUsesOf } from "./unseen-uses.ts";
import type { Workbench } from "./workbench.ts";

export interface SignatureChange extends ParameterChange {
  /** The changed function's name, if the old one stays. */
  readonly keepOld: string | undefined;
}

const RULE = "signature";
/** Ends the name that the changed function has while its wrapper is there. */
const INTERIM = "_tsgofix";

interface Declaration {
  readonly decl: FuncDecl;
  readonly context: FileContext;
}

export function changeSignature(text: string, request: SignatureChange, bench: Workbench): PackageResult {
  const symbol = findSymbol(text, bench.atlas);
  const job = new Job(symbol, planFor(symbol, request, bench), bench);
  const steps = [job.vet, job.addWrapper, job.rewriteCalls, job.removeWrapper, job.verify];
  for (const step of steps) {
    const problems = step.call(job);
    if (problems.length + bench.problems.length === 0) continue;
    const named = problems.map((one) => ({ ...one, message: one.message.replaceAll(INTERIM, "") }));
    return bench.refusal([...named, problem(undefined, `the signature of ${symbolName(symbol)} is not changed`)]);
  }
  return bench.result([]);
}

function planFor(symbol: GoSymbol, request: SignatureChange, bench: Workbench): Redeclaration {
  const name = symbolName(symbol);
  const twins = functionsOf(symbol, bench);
  // Twins may name their parameters differently.
  const first = twins.find(({ decl }) => !isDeclined(slotsFor(request, decl))) ?? twins[0];
  if (!first || twins.length < bench.declarationsOf(symbol).length)
    throw new UsageError(`${name} is not a function or a method of a concrete type, and so has no signature to change`);
  if (!bench.atlas.holds(symbol.dir))
    throw new UsageError(`${name} is declared outside the workspace, and cannot be changed`);
  const { keepOld } = request;
  if (keepOld !== undefined && (!isIdentifier(keepOld) || keepOld === "_"))
    throw new UsageError(`--keep-old takes the changed function's new name, and ${keepOld} cannot be one`);
  const slots = slotsFor(request, first.decl);
  if (isDeclined(slots)) throw new UsageError(slots.reason);

  const newName = keepOld ?? symbol.name + INTERIM;
  const packageFor = (qualifier: string, member: string): string => {
    const imports = bench.atlas.importNamesIn(bench.atlas.filesIn(symbol.dir));
    const found = chooseSymbol(`${qualifier}.${member}`, bench.atlas, { dirs: [symbol.dir], imports }, () => true);
    if (typeof found === "string") throw new UsageError(`--add: ${found}`);
    return found.packagePath;
  };
  const wrapperNames = wrapperNamesOf(first.decl, newName, first.context);
  return { slots, newName, keepsOld: keepOld !== undefined, wrapperNames, packageFor };
}

function functionsOf(symbol: GoSymbol, bench: Workbench): Declaration[] {
  return bench
    .declarationsOf(symbol)
    .flatMap(({ ident: { parent }, context }) => (parent.kind === "FuncDecl" ? [{ decl: parent, context }] : []));
}

/** Each step returns what stands in the way. */
class Job {
  private readonly dirs: readonly string[];
  private readonly changed: GoSymbol;
  private readonly name: string;

  constructor(
    private readonly symbol: GoSymbol,
    private readonly change: Redeclaration,
    private readonly bench: Workbench,
  ) {
    this.dirs = bench.foldersUsing(symbol);
    this.changed = { ...symbol, name: change.newName };
    this.name = symbolName(symbol);
  }

  vet(): Problem[] {
    const { symbol, change, bench, name } = this;
    const declarations = functionsOf(symbol, bench);
    const counts = new Set(declarations.map(({ decl }) => parametersOf(decl).length));
    const within = declarations.flatMap(({ decl, context }): Objection[] => {
      const { file } = context;
      const obstacle =
        counts.size > 1 ? "it has other parameters in another build" : bench.protectionOf(RULE, file, decl);
      if (obstacle) return [{ file, at: decl.name, message: `${name} cannot be changed: ${obstacle}` }];
      return [...objectionsWithin(decl, change, context), ...objectionsToName(decl, change.newName, context)];
    });
    if (change.keepsOld) return bench.placed(within);

    const { uses, doubts } = mentionsOf(symbol, this.dirs, bench);
    const message = `${name} is used as a value here, whose type would change`;
    const values = uses
      .filter(({ ident }) => !callOf(ident))
      .map(({ ident, context: { file } }) => ({ file, at: qualified(ident), message }));
    return [
      ...bench.placed([...within, ...values, ...interfacesNeeding(symbol, bench)]),
      ...doubts,
      ...unseenUsesOf(symbol, bench),
    ];
  }

  addWrapper(): Problem[] {
    const { symbol, change, bench } = this;
    const fixes = functionsOf(symbol, bench).map(({ decl, context }) => ({
      decl,
      context,
      fix: redeclare(decl, change, context),
    }));
    const obstacles = fixes.flatMap(({ decl, context, fix }): Objection[] => {
      const message = obstacleTo(fix.edits, context);
      return message ? [{ file: context.file, at: decl.name, message }] : [];
    });
    if (obstacles.length > 0) return bench.placed(obstacles);
    for (const { decl, context } of fixes)
      bench.record(RULE, context.file, decl.type.params, `change the parameters of ${this.name}`);
    bench.applyFixes(fixes);
    return this.errorsAround([change.newName], [symbol.dir]);
  }

  rewriteCalls(): Problem[] {
    const { symbol, change, bench, dirs } = this;
    bench.applyRule(callRule(symbol, change.slots), dirs);
    if (change.keepsOld) return [];
    const left = mentionsOf(symbol, dirs, bench).uses.map(({ ident, context: { file } }) => ({
      file,
      at: qualified(ident),
      message: `this call of ${this.name} cannot be changed: ${bench.whyLeft(RULE, file, ident)}`,
    }));
    return bench.placed(left);
  }

  removeWrapper(): Problem[] {
    const { symbol, changed, bench, dirs } = this;
    if (this.change.keepsOld) return [];
    const wrappers = functionsOf(symbol, bench);
    const calls = mentionsOf(changed, dirs, bench).uses.filter(
      ({ ident }) => !wrappers.some(({ decl }) => decl === topLevelOf(ident)),
    );
    const names = [...bench.declarationsOf(changed), ...calls];
    bench.applyFixes([
      ...wrappers.map(({ decl, context }) => ({ context, fix: removalOfWrapper(decl) })),
      ...names.map(({ ident, context }) => ({ context, fix: { edits: [replace(ident, symbol.name)] } })),
    ]);
    const found = bench.declarationsOf(symbol).length + mentionsOf(symbol, dirs, bench).uses.length;
    return found === names.length
      ? []
      : [problem(undefined, `at one of its calls, a new variable would hide ${this.name}`)];
  }

  /** A new method can hide or be hidden by one that a struct embeds, so other folders count too. */
  verify(): Problem[] {
    const { symbol, changed, bench } = this;
    return this.errorsAround([symbol.name, changed.name], [...new Set([...this.dirs, ...bench.foldersUsing(changed)])]);
  }

  /** The errors that the declarations which hold one of the words did not have at first. */
  private errorsAround(words: readonly string[], dirs: readonly string[]): Problem[] {
    const { bench } = this;
    const objections = dirs.flatMap((dir) => {
      const [now, before] = [bench.open(dir), bench.asRead(dir)];
      return now.open.files.flatMap((file) => {
        const original = before.draftOf(file).file;
        return [...new Set(words.flatMap((word) => outlinesMentioning(word, file)))].flatMap((outline) => {
          const ancestor = original.outlineAt(now.draftOf(file).ancestorOf(outline)?.pos ?? -1);
          const [decl, old] = [file.parseWhole(outline), ancestor && original.parseWhole(ancestor)];
          const errors = decl
            ? newErrors({ decl, info: now.open.infoOf(file) }, old && { decl: old, info: before.open.infoOf(original) })
            : [];
          return errors.map(({ node, message }) => ({
            file,
            at: node,
            message: `the result would not compile: ${message}`,
          }));
        });
      });
    });
    return bench.placed(objections);
  }
}

function callRule(symbol: GoSymbol, slots: readonly Slot[]): Rule {
  return ruleForUses(RULE, symbol, (use, entity, pass) => {
    const definition = definitionOf(entity);
    const call = callOf(use);
    if (!call || definition?.kind !== "function") return pass.decline(qualified(use), "it is used as a value");
    const wrapper = summarize(definition.decl, definition.info);
    const outcome = isDeclined(wrapper) ? wrapper : rewriteCall(use, call, wrapper, slots, pass);
    if (isDeclined(outcome)) pass.decline(call, outcome.reason);
    else pass.fix(call, outcome, `change the arguments of ${symbolName(symbol)}`);
  });
}
