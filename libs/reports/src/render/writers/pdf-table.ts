import { words } from '@redet/core';
import { type Format, gridOf, isNumeric, type Table } from '../document';
import { EN, ES, type Notation } from '../notation';
import { INK } from './chart';
import type { Content } from './pdfmake';

/** Some 250 pages. Nobody files more, and the other formats hold every row. */
export const MOST_PRINTED_ROWS = 10_000;

const PADDING = 3;
const FONT_SIZE = 8;
/** A generous width for one of Roboto's characters, as a share of the font's size. */
const CHARACTER = 0.56;
const KEPT_WHOLE = { rows: 12, characters: 400 };

export const RULED = {
  hLineWidth: (index: number): number => (index === 0 ? 0 : 0.4),
  vLineWidth: (): number => 0,
  hLineColor: (): string => INK.rule,
  paddingLeft: (): number => PADDING,
  paddingRight: (): number => PADDING,
  paddingTop: (): number => 2.2,
  paddingBottom: (): number => 2.2,
};

export function tableContent(table: Table, width: number, notation: Notation): Content {
  const title = { text: notation.show(table.title, 'text'), style: 'heading' };
  const count = String(table.rows.length);
  const tooLong = words(
    `This table has ${EN.number(count)} rows, too many to print. The same report has them all as .xlsx, .csv or .json.`,
    `Esta tabla tiene ${ES.number(count)} filas, demasiadas para imprimir. El mismo informe las trae todas en .xlsx, .csv o .json.`,
  );
  if (table.rows.length === 0 || table.rows.length > MOST_PRINTED_ROWS) {
    const text = notation.show(table.rows.length === 0 ? table.whenEmpty : tooLong, 'text');
    return { stack: [title, { text }], unbreakable: true };
  }

  const { columns, rows, totals } = gridOf(table);
  const headings = columns.map(({ heading }) => heading[notation.language]);
  const texts = (totals ? [...rows, totals] : rows).map((row) =>
    columns.map(({ format }, at) => notation.show(row[at], format)),
  );
  const formats = columns.map(({ format }) => format);
  const { widths, fontSize } = fit(formats, headings, texts, width - 2 * PADDING * columns.length);
  const cells = (row: string[], look: object = {}): Content[] =>
    row.map((text, at) => ({ text, alignment: isNumeric(formats[at] ?? 'text') ? 'right' : 'left', ...look }));

  // The title is a row of the header, so that every page of a long table says what it is.
  const note = table.note ? [{ text: notation.show(table.note, 'text'), style: 'note' }] : [];
  const caption = { stack: [title, ...note], colSpan: columns.length, margin: [-PADDING, -2, 0, -2] };
  const body = [
    [caption, ...columns.slice(1).map(() => ({}))],
    cells(headings, { bold: true, color: '#ffffff', fillColor: INK.accent }),
    ...texts.map((row, at) => cells(row, at === rows.length ? { bold: true, fillColor: INK.tint } : {})),
  ];
  // pdfmake drops a row that may not break and is taller than a page.
  const isLow = (row: string[], characters: number): boolean =>
    row.every((text) => text.length < characters && !text.includes('\n'));
  const dontBreakRows = texts.every((row) => isLow(row, KEPT_WHOLE.characters));
  return {
    table: { headerRows: 2, keepWithHeaderRows: dontBreakRows ? 1 : 0, dontBreakRows, widths, body },
    layout: RULED,
    fontSize,
    unbreakable: rows.length <= KEPT_WHOLE.rows && texts.every((row) => isLow(row, 70)),
  };
}

/** Figures never wrap. Text shares what they leave, and the type shrinks if that is too little. */
function fit(
  formats: readonly Format[],
  headings: readonly string[],
  rows: readonly string[][],
  room: number,
): { widths: number[]; fontSize: number } {
  const longest = (texts: readonly string[]): number => texts.reduce((most, text) => Math.max(most, text.length), 0);
  const added = (numbers: readonly number[]): number => numbers.reduce((total, one) => total + one, 0);
  const columns = formats.map((format, at) => {
    const texts = rows.map((row) => row[at] ?? '');
    const [whole, heading] = [longest(texts), longest(headings[at]?.split(' ') ?? []) + 0.5];
    const word = Math.min(24, longest(texts.flatMap((text) => text.split(/[ \n]/))) + 1);
    // Codes are in capitals, which are wider.
    const unbroken = format === 'code' && texts.some((text) => /[A-Z]/.test(text)) ? whole * 1.2 : whole;
    const least = Math.max(heading, format === 'text' ? Math.max(word, Math.min(whole, 16)) : unbroken);
    return { least, wanted: Math.max(0, Math.min(whole, 90) - least) };
  });
  const least = added(columns.map((column) => column.least));
  const fontSize = Math.min(FONT_SIZE, room / (least * CHARACTER));
  const character = fontSize * CHARACTER;
  const [spare, wanted] = [room / character - least, added(columns.map((column) => column.wanted))];
  const granted = Math.min(spare, wanted);
  const widths = columns.map(
    (column) =>
      (column.least + (granted * column.wanted) / (wanted || 1) + (spare - granted) / columns.length) * character,
  );
  return { widths, fontSize };
}
