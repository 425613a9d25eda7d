// Civil dates are ISO text, which sorts as it reads. The arithmetic is in UTC, so the machine's time zone never counts.

/** A civil day in Argentina, `2025-11-30`. */
export type Day = string;
/** `2025-11`. */
export type Month = string;
/** A moment in UTC to the millisecond, `2025-11-30T14:05:09.120Z`. */
export type Instant = string;

const DAY_MS = 86_400_000;
const startOf = (day: Day): number => Date.parse(`${day}T00:00:00Z`);
const dayAt = (milliseconds: number): Day => new Date(milliseconds).toISOString().slice(0, 10);

export function isMonth(text: string): boolean {
  return /^(19|2\d)\d\d-(0[1-9]|1[0-2])$/.test(text);
}

export function isDay(text: string): boolean {
  return /^.{7}-(0[1-9]|[12]\d|3[01])$/.test(text) && isMonth(monthOf(text)) && dayAt(startOf(text)) === text;
}

/** The instant that RFC 3339 text names. Without an offset it would depend on the machine, so that is refused. */
export function readInstant(text: string): Instant | undefined {
  const time = /^.{10}T([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/;
  return time.test(text) && isDay(text.slice(0, 10)) ? new Date(text).toISOString() : undefined;
}

export function addDays(day: Day, days: number): Day {
  return dayAt(startOf(day) + days * DAY_MS);
}

export function daysBetween(from: Day, to: Day): number {
  return (startOf(to) - startOf(from)) / DAY_MS;
}

/** 0 is Sunday and 6 is Saturday. */
export function weekdayOf(day: Day): number {
  return new Date(startOf(day)).getUTCDay();
}

export function yearOf(dayOrMonth: Day): number {
  return Number(dayOrMonth.slice(0, 4));
}

export function monthOf(day: Day): Month {
  return day.slice(0, 7);
}

export function dayOfMonth(day: Day): number {
  return Number(day.slice(8));
}

export function dayIn(month: Month, day: number): Day {
  return `${month}-${String(day).padStart(2, '0')}`;
}

export function firstDayOf(month: Month): Day {
  return dayIn(month, 1);
}

export function lastDayOf(month: Month): Day {
  // Day 0 of the next month is the last of this one.
  return dayIn(month, new Date(Date.UTC(yearOf(month), Number(month.slice(5, 7)), 0)).getUTCDate());
}

const monthsSinceYearZero = (month: Month): number => yearOf(month) * 12 + Number(month.slice(5, 7)) - 1;

export function addMonths(month: Month, months: number): Month {
  const count = monthsSinceYearZero(month) + months;
  return `${Math.floor(count / 12)}-${String((count % 12) + 1).padStart(2, '0')}`;
}

export function monthsBetween(from: Month, to: Month): number {
  return monthsSinceYearZero(to) - monthsSinceYearZero(from);
}

/** Orders by code unit. `localeCompare` would depend on the machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

const THREE_HOURS_MS = 3 * 3_600_000;

/** The civil day in America/Argentina/Buenos_Aires, which has kept UTC−3 all year since March 2009. */
export function dayInArgentina(instant: Instant): Day {
  return dayAt(Date.parse(instant) - THREE_HOURS_MS);
}

export function endOfDayInArgentina(day: Day): Instant {
  return new Date(startOf(day) + DAY_MS + THREE_HOURS_MS - 1).toISOString();
}
