import type { Day } from './dates';

/** Spreadsheets count days from here. */
export const SPREADSHEET_DAY_ZERO: Day = '1899-12-30';

/** 0 is A, and 26 is AA. */
export function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
