/** What the process tells its caller. */

export const EXIT = { done: 0, fixesPending: 1, incomplete: 2 } as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];
