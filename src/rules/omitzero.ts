/**
 * Created time.Time `json:"created,omitempty"`  →  Created time.Time `json:"created"`
 */
import { finalName } from "../analysis/referents.ts";
import { type Edit, replaceSpan } from "../edit/edits.ts";
import type { BasicLit, Field, StructType } from "../syntax/ast.ts";
import { enclosingFunction, some, sourceOf, topLevelOf } from "../syntax/walk.ts";
import { identical } from "../types/identity.ts";
import type { Info } from "../types/info.ts";
import { mentions, underlying } from "../types/predicates.ts";
import type { Type } from "../types/types.ts";
import type { Pass } from "./pass.ts";
import type { Rule } from "./rule.ts";

/** The `json:"…"` of a tag as it is written, in a raw string or, with escaped quotes, in an interpreted one. */
const JSON_KEY = /(?<=^[`"]| )json:(\\?")([^"\\]*)\1/;
/** They leave out a struct that encodes as `{}`. */
const NEWER_ENCODERS = ["encoding/json/v2", "github.com/go-json-experiment/json"];
/** Not after a pointer, slice, map or basic type. */
const OPTION = /,omitempty(?<!(?:[*\]][\w.]+|\s(?:string|bool|any|u?int\d*|float\d+))\s+`[^`\n]{0,200})/;

export const omitzero: Rule = {
  name: "omitzero",
  summary: "remove omitempty from a struct field, where it does nothing",
  description:
    "`encoding/json` never omits a struct, so the output stays as it is. If you meant a zero value to be left out, " +
    "write `omitzero` instead. Packages that use kubebuilder or `encoding/json/v2` are left, because these do read " +
    "the option.",
  before: 'Created time.Time `json:"created,omitempty"`',
  after: 'Created time.Time `json:"created"`',
  since: 24,
  triggers: [OPTION],
  readsLiterals: true,
  visit: {
    StructType(struct, pass) {
      for (const field of struct.fields.list) {
        const name = finalName(field.type);
        const edit = field.tag && withoutOmitEmpty(field, field.tag);
        if (!edit || (!name && field.type.kind !== "StructType")) continue;
        if (underlying(pass.info.typeOf(field.type)).kind !== "Struct") continue;
        const obstacle = otherReaderOf(pass) ?? identityObstacle(struct, pass.info);
        const typeName = name && pass.info.objectOf(name);
        if (obstacle) pass.decline(field, obstacle);
        else pass.fix(field, { edits: [edit], restsOn: typeName ? [typeName] : [] });
      }
    },
  },
};

function withoutOmitEmpty(field: Field, tag: BasicLit): Edit | undefined {
  const match = JSON_KEY.exec(tag.text);
  if (!match) return undefined;
  const [entry, quote, value = ""] = match;
  const [name = "", ...options] = value.split(",");
  if (!options.includes("omitempty")) return undefined;

  const kept = [name, ...options.filter((option) => option !== "omitempty")].join(",");
  const [before, after] = [tag.text.slice(0, match.index), tag.text.slice(match.index + entry.length)];
  // A lone "-" means that the field is never encoded; "-," names it "-".
  if (kept) return replaceSpan(field, tag, `${before}json:${quote}${kept === "-" ? "-," : kept}${quote}${after}`);
  const rest = after.length > 1 ? before + after.trimStart() : before.trimEnd() + after;
  return rest.length > 2
    ? replaceSpan(field, tag, rest)
    : replaceSpan(field, { pos: field.type.end, end: tag.end }, "");
}

function otherReaderOf({ file, info, surroundings }: Pass): string | undefined {
  for (const { text, header } of surroundings.siblingsOf(file)) {
    if (text.includes("+kubebuilder:")) return "the package uses kubebuilder, for which omitempty means optional";
    const encoder = [info.pkg, ...header.imports].find(({ path }) => NEWER_ENCODERS.includes(path));
    if (encoder) return `the package uses ${encoder.path}, which does omit an empty struct`;
  }
  return undefined;
}

/** Tags are part of a struct type's identity, so an unnamed one must keep matching the copies that will not change. */
function identityObstacle(struct: StructType, info: Info): string | undefined {
  if (isDefinition(struct)) return undefined;
  if (!isInBody(struct)) return "the tag is part of an unnamed struct type, which other code may have to repeat";

  const type = info.typeOf(struct);
  const isFixedCopy = (other: Type): boolean => {
    if (other.kind !== "Struct" || !identical(other, type)) return false;
    const [first] = other.fields;
    const copy = first?.ident?.parent.parent?.parent;
    if (first?.pkg !== info.pkg || copy?.kind !== "StructType") return true;
    return sourceOf(copy).header.isGenerated || !(isDefinition(copy) || isInBody(copy));
  };
  const meetsFixedCopy = some(topLevelOf(struct), (node) => {
    const entity = node.kind === "Ident" ? info.objectOf(node) : undefined;
    return entity !== undefined && mentions(entity.type, (part) => isFixedCopy(underlying(part)));
  });
  return meetsFixedCopy ? "the unnamed struct type must stay identical to one that is declared elsewhere" : undefined;
}

function isDefinition({ parent }: StructType): boolean {
  return parent.kind === "TypeSpec" && !parent.isAlias;
}

function isInBody(struct: StructType): boolean {
  const body = enclosingFunction(struct)?.body;
  return body !== undefined && struct.pos > body.pos;
}
