import type { Item } from '@redet/contracts';
import { decimal, type Decimal, r2, total, words } from '@redet/core';
import { CellReader } from '../cells/cell-reader';
import { looksLikeNumber } from '../cells/numbers';
import { type FileRemark, fileRemark } from '../file-remark';
import type { ReadingOptions } from '../reading-options';
import { placeOf, type Sheet } from '../sheets/sheet';
import { cellsIn, findTable } from '../sheets/table';
import {
  AMOUNT_HEADING,
  checkTotal,
  DESCRIPTION_HEADING,
  isTotalRow,
  ITEM_HEADING,
  itemId,
  notNegative,
  type Placed,
  QUANTITY_TIMES_PRICE,
  SERIES_HEADING,
  seriesId,
  SUM_OF_LINES,
  UNIT_PRICE_HEADING,
} from './sheet-parts';

const HEADINGS = {
  id: ITEM_HEADING,
  description: DESCRIPTION_HEADING,
  unit: /^(unidad( de medida)?|unid|un|ud|u|u m|um|unit( of measure)?)$/,
  quantity: /^(cantidad( contratada| total| de contrato)?|cant|computo|quantity|qty)$/,
  unitPrice: UNIT_PRICE_HEADING,
  amount: AMOUNT_HEADING,
  series: SERIES_HEADING,
  referenceValue: /^(valor de referencia|reference value)$/,
};

interface Line {
  row: number;
  id: string;
  amount: Decimal;
}

/** A budget (cómputo y presupuesto): items under section headings (rubros), with subtotals and a total. */
export function readBudget(
  sheet: Sheet,
  options: ReadingOptions,
): { items: Placed<Item>[]; warnings: FileRemark[] } | undefined {
  const table = findTable(sheet, HEADINGS, ['quantity', 'unitPrice']);
  if (!table) return undefined;
  const { quantity = 0, unitPrice = 0, amount, ...columns } = table.columns;
  const read = new CellReader(sheet, options, { numbers: cellsIn(table, quantity, unitPrice, amount) });
  const items = new Map<string, Placed<Item>>();
  const [lines, others]: [Line[], number[]] = [[], []];
  for (const row of table.rows) {
    const figures = [quantity, unitPrice].map((column) => read.cell(row, column));
    const isItem =
      figures.every(looksLikeNumber) || (figures.some((cell) => cell !== '') && !isTotalRow(sheet.rows[row]));
    // A signature or a note may fall under these columns, but has neither an id nor a number.
    if (!isItem || (!figures.some(looksLikeNumber) && !/\d/.test(read.text(row, columns.id)))) {
      others.push(row);
      continue;
    }
    const id = columns.id === undefined ? String(items.size + 1) : itemId(read.cell(row, columns.id));
    if (id === '') throw read.refuse(row, columns.id, 'This item has no id.', 'Este ítem no tiene número.');
    const earlier = items.get(id)?.place;
    if (earlier) {
      throw read.refuse(
        row,
        columns.id,
        `The item "${id}" is already at ${earlier}. If one is meant to end in 0, as 1.10, format the column as text.`,
        `El ítem "${id}" ya figura en ${earlier}. Si alguno termina en 0, como 1.10, dé formato de texto a la columna.`,
      );
    }
    const item: Placed<Item> = {
      id,
      description: read.text(row, columns.description) || undefined,
      unit: read.text(row, columns.unit) || undefined,
      quantity: notNegative(read, row, quantity),
      unitPrice: notNegative(read, row, unitPrice),
      series: read.text(row, columns.series) ? seriesId(read, row, columns.series) : undefined,
      referenceValue: read.text(row, columns.referenceValue) || undefined,
      place: placeOf(sheet, row),
    };
    items.set(id, item);
    const line = { row, id, amount: amountOf(item) };
    lines.push(line);
    if (amount !== undefined && read.cell(row, amount) !== '')
      checkTotal(read, row, amount, line.amount, QUANTITY_TIMES_PRICE);
  }
  checkTotals(read, lines, others, amount, columns.id);
  return { items: [...items.values()], warnings: read.warnings };
}

/** Each line is rounded to centavos, as the ledger does. */
export function amountOf({ quantity, unitPrice }: Item): Decimal {
  return r2(decimal(quantity).times(unitPrice));
}

/** A total stands under its lines, and a section's heading may carry the total of the lines under it. */
function checkTotals(
  read: CellReader,
  lines: readonly Line[],
  others: readonly number[],
  amount: number | undefined,
  idColumn: number | undefined,
): void {
  const sumOf = (some: readonly Line[]): Decimal => total(some.map((line) => line.amount));
  const between = (after = -1, before = Infinity): Line[] => lines.filter(({ row }) => row > after && row < before);
  const lastLine = lines.at(-1)?.row ?? -1;
  for (const [index, row] of others.entries()) {
    const cells = read.sheet.rows[row] ?? [];
    const column =
      amount !== undefined && read.cell(row, amount) !== '' ? amount : isTotalRow(cells) ? cells.length - 1 : -1;
    if (!looksLikeNumber(cells[column])) continue;
    if (isTotalRow(cells)) {
      const [all, section] = [sumOf(between(-1, row)), between(others[index - 1], row)];
      const stated = r2(decimal(read.number(row, column)));
      const partial =
        row < lastLine || /sub ?total|rubro|section/i.test(cells.filter((cell) => typeof cell === 'string').join(' '));
      if (!stated.equals(all))
        checkTotal(read, row, column, partial && section.length > 0 ? sumOf(section) : all, SUM_OF_LINES);
      continue;
    }
    const id = itemId(read.cell(row, idColumn)).replace(/\.0*$/, '');
    const numbered = lines.filter((line) => line.id.startsWith(`${id}.`));
    const under = numbered.length > 0 ? numbered : between(row, others[index + 1]);
    if (under.length > 0) {
      checkTotal(read, row, column, sumOf(under), SUM_OF_LINES);
    } else {
      const why = words(
        'This row has an amount but no quantity or unit price, so it is not an item. For a lump sum, give the quantity 1.',
        'Esta fila tiene un importe sin cantidad ni precio unitario, así que no es un ítem. Si es global, indique cantidad 1.',
      );
      read.warnings.push(fileRemark('LEFT_OUT', why, placeOf(read.sheet, row, column)));
    }
  }
}
