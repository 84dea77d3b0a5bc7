/** Syntax that compiles as it is, but not once constants and types are filled in. */
import { fixedLengthOf } from "../analysis/evaluation.ts";
import { builtinOf } from "../analysis/referents.ts";
import type { Expr, Node } from "../syntax/ast.ts";
import { assertable } from "../types/assignability.ts";
import { INT } from "../types/basic.ts";
import { constantKey, intValue, isZero, representable } from "../types/constant.ts";
import { identical } from "../types/identity.ts";
import { coreType } from "../types/predicates.ts";
import { constantIn, fold } from "./folding.ts";
import { type Scene, typeIn } from "./value.ts";

/** The operands of `node` that would make it an error, on any system that builds the file. */
export function offendersIn(node: Node, scene: Scene): readonly Expr[] {
  const { info, surroundings, file } = scene.context;
  const arches = surroundings.mayBe32Bit(file) ? [info.source.arch, "386"] : [info.source.arch];
  return arches.flatMap((arch) => new Inspector(scene, arch).offendersIn(node));
}

class Inspector {
  constructor(
    private readonly scene: Scene,
    private readonly arch: string,
  ) {}

  offendersIn(node: Node): readonly Expr[] {
    const { scene } = this;
    switch (node.kind) {
      case "UnaryExpr":
        return this.folding(node);
      case "BinaryExpr":
        return [...this.folding(node), ...this.rightOperand(node.operator, node.right)];
      case "AssignStmt":
        return node.right.flatMap((right) => this.rightOperand(node.operator.slice(0, -1), right));
      case "CallExpr":
        return builtinOf(node, scene.info) === "make" ? this.bounds(node.args.slice(1)) : this.folding(node);
      case "IndexExpr":
        return this.isMap(node.operand) ? [] : this.bounds(node.indices, node.operand, 1n);
      case "SliceExpr":
        return this.bounds(
          [node.low, node.high, node.max].flatMap((bound) => bound ?? []),
          node.operand,
        );
      case "SwitchStmt":
        return node.tag ? this.duplicates(node.clauses.flatMap(({ values }) => values)) : [];
      case "CompositeLit":
        if (!this.isMap(node)) return [];
        return this.duplicates(
          node.elements.flatMap((element) => (element.kind === "KeyValueExpr" ? element.key : [])),
        );
      case "TypeAssertExpr":
        return this.assertions(node.operand, [node.type]);
      case "TypeSwitchStmt":
        return this.assertions(
          node.subject,
          node.clauses.flatMap(({ values }) => values),
        );
      default:
        return [];
    }
  }

  private isMap(expr: Expr): boolean {
    return coreType(typeIn(this.scene, expr))?.kind === "Map";
  }

  private folding(expr: Expr): Expr[] {
    return fold(expr, this.scene, this.arch) === "invalid" ? [expr] : [];
  }

  private rightOperand(operator: string, right: Expr): Expr[] {
    const value = /^([/%]|<<|>>)$/.test(operator) ? constantIn(this.scene, right, this.arch) : undefined;
    if (!value) return [];
    const isWrong = operator === "/" || operator === "%" ? isZero(value) : !this.isIndex(intValue(value));
    return isWrong ? [right] : [];
  }

  private isIndex(value: bigint | undefined): value is bigint {
    return value !== undefined && value >= 0n && representable({ kind: "int", value }, INT, this.arch) !== undefined;
  }

  /** Constant indices must not be negative, must not decrease, and must stay `margin` short of a known length. */
  private bounds(indices: readonly Expr[], operand?: Expr, margin = 0n): readonly Expr[] {
    const text = constantIn(this.scene, operand, this.arch);
    const length =
      text?.kind === "string" ? BigInt(text.value.length) : operand && fixedLengthOf(typeIn(this.scene, operand));
    let least = 0n;
    for (const constant of indices.flatMap((index) => constantIn(this.scene, index, this.arch) ?? [])) {
      const value = intValue(constant);
      if (!this.isIndex(value) || value < least || (length !== undefined && value + margin > length)) {
        return operand && text ? [operand, ...indices] : indices;
      }
      least = value;
    }
    return [];
  }

  private duplicates(operands: readonly Expr[]): Expr[] {
    const byValue = new Map<string, Expr[]>();
    for (const operand of operands) {
      const value = constantIn(this.scene, operand, this.arch);
      if (value && !byValue.get(constantKey(value))?.push(operand)) byValue.set(constantKey(value), [operand]);
    }
    const isNew = (operand: Expr): boolean => !this.scene.info.valueOf(operand);
    return [...byValue.values()].filter((same) => same.length > 1 && same.some(isNew)).flat();
  }

  private assertions(subject: Expr, cases: readonly Expr[]): readonly Expr[] {
    const { scene } = this;
    if (scene.typeArgs.size === 0) return [];
    const types = cases.filter((type) => scene.info.modeOf(type) === "type").map((type) => typeIn(scene, type));
    const isWrong = types.some(
      (type, i) =>
        !assertable(typeIn(scene, subject), type) || types.slice(0, i).some((other) => identical(other, type)),
    );
    return isWrong ? cases : [];
  }
}
