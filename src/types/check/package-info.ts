/** Answers questions about a package's syntax, by checking the part that a question is about. */
import type { CaseClause, Decl, Expr, FuncDecl, Ident, Node, SelectorExpr, Spec } from "../../syntax/ast.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { sourceOf, walk } from "../../syntax/walk.ts";
import type { Info, Mode, PackageSource, Selection, TypeProblem } from "../info.ts";
import type { Constant, Entity, Package, PackageName, Var } from "../objects.ts";
import { UNKNOWN } from "../types.ts";
import type { Type } from "../types.ts";
import type { Answers, Checker } from "./checker.ts";
import type { Operand } from "./operand.ts";
import type { PackageScope } from "./package-scope.ts";
import { topLevelProblems } from "./top-level.ts";

export class PackageInfo implements Info {
  readonly pkg: Package;
  readonly source: PackageSource;
  private readonly answers: Answers;

  constructor(private readonly scope: PackageScope) {
    this.pkg = scope.pkg;
    this.source = scope.source;
    this.answers = scope.answers;
  }

  typeOf(expr: Expr): Type {
    return this.operandOf(expr)?.type ?? this.declaredType(expr);
  }

  ownTypeOf(expr: Expr): Type {
    return this.operandOf(expr)?.ownType ?? this.declaredType(expr);
  }

  valueOf(expr: Expr): Constant | undefined {
    return this.operandOf(expr)?.value;
  }

  modeOf(expr: Expr): Mode {
    return this.operandOf(expr)?.mode ?? "unknown";
  }

  objectOf(ident: Ident): Entity | undefined {
    const known = this.knownOperand(ident);
    if (known) return known.entity;
    const declared = this.declaredBy(ident);
    return declared && !(declared.kind === "Var" && declared.isEmbedded) ? declared : this.operandOf(ident)?.entity;
  }

  declaredBy(ident: Ident): Entity | undefined {
    const { declared } = this.answers;
    const known = declared.get(ident);
    if (known || this.knownOperand(ident)) return known;
    // The name of a top-level declaration is answered without checking anything.
    const { parent } = ident;
    if (isUnit(parent)) this.scope.unitOf(parent);
    if (!declared.has(ident)) this.check(ident);
    return declared.get(ident);
  }

  clauseVariable(clause: CaseClause): Var | undefined {
    this.check(clause);
    return this.answers.clauseVariables.get(clause);
  }

  selectionOf(selector: SelectorExpr): Selection | undefined {
    return this.operandOf(selector)?.selection;
  }

  typeArgsOf(ident: Ident): readonly Type[] | undefined {
    return this.operandOf(ident) && this.answers.typeArgs.get(ident);
  }

  resolve(name: string, at: Node): Entity | undefined {
    const checker = this.check(at);
    const local = checker?.locals.find(name, at.pos)?.entity;
    return local ?? (checker?.file ?? this.scope.fileScope(sourceOf(at))).lookup(name);
  }

  importsOf(file: SourceFile): readonly PackageName[] {
    return this.scope.fileScope(file).imports;
  }

  unusedImports(file: SourceFile): readonly PackageName[] {
    const decls = file.parseAll();
    if (file.problems.length > 0) return [];
    const used = new Set<Entity | Package | undefined>();
    for (const decl of decls) {
      walk(decl, (node) => {
        const entity = node.kind === "Ident" && !isMember(node) ? this.objectOf(node) : undefined;
        if (entity) used.add(entity.isPackageLevel ? entity.pkg : entity);
      });
    }
    return this.importsOf(file).filter((it) => {
      const { name, path } = it.spec;
      if (name === "_" || path === "C" || used.has(it)) return false;
      // Without the package, it is not known which names an import declares.
      if (name === undefined || name === ".")
        return it.imported !== undefined && !(name === "." && used.has(it.imported));
      return true;
    });
  }

  errorsOf(decl: Decl): readonly TypeProblem[] {
    const units = (decl.kind === "FuncDecl" ? [decl] : decl.specs).map((node) => this.scope.unitOf(node));
    const problems = units.flatMap(({ checker }) => checker.problems());
    return [...problems, ...topLevelProblems(this.scope, this, decl, units)].sort((a, b) => a.node.pos - b.node.pos);
  }

  private declaredType(expr: Expr): Type {
    return (expr.kind === "Ident" ? this.declaredBy(expr)?.type : undefined) ?? UNKNOWN;
  }

  /** The member of a selector shares the selector's operand. */
  private knownOperand(expr: Expr): Operand | undefined {
    const { parent } = expr;
    return this.answers.operands.get(parent.kind === "SelectorExpr" && parent.member === expr ? parent : expr);
  }

  private operandOf(expr: Expr): Operand | undefined {
    const known = this.knownOperand(expr);
    if (known) return known;
    this.check(expr);
    return this.knownOperand(expr);
  }

  /** Checks the way from the top-level function or spec down to a node. */
  private check(node: Node): Checker | undefined {
    const way: Node[] = [];
    let above = node;
    for (; !isUnit(above); above = above.parent) {
      if (!above.parent) return undefined;
      way.push(above);
    }
    const { checker } = this.scope.unitOf(above);
    checker.completeParts();
    if (way.at(-1)?.kind === "BlockStmt") checker.resume(above);
    for (const step of way.reverse()) checker.resume(step);
    // A label is known only when its whole function is.
    if (isLabel(node)) checker.problems();
    return checker;
  }
}

function isLabel({ kind, parent }: Node): boolean {
  return kind === "Ident" && (parent.kind === "LabeledStmt" || parent.kind === "BranchStmt");
}

function isUnit(node: Node): node is FuncDecl | Spec {
  return (
    node.kind === "FuncDecl" ||
    ((node.kind === "ValueSpec" || node.kind === "TypeSpec") && node.parent.parent?.kind === "File")
  );
}

function isMember(ident: Ident): boolean {
  return ident.parent.kind === "SelectorExpr" && ident.parent.member === ident;
}
