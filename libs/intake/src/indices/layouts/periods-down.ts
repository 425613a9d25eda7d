import { addMonths, isMonth, monthOf, words } from '@redet/core';
import { quoted, wordsOf } from '../../cells/cell';
import { CellReader } from '../../cells/cell-reader';
import { monthFrom, monthNamed, periodIn, yearIn } from '../../cells/dates';
import { fileRemark } from '../../file-remark';
import type { ReadingOptions } from '../../reading-options';
import { asMonthsIfMonthly } from '../../sheets/month-header';
import { placeOf, type Sheet } from '../../sheets/sheet';
import { cellsIn, headingOf, type Table } from '../../sheets/table';
import {
  type FoundSeries,
  type FoundTable,
  holdsValue,
  isMarkedProvisional,
  isAbsent,
  isSummary,
  unmarked,
} from '../found';
import {
  HEADINGS,
  type Key,
  labelOf,
  monthIn,
  namingColumns,
  otherColumns,
  tableIn,
  withHeading,
} from './column-roles';
import { titlesAbove } from './titles';

const FEWEST_TO_BE_MONTHLY = 3;

/**
 * A row for each period, or for each period and series: `indice_tiempo`, INDEC's CSVs, daily rates and wage scales.
 * With `anyHeading`, a first column full of periods is enough.
 */
export function periodsDown(sheet: Sheet, options: ReadingOptions, anyHeading = false): FoundTable[] {
  const table = tableIn(sheet, anyHeading);
  if (!table) return [];
  const { columns, header } = table;
  const when = columns.period ?? columns.date ?? 0;
  const { names, values, changes } = otherColumns(table);
  if (values.length === 0) return [];
  const dates = cellsIn(table, when, columns.until, columns.edition);
  const read = new CellReader(sheet, options, { numbers: cellsIn(table, ...values).map(unmarked), dates });
  for (const column of changes) {
    const heading = quoted(read.cell(header, column));
    const why = words(
      `${heading} holds changes, not levels, and was left out.`,
      `${heading} trae variaciones, no niveles, y se omitió.`,
    );
    read.warnings.push(fileRemark('LEFT_OUT', why, placeOf(sheet, header, column)));
  }

  const rows = table.rows.filter((row) => {
    const figures = values.some((column) => holdsValue(read.cell(row, column)));
    if (figures) return !isSummary(sheet.rows[row]);
    return periodIn(read.cell(row, when)) !== undefined || monthNamed(read.cell(row, when)) !== undefined;
  });
  const periods = periodsOf(table, read, rows, when, options);
  const naming = namingColumns({ ...table, rows }, names, values, periods);
  const series = new Map<string, FoundSeries>();
  for (const [index, row] of rows.entries()) {
    const mark = wordsOf(read.cell(row, columns.mark));
    const says = (column: number | undefined): boolean =>
      /^(si|s|x|1|true|yes|verdadero|\*)$/i.test(read.text(row, column).replace('í', 'i'));
    const provisional =
      /^(p|prov.*)$/.test(mark) ||
      says(columns.provisional) ||
      [columns.mark, when].some((column) => isMarkedProvisional(read.cell(row, column)));
    const withheld = /^(s|secret.*|reservado|withheld)$/.test(mark) || says(columns.withheld);
    const edition = columns.edition === undefined ? undefined : read.period(row, columns.edition);
    const label = labelOf(table, read, row, naming);
    for (const column of values) {
      const key = JSON.stringify([label, column]).toLowerCase();
      const heading = read.text(header, column);
      let one = series.get(key);
      if (!one) series.set(key, (one = { label: withHeading(label, heading, values.length > 1), values: [] }));
      for (const period of covered(periods[index] ?? '', read, row, columns.until)) {
        one.values.push({
          period,
          row,
          column,
          provisional: provisional || read.cell(row, column + 1) === '*',
          withheld,
          edition,
        });
      }
    }
  }
  // A file may mix daily rates with monthly levels, each month as its first day.
  for (const { values } of series.values()) {
    if (values.length < FEWEST_TO_BE_MONTHLY) continue;
    const periods = asMonthsIfMonthly(values.map(({ period }) => period));
    for (const [at, value] of values.entries()) value.period = periods[at] ?? value.period;
  }
  return [{ read, titles: titlesAbove(sheet, header), series: [...series.values()] }];
}

function periodsOf(
  table: Table<Key>,
  read: CellReader,
  rows: readonly number[],
  when: number,
  options: ReadingOptions,
): string[] {
  let year: number | undefined;
  let dated: number | undefined;
  // A wage scale gives each month once, beside the first of its categories.
  const byCategory = (table.sheet.rows[table.header] ?? []).some((cell) => /^categor/.test(headingOf(cell)));
  const periods = rows.map((own) => {
    const row = (dated = byCategory && read.cell(own, when) === '' ? (dated ?? own) : own);
    // The year may be given only beside its first month.
    year = yearIn(read.cell(row, table.columns.year)) ?? year;
    const month = year === undefined ? undefined : monthIn(read.cell(row, when));
    return year === undefined || month === undefined ? read.period(row, when) : monthFrom(year, month);
  });
  const distinct = [...new Set(periods)].sort();
  const firstRow = rows[periods.indexOf(distinct[1] ?? '')] ?? 0;
  // 1/1, 2/1, 3/1: the first days of January or, saved in English, three months.
  const mayBeMonths =
    distinct.length > 1 && distinct.every((day) => /-01-(0\d|1[0-2])$/.test(day) && day.length === 10);
  if (mayBeMonths && !options.dateOrder && /^\d\d?[/.-]/.test(read.text(firstRow, when))) {
    const found = quoted(read.cell(firstRow, when));
    throw read.refuse(
      firstRow,
      when,
      `${found} may be a day of January or the first of a month. Give --date-order dmy for days, or --date-order mdy for months.`,
      `${found} puede ser un día de enero o el primero de un mes. Indique --date-order dmy si son días, o --date-order mdy si son meses.`,
      'AMBIGUOUS_DATE',
    );
  }
  const heading = headingOf(read.cell(table.header, when));
  const rates = (table.sheet.rows[table.header] ?? []).some((cell) => /\b(tasa|tna|rate)\b/.test(wordsOf(cell)));
  if (/^(mes|month)/.test(heading)) return periods.map(monthOf);
  return rates && HEADINGS.date.test(heading) ? periods : asMonthsIfMonthly(periods);
}

const LONGEST_VALIDITY_MONTHS = 36;

/** A wage scale that says when it ends holds for each month until then. One that does not is never carried forward. */
function covered(period: string, read: CellReader, row: number, until: number | undefined): string[] {
  if (until === undefined || !isMonth(period) || isAbsent(read.cell(row, until))) return [period];
  const last = read.month(row, until);
  if (last < period || last > addMonths(period, LONGEST_VALIDITY_MONTHS)) {
    throw read.refuse(
      row,
      until,
      `The end must be within ${LONGEST_VALIDITY_MONTHS} months after the start, ${period}.`,
      `El fin debe caer dentro de los ${LONGEST_VALIDITY_MONTHS} meses posteriores al inicio, ${period}.`,
    );
  }
  const months = [];
  for (let month = period; month <= last; month = addMonths(month, 1)) months.push(month);
  return months;
}
