/** Finds what a misspelt name was meant to be. */
import { nearest } from "../engine/spelling.ts";

/** "did you mean X?", or `otherwise` if nothing comes close. */
export function suggestion(name: string, known: readonly string[], otherwise: string, prefix = ""): string {
  const [best] = nearest(name, known, (other) => other);
  return best === undefined ? otherwise : `did you mean ${prefix}${best}?`;
}
