/** Undoes unfinished work when the process is told to stop. */

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const pending: (() => void)[] = [];

/**
 * Signals are caught only while there is something to undo: a handler has to wait for synchronous work, and at all
 * other times Ctrl-C should act at once.
 */
export async function undoIfInterrupted<T>(undo: () => void, work: () => Promise<T>): Promise<T> {
  if (pending.push(undo) === 1) for (const signal of SIGNALS) process.on(signal, stop);
  try {
    return await work();
  } finally {
    pending.splice(pending.lastIndexOf(undo), 1);
    if (pending.length === 0) for (const signal of SIGNALS) process.off(signal, stop);
  }
}

function stop(signal: NodeJS.Signals): void {
  try {
    for (const undo of pending.toReversed()) undo();
  } finally {
    // Dying of the signal itself is what tells a calling shell to stop too.
    process.off(signal, stop);
    process.kill(process.pid, signal);
  }
}
