import { isNumeric } from '../document';
import type { PrintedTable } from './page';

/** The usual size, and that of a table whose text would take many lines at it. */
const FONT_SIZE = { usual: 8, crowded: 7 };
/** A generous width for one of Roboto's characters, as a share of the font's size. */
export const CHARACTER = 0.56;

/** In points. */
export interface Fit {
  widths: number[];
  fontSize: number;
}

export function added(numbers: readonly number[]): number {
  return numbers.reduce((total, one) => total + one, 0);
}

/** In characters: what each column cannot do without, and how many more would keep its text to one line. */
function needsOf({ formats, headings, rows: all }: PrintedTable): { least: number; wanted: number }[] {
  // A label that runs over several columns widens none.
  const rows = all.map(({ cells, span }) =>
    span === 1 ? cells : [...Array<string>(span).fill(''), ...cells.slice(1)],
  );
  const longest = (texts: readonly string[]): number => texts.reduce((most, text) => Math.max(most, text.length), 0);

  return formats.map((format, at) => {
    const texts = rows.map((row) => row[at] ?? '');
    const [whole, heading] = [longest(texts), longest(headings[at]?.split(' ') ?? []) + 0.5];
    const word = Math.min(24, longest(texts.flatMap((text) => text.split(/[ \n]/))) + 1);
    // A figure's points and commas are half as wide as its digits.
    const figures = texts.reduce(
      (most, text) => Math.max(most, text.length - (text.match(/[.,\u00a0]/g)?.length ?? 0) / 2),
      0,
    );
    if (isNumeric(format)) return { least: Math.max(heading, figures + 0.5), wanted: 0 };
    // Codes are in capitals, which are wider.
    const unbroken = format === 'code' && texts.some((text) => /[A-Z]/.test(text)) ? whole * 1.2 : whole;
    const least = Math.max(
      heading,
      format === 'text' ? Math.max(word, Math.min(whole, formats.length > 12 ? 30 : 16)) : unbroken,
    );
    return { least, wanted: Math.max(0, Math.min(whole, 90) - least) };
  });
}

/** A table's narrowest width, with its padding, in units of its type's size. */
export function emsNeeded(table: PrintedTable): number {
  return added(needsOf(table).map(({ least }) => least * CHARACTER + 0.9));
}

/** Figures never wrap. Text shares what they leave, and the type shrinks if that is too little. */
export function fit(table: PrintedTable, room: number): Fit {
  const columns = needsOf(table);
  const least = added(columns.map((column) => column.least));
  const wanted = added(columns.map((column) => column.wanted));
  const sizeFor = (characters: number): number => room / (characters * CHARACTER);
  const roomy = Math.max(FONT_SIZE.crowded, sizeFor(least + wanted / 2));
  const fontSize = Math.min(FONT_SIZE.usual, roomy, sizeFor(least));
  const character = fontSize * CHARACTER;
  const spare = room / character - least;
  const granted = Math.min(spare, wanted);
  const widths = columns.map(
    (column) =>
      (column.least + (granted * column.wanted) / (wanted || 1) + (spare - granted) / columns.length) * character,
  );
  return { widths, fontSize };
}
