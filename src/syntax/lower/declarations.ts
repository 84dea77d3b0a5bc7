/** Lowers declarations. */
import type { BlockStmt, FuncDecl, GenDecl, Spec, TypeSpec, ValueSpec } from "../ast.ts";
import { startsType } from "../tokens.ts";
import type { Cursor } from "./cursor.ts";
import { expression, expressionList } from "./expressions.ts";
import { identList, parameters, signature, typeParameters } from "./types.ts";

/** A function whose body is parsed apart from its signature. */
class LazyFuncDecl implements FuncDecl {
  readonly kind = "FuncDecl";

  constructor(
    readonly pos: number,
    readonly end: number,
    public parent: FuncDecl["parent"],
    readonly receiver: FuncDecl["receiver"],
    readonly name: FuncDecl["name"],
    readonly typeParams: FuncDecl["typeParams"],
    readonly type: FuncDecl["type"],
    private readonly readBody: () => BlockStmt | undefined,
  ) {}

  get body(): BlockStmt | undefined {
    return this.readBody();
  }
}

/** Reads up to the body. `end` is that of the whole declaration. */
export function funcDecl(cursor: Cursor, end: number, readBody: () => BlockStmt | undefined): FuncDecl {
  const { pos } = cursor.expect("func");
  const receiver = cursor.at("(") ? parameters(cursor).list[0] : undefined;
  const name = cursor.ident();
  const typeParams = cursor.at("[") ? typeParameters(cursor) : undefined;
  const type = signature(cursor, cursor.token.pos);
  return new LazyFuncDecl(pos, end, cursor.parent, receiver, name, typeParams, type, readBody);
}

export function genDecl(cursor: Cursor, keyword: GenDecl["keyword"]): GenDecl {
  const { pos } = cursor.expect(keyword);
  const spec: (cursor: Cursor) => Spec = keyword === "type" ? typeSpec : valueSpec;
  const grouped = cursor.accept("(");
  const specs = grouped ? cursor.list(";", ")", spec) : [spec(cursor)];
  return { kind: "GenDecl", pos, end: cursor.end, parent: cursor.parent, keyword, grouped, specs };
}

function valueSpec(cursor: Cursor): ValueSpec {
  const { pos } = cursor.token;
  const names = identList(cursor);
  const type = startsType(cursor.token.kind) ? expression(cursor) : undefined;
  const values = cursor.accept("=") ? expressionList(cursor) : [];
  return { kind: "ValueSpec", pos, end: cursor.end, parent: cursor.parent, names, type, values };
}

function typeSpec(cursor: Cursor): TypeSpec {
  const name = cursor.ident();
  const isGeneric = cursor.at("[") && cursor.peek() !== "]" && cursor.form !== "array";
  const typeParams = isGeneric ? typeParameters(cursor) : undefined;
  const isAlias = cursor.accept("=");
  const type = expression(cursor);
  return { kind: "TypeSpec", pos: name.pos, end: type.end, parent: cursor.parent, name, typeParams, isAlias, type };
}
