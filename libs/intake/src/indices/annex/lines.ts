import { monthNamed, yearIn } from '../../cells/dates';
import { holdsValue, isAbsent } from '../found';

// What one line of INDEC's annex is. Its text has no cells: a row's figures are the last words of its line.

export interface Line {
  text: string;
  /** Such as `line 12`, or `page 3, line 12`. */
  place: string;
}

const FEWEST_MONTHS = 2;
/** The annex prints one decimal, so `15.000,415.100,2` can be parted in one way only. */
const PRINTED = /[1-9]\d{0,2}(?:\.\d{3})*,\d/g;

export function tokensOf(text: string): string[] {
  return text
    .replace(/ \*/g, '*')
    .replace(/(?<=[\p{L})])(?=100,0)/u, ' ')
    .replace(/(?<=\d,\d)(?=s( |$))|(?<=(^| )s)(?=[1-9][\d.]*,\d)/g, ' ')
    .split(' ')
    .flatMap((token) => {
      const parts = token.match(PRINTED) ?? [];
      return parts.length > 1 && parts.join('') === token ? parts : token;
    });
}

function ending(text: string, read: (token: string) => number | undefined): string[] {
  const tokens = tokensOf(text);
  return tokens.slice(tokens.findLastIndex((token) => read(token) === undefined) + 1);
}

/** The month names that end a line of headings, with their marks. None for any other line. */
export function monthsEnding(text: string): string[] {
  const months = ending(text, monthNamed);
  return months.length >= FEWEST_MONTHS ? months : [];
}

export function yearsEnding(text: string): number[] {
  return ending(text, yearIn).flatMap((token) => yearIn(token) ?? []);
}

/** `c) Pisos m) Aceros` gives `c)` and `m)`. */
export function lettersIn(text: string): string[] {
  return text.match(/(?<=^| )[a-zñ]\)/g) ?? [];
}

/** A row of the table whose months run down: `2026 Ene* 17.400,5 14.300,5`. */
export function monthRow(text: string): { year?: number; month: string; figures: string[] } | undefined {
  const tokens = tokensOf(text);
  const year = yearIn(tokens[0]);
  const [month = '', ...figures] = tokens.slice(year === undefined ? 0 : 1);
  return monthNamed(month) !== undefined && figures.some(isFigure) ? { year, month, figures } : undefined;
}

export function captionOf(text: string): { table: number; continues: boolean } | undefined {
  const [, number, rest = ''] = /^cuadro (\d+)\.(?: |(?=\()|$)(.*)/i.exec(text) ?? [];
  return number ? { table: Number(number), continues: /^\((cont|concl)/i.test(rest) } : undefined;
}

/** What the magazine prints at the head and foot of its pages. */
export function isPageFurniture(text: string): boolean {
  return /^(|anexo|\(contin[uú]a\)|\(\d+\))$|^\d+ INDEC Informa\b|\bINDEC Informa \d+$/i.test(text);
}

export function startsNote(text: string): boolean {
  return /^(notas?:|fuente\b|\(\d+\) \p{Lu}\p{Ll}|\*)/iu.test(text) || text.length > 110;
}

/** Figures have decimals, which tells them from the codes beside them. */
function isFigure(token: string | undefined = ''): boolean {
  return /^s\*?$/.test(token) || (/^\d[\d.,]*[.,]\d+\*?$/.test(token) && holdsValue(token));
}

export function fitsCell(token: string): boolean {
  return isFigure(token.toLowerCase()) || token === '100' || isAbsent(token);
}

/** Whether a line is meant as a row of a table with that many months. */
export function hasFigures(text: string, count = 3): boolean {
  const tokens = tokensOf(text);
  const coded = /^(\(\d+\) )?(\d{4} )?\d{5}\b/.test(text);
  return tokens.filter(isFigure).length >= Math.min(count, 3) || (coded && /^\S+,\d$/.test(tokens.at(-1) ?? ''));
}

/** A row's figures and the words before them. Undefined if it has one too few or too many, which would shift its months. */
export function splitRow(text: string, count: number): { lead: string; figures: string[] } | undefined {
  const tokens = tokensOf(text);
  const [lead, figures] = [tokens.slice(0, -count), tokens.slice(-count)];
  const isReference = (at: number): boolean =>
    /^cuadro$/i.test(tokens[at - 1] ?? '') && /^\d\.\d+$/.test(tokens[at] ?? '');
  const before = lead.at(-1);
  // A name may end in a size, as in `Cable de 2,5`. The base month's 100 then shows where the figures start.
  const isSize = figures[0] === '100,0' && before !== '100,0' && before !== 's';
  const oneMore = isFigure(before) && !isReference(lead.length - 1) && !isSize;
  const fits = figures.length === count && figures.every(fitsCell) && !oneMore && !isReference(lead.length);
  return fits ? { lead: lead.join(' '), figures } : undefined;
}
