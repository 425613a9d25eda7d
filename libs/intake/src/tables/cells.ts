import { attempt, columnName, Field, Optional, type ReadingOptions, Refusal, Shape } from '@redet/core';
import { type Cell, textOf } from '../cells/cell';
import { orderShownBy, periodIn, spellsPeriod } from '../cells/dates';
import { marksShownBy, readNumber } from '../cells/numbers';
import { readSheets } from '../sheets/read-sheets';
import { shownAt } from '../sheets/sheet';
import { type Block, findBlocks } from './blocks';
import { unitIn } from './units';

@Shape('A row of a table, as text.')
export class CellRow {
  @Field('integer', 'Its number in the sheet, from 1.') number!: number;
  @Field(['text'], 'Its cells. Numbers that read one way have a decimal comma, and dates are ISO text.')
  cells!: string[];
  @Field(['text'], 'The same as the sheet shows them, for codes such as 0012.') shown!: string[];
  @Field('boolean', 'It is a total, a title within the table, a note or a hidden row.') aside!: boolean;
}

@Shape('A table of a spreadsheet, found but not interpreted.')
export class CellTable {
  @Optional('text', 'The sheet’s name.') sheet?: string;
  @Field(['text'], 'Each column’s letter.') letters!: string[];
  @Field(['text'], 'Each column’s heading.') headings!: string[];
  @Field(['integer'], 'For each column, 1000 if it is in thousands, and so on; 0 if it is in another currency.')
  scales!: number[];
  @Field([CellRow], 'Its rows, less blank ones.') rows!: CellRow[];
}

const HEADINGS = /\b(fecha|mes|importe|monto|certificado|factor|acto|orden|date|month|amount|certificate)\b/;

/** The tables of a file as cells, for a user to go over them in a form, where each is read as if it had been typed. */
export async function readCellTables(
  bytes: Uint8Array,
  file: string,
  options: ReadingOptions = {},
): Promise<CellTable[]> {
  const sheets = await readSheets(bytes, file, options);
  return sheets
    .filter(({ hidden }) => !hidden)
    .flatMap((sheet) => findBlocks(sheet, HEADINGS).map((block) => cellTable(block, options)));
}

function cellTable({ sheet, titles, columns, rows }: Block, options: ReadingOptions): CellTable {
  const spellings = columns.map(({ index }) =>
    spellingOf(
      rows.map((row) => sheet.rows[row.index]?.[index]),
      options,
    ),
  );
  const [inTitle] = titles.map(unitIn).filter(({ scale, currency }) => scale !== 1 || currency);
  return {
    sheet: sheet.name,
    letters: columns.map(({ index }) => columnName(index)),
    headings: columns.map(({ heading }) => heading),
    scales: columns.map(({ unit }) => {
      const { currency, scale } = unit.scale !== 1 || unit.currency ? unit : (inTitle ?? unit);
      return currency ? 0 : scale;
    }),
    rows: rows.map(({ index: row, kind, hidden }) => {
      const cells = columns.map(({ index }, at) => spellings[at]?.(sheet.rows[row]?.[index]) ?? '');
      const isCaption = kind !== 'DATA' && cells.filter(Boolean).length < 2;
      const shown = columns.map(({ index }) => shownAt(sheet, row, index));
      return { number: row + 1, cells, shown, aside: hidden || kind === 'TOTAL' || isCaption };
    }),
  };
}

/** Respells a column's cells as they are typed here, by the decimal mark and the order of dates that it shows. */
function spellingOf(column: (Cell | undefined)[], options: ReadingOptions): (cell: Cell | undefined) => string {
  const [mark, another] = options.decimal ? [options.decimal] : marksShownBy(column);
  const order = options.dateOrder ?? orderShownBy(column).order;
  return (cell) => {
    if (typeof cell !== 'string') return textOf(cell).replace('.', ',');
    if (spellsPeriod(cell)) return periodIn(cell, order) ?? cell;
    const read = attempt(() => readNumber(cell, another ? undefined : mark));
    return read instanceof Refusal ? cell : read.value.replace('.', ',') + (read.percent ? '%' : '');
  };
}
