import { type Day, invalid, type Origin, type Recorded, words } from '@redet/core';

/** The bank's rate, the band and the readings. */
export const TERMS_STREAM = 'reference-terms';

export const SURVEY_PREFIX = 'price-survey-';

/** A good's or service's values, requests and awards share a stream, since an award can set its value (art. 6). */
export const VALUE_PREFIX = 'reference-value-';

const LONGEST_ID = 100;

/** `voidEntry` names a stream in 120 characters, prefix included. */
export function checkIdLength(id: string, field: string): void {
  if (id.length <= LONGEST_ID) return;
  throw invalid(field, words(`Use ${LONGEST_ID} characters at most.`, `Use hasta ${LONGEST_ID} caracteres.`));
}

export function upTo<E extends Recorded>(events: readonly E[], day: Day): E[] {
  return events.filter(({ on }) => on <= day);
}

export function placeOf({ stream, revision }: Origin): Origin {
  return { stream, revision };
}
