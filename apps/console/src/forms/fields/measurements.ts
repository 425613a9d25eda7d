// Which of a sheet's monthly quantities a form takes.
import type { ItemQuantityInput } from '#schema';
import { sum } from '../../text/numbers';
import { notInSheet, type Sheet } from './SheetUpload';

type Measurements = Sheet['certificates'];

/** A sheet that names no month is taken to be of the one asked for. */
export function ofMonth(all: Measurements, month: string | undefined): ItemQuantityInput[] {
  const measured = all.find((one) => one.month === month || (all.length === 1 && !one.month));
  if (measured) return measured.quantities;
  throw notInSheet('The sheet has no quantities for this month.', 'La planilla no trae cantidades de este mes.');
}

/** A sheet holds each month's own work, and an opening balance is all the work so far. */
export function addedUpTo(all: Measurements, last: string | undefined): ItemQuantityInput[] {
  if (!last) throw notInSheet('First give the last month certified.', 'Indique primero el último mes certificado.');
  const counted = all.filter(({ month }) => !month || month <= last);
  if (counted.length === 0)
    throw notInSheet('The sheet has no quantities up to that month.', 'La planilla no trae cantidades hasta ese mes.');
  const totals = new Map<string, string>();
  for (const { item, quantity } of counted.flatMap(({ quantities }) => quantities))
    totals.set(item, sum([totals.get(item), quantity]));
  return [...totals].map(([item, quantity]) => ({ item, quantity }));
}
