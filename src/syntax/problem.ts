/** Leaving a scan or a parse at the first syntax error. */
import type { SyntaxProblem } from "./outline.ts";

/** Thrown and caught within this folder. It is no Error, because it marks no fault and needs no stack. */
export class Rejection implements SyntaxProblem {
  constructor(
    readonly pos: number,
    readonly message: string,
  ) {}
}

/** Runs `read`, and returns its result or the syntax error that ended it. */
export function attempt<Result>(read: () => Result): Result | Rejection {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof Rejection) return thrown;
    throw thrown;
  }
}
