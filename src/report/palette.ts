/** Colours, by what they mark. */

type Paint = (text: string) => string;

export type Palette = Readonly<Record<"heading" | "place" | "added" | "removed" | "warning" | "quiet", Paint>>;

const asItIs: Paint = (text) => text;

export const PLAIN: Palette = {
  heading: asItIs,
  place: asItIs,
  added: asItIs,
  removed: asItIs,
  warning: asItIs,
  quiet: asItIs,
};

export async function colourPalette(): Promise<Palette> {
  const { Chalk } = await import("chalk");
  const { bold, cyan, green, red, yellow, dim } = new Chalk({ level: 1 });
  return { heading: bold, place: cyan, added: green, removed: red, warning: yellow, quiet: dim };
}
