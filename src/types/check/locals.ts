/** The names declared inside one top-level declaration. They are found by position, so a lookup can come at any time. */
import type { Span } from "../../syntax/ast.ts";
import type { Entity } from "../objects.ts";

export interface Binding {
  readonly entity: Entity;
  /** The name is in scope from `from` to the end of `block`. */
  readonly from: number;
  readonly block: Span;
  isUsed: boolean;
  /** The binding of the same name that was declared before this one. */
  readonly earlier: Binding | undefined;
}

export class Locals {
  private latest: Map<string, Binding> | undefined = undefined;

  add(entity: Entity, from: number, block: Span): Binding {
    this.latest ??= new Map();
    const binding = { entity, from, block, isUsed: false, earlier: this.latest.get(entity.name) };
    this.latest.set(entity.name, binding);
    return binding;
  }

  /** An inner binding is declared after those that it shadows, so the first one in scope is the innermost. */
  find(name: string, pos: number): Binding | undefined {
    let binding = this.latest?.get(name);
    while (binding && (pos < binding.from || pos > binding.block.end)) binding = binding.earlier;
    return binding;
  }
}
