import { addMonths, compareText, type Month, monthOf, type Refusal } from '@redet/core';
import { type Cell, wordsOf } from '../cells/cell';
import { monthFrom, monthNamed, orderShownBy, periodIn, spellsPeriod, yearIn } from '../cells/dates';
import { requireOrderAcross } from '../sheets/date-order';
import type { Block, Column } from '../tables/blocks';
import { isHeaded, type RoleTable } from '../tables/role-table';
import type { SheetOptions } from './sheet-options';
import { UNIT_PRICE } from './sheet-parts';

/** A month by its name, or by its number from the start of the works. */
export interface Term {
  month?: Month;
  monthNumber?: number;
}

export interface MonthColumn extends Term {
  column: Column;
  /** It is headed as a certificate, with this number. */
  number?: string;
}

const NUMBERED =
  /^(?:mes|month|m|cert|certif|certificado)(?: n| no| nro)? ?(\d{1,3})$|^(\d{1,3}) ?(?:er|ro|do|to|mo|vo|no|o)? mes$/;
/** `Cert. N° 2`, and whatever follows it: its month, or what it measures. */
const CERTIFICATE =
  /^cert(?:if|ificado)?\.?(?: de obra)? ?(?:n\.?[°ºo]?|nro)?\.? ?0*(\d{1,3})(?![\d/])[ (–-]*(.*?)\)?$/i;

const ROMAN = /^mes (?=.)(x{0,3})(ix|iv|v?i{0,3})$/;
const ROMAN_UNITS = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];

/** 3 for `Mes 3`, `Mes III` or `3er mes`, and for a bare `3` where the heading says that they are months. */
export function monthNumberIn(cell: Cell | undefined, bare = false): number | undefined {
  const text = wordsOf(cell);
  const roman = ROMAN.exec(text);
  if (roman) return (roman[1]?.length ?? 0) * 10 + ROMAN_UNITS.indexOf(roman[2] ?? '');
  const [, one, other] = NUMBERED.exec(text) ?? [];
  const number = one ?? other ?? (bare && /^\d{1,3}$/.test(text) ? text : undefined);
  return number === undefined ? undefined : Number(number);
}

export function inOrder<T extends Term>(terms: readonly T[]): T[] {
  return terms.toSorted(
    (a, b) => compareText(a.month ?? '', b.month ?? '') || (a.monthNumber ?? 0) - (b.monthNumber ?? 0),
  );
}

/** The columns that are headed by months: `mar-25`, `Marzo` under `2025`, `Mes 1`, `1` or `30 días`. */
export function monthsAcross({ columns }: Block, options: SheetOptions): MonthColumn[] {
  const order = options.dateOrder ?? orderShownBy(columns.flatMap(({ headings }) => headings)).order;
  const inDays =
    columns.some(({ headings }) => headings.some((one) => /^60( dias)?$/.test(wordsOf(one)))) &&
    !columns.some(({ headings }) => headings.includes('59'));
  const termOf = ({ headings }: Column): Term | undefined => {
    const [name, year] = [headings.map(monthNamed).find(Boolean), headings.map(yearIn).find(Boolean)];
    if (name && year) return { month: monthFrom(year, name) };
    const spelled = headings.find(
      (one) => spellsPeriod(one) || (/^\d{5}$/.test(one) && periodIn(one)?.endsWith('-01')),
    );
    const period = periodIn(spelled, order);
    if (period) return { month: monthOf(period) };
    const days = inDays ? Number(headings.map((one) => /^(\d+)( dias)?$/.exec(wordsOf(one))?.[1]).find(Boolean)) : NaN;
    const monthNumber =
      days > 0
        ? Math.ceil(days / 30)
        : headings.map((one) => monthNumberIn(one, true)).find((one) => one !== undefined);
    // Month 0 is where a curve starts from, and often shares its column with something else.
    return monthNumber ? { monthNumber } : undefined;
  };
  const found = columns.flatMap((column): MonthColumn[] => {
    const [, number, rest = ''] = column.headings.map((one) => CERTIFICATE.exec(one.slice(0, 80))).find(Boolean) ?? [];
    if (number === undefined) return [termOf(column)].flatMap((term) => (term ? { column, ...term } : []));
    const { month } = termOf({ ...column, headings: [...column.headings, rest] }) ?? {};
    return [{ column, number, ...(month ? { month } : { monthNumber: Number(number) }) }];
  });
  const yearless = found.length === 0 ? columns.filter(({ headings }) => headings.some(monthNamed)) : [];
  if (yearless.length > 1 && !columns.some((column) => isHeaded(column, UNIT_PRICE.heading))) {
    const names = yearless.map(({ headings }) => headings.map(monthNamed).find(Boolean) ?? 0);
    const months = withYears(names, options.firstMonth);
    return yearless.map((column, at) => ({ column, month: months[at] }));
  }
  const named = found.filter(({ month }) => month);
  // One month over "Presente" is a certificate's own, and no row of months.
  const several = new Set(found.map(({ month, monthNumber }) => month ?? monthNumber)).size > 1;
  if (!several && found.some(({ column }) => column.headings.length > 1)) return [];
  if (!several && found[0]?.number && columns.some(({ words }) => /anterior|acumul|hasta/.test(words))) return [];
  return inOrder(named.length * 2 >= found.length ? named : found.filter(({ month }) => !month));
}

/** `Marzo | Abril`, if March is within two months of `first`. Nothing else says their year. */
function withYears(names: readonly number[], first: Month | undefined): Month[] {
  if (!first) return [];
  let month = addMonths(first, -2);
  const months = names.map((name) => (month = addMonths(month, (name - Number(month.slice(5)) + 12) % 12)));
  return (months[0] ?? '') <= addMonths(first, 2) ? months : [];
}

function whichYear(table: RoleTable, row: number, column: number): Refusal {
  return table.refuse(
    row,
    column,
    'These months have no year. Write it, as in mar-25, or say which is the first month (--first-month).',
    'Estos meses no tienen año. Escríbalo, como en mar-25, o indique cuál es el primer mes (--first-month).',
  );
}

const OTHER_TERM = /\b(semanas?|semanal|sem|quincenas?|quincenal|(bi|tri|cuatri|se)mestr(es?|al)|weeks?|quarters?)\b/;

/** Refuses headings that may not be the months that they were taken for: `1 | 2 | 3` under "Semanas". */
export function requireMonths(table: RoleTable, across: readonly MonthColumn[]): void {
  const { titles, headingRows } = table.block;
  if (across.length > 0) requireOrderAcross(table.sheet, headingRows, table.options);
  const unsaid = across.find(({ month, monthNumber }) => !month && !monthNumber);
  if (unsaid) throw whichYear(table, headingRows.at(-1) ?? 0, unsaid.column.index);
  const bare = across.filter(({ month, column }) => !month && !/\b(mes|meses|months?|m ?\d+)\b/.test(column.words));
  const [first] = bare;
  if (!first) return;
  const said = wordsOf(
    [...bare.map(({ column }) => column.heading), ...titles.filter((one) => !/\d/.test(one))].join(' '),
  );
  const inSingleDays = /\bdias?\b/.test(first.column.words) && /\b1\b/.test(first.column.words);
  const term = OTHER_TERM.exec(said)?.[0] ?? (inSingleDays ? 'días' : undefined);
  if (term) throw notMonths(table, first.column.index, term);
}

function notMonths(table: RoleTable, column: number, term: string): Refusal {
  return table.refuse(
    table.block.headingRows.at(-1) ?? 0,
    column,
    `The sheet goes by "${term}", and the ledger by months. Name each by the month in which it ends: "Mes 1", "Mes 2".`,
    `La planilla va por "${term}", y el libro por meses. Nombre cada período por el mes en que termina: "Mes 1", "Mes 2".`,
  );
}

export function isSameTerm(one: Term, other: Term | undefined): boolean {
  return other !== undefined && one.month === other.month && one.monthNumber === other.monthNumber;
}

/** The months of some rows. Bare numbers count months, or days if they go `30 | 60 | 90`. */
export function termsDown(table: RoleTable, rows: readonly number[], column: number): (row: number) => Term {
  const said = wordsOf(table.block.columns.find(({ index }) => index === column)?.heading);
  const days = (row: number): number => Number(/^(\d{1,4})( dias)?$/.exec(wordsOf(table.cell(row, column)))?.[1]);
  const counted = rows.map(days).filter((one) => one > 0);
  const inDays = /\bdias?\b/.test(said) || (counted.includes(30) && counted.includes(60) && !counted.includes(59));
  const other = counted.length > 0 && OTHER_TERM.exec(said)?.[0];
  if (other) throw notMonths(table, column, other);
  return (row) => {
    const monthNumber =
      inDays && days(row) >= 0 ? Math.ceil(days(row) / 30) : monthNumberIn(table.cell(row, column), true);
    return monthNumber === undefined ? { month: table.month(row, column) } : { monthNumber };
  };
}
