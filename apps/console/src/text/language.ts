export type Language = 'es' | 'en';

const KEY = 'redet.language';
let current: Language = globalThis.localStorage?.getItem(KEY) === 'en' ? 'en' : 'es';

export const language = (): Language => current;

export function setLanguage(next: Language): void {
  current = next;
  localStorage.setItem(KEY, next);
}

/** A text in the user's language. Call it while rendering, never at the top of a module. */
export const t = (english: string, spanish: string): string => (current === 'es' ? spanish : english);
