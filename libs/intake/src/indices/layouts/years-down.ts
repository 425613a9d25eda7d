import { CellReader } from '../../cells/cell-reader';
import { monthFrom, yearIn } from '../../cells/dates';
import type { ReadingOptions } from '../../reading-options';
import { monthColumns } from '../../sheets/month-header';
import type { Sheet } from '../../sheets/sheet';
import { cellsIn, HEADER_SEARCH_ROWS, rowsUnder } from '../../sheets/table';
import { type FoundTable, unmarked } from '../found';
import { titlesAbove } from './titles';

/** One series, with a row for each year and a column for each month. */
export function yearsDown(sheet: Sheet, options: ReadingOptions): FoundTable[] {
  const header = sheet.rows.slice(0, HEADER_SEARCH_ROWS).findIndex((cells) => monthColumns(cells).length === 12);
  if (header < 0) return [];
  const months = monthColumns(sheet.rows[header]);
  const yearOfRow = (row: number): number | undefined => yearIn(sheet.rows[row]?.[(months[0]?.column ?? 0) - 1]);
  const all = rowsUnder(sheet, header).filter((row) => (sheet.rows[row]?.length ?? 0) > (months[0]?.column ?? 0));
  const rows = all.filter((row) => yearOfRow(row) !== undefined);
  if (rows.length * 2 <= all.length) return [];
  const numbers = cellsIn({ sheet, rows }, ...months.map(({ column }) => column)).map(unmarked);
  const values = rows.flatMap((row) =>
    months.map(({ column, value }) => ({ period: monthFrom(yearOfRow(row) ?? 0, value), row, column })),
  );
  return [
    {
      read: new CellReader(sheet, options, { numbers }),
      titles: titlesAbove(sheet, header),
      series: [{ label: {}, values }],
    },
  ];
}
