/** Finds the uses of a symbol: by its name first, and then by types, in every build that could make a difference. */
import type { FileContext } from "../../analysis/surroundings.ts";
import { identsNamed, isMemberName, outlinesMentioning, type Use } from "../../analysis/uses.ts";
import { qualified } from "../../inline/use.ts";
import type { OpenPackage } from "../../load/loader.ts";
import { type GoSymbol, isSymbol, type Objection, symbolName } from "../../refactor/symbol.ts";
import type { Pass } from "../../rules/pass.ts";
import type { Rule } from "../../rules/rule.ts";
import type { Ident } from "../../syntax/ast.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Entity } from "../../types/objects.ts";
import { problem } from "../problems.ts";
import type { Problem } from "../findings.ts";
import { groundsOf } from "../unit/grounds.ts";
import { adHocRule } from "./ad-hoc-rule.ts";
import type { Workbench } from "./workbench.ts";

export interface Mentions {
  readonly uses: readonly Use[];
  /** The places that may hold a use, but cannot be understood. */
  readonly doubts: readonly Problem[];
}

export function mentionsOf(symbol: GoSymbol, dirs: readonly string[], bench: Workbench): Mentions {
  const uses: Use[] = [];
  const doubts: Problem[] = [];
  const doubt = (file: SourceFile, pos: number, cause: string): void => {
    const objection: Objection = {
      file,
      at: { pos, end: pos },
      message: `${symbolName(symbol)} may be used here: ${cause}`,
    };
    doubts.push(...bench.placed([objection]));
  };
  for (const dir of dirs) {
    const draft = bench.open(dir);
    doubts.push(...draft.open.unreadable.map((file) => problem(file.path, file.message)));
    for (const file of draft.open.files.filter(({ text }) => text.includes(symbol.name))) {
      if (file.skimProblem) doubt(file, file.skimProblem.pos, `syntax error: ${file.skimProblem.message}`);
      const context = draft.contextOf(file);
      for (const outline of outlinesMentioning(symbol.name, file)) {
        const decl = file.parseWhole(outline);
        const error = file.problemOf(outline);
        if (error) doubt(file, error.pos, `syntax error: ${error.message}`);
        for (const ident of decl && !error ? identsNamed(symbol.name, decl) : []) {
          const user = contextsOf(ident, context, draft.open).find(({ info }) =>
            isUse(ident, info.objectOf(ident), symbol),
          );
          if (user) uses.push({ ident, context: user });
          else if (mayBeUse(ident, symbol, context)) doubt(file, ident.pos, "the type of the operand is unknown");
        }
      }
    }
  }
  return { uses, doubts };
}

function isUse(ident: Ident, entity: Entity | undefined, symbol: GoSymbol): boolean {
  return entity?.ident !== ident && isSymbol(entity, symbol);
}

/** The first build, and those in which `x.M` may select something else. */
function contextsOf(ident: Ident, first: FileContext, open: OpenPackage): FileContext[] {
  const { file } = first;
  const grounds = [...groundsOf(qualified(ident), { edits: [] }, first)];
  const rivals = grounds.flatMap((entity) => open.rivalBuilds(file, entity));
  return [first, ...rivals.map((build) => ({ ...first, info: open.infoOf(file, build) }))];
}

function mayBeUse(ident: Ident, symbol: GoSymbol, { info }: FileContext): boolean {
  if (info.objectOf(ident)) return false;
  if (symbol.receiver === undefined)
    return (
      !isMemberName(ident) && ident.parent.kind === "KeyValueExpr" && isSymbol(info.resolve(ident.name, ident), symbol)
    );
  const { parent } = ident;
  return parent.kind === "SelectorExpr" && parent.member === ident && info.modeOf(parent.operand) === "unknown";
}

/** A rule that visits each use of the symbol. */
export function ruleForUses(
  name: string,
  symbol: GoSymbol,
  visit: (use: Ident, entity: Entity, pass: Pass) => void,
): Rule {
  return adHocRule(name, [symbol.name], {
    Ident(ident, pass) {
      const entity = ident.name === symbol.name ? pass.info.objectOf(ident) : undefined;
      if (entity && isUse(ident, entity, symbol)) visit(ident, entity, pass);
    },
  });
}
