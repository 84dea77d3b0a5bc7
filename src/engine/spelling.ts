/** How near one name is to another. */

/** The items whose names could be misspelt as `name`, nearest first. Letter case does not count. */
export function nearest<Item>(name: string, items: readonly Item[], nameOf: (item: Item) => string): Item[] {
  const limit = Math.max(1, Math.floor(name.length / 2));
  return items
    .map((item) => ({ item, distance: distance(name.toLowerCase(), nameOf(item).toLowerCase()) }))
    .filter(({ distance }) => distance <= limit)
    .sort((a, b) => a.distance - b.distance)
    .map(({ item }) => item);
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
