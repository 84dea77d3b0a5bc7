/** Spells the names that a batch declares, so that none captures, hides or repeats another. */
import { listOf } from "../analysis/control.ts";
import { startingIn } from "../analysis/spans.ts";
import { identsNamed, isMemberName } from "../analysis/uses.ts";
import type { Ident, Node, Span } from "../syntax/ast.ts";
import { isIdentifier } from "../syntax/names.ts";
import { contains, isStmt, topLevelOf } from "../syntax/walk.ts";
import type { Entity } from "../types/objects.ts";
import { type Fresh, partsOf, type Placement } from "./code.ts";
import { copiesOf, type Fix } from "./edits.ts";
import type { FileBatch, PlacedEdit } from "./file-batch.ts";
import type { ImportPlan } from "./import-plan.ts";

export function spellFreshNames(batch: FileBatch, imports: ImportPlan): ReadonlyMap<Fresh, string> {
  const sites = new Map<Fresh, [PlacedEdit, ...PlacedEdit[]]>();
  for (const edit of batch.edits) {
    for (const name of partsOf(edit.code, "fresh")) if (!sites.get(name)?.push(edit)) sites.set(name, [edit]);
  }
  const namer = new Namer(batch, imports);
  const requests = [...sites].map(([name, edits]) => ({ name, edits, reach: reachOf(name.placement) }));
  requests.sort((a, b) => (a.reach ?? a.edits[0]).pos - (b.reach ?? b.edits[0]).pos);
  return new Map(requests.map((request) => [request.name, namer.spell(request)]));
}

interface Request {
  readonly name: Fresh;
  /** The edits that mention it. */
  readonly edits: readonly [PlacedEdit, ...PlacedEdit[]];
  /** The existing text for which it will be in scope. */
  readonly reach: Span | undefined;
}

function reachOf(placement: Placement): Span | undefined {
  switch (placement.kind) {
    case "enclosed":
      return undefined;
    case "within":
      return placement.node;
    case "beside":
      return { pos: placement.statement.pos, end: blockOf(placement.statement).end };
  }
}

/** The node in whose scope the name is declared. */
function homeOf(placement: Placement): Node | undefined {
  if (placement.kind === "enclosed") return undefined;
  return placement.kind === "beside" ? blockOf(placement.statement) : placement.node;
}

/** One new name may hide another, of an outer scope, that is not used under it. */
function mayHide(inner: Request, reach: Span, outer: Request): boolean {
  const isOwnScope = homeOf(inner.name.placement) !== homeOf(outer.name.placement) && reach.pos !== outer.reach?.pos;
  return isOwnScope && !outer.edits.some((edit) => edit.end >= reach.pos && edit.pos <= reach.end);
}

/** The node whose scope holds a statement's declarations. */
function blockOf(statement: Node): Node {
  let node = statement;
  while (node.parent?.kind === "LabeledStmt") node = node.parent;
  return (isStmt(node) && listOf(node)) || node.parent || node;
}

class Namer {
  /** For each spelling that a reference starts with, the edits that write it. */
  private readonly references = new Map<string, Span[]>();
  /** The spellings that each fix's own code uses. */
  private readonly usedByFix = new Map<Fix, Set<string>>();
  /** For each spelling, the names that have it and are still in scope. Requests come in the order of the text. */
  private readonly holders = new Map<string, Request[]>();
  /** The number to try first, for a hint in a block, so that a thousand names do not cost a million tries. */
  private readonly nextNumber = new Map<string, number>();

  constructor(
    private readonly batch: FileBatch,
    imports: ImportPlan,
  ) {
    for (const edit of batch.edits) {
      for (const reference of partsOf(edit.code, "reference")) {
        const spelling = imports.qualifierOf(reference, edit) || reference.name;
        this.usedBy(edit.fix).add(spelling);
        if (!this.references.get(spelling)?.push(edit)) this.references.set(spelling, [edit]);
      }
    }
  }

  spell(request: Request): string {
    const { name, edits, reach } = request;
    const spelling = name.hints.find((hint) => this.isFree(hint, request)) ?? this.numbered(request);
    this.usedBy(edits[0].fix).add(spelling);
    if (reach) this.holders.set(spelling, [...this.holdersAt(spelling, reach), request]);
    return spelling;
  }

  private numbered(request: Request): string {
    const [hint] = request.name.hints;
    const stem = /\d$/.test(hint) ? `${hint}_` : hint;
    const key = request.reach && `${stem} ${request.reach.end}`;
    let number = (key && this.nextNumber.get(key)) || 2;
    while (!this.isFree(`${stem}${number}`, request)) number++;
    if (key) this.nextNumber.set(key, number + 1);
    return `${stem}${number}`;
  }

  private usedBy(fix: Fix): Set<string> {
    let used = this.usedByFix.get(fix);
    if (!used) this.usedByFix.set(fix, (used = new Set()));
    return used;
  }

  private isFree(spelling: string, request: Request): boolean {
    const {
      edits: [edit],
      reach,
    } = request;
    if (!isIdentifier(spelling) || spelling === "_" || this.usedBy(edit.fix).has(spelling)) return false;
    if (reach && this.holdersAt(spelling, reach).some((holder) => !mayHide(request, reach, holder))) return false;
    if (reach && startingIn(reach, this.references.get(spelling) ?? []).length > 0) return false;
    return !this.isCopied(spelling, edit) && !(reach && this.clashesInReach(spelling, reach, request));
  }

  private holdersAt(spelling: string, { pos }: Span): Request[] {
    return (this.holders.get(spelling) ?? []).filter(({ reach }) => reach && reach.end > pos);
  }

  private survivors(spelling: string, at: Node, span: Span): Ident[] {
    return startingIn(span, identsNamed(spelling, topLevelOf(at))).filter(
      (ident) => !this.batch.removes(ident) && !isMemberName(ident) && !this.isField(ident),
    );
  }

  private isField(ident: Ident): boolean {
    const entity = this.batch.context.info.objectOf(ident);
    return entity?.kind === "Var" && entity.role === "field";
  }

  private isCopied(spelling: string, { fix, at, source }: PlacedEdit): boolean {
    return copiesOf(fix).some((copy) => copy.source === source && this.survivors(spelling, at, copy).length > 0);
  }

  private clashesInReach(spelling: string, reach: Span, { name: { placement }, edits }: Request): boolean {
    const { info } = this.batch.context;
    const home = homeOf(placement);
    const isInner = (entity: Entity | undefined): boolean => {
      const declaration =
        entity?.pkg === info.pkg && !entity.isPackageLevel && entity.kind !== "Label" ? entity.ident : undefined;
      return declaration !== undefined && contains(reach, declaration) && scopeOf(declaration) !== home;
    };
    // A name in reach is safe only if an inner block declares it, and the new name is not used under that block.
    if (!this.survivors(spelling, edits[0].at, reach).every((ident) => isInner(info.objectOf(ident)))) return true;
    return edits.some(({ at }) => {
      const visible = info.resolve(spelling, at);
      if (!visible?.ident || visible.isPackageLevel || this.batch.removes(visible.ident)) return false;
      // A bare return is an error while a named result is hidden.
      if (visible.kind === "Var" && visible.role === "result") return true;
      const scope = scopeOf(visible.ident);
      return isInner(visible) || scope === home || (scope?.kind === "TypeSwitchStmt" && scope === home?.parent);
    });
  }
}

/** The block, clause or statement in whose scope a local name is declared. Parameters belong to the function's body. */
function scopeOf(declaration: Ident): Node | undefined {
  for (let node: Node | undefined = declaration.parent; node; node = node.parent) {
    if (node.kind === "FuncDecl" || node.kind === "FuncLit") return node.body;
    if (node.kind === "RangeStmt" || node.kind === "TypeSwitchStmt") return node;
    if (isStmt(node)) return blockOf(node);
  }
  return undefined;
}
