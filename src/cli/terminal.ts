/** Standard output and standard error. */
import { describeFailure, errorCode } from "../engine/problems.ts";
import { colourPalette, type Palette, PLAIN } from "../report/palette.ts";

export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== "dumb";
}

export async function paletteFor(stream: NodeJS.WriteStream): Promise<Palette> {
  return isTerminal(stream) && !process.env.NO_COLOR ? colourPalette() : PLAIN;
}

/** Without a listener, a failed write would end the process with a stack trace. `print` sees the failure instead. */
export function tolerateWriteErrors(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
}

export type Delivery = { readonly kind: "done" | "closed" } | { readonly kind: "failed"; readonly cause: string };

/** A reader that has had enough, as in `tsgofix | head`, is no failure. */
export function print(stream: NodeJS.WriteStream, text: string): Promise<Delivery> {
  return new Promise((resolve) => {
    if (text === "") return resolve({ kind: "done" });
    stream.write(text, (error) => {
      if (!error) resolve({ kind: "done" });
      else
        resolve(errorCode(error) === "EPIPE" ? { kind: "closed" } : { kind: "failed", cause: describeFailure(error) });
    });
  });
}
