import { type ReadingOptions, Refusal, words } from '@redet/core';
import { type Cell, quoted, textOf } from '../cells/cell';
import { periodIn } from '../cells/dates';
import { placeOf, type Sheet } from './sheet';

/** Periods written 1/1, 2/1, 3/1 are the first days of January or, saved in English, three months. */
function requireDateOrder(
  sheet: Sheet,
  periods: readonly { cell: Cell; row: number; column: number }[],
  { dateOrder }: ReadingOptions,
): void {
  const dated = periods.flatMap((one) => {
    const day = periodIn(one.cell);
    return day === undefined ? [] : { ...one, day };
  });
  if (dateOrder || !dated.every(({ day }) => /^\d{4}-01-(0\d|1[0-2])$/.test(day))) return;
  const second = [...new Set(dated.map(({ day }) => day))].sort()[1];
  const doubtful = dated.find(({ day, cell }) => day === second && /^\d\d?[/.-]/.test(textOf(cell)));
  if (!doubtful) return;
  const found = quoted(doubtful.cell);
  const why = words(
    `${found} may be a day of January or the first of a month. Give --date-order dmy for days, or --date-order mdy for months.`,
    `${found} puede ser un día de enero o el primero de un mes. Indique --date-order dmy si son días, o --date-order mdy si son meses.`,
  );
  throw new Refusal('AMBIGUOUS_DATE', why, { file: sheet.file, entry: placeOf(sheet, doubtful.row, doubtful.column) });
}

/** The same, for periods down a column. */
export function requireOrderDown(sheet: Sheet, rows: readonly number[], column: number, options: ReadingOptions): void {
  requireDateOrder(
    sheet,
    rows.map((row) => ({ row, column, cell: sheet.rows[row]?.[column] ?? '' })),
    options,
  );
}

/** The same, for periods among the headings. */
export function requireOrderAcross(sheet: Sheet, headingRows: readonly number[], options: ReadingOptions): void {
  const cells = headingRows.flatMap((row) => (sheet.rows[row] ?? []).map((cell, column) => ({ cell, row, column })));
  requireDateOrder(sheet, cells, options);
}
