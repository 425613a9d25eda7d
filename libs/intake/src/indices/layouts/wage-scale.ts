import { monthOf, plainText } from '@redet/core';
import { CellReader } from '../../cells/cell-reader';
import { periodIn } from '../../cells/dates';
import type { ReadingOptions } from '../../reading-options';
import type { Sheet } from '../../sheets/sheet';
import { cellsIn, findTable } from '../../sheets/table';
import { type FoundTable, holdsValue, unmarked } from '../found';
import { withHeading } from './column-roles';
import { titlesAbove } from './titles';

/** One month's wages by category, with the month in the title. Scales for several months fit the other layouts. */
export function wageScale(sheet: Sheet, options: ReadingOptions): FoundTable[] {
  const table = findTable(sheet, { category: /^(categorias?|category|puesto|cargo)$/ }, ['category']);
  if (!table) return [];
  const titles = titlesAbove(sheet, table.header);
  const named = [...titles, sheet.name ?? ''].flatMap(
    (title) => plainText(title).match(/\b[a-z]{3,10}\.?(?: del? |[ -])\d{4}\b|\b\d\d?\/\d\d?\/\d{4}\b/g) ?? [],
  );
  const [period, another] = new Set(named.flatMap((text) => periodIn(text, options.dateOrder) ?? []).map(monthOf));
  if (period === undefined || another !== undefined) return [];

  const { header, columns } = table;
  const wages = [...(sheet.rows[header] ?? []).keys()].filter(
    (column) => column > (columns.category ?? 0) && cellsIn(table, column).some(holdsValue),
  );
  const read = new CellReader(sheet, options, { numbers: cellsIn(table, ...wages).map(unmarked) });
  const series = table.rows
    .filter((row) => wages.some((column) => holdsValue(read.cell(row, column))))
    .flatMap((row) =>
      wages.map((column) => ({
        label: withHeading(
          { description: read.text(row, columns.category) },
          read.text(header, column),
          wages.length > 1,
        ),
        values: [{ period, row, column }],
      })),
    );
  return [{ read, titles, series }];
}
