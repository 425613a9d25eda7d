import { useEffect, useReducer } from 'react';
import type { Draft } from './field';

const drafts = new Map<string, Draft>();

/**
 * What is typed in a form. It is kept while the user looks at other screens, say to find an index, until it is
 * recorded or cancelled. The browser asks before a tab with a half-filled form on screen is closed.
 */
export function useDraft(form: string): [Draft, (draft: Draft) => void] {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const isStarted = drafts.has(form);
  useEffect(() => {
    if (!isStarted) return undefined;
    const warn = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [isStarted]);
  const setDraft = (draft: Draft): void => {
    if (Object.keys(draft).length > 0) drafts.set(form, draft);
    else drafts.delete(form);
    redraw();
  };
  return [drafts.get(form) ?? {}, setDraft];
}
