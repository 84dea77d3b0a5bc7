/** What evaluating an expression, or executing a statement, may read, write and cause. */
import type { BinaryExpr, CallExpr, Expr, Ident, IndexExpr, Node, RangeStmt, SelectorExpr } from "../syntax/ast.ts";
import { unparen, walk, withParens } from "../syntax/walk.ts";
import type { Info } from "../types/info.ts";
import type { Var } from "../types/objects.ts";
import { coreType, isInteger, isString, isUnsigned, someType, underlying } from "../types/predicates.ts";
import { type Type, UNKNOWN } from "../types/types.ts";
import { accessOf } from "./access.ts";
import { knownCall } from "./known-calls.ts";
import type { Location } from "./memory.ts";
import { builtinOf, hasPointerReceiver, isConversion, isPredeclared } from "./referents.ts";

export interface Effects {
  /** It calls unknown code or communicates, and so may do anything that another function could. */
  readonly calls: boolean;
  /** It prints, or schedules a deferred call: seen from outside, though it changes no variable. */
  readonly emits: boolean;
  readonly mayPanic: boolean;
  /** It makes something with an identity of its own, so two evaluations give different values. */
  readonly allocates: boolean;
  /** The variables that it reads and writes by name, each with one place where it does. */
  readonly reads: ReadonlyMap<Var, Ident>;
  readonly writes: ReadonlyMap<Var, Ident>;
  readonly loads: readonly Location[];
  readonly stores: readonly Location[];
}

/** The effects of the nodes together. A function literal's body counts only when it is called, as any call does. */
export function effectsOf(nodes: Node | readonly Node[], info: Info): Effects {
  const collector = new Collector(info);
  for (const root of "kind" in nodes ? [nodes] : nodes) walk(root, (node) => collector.visit(node));
  return collector;
}

/** What the node itself does, without its operands. */
export function ownEffectsOf(node: Node, info: Info): Effects {
  const collector = new Collector(info);
  collector.visit(node);
  return collector;
}

/** Whether anything but the result shows that it ran, a panic aside. */
export function hasSideEffects(effects: Effects): boolean {
  return effects.calls || effects.emits || effects.writes.size > 0 || effects.stores.length > 0;
}

/** Whether the expression may be left unevaluated: it has no side effect and cannot panic. */
export function isPure(expr: Expr, info: Info): boolean {
  const effects = effectsOf(expr, info);
  return !hasSideEffects(effects) && !effects.mayPanic;
}

/** Whether evaluating it once is as good as several times in a row. It may panic, but then it does so the first time. */
export function isRepeatable(expr: Expr, info: Info): boolean {
  const effects = effectsOf(expr, info);
  return !hasSideEffects(effects) && !effects.allocates;
}

class Collector implements Effects {
  calls = false;
  emits = false;
  mayPanic = false;
  allocates = false;
  readonly reads = new Map<Var, Ident>();
  readonly writes = new Map<Var, Ident>();
  readonly loads: Location[] = [];
  readonly stores: Location[] = [];

  constructor(private readonly info: Info) {}

  /** Records what the node itself does, and tells whether its children are evaluated. */
  visit(node: Node): boolean {
    switch (node.kind) {
      case "Ident":
        this.name(node);
        return false;
      case "FuncLit":
        this.allocates = true;
        return false;
      case "CallExpr":
        if (this.info.valueOf(node)) return false;
        this.call(node);
        return true;
      case "BinaryExpr":
        if (this.info.valueOf(node)) return false;
        this.binary(node);
        return true;
      case "SelectorExpr":
        this.selector(node);
        return true;
      case "IndexExpr":
        this.index(node);
        return true;
      case "StarExpr":
        if (this.info.modeOf(node) === "type") return false;
        this.mayPanic = true;
        this.touch(node, { kind: "pointee", type: this.info.typeOf(node) });
        return true;
      case "UnaryExpr":
        if (node.operator === "<-") this.callAnything();
        this.allocates ||= node.operator === "&" && unparen(node.operand).kind === "CompositeLit";
        return true;
      case "CompositeLit": {
        const type = coreType(this.info.typeOf(node));
        this.allocates ||= type?.kind !== "Struct" && type?.kind !== "Array";
        this.mayPanic ||= type?.kind === "Map" && mayBeUncomparable(type.key);
        return true;
      }
      case "SliceExpr": {
        const isWhole = !node.low && !node.high && !this.is(node.operand, "Pointer");
        this.mayPanic ||= !isWhole;
        return true;
      }
      case "TypeAssertExpr":
        this.mayPanic ||= !isCommaOk(node);
        return true;
      case "AssignStmt":
        this.mayPanic ||= node.right.some((right) => this.operatorMayPanic(node.operator.slice(0, -1), right));
        return true;
      case "RangeStmt":
        this.range(node);
        return true;
      case "DeferStmt":
        this.emits = true;
        return true;
      case "SendStmt":
      case "SelectStmt":
      case "GoStmt":
        this.callAnything();
        return true;
      default:
        return true;
    }
  }

  private callAnything(): void {
    this.calls = this.mayPanic = this.allocates = true;
  }

  private is(expr: Expr, kind: Type["kind"]): boolean {
    return someType(this.info.typeOf(expr), (type) => type.kind === kind || type.kind === "Unknown");
  }

  private name(ident: Ident): void {
    const entity = this.info.objectOf(ident);
    // What cannot be resolved, such as C.x, may be a variable that anything changes.
    if (!entity && ident.name !== "_") this.loads.push({ kind: "pointee", type: UNKNOWN });
    if (entity?.kind !== "Var" || entity.role === "field") return;
    const access = entity.ident === ident ? "assign" : accessOf(ident, this.info);
    if (access === "read" || access === "update") this.reads.set(entity, ident);
    if (access === "assign" || access === "update") this.writes.set(entity, ident);
  }

  private touch(expr: Expr, location: Location): void {
    const access = accessOf(expr, this.info);
    if (access === "read" || access === "update") this.loads.push(location);
    if (access === "assign" || access === "update") this.stores.push(location);
  }

  private selector(selector: SelectorExpr): void {
    const selection = this.info.selectionOf(selector);
    if (!selection || selection.kind === "method expression") return;
    const { object, through, isIndirect } = selection;
    if (isIndirect)
      for (const { name, type } of through) {
        if (underlying(type).kind !== "Struct") this.loads.push({ kind: "field", name, type });
      }
    if (selection.kind === "field") {
      this.mayPanic ||= isIndirect;
      if (isIndirect) this.touch(selector, { kind: "field", name: object.name, type: object.type });
      return;
    }
    // A method value copies its receiver, and needs an interface to be non-nil.
    const holder = through.at(-1)?.type ?? this.info.typeOf(selector.operand);
    const copiesPointee = isIndirect && !hasPointerReceiver(object);
    if (copiesPointee) this.loads.push({ kind: "pointee", type: UNKNOWN });
    const { kind } = underlying(holder);
    this.mayPanic ||=
      copiesPointee || (isIndirect && through.length > 0) || kind === "Interface" || kind === "TypeParam";
  }

  private index(expr: IndexExpr): void {
    if (this.info.modeOf(expr) === "type") return;
    const type = coreType(this.info.typeOf(expr.operand));
    const isConstant = expr.indices.every((index) => this.info.valueOf(index));
    switch (type?.kind) {
      case "Signature":
        return;
      case "Map":
        this.mayPanic ||= accessOf(expr, this.info) !== "read" || (mayBeUncomparable(type.key) && !isConstant);
        return this.touch(expr, { kind: "entries", type });
      case "Array":
      case "Basic":
        this.mayPanic ||= !isConstant || type.kind === "Basic";
        return;
      default:
        this.mayPanic = true;
        this.touch(expr, { kind: "element", type: this.info.typeOf(expr) });
        if (type?.kind !== "Slice" && type?.kind !== "Pointer") this.touch(expr, { kind: "entries", type: UNKNOWN });
    }
  }

  private binary({ left, operator, right }: BinaryExpr): void {
    if (operator === "==" || operator === "!=") {
      const isRisky = (side: Expr): boolean =>
        !isPredeclared(side, this.info, "nil") && !this.info.valueOf(side) && mayBeUncomparable(this.info.typeOf(side));
      this.mayPanic ||= isRisky(left) && isRisky(right);
    } else {
      this.mayPanic ||= this.operatorMayPanic(operator, right);
    }
  }

  /** Division by zero, and a shift by a negative count. */
  private operatorMayPanic(operator: string, right: Expr): boolean {
    if (this.info.valueOf(right)) return false;
    const type = this.info.typeOf(right);
    if (operator === "<<" || operator === ">>") return !isUnsigned(type);
    return (
      (operator === "/" || operator === "%") && someType(type, (term) => term.kind === "Unknown" || isInteger(term))
    );
  }

  private range({ subject, value }: RangeStmt): void {
    if (this.is(subject, "Signature") || this.is(subject, "Chan")) this.callAnything();
    else if (value || this.is(subject, "Map")) this.loads.push(...this.contentsOf(subject));
    this.mayPanic ||= value !== undefined && this.is(subject, "Pointer");
  }

  /** The storage that a slice, map or pointer to an array refers to. */
  private contentsOf(expr: Expr | undefined): Location[] {
    const type = expr && coreType(this.info.typeOf(expr));
    switch (type?.kind) {
      case "Slice":
        return [{ kind: "element", type: type.element }];
      case "Map":
        return [{ kind: "entries", type }];
      case "Pointer":
        return [{ kind: "pointee", type: type.element }];
      case "Basic":
      case "Array":
        return [];
      default:
        return [
          { kind: "pointee", type: UNKNOWN },
          { kind: "entries", type: UNKNOWN },
        ];
    }
  }

  private call(call: CallExpr): void {
    if (isConversion(call, this.info)) return this.conversion(call);
    const builtin = builtinOf(call, this.info);
    if (builtin) return this.builtin(builtin, call);
    switch (knownCall(call, this.info)) {
      case "computes":
        return;
      case "inspects":
        return void this.loads.push(...call.args.flatMap((arg) => this.contentsOf(arg)));
      case "prints":
        this.emits = true;
        return;
      case undefined:
        return this.callAnything();
    }
  }

  private conversion(call: CallExpr): void {
    const [operand] = call.args;
    if (!operand) return;
    const mayBeString = (expr: Expr): boolean => someType(this.info.typeOf(expr), isString);
    this.allocates ||= mayBeString(operand) && this.is(call, "Slice");
    if (!this.is(operand, "Slice")) return;
    if (mayBeString(call) || this.is(call, "Array")) this.loads.push(...this.contentsOf(operand));
    this.mayPanic ||= this.is(call, "Array") || this.is(call, "Pointer");
  }

  private builtin(name: string, { args, spread }: CallExpr): void {
    const [first, second] = args;
    switch (name) {
      case "len":
      case "cap":
        if (first && name === "len" && this.is(first, "Chan")) this.callAnything();
        else if (first && this.is(first, "Map")) this.loads.push(...this.contentsOf(first));
        return;
      case "make":
      case "new":
        this.allocates = true;
        this.mayPanic ||= args.slice(1).some((size) => !this.info.valueOf(size));
        return;
      case "append":
      case "copy":
      case "clear":
      case "delete":
        this.allocates ||= name === "append";
        this.mayPanic ||= name === "delete" && second !== undefined && mayBeUncomparable(this.info.typeOf(second));
        this.stores.push(...this.contentsOf(first));
        if (name === "append") this.loads.push(...this.contentsOf(first));
        if (name === "copy" || spread) this.loads.push(...this.contentsOf(second));
        return;
      case "print":
      case "println":
        this.emits = true;
        return;
      case "panic":
        this.emits = this.mayPanic = true;
        return;
      case "min":
      case "max":
      case "complex":
      case "real":
      case "imag":
      case "Sizeof":
      case "Alignof":
      case "Offsetof":
      case "Add":
        return;
      default:
        return this.callAnything();
    }
  }
}

/** Comparing or hashing an interface panics if its dynamic type is not comparable. */
export function mayBeUncomparable(type: Type): boolean {
  return someType(type, (term) => {
    if (term.kind === "Struct") return term.fields.some((field) => mayBeUncomparable(field.type));
    if (term.kind === "Array") return mayBeUncomparable(term.element);
    return term.kind === "Interface" || term.kind === "Unknown";
  });
}

function isCommaOk(expr: Expr): boolean {
  const { parent } = withParens(expr);
  if (parent.kind === "AssignStmt") return parent.left.length === 2 && parent.right.length === 1;
  return parent.kind === "ValueSpec" && parent.names.length === 2 && parent.values.length === 1;
}
