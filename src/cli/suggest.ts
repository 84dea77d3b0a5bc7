/** Finds what a misspelt name was meant to be. */

/** "did you mean X?", or `otherwise` if nothing comes close. */
export function suggestion(name: string, known: readonly string[], otherwise: string, prefix = ""): string {
  const ranked = known.map((other) => ({ other, distance: distance(name.toLowerCase(), other.toLowerCase()) }));
  const [best] = ranked.sort((a, b) => a.distance - b.distance);
  const isClose = best && best.distance <= Math.max(1, Math.floor(name.length / 2));
  return isClose ? `did you mean ${prefix}${best.other}?` : otherwise;
}

/** How many letters must be inserted, deleted or replaced. */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (const letter of a) {
    let diagonal = 0;
    let left = 0;
    row = row.map((above, j) => {
      left = j === 0 ? above + 1 : Math.min(above + 1, left + 1, diagonal + (letter === b[j - 1] ? 0 : 1));
      diagonal = above;
      return left;
    });
  }
  return row.at(-1) ?? 0;
}
