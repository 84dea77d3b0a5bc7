/** Lowers type literals, signatures and the lists of fields in them. */
import type { BasicLit, ChanType, Expr, Field, FieldList, FuncType, Ident } from "../ast.ts";
import { startsType } from "../tokens.ts";
import { trimmed, type Cursor } from "./cursor.ts";
import { basicLit, expression, prefixed, union } from "./expressions.ts";

export function typeLiteral(cursor: Cursor): Expr {
  const { pos } = cursor.token;
  const { parent } = cursor;
  if (cursor.enter("channel")) return channelType(cursor);
  if (cursor.enter("array")) {
    const length = bracketed(cursor);
    const element = expression(cursor);
    return { kind: "ArrayType", pos, end: element.end, parent, length, element };
  }
  if (cursor.accept("[")) {
    cursor.expect("]");
    const element = expression(cursor);
    return { kind: "SliceType", pos, end: element.end, parent, element };
  }
  if (cursor.accept("map")) {
    const key = bracketed(cursor);
    const element = expression(cursor);
    return { kind: "MapType", pos, end: element.end, parent, key, element };
  }
  if (cursor.accept("struct")) {
    const fields = members(cursor, structField);
    return { kind: "StructType", pos, end: fields.end, parent, fields };
  }
  if (cursor.accept("interface")) {
    const elements = members(cursor, interfaceElement);
    return { kind: "InterfaceType", pos, end: elements.end, parent, elements };
  }
  return cursor.accept("func") ? signature(cursor, pos) : cursor.reject();
}

function bracketed(cursor: Cursor): Expr {
  cursor.expect("[");
  const inner = expression(cursor);
  cursor.expect("]");
  return inner;
}

export function channelType(cursor: Cursor): ChanType {
  const { pos } = cursor.token;
  const receives = cursor.accept("<-");
  cursor.expect("chan");
  const direction = receives ? "receive" : cursor.accept("<-") ? "send" : "both";
  const element = expression(cursor);
  return { kind: "ChanType", pos, end: element.end, parent: cursor.parent, direction, element };
}

function members(cursor: Cursor, member: (cursor: Cursor) => Field): FieldList {
  const { pos } = cursor.expect("{");
  return fieldList(cursor, pos, cursor.list(";", "}", member));
}

function structField(cursor: Cursor): Field {
  const isNamed = cursor.atLoneName() && (cursor.peek() === "," || startsType(cursor.peek()));
  const names = isNamed ? identList(cursor) : [];
  const type = isNamed ? expression(cursor) : embeddedType(cursor);
  return field(cursor, names, type, cursor.at("string") ? basicLit(cursor, "string") : undefined);
}

function embeddedType(cursor: Cursor): Expr {
  // The grammar has no node for this star.
  if (cursor.at("*")) return prefixed(cursor, embeddedType);
  const type = expression(cursor);
  const isName = type.kind === "Ident" || type.kind === "SelectorExpr" || type.kind === "IndexExpr";
  return isName ? type : cursor.reject("an embedded field must be a type's name", type.pos);
}

function interfaceElement(cursor: Cursor): Field {
  if (!cursor.atLoneName() || cursor.peek() !== "(") return field(cursor, [], union(cursor));
  const name = cursor.ident();
  return field(cursor, [name], signature(cursor, cursor.token.pos));
}

export function identList(cursor: Cursor): Ident[] {
  const names = [cursor.ident()];
  while (cursor.accept(",")) names.push(cursor.ident());
  return names;
}

export function signature(cursor: Cursor, pos: number): FuncType {
  const params = parameters(cursor);
  let results: FieldList | undefined;
  if (cursor.at("(")) results = parameters(cursor);
  else if (startsType(cursor.token.kind)) {
    const type = expression(cursor);
    results = fieldList(cursor, type.pos, [field(cursor, [], type)]);
  }
  return { kind: "FuncType", pos, end: cursor.end, parent: cursor.parent, params, results };
}

export function typeParameters(cursor: Cursor): FieldList {
  const { pos } = cursor.expect("[");
  const list = cursor.list(",", "]", () => field(cursor, identList(cursor), union(cursor)));
  return fieldList(cursor, pos, list);
}

/** What stands between two commas of a parameter list. A name on its own is held as a type. */
interface Entry {
  readonly name: Ident | undefined;
  readonly type: Expr;
}

export function parameters(cursor: Cursor): FieldList {
  const { pos } = cursor.expect("(");
  const entries = cursor.list(",", ")", entry);
  const isNamed = entries.some(({ name }) => name);
  return fieldList(
    cursor,
    pos,
    isNamed ? groupNames(cursor, entries) : entries.map(({ type }) => field(cursor, [], type)),
  );
}

function entry(cursor: Cursor): Entry {
  const name = cursor.atLoneName() && cursor.peek() !== "," && cursor.peek() !== ")" ? cursor.ident() : undefined;
  const { pos } = cursor.token;
  if (!cursor.accept("...")) return { name, type: expression(cursor) };
  const element = expression(cursor);
  return { name, type: { kind: "Ellipsis", pos, end: element.end, parent: cursor.parent, element } };
}

/** In `(a, b int)`, the entry `a` is a name that shares the next type. */
function groupNames(cursor: Cursor, entries: readonly Entry[]): Field[] {
  const mixed = "named and unnamed parameters are mixed";
  const fields: Field[] = [];
  let names: Ident[] = [];
  for (const { name, type } of entries) {
    if (name) {
      names.push(name);
      fields.push(field(cursor, trimmed(names), type));
      names = [];
    } else if (type.kind === "Ident") names.push(type);
    else cursor.reject(mixed, type.pos);
  }
  return names[0] ? cursor.reject(mixed, names[0].pos) : trimmed(fields);
}

function field({ parent }: Cursor, names: Ident[], type: Expr, tag?: BasicLit): Field {
  return { kind: "Field", pos: (names[0] ?? type).pos, end: (tag ?? type).end, parent, names, type, tag };
}

function fieldList({ end, parent }: Cursor, pos: number, list: Field[]): FieldList {
  return { kind: "FieldList", pos, end, parent, list };
}
