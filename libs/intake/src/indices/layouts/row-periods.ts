import { addDays, addMonths, dayIn, isDay, isMonth, monthOf, plainText, type ReadingOptions } from '@redet/core';
import { quoted } from '../../cells/cell';
import type { CellReader } from '../../cells/cell-reader';
import { monthFrom, periodIn, yearIn } from '../../cells/dates';
import { requireWithin } from '../../limits';
import { requireOrderDown } from '../../sheets/date-order';
import { asMonthsIfMonthly } from '../../sheets/month-header';
import { filled } from '../../sheets/sheet';
import { isAbsent } from '../found';
import { isRate } from '../measures';
import { HEADINGS, monthIn, ownHeading, type Roles } from './column-roles';
import type { IndexTable } from './table';

// When each row is, in a table whose periods run down.

const LONGEST_VALIDITY_MONTHS = 36;
const ROWS_BESIDE = 500;

/** The one month that a table's titles name, as a wage scale's do. */
export function monthInTitles(
  { ownTitles, titles, sheet }: IndexTable,
  { dateOrder }: ReadingOptions,
): string | undefined {
  const monthsIn = (title: string): string[] =>
    (plainText(title).match(/(\b[a-z]{3,10}\.?(?: del? |[ -])\d{4}\b|\b\d\d?\/\d\d?\/\d{4}\b)(?! ?= ?100)/g) ?? [])
      .flatMap((text) => periodIn(text, dateOrder) ?? [])
      .map(monthOf);
  const isFirst = titles.length === ownTitles.length;
  const groups = isFirst ? [[...titles, sheet.name ?? '']] : [...titles.map((title) => [title]), [sheet.name ?? '']];
  const [month, another] = new Set(groups.map((group) => group.flatMap(monthsIn)).find((months) => months.length > 0));
  return another ? undefined : month;
}

/** The one year that a table's own titles name, as in `Año 2025`. */
export function yearInTitles({ ownTitles, sheet }: IndexTable): number | undefined {
  const yearsIn = (title = ''): string[] =>
    title.replace(/\bbase\b.*|\d{4} ?= ?100/gi, '').match(/(?<![\d/.])(19|20)\d\d(?![\d/])/g) ?? [];
  const own = ownTitles.flatMap(yearsIn);
  const [year, another] = new Set(own.length > 0 ? own : yearsIn(sheet.name));
  return year && !another ? Number(year) : undefined;
}

/**
 * For each row, the row that gives its period. A period may be written once for a group of rows: beside the first of
 * them or, if the names come round again and again, beside any.
 */
export function datingRows(
  read: CellReader,
  rows: readonly number[],
  when: number,
  nameOf: (row: number) => string,
): number[] {
  const isDated = (row: number): boolean => read.cell(row, when) !== '';
  if (rows.filter((row) => !isDated(row)).length * 3 < rows.length || rows.some((row) => nameOf(row) === ''))
    return [...rows];
  const groups: { rows: number[]; names: Set<string> }[] = [];
  const besideFirst = isDated(rows[0] ?? 0);
  for (const row of rows) {
    const group = groups.at(-1);
    if (!group || (besideFirst && isDated(row)) || group.names.has(nameOf(row)))
      groups.push({ rows: [row], names: new Set([nameOf(row)]) });
    else {
      group.rows.push(row);
      group.names.add(nameOf(row));
    }
  }
  // Where a group has no period or two, its blank rows stay blank, and are refused.
  const place = groups[0]?.rows.findIndex(isDated);
  return groups.flatMap((group) => {
    const [dated, another] = group.rows.filter(isDated);
    const sure = dated !== undefined && another === undefined && group.rows.indexOf(dated) === place;
    return group.rows.map((row) => (sure ? dated : row));
  });
}

/** The period of each of some rows, which come in order. */
export function periodsOfRows(
  table: IndexTable,
  { single }: Roles,
  read: CellReader,
  rows: readonly number[],
  nameOf: (at: number) => string,
  options: ReadingOptions,
): string[] {
  const when = single.period ?? single.date ?? 0;
  const years = yearsOfRows(table, read, single.year, when);
  const last = new Map<string, { month: number; since: number }>();
  const periods = rows.map((row, at) => {
    const [{ year, since = 0 } = {}, month] = [years.get(row), monthIn(read.cell(row, when))];
    if (year === undefined || month === undefined) return wholePeriod(read, rows, at, when);
    const before = last.get(nameOf(at));
    if (before?.since === since && (month < before.month - 1 || (month === 12 && before.month === 1))) {
      throw read.refuse(
        row,
        when,
        'The months start again here. Give this row’s year.',
        'Aquí vuelven a empezar los meses. Indique el año de esta fila.',
      );
    }
    last.set(nameOf(at), { month, since });
    const day = single.period !== undefined && /^\d\d?$/.exec(read.text(row, single.date))?.[0];
    return day && isDay(dayIn(monthFrom(year, month), Number(day)))
      ? dayIn(monthFrom(year, month), Number(day))
      : monthFrom(year, month);
  });
  requireOrderDown(read.sheet, rows, when, options);
  const heading = table.columns
    .filter(({ index }) => index === when)
    .map(ownHeading)
    .join();
  if (/^(mes|month)/.test(heading) && single.date === undefined) return periods.map(monthOf);
  const rates = [...table.columns.map((column) => column.heading), ...table.titles].some(isRate);
  return rates && (HEADINGS.date.test(heading) || single.until !== undefined) ? periods : asMonthsIfMonthly(periods);
}

/** A year may stand in a column, beside its first month alone, on a row of its own, or in the title. `since` is where. */
export function yearsOfRows(
  table: IndexTable,
  read: CellReader,
  ...columns: (number | undefined)[]
): Map<number, { year?: number; since?: number }> {
  let standing = { year: yearInTitles(table), since: -1 };
  return new Map(
    table.rows.map((row) => {
      const [only, more] = filled(table.sheet.rows[row]);
      const year =
        columns.map((column) => yearIn(read.cell(row, column))).find(Boolean) ??
        (more === undefined ? yearIn(only) : undefined);
      if (year !== undefined) standing = { year, since: row };
      return [row, standing];
    }),
  );
}

/** A spreadsheet turns October's `2025.10` into `2025.1`. The months beside it must show which it is. */
function wholePeriod(read: CellReader, all: readonly number[], place: number, when: number): string {
  const row = all[place] ?? 0;
  const numbered = (one: number): string[] => /^(\d{4})[.,](\d\d?)$/.exec(read.text(one, when))?.slice(1) ?? [];
  const [year, month] = numbered(row);
  if (year === undefined || month === undefined) return read.period(row, when);
  if (month !== '1') return periodIn(`${year}-${month}`) ?? read.period(row, when);
  const at = Math.min(place, ROWS_BESIDE);
  const rows = all.slice(place - at, place + ROWS_BESIDE);
  if (
    rows.some((one) => numbered(one)[1]?.startsWith('0')) &&
    !rows.some((one) => /^[2-9]$/.test(numbered(one)[1] ?? ''))
  )
    return monthFrom(year, 10);
  const differs = (one: number): boolean => read.text(one, when) !== read.text(row, when);
  const beside = [rows.slice(0, at).findLast(differs), rows.slice(at).find(differs)].flatMap((one) =>
    one === undefined ? [] : (periodIn(numbered(one).join('-')) ?? []),
  );
  const [fitting, another] = [monthFrom(year, 1), monthFrom(year, 10)].filter((period) =>
    beside.some((other) => other === addMonths(period, 1) || other === addMonths(period, -1)),
  );
  if (fitting && !another) return fitting;
  const found = quoted(read.cell(row, when));
  throw read.refuse(
    row,
    when,
    `${found} may be January or October. Write ${year}-01 or ${year}-10.`,
    `${found} puede ser enero u octubre. Escriba ${year}-01 o ${year}-10.`,
    'AMBIGUOUS_DATE',
  );
}

/**
 * Every month or day for which each row holds. A row with no end is never carried forward. Where one range ends on
 * the day that another starts, as in the bank's notices, no range counts its last day.
 */
export function periodsCovered(
  read: CellReader,
  rows: readonly number[],
  starts: readonly string[],
  until: number | undefined,
): string[][] {
  const ends = rows.map((row, at) => {
    if (until === undefined || isAbsent(read.cell(row, until))) return undefined;
    return isMonth(starts[at] ?? '') ? read.month(row, until) : read.day(row, until);
  });
  const started = new Set(starts);
  let count = 0;
  const chained = ends.some((end, at) => end !== undefined && isDay(end) && end !== starts[at] && started.has(end));
  return starts.map((start, at) => {
    const end = ends[at] ?? start;
    if (end === start) return [start];
    if (end < start || monthOf(end) > addMonths(monthOf(start), LONGEST_VALIDITY_MONTHS)) {
      throw read.refuse(
        rows[at] ?? 0,
        until,
        `The end must be within ${LONGEST_VALIDITY_MONTHS} months after the start, ${start}.`,
        `El fin debe caer dentro de los ${LONGEST_VALIDITY_MONTHS} meses posteriores al inicio, ${start}.`,
      );
    }
    const periods = [];
    for (let one = start; one <= end; one = isMonth(one) ? addMonths(one, 1) : addDays(one, 1)) periods.push(one);
    // Each period stands for a row, and a few short rows can declare very many.
    requireWithin('rows', (count += periods.length), read.sheet.file);
    return chained ? periods.slice(0, -1) : periods;
  });
}
