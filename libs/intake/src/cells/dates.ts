import {
  addDays,
  type DateOrder,
  type Day,
  dayIn,
  isDay,
  isMonth,
  type Month,
  plainText,
  SPREADSHEET_DAY_ZERO,
} from '@redet/core';
import { type Cell, textOf } from './cell';

const MONTH_NAMES = [
  'ene enero jan january',
  'feb febrero february',
  'mar marzo march',
  'abr abril apr april',
  'may mayo',
  'jun junio june',
  'jul julio july',
  'ago agosto aug august',
  'sep set sept septiembre setiembre september',
  'oct octubre october',
  'nov noviembre november',
  'dic diciembre dec december',
];
const MONTHS = new Map(
  MONTH_NAMES.flatMap((names, index) => names.split(' ').map((name) => [name, index + 1] as const)),
);

const TIME = /[t ,]+(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([ap]\.? ?m\.?|hs?\.?)? ?(?:z|[+-]\d\d:?\d\d)?$/;
const DAY_AND_MONTH = /^(\d{1,2})[/.-](\d{1,2})[/.-](\d{4}|\d\d)$/;
/** From 1954 to 2118, which no year, month number or `202501` can be taken for. */
const SERIALS = { least: 20_000, most: 80_000 } as const;

/** Without the marks that publishers add: `Jul*`, `2025 (1)`. */
function bare(cell: Cell | undefined): string {
  const text = textOf(cell);
  return text.length > 60
    ? ''
    : plainText(text)
        .replace(/\(\*+\)|\*|\(\w\)/g, '')
        .replace(/[‐‑–−]/g, '-')
        .trim();
}

/** 9 for `Sep`, `Set.` or `septiembre*`. */
export function monthNamed(cell: Cell | undefined): number | undefined {
  return typeof cell === 'string' ? MONTHS.get(bare(cell).replace(/\.$/, '')) : undefined;
}

export function yearIn(cell: Cell | undefined): number | undefined {
  const year = /^(?:ano |year )?((?:19|20|21)\d\d)$/.exec(bare(cell))?.[1];
  return year === undefined ? undefined : Number(year);
}

export function monthFrom(year: number | string, month: number | string): Month {
  const digits = String(year);
  const century = digits.length > 2 ? '' : Number(digits) < 70 ? '20' : '19';
  return `${century}${digits}-${String(month).padStart(2, '0')}`;
}

/** A spreadsheet's day number. It counts a 29 February 1900 that never was, so day 0 falls on 30 December. */
export function dayOfSerial(serial: number): Day {
  return addDays(SPREADSHEET_DAY_ZERO, Math.floor(serial));
}

/** The month or the day that a cell names, or undefined if it names none that exists. */
export function periodIn(cell: Cell | undefined, order: DateOrder = 'DMY'): string | undefined {
  const period = spelledPeriod(bare(cell).replace(TIME, ''), order);
  return period !== undefined && (isMonth(period) || isDay(period)) ? period : undefined;
}

/** Whether a cell spells a period, rather than holding a number that could be one. */
export function spellsPeriod(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string' || /^\d+([.,]\d+)?$/.test(cell)) return false;
  return (periodIn(cell) ?? periodIn(cell, 'MDY')) !== undefined;
}

function spelledPeriod(text: string, order: DateOrder): string | undefined {
  const day = (year = '', month: string | number = '', date = ''): Day => dayIn(monthFrom(year, month), Number(date));
  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    const serial = Number(text.slice(0, 5));
    return serial >= SERIALS.least && serial <= SERIALS.most ? dayOfSerial(serial) : undefined;
  }
  const yearFirst = /^(\d{4})[/.m-](\d{1,2})(?:[/.-](\d{1,2}))?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)?$/.exec(text);
  if (yearFirst) {
    const [, year = '', month = '', date] = yearFirst;
    return date === undefined ? monthFrom(year, month) : day(year, month, date);
  }
  const [, first, second, year] = DAY_AND_MONTH.exec(text) ?? [];
  if (year) return order === 'DMY' ? day(year, second, first) : day(year, first, second);
  const [, month, ofYear] = /^(\d{1,2})[/.-](\d{4})$/.exec(text) ?? [];
  if (month && ofYear) return monthFrom(ofYear, month);

  const parts = (text.replace(/(\d)(st|nd|rd|th|ro|[º°])/, '$1').match(/[a-z]+|\d+/g) ?? []).filter(
    (part) => !/^(de|del|of)$/.test(part),
  );
  const named = MONTHS.get(parts.find((part) => /^[a-z]/.test(part)) ?? '');
  const numbers = parts.filter((part) => /^\d/.test(part));
  if (named === undefined || numbers.length !== parts.length - 1) return undefined;
  const [last = '', date, more] = numbers[0]?.length === 4 ? numbers : numbers.toReversed();
  if (more !== undefined || !/^(\d\d|\d{4})$/.test(last)) return undefined;
  return date === undefined ? monthFrom(last, named) : day(last, named, date);
}

/** The time of day in a cell, as `HH:MM:SS`. */
export function timeIn(cell: Cell | undefined): string | undefined {
  const [, hour, minute, second = '00', half = ''] = TIME.exec(` ${bare(cell)}`) ?? [];
  if (hour === undefined) return undefined;
  const hours = /^[ap]/.test(half) ? (Number(hour) % 12) + (half.startsWith('p') ? 12 : 0) : Number(hour);
  return `${String(hours).padStart(2, '0')}:${minute}:${second}`;
}

export interface OrderShown {
  order: DateOrder;
  /** A date that the other order would read differently, if nothing rules that order out or it is not the local one. */
  doubtful?: Cell;
}

/** The order that some dates show. Day first, as in Argentina, unless only month first can read them. */
export function orderShownBy(cells: Iterable<Cell | undefined>): OrderShown {
  let [dayFirst, monthFirst, allFirstOfMonth] = [false, false, true];
  let doubtful: Cell | undefined;
  for (const cell of new Set(cells)) {
    const [, first, second] = (DAY_AND_MONTH.exec(bare(cell).replace(TIME, '')) ?? []).map(Number);
    if (first === undefined || second === undefined) continue;
    dayFirst ||= first > 12 && second <= 12;
    monthFirst ||= second > 12 && first <= 12;
    allFirstOfMonth &&= first === 1;
    if (first !== second && first <= 12 && second <= 12) doubtful ??= cell;
  }
  if (dayFirst) return { order: 'DMY' };
  return monthFirst ? { order: 'MDY', doubtful } : { order: 'DMY', doubtful: allFirstOfMonth ? undefined : doubtful };
}
