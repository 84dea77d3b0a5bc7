/** The names that inlined code declares. The editor spells them. */
import { fresh, type Fresh, type Piece, type Placement } from "../edit/code.ts";
import type { Expr, Ident, Node, Stmt } from "../syntax/ast.ts";
import { isIdentifier } from "../syntax/names.ts";
import { enclosingFunction, findAll, isStmt, unparen } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import { type Entity, isExported } from "../types/objects.ts";
import { isBoolean, isInteger, isString, unalias } from "../types/predicates.ts";
import { type Type, UNKNOWN } from "../types/types.ts";
import { ERROR, universe } from "../types/universe.ts";
import type { Argument } from "./arguments.ts";
import type { Site } from "./site.ts";

export class Names {
  /** Whether any name is declared in the caller's own scope. */
  declaresInCaller = false;
  private readonly bySpelling = new Map<string, Fresh>();
  private readonly chosen = new Map<Entity, Piece>();
  /** The spellings that the callee's outermost scope declares. */
  private readonly outermost: ReadonlySet<string>;

  constructor(
    private readonly site: Site,
    private readonly placement: Placement,
    private readonly bound: readonly Argument[],
  ) {
    const { body, info, results } = site.callee;
    const rebound = site.callee.params.filter(({ rebinding }) => rebinding);
    const parameters = [...bound.map(({ param }) => param), ...rebound, ...results].map(({ variable }) => variable);
    const locals = findAll(body, "Ident").filter((name) => holderOf(name) === body && info.declaredBy(name));
    this.outermost = new Set([...parameters, ...locals].flatMap((declared) => declared?.name ?? []));
  }

  /** For a variable, constant or label of the callee. Those that share a spelling go on sharing one, and so nest as before. */
  of(entity: Entity | undefined, spelling: string): Piece {
    const chosen = entity && this.chosen.get(entity);
    if (chosen) return chosen;
    const isLabel = entity?.kind === "Label";
    const key = isLabel ? `${spelling}:` : spelling;
    let name = this.bySpelling.get(key);
    if (!name) {
      if (isLabel) name = this.label(spelling);
      else name = this.outermost.has(spelling) ? this.apart(spelling) : fresh(spelling);
      this.bySpelling.set(key, name);
    }
    return name;
  }

  /** A name in the caller's scope that no inner variable of the same spelling hides. */
  apart(spelling: string): Fresh {
    return this.variable([spelling, ...this.alternativesTo(spelling)]);
  }

  /** `root := c.Root()` reads better than `c2 := c.Root()`. */
  private alternativesTo(spelling: string): readonly string[] {
    const { slot, args, callee, results, context } = this.site;
    const arg = this.bound.find(({ param }) => param.variable?.name === spelling);
    const [operand] = arg?.form === "operand" || arg?.form === "receiver" ? arg.operands : [];
    if (!arg || !operand) {
      const isResult = callee.returns.some(
        ({ results: [first] }) => first?.kind === "Ident" && first.name === spelling,
      );
      const type = results[0]?.type;
      return isResult && type && type !== ERROR ? nounsFor(resultWordOf(this.site), type) : [];
    }
    const word = arg.value.embedder?.through.at(-1)?.name ?? wordOf(operand, context.info);
    return [...nounsFor(args.length === 1 ? fieldSetBy(slot) : undefined, UNKNOWN), ...nounsFor(word, arg.type)];
  }

  /** Gives one of the callee's variables a name of its own. */
  choose(entity: Entity, name: Piece): void {
    this.declaresInCaller = true;
    this.chosen.set(entity, name);
  }

  /** Sets one of the callee's variables apart from the others of its spelling, for an inner block. */
  enclosed(entity: Entity): Piece {
    const name = this.chosen.get(entity) ?? fresh(entity.name);
    this.chosen.set(entity, name);
    return name;
  }

  /** A variable that the callee did not have. It hides one of the caller's only if no hint is free. */
  temporary(hints: Fresh["hints"]): Fresh {
    const { call, context } = this.site;
    const [first, ...more] = hints.filter((hint) => !context.info.resolve(hint, call));
    return this.variable(first ? [first, ...more] : hints);
  }

  variable(hints: Fresh["hints"]): Fresh {
    this.declaresInCaller = true;
    return fresh(hints, this.placement);
  }

  label(spelling: string): Fresh {
    const { call } = this.site;
    return fresh(spelling, { kind: "within", node: enclosingFunction(call) ?? call });
  }
}

/** The node that holds the assignment or the declaration in which a name stands. */
function holderOf(name: Ident): Node | undefined {
  let node: Node | undefined = name;
  while (node && !isStmt(node)) node = node.parent;
  if (node?.kind !== "AssignStmt" && node?.kind !== "DeclStmt") return undefined;
  let statement: Stmt = node;
  while (statement.parent.kind === "LabeledStmt") statement = statement.parent;
  return statement.parent;
}

/** Spellings for a variable that holds what a function of this name returns. */
export function hintsFor(functionName: string | undefined, type: Type = UNKNOWN): Fresh["hints"] {
  const nouns = type === ERROR ? ["err"] : nounsFor(functionName, type);
  const [first = "result", ...more] = nouns.length > 0 ? nouns : shortHints(type);
  return [first, ...more];
}

export function hintsForOperand(operand: Expr, info: Info): Fresh["hints"] {
  return hintsFor(fieldSetBy(operand) ?? wordOf(operand, info), info.typeOf(operand));
}

/** What the first result of the call could be named after. */
export function resultWordOf({ slot, callee: { decl } }: Site): string | undefined {
  const word = decl.name.name;
  // A variable must not hide the function whose other calls may stay.
  const isNoun = decl.receiver !== undefined || isExported(word) || /^(get|new)[A-Z]/.test(word);
  return fieldSetBy(slot) ?? (isNoun ? word : undefined);
}

/** The name of the field or the method that an operand ends in. Functions are too often named by a verb. */
function wordOf(operand: Expr, info: Info): string | undefined {
  const bare = unparen(operand);
  const selector = bare.kind === "CallExpr" ? unparen(bare.callee) : bare;
  return selector.kind === "SelectorExpr" && info.selectionOf(selector) ? selector.member.name : undefined;
}

/** The `Port` of `Port: operand` and of `c.Port = operand`. */
function fieldSetBy(operand: Expr): string | undefined {
  const { parent } = operand;
  if (parent.kind === "KeyValueExpr")
    return parent.value === operand && parent.key.kind === "Ident" ? parent.key.name : undefined;
  const place = parent.kind === "AssignStmt" ? parent.left[parent.right.indexOf(operand)] : undefined;
  return place?.kind === "SelectorExpr" ? place.member.name : undefined;
}

function nounsFor(word: string | undefined, type: Type): string[] {
  const base = unalias(type);
  const named = base.kind === "Pointer" ? unalias(base.element) : base;
  const words = [
    word?.replace(/^(get|new|make|must|to|as)(?=[A-Z])/i, ""),
    named.kind === "Named" ? named.object.name : undefined,
  ];
  return words.flatMap((noun) => (noun ? lowered(noun) : [])).filter((noun) => isIdentifier(noun) && !universe(noun));
}

/** `URLPath` gives `urlPath`. */
function lowered(word: string): string {
  return word.replace(/^\p{Lu}+?(?=\p{Lu}\p{Ll}{2}|\P{Lu}|$)/u, (head) => head.toLowerCase());
}

function shortHints(type: Type): string[] {
  if (isBoolean(type)) return ["ok", "result"];
  if (isInteger(type)) return ["n", "result"];
  return isString(type) ? ["s", "text", "result"] : ["result", "value"];
}
