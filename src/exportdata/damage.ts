/** How the readers in this folder give up. It never leaves the folder. */
export class Unreadable extends Error {}

export function damaged(what: string): never {
  throw new Unreadable(`the export data is damaged (${what})`);
}

/** Why a file cannot be read, as a clause that can follow its name. */
export interface Problem {
  readonly problem: string;
}

export function attempt<T>(read: () => T): T | Problem {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable) return { problem: error.message };
    throw error;
  }
}
