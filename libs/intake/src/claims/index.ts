import type { markedCopy as copy } from './marked-copy';

export type { Marking } from './marked-copy';
export * from './read-claim';

/** Loaded on first use, as the spreadsheet library is. */
export const markedCopy: typeof copy = async (...given) => (await import('./marked-copy')).markedCopy(...given);
