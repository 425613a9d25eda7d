import { day } from './dates';
import { withControlNames } from './file-options';
import { t } from './language';
import { number } from './numbers';

const QUOTED = /"[^"]*"|`[^`]*`/;
const DATE = /\d{4}-(?:0[1-9]|1[0-2])(?:-\d\d)?/;
// Only percentages, amounts, levels and factors that cannot be an article (3.10), an item (1.2) or thousands (1.200).
const FIGURE = /-?(?:(?<=\$ -?)[\d,]+\.\d\d|\d+\.\d\d?(?=%)|\d{3}\.\d\d|\d{4,}\.\d+|\d+\.\d{4,})/;
const PARTS = new RegExp(
  `${QUOTED.source}|(?<![\\w.,:/-])(?:(${DATE.source})|(${FIGURE.source}))(?![\\w-]|[.,]\\d)`,
  'g',
);

const asWritten = (figure: string): string => number(figure, figure.split('.')[1]?.length);

/** A sentence from the API, with its dates and figures written as on the rest of the screen. */
export function prose(sentence: string): string {
  return withControlNames(sentence)
    .replace(PARTS, (whole, date?: string, figure?: string) => {
      if (date) return day(date);
      return figure ? asWritten(figure.replaceAll(',', '')) : whole;
    })
    .replaceAll('$ ', '$\u00a0');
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

const PLACES: Record<string, string> = {
  sheet: 'hoja',
  cell: 'celda',
  row: 'fila',
  column: 'columna',
  line: 'línea',
  entry: 'asiento',
};

/** The API names a place in a file in English alone: `sheet IPIB, cell C12`. */
export const placeInFile = (entry: string): string =>
  t(
    entry,
    entry.replace(/(?<=^|, | \()(sheet|cell|row|column|line|entry)(?= )/g, (word) => PLACES[word] ?? word),
  );
