/** The names that inlined code declares. The editor spells them. */
import { fresh, type Fresh, type Piece, type Placement } from "../edit/code.ts";
import type { Ident, Node } from "../syntax/ast.ts";
import { isIdentifier } from "../syntax/names.ts";
import { enclosingFunction, findAll, isStmt } from "../syntax/walk.ts";
import type { Entity } from "../types/objects.ts";
import { isBoolean, isInteger, isString, unalias } from "../types/predicates.ts";
import { type Type, UNKNOWN } from "../types/types.ts";
import { ERROR, universe } from "../types/universe.ts";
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
    parameters: readonly (Entity | undefined)[],
  ) {
    const { body, info } = site.callee;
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
      else name = this.outermost.has(spelling) ? this.variable([spelling]) : fresh(spelling);
      this.bySpelling.set(key, name);
    }
    return name;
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

  variable(hints: Fresh["hints"]): Fresh {
    this.declaresInCaller = true;
    return fresh(hints, this.placement);
  }

  label(spelling: string): Fresh {
    const { call } = this.site;
    return fresh(spelling, { kind: "within", node: enclosingFunction(call) ?? call });
  }
}

/** The node that holds the statement in which a name stands. */
function holderOf(name: Ident): Node | undefined {
  let node: Node | undefined = name;
  while (node && !isStmt(node)) node = node.parent;
  while (node?.parent.kind === "LabeledStmt") node = node.parent;
  return node?.parent;
}

/** Spellings for a variable that holds what a function of this name returns. */
export function hintsFor(functionName: string | undefined, type: Type = UNKNOWN): Fresh["hints"] {
  if (type === ERROR) return ["err"];
  const noun = functionName?.replace(/^(get|new|make|must|to|as)(?=[A-Z])/i, "");
  const base = unalias(type);
  const named = base.kind === "Pointer" ? unalias(base.element) : base;
  const words = [noun, named.kind === "Named" ? named.object.name : undefined].flatMap((word) =>
    word ? lowered(word) : [],
  );
  const [first = "result", ...more] = [
    ...words.filter((word) => word !== functionName && isIdentifier(word) && !universe(word)),
    ...shortHints(type),
  ];
  return [first, ...more];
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
