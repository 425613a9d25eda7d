import { daysBetween, decimal, type Figure, firstDayOf, isDay, isMonth, SPREADSHEET_DAY_ZERO } from '@redet/core';
import { type Format, isNumeric, type Value } from '../../document';
import type { Notation } from '../../notation';
import type { Look, SheetCell } from './sheet';

export function textCell(notation: Notation, value: Value, look: Look = 'plain'): SheetCell {
  return { look, format: 'text', text: notation.show(value, 'text') };
}

export function constantCell(notation: Notation, value: Exclude<Value, Figure>, format: Format, look: Look): SheetCell {
  if (typeof value === 'number') return { look, format, number: String(value) };
  if (typeof value === 'string' && isNumeric(format)) return { look, format, number: decimal(value).toFixed() };
  if (typeof value !== 'string' || format !== 'date') return textCell(notation, value, look);
  const month = isMonth(value);
  if (!month && !isDay(value)) return textCell(notation, notation.date(value), look);
  return {
    look,
    format: month ? 'month' : 'date',
    number: String(daysBetween(SPREADSHEET_DAY_ZERO, month ? firstDayOf(value) : value)),
  };
}

/** A spreadsheet keeps seventeen digits at most. */
export function cached(figure: Figure): string {
  const { text } = figure;
  return text.length > 17 ? figure.value.toSignificantDigits(17).toFixed() : text;
}
