/** A progress bar on one line of a terminal. A short run never shows it. */

const FIRST_DELAY_MS = 400;
const REDRAW_MS = 80;
const CELLS = 24;
const CLEAR_LINE = "\r\x1b[K";

export class ProgressBar {
  readonly #write: (text: string) => void;
  readonly #now: () => number;
  #nextDraw: number;
  #isShown = false;

  constructor(write: (text: string) => void, now = () => performance.now()) {
    this.#write = write;
    this.#now = now;
    this.#nextDraw = now() + FIRST_DELAY_MS;
  }

  update(done: number, total: number): void {
    if (this.#now() < this.#nextDraw) return;
    this.#nextDraw = this.#now() + REDRAW_MS;
    this.#isShown = true;
    const bar = "█".repeat(Math.floor((CELLS * done) / total)).padEnd(CELLS, "░");
    this.#write(`${CLEAR_LINE}${bar} ${done}/${total} packages`);
  }

  clear(): void {
    if (this.#isShown) this.#write(CLEAR_LINE);
    this.#isShown = false;
  }
}
