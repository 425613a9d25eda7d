import { dayFirst, placeInSpanish, withDatesAndFigures } from '../../../../libs/core/src/prose';
import { withControlNames } from './file-options';
import { t } from './language';
import { number } from './numbers';

const asWritten = (figure: string): string => number(figure, figure.split('.')[1]?.length);

/** A sentence from the API, with its dates and figures written as on the rest of the screen. */
export function prose(sentence: string): string {
  return withDatesAndFigures(withControlNames(sentence), dayFirst, asWritten).replaceAll('$ ', '$\u00a0');
}

/** For a sentence in which every number with a point is a figure, such as one about an index's jump. */
export const withLocalDecimals = (sentence: string): string => sentence.replace(/(?<= )\d+\.\d+(?=,? )/g, asWritten);

/** A step's arithmetic, in which every number is a figure. Arguments are parted by `;`, as in a Spanish spreadsheet. */
export const arithmetic = (working: string): string =>
  working
    .replaceAll('round(', t('round(', 'redondear('))
    .replaceAll('significant(', t('significant(', 'significativos('))
    .replaceAll(', ', '; ')
    .replace(/\d+(\.\d+)?/g, asWritten);

/** Whether a text holds every word searched for, whatever its case and accents. */
export function matches(search: string, ...texts: (string | null | undefined)[]): boolean {
  const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const all = fold(texts.join(' '));
  return fold(search)
    .split(/\s+/)
    .every((word) => all.includes(word));
}

export const placeInFile = (entry: string): string => t(entry, placeInSpanish(entry));
