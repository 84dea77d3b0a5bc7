/** Triggers that match a shape however it is laid out. */
import { GAP } from "../../syntax/lexical.ts";

const REST_OF_LINE = String.raw`[^\n]{0,240}`;

/** A regular expression in which a space stands for any white space and comments, and `...` for text on one line. */
export function pattern({ raw }: TemplateStringsArray): RegExp {
  return new RegExp(raw.join("").replaceAll(" ", GAP).replaceAll("...", REST_OF_LINE));
}
