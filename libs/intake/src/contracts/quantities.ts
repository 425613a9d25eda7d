import { ItemQuantity } from '@redet/contracts';
import { type Day, decimal, Field, type Month, monthOf, Optional, r2, Refusal, Shape, total, words } from '@redet/core';
import { wordsOf } from '../cells/cell';
import { CellReader } from '../cells/cell-reader';
import { looksLikeNumber } from '../cells/numbers';
import type { FileRemark } from '../file-remark';
import type { ReadingOptions } from '../reading-options';
import { firstPeriodHeader } from '../sheets/month-header';
import { filled, placeOf, type Sheet } from '../sheets/sheet';
import { cellsIn, columnsIn, findTable, requireNoOverflow } from '../sheets/table';
import {
  AMOUNT_HEADING,
  checkTotal,
  isTotalRow,
  ITEM_HEADING,
  itemId,
  notNegative,
  type Placed,
  SUM_OF_LINES,
  UNIT_PRICE_HEADING,
} from './sheet-parts';

@Shape('One month’s quantities, as read from a sheet.')
export class Measurement {
  @Optional('month', 'The month of the work, if the sheet says.') month?: Month;
  @Optional('date', 'The day on which its certificate was issued, if the sheet says.') on?: Day;
  @Field([ItemQuantity], 'What was done in that month alone.') quantities!: ItemQuantity[];
}

export type PlacedMeasurement = Placed<Omit<Measurement, 'quantities'> & { quantities: Placed<ItemQuantity>[] }>;

interface QuantitiesRead {
  certificates: PlacedMeasurement[];
  warnings: FileRemark[];
}

const ISSUED =
  /^(fecha( de emision| del? certificado)?|emision|emitido( el)?|date( of issue)?|issue date|issued( on)?|on)$/;
const HEADINGS = {
  item: ITEM_HEADING,
  month: /^(mes|periodo|month|period)$/,
  on: ISSUED,
  // A measurement lists the contract's, earlier and cumulative quantities beside the month's own.
  present:
    /^((cantidad(es)?|cant|medicion|quantity|quantities) )?(presente|actual|del mes|en el mes|mes actual|mensual|medida|ejecutada|certificada|this month|current)$/,
  quantity: /^(cantidad|cant|quantity|qty)$/,
  unitPrice: UNIT_PRICE_HEADING,
  amount: new RegExp(`${AMOUNT_HEADING.source}|^(importes?|montos?) (presente|actual|del mes)$`),
};

/** Whether a sheet that has a budget's headings is a measurement all the same. */
export function isMeasurement(sheet: Sheet): boolean {
  return (
    findTable(sheet, HEADINGS, ['item', 'present']) !== undefined ||
    findTable(sheet, HEADINGS, ['item', 'month', 'quantity']) !== undefined
  );
}

/** Monthly quantities: a row for each item and month, one month alone, or items down and months across. */
export function readQuantities(sheet: Sheet, options: ReadingOptions): QuantitiesRead | undefined {
  return monthsAcross(sheet, options) ?? monthsDown(sheet, options);
}

function monthsDown(sheet: Sheet, options: ReadingOptions): QuantitiesRead | undefined {
  const table = findTable(sheet, HEADINGS, ['item', 'present']) ?? findTable(sheet, HEADINGS, ['item', 'quantity']);
  if (!table) return undefined;
  const { item = 0, month, on, unitPrice, amount } = table.columns;
  const quantity = table.columns.present ?? table.columns.quantity ?? 0;
  const read = new CellReader(sheet, options, {
    numbers: cellsIn(table, quantity, unitPrice, amount),
    dates: cellsIn(table, month, on),
  });
  const certificates = new Map<string | undefined, PlacedMeasurement>();
  let current: Month | undefined;
  const amounts: string[] = [];
  const idleMonths = new Set<Month | undefined>();
  for (const row of table.rows) {
    const id = itemId(read.cell(row, item));
    if (isTotalRow(filled(sheet.rows[row]).slice(0, /^\d/.test(id) ? 1 : 2))) {
      if (amount !== undefined && amounts.length > 0 && looksLikeNumber(read.cell(row, amount)))
        checkTotal(read, row, amount, total(amounts.splice(0)), SUM_OF_LINES);
      continue;
    }
    const measured = read.cell(row, quantity) !== '' && (id !== '' || looksLikeNumber(read.cell(row, quantity)));
    // A month with no progress is a row with its month and date alone.
    const idle = id === '' && [month, on].every((column) => read.cell(row, column) !== '');
    if (!measured && !idle && (id === '' || filled(sheet.rows[row]).length === 1)) continue;
    if (month !== undefined && (read.cell(row, month) !== '' || current === undefined))
      current = read.month(row, month);
    if (!measured && !idle && read.cell(row, on) === '') continue;
    const certificate = certificates.get(current) ?? { month: current, quantities: [], place: placeOf(sheet, row) };
    certificates.set(current, certificate);
    if (on !== undefined && read.cell(row, on) !== '') {
      const day = read.day(row, on);
      if ((certificate.on ??= day) !== day) {
        const first = certificate.on;
        throw read.refuse(
          row,
          on,
          `This certificate is dated ${first} above. It has one date.`,
          `Este certificado tiene fecha ${first} más arriba. Lleva una sola.`,
        );
      }
    }
    if (idle) idleMonths.add(current);
    if (!measured) continue;
    const added = add(certificate, read, row, item, quantity);
    if (unitPrice !== undefined && read.cell(row, unitPrice) !== '')
      amounts.push(r2(decimal(added).times(read.number(row, unitPrice))).toFixed());
  }
  const blank = [...certificates.values()].find((one) => one.quantities.length === 0 && !idleMonths.has(one.month));
  if (blank) {
    const why = words(
      'This month has items but no quantities. Give them; 0 means no progress.',
      'Este mes tiene ítems sin cantidades. Indíquelas; 0 es sin avance.',
    );
    throw new Refusal('INVALID_INPUT', why, { file: sheet.file, entry: blank.place });
  }
  return { certificates: [...certificates.values()], warnings: read.warnings };
}

function monthsAcross(sheet: Sheet, options: ReadingOptions): QuantitiesRead | undefined {
  const header = firstPeriodHeader(sheet, options);
  if (!header) return undefined;
  const { item, amount: rowTotal } = {
    ...columnsIn(sheet.rows[header.top] ?? [], HEADINGS),
    ...columnsIn(sheet.rows[header.row] ?? [], HEADINGS),
  };
  if (item === undefined) return undefined;
  const months = header.columns.map(({ column }) => column);
  const below = [...sheet.rows.keys()].filter(
    (row) => row > header.row && months.some((column) => (sheet.rows[row]?.[column] ?? '') !== ''),
  );
  const dates = below.find((row) => ISSUED.test(wordsOf(filled(sheet.rows[row])[0])));
  const rows = below.filter(
    (row) =>
      row !== dates &&
      !isTotalRow(sheet.rows[row]?.slice(0, item + 1)) &&
      !(sheet.rows[row]?.[item] === '' && isTotalRow(sheet.rows[row])),
  );
  const read = new CellReader(sheet, options, {
    numbers: cellsIn({ sheet, rows }, ...months),
    dates: sheet.rows[dates ?? -1],
  });
  for (const row of rows) requireNoOverflow(sheet, row, sheet.rows[header.row]?.length ?? 0);
  const isBlank = (row: number, column: number): boolean => /^[-–—]?$/.test(read.text(row, column));

  const certificates = header.columns.flatMap(({ column, period }) => {
    const on = dates === undefined || isBlank(dates, column) ? undefined : read.day(dates, column);
    const certificate: PlacedMeasurement = {
      month: monthOf(period),
      on,
      quantities: [],
      place: placeOf(sheet, header.row, column),
    };
    for (const row of rows) if (!isBlank(row, column)) add(certificate, read, row, item, column);
    return on === undefined && certificate.quantities.length === 0 ? [] : certificate;
  });
  for (const row of rows) {
    if (rowTotal === undefined || rowTotal < (months.at(-1) ?? 0) || !looksLikeNumber(read.cell(row, rowTotal)))
      continue;
    const sum = total(months.filter((column) => !isBlank(row, column)).map((column) => read.number(row, column)));
    checkTotal(read, row, rowTotal, sum, words('the months add up to', 'los meses suman'), 6);
  }
  return { certificates, warnings: read.warnings };
}

function add(
  { quantities }: PlacedMeasurement,
  read: CellReader,
  row: number,
  itemColumn: number,
  column: number,
): string {
  const item = itemId(read.cell(row, itemColumn));
  if (item === '')
    throw read.refuse(row, itemColumn, 'Say which item this quantity is of.', 'Indique de qué ítem es esta cantidad.');
  const earlier = quantities.find((one) => one.item === item)?.place;
  if (earlier) {
    throw read.refuse(
      row,
      column,
      `The item "${item}" already has a quantity for this month, at ${earlier}.`,
      `El ítem "${item}" ya tiene una cantidad este mes, en ${earlier}.`,
    );
  }
  const quantity = notNegative(read, row, column);
  quantities.push({ item, quantity, place: placeOf(read.sheet, row, column) });
  return quantity;
}
