import { ItemQuantity } from '@redet/contracts';
import {
  type Day,
  type DecimalText,
  Field,
  type Month,
  Optional,
  Refusal,
  Shape,
  SIGNED,
  total,
  words,
} from '@redet/core';
import { type FileRemark, fileRemark } from '../file-remark';
import type { Placed } from './sheet-parts';

@Shape('One item’s progress, as read from a sheet: one of a quantity, a share or an amount.')
export class MeasuredLine {
  @Field('text', 'The item’s id.') item!: string;
  @Optional('decimal', 'The quantity. A share is given so where the sheet has the quantity contracted.')
  quantity?: DecimalText;
  @Optional('decimal', 'The fraction of the item’s contracted quantity.') share?: DecimalText;
  @Optional('money', 'The amount at base prices.', SIGNED) amount?: DecimalText;
}

@Shape('One certificate’s progress, as read from a sheet.')
export class Measurement {
  @Optional('month', 'The month of the work, if the sheet says.') month?: Month;
  @Optional('integer', 'The same counted from the start of the works, if the sheet says only that.')
  monthNumber?: number;
  @Optional('date', 'The day on which its certificate was issued, if the sheet says.') on?: Day;
  @Optional('text', 'The certificate’s own number, if the sheet says.') number?: string;
  @Field([MeasuredLine], 'The progress of each item.') lines!: MeasuredLine[];
  @Optional('boolean', 'True if the figures are to date, and not of that month alone.') cumulative?: boolean;
  @Optional('decimal', 'With no lines: the fraction of the whole contract.') share?: DecimalText;
  @Optional('money', 'With no lines: the amount of the whole contract, at base prices.', SIGNED) amount?: DecimalText;
  @Field([ItemQuantity], 'The same as `lines`, if all are quantities of that month alone.') quantities!: ItemQuantity[];
}

export type PlacedMeasurement = Placed<Omit<Measurement, 'lines' | 'quantities'> & { lines: Placed<MeasuredLine>[] }>;

/** A certificate as quantities of its month alone, if that is what it has. */
export function quantitiesOf({ lines, cumulative, share, amount }: PlacedMeasurement): ItemQuantity[] | undefined {
  const quantities = lines.flatMap(({ item, quantity }) => (quantity === undefined ? [] : { item, quantity }));
  return cumulative || share || amount || quantities.length < lines.length ? undefined : quantities;
}

const FIGURES = ['quantity', 'share', 'amount'] as const;

/** A workbook may have one month twice: measured in its acta, and priced in its certificate. The more exact one is kept. */
export function withoutRepeats(all: readonly PlacedMeasurement[]): {
  kept: PlacedMeasurement[];
  warnings: FileRemark[];
} {
  const rank = ({ lines: [line] }: PlacedMeasurement): number =>
    line ? FIGURES.findIndex((one) => line[one] !== undefined) : FIGURES.length;
  const agree = (a?: string, b?: string): boolean => a === undefined || b === undefined || a === b;
  const isSame = (a: PlacedMeasurement, b: PlacedMeasurement): boolean =>
    agree(a.month, b.month) &&
    agree(a.number, b.number) &&
    ((a.month ?? false) === b.month || (a.number ?? false) === b.number) &&
    b.lines.every(({ item }) => a.lines.some((line) => line.item === item));
  const repeats = all.filter((one) => all.some((other) => rank(other) < rank(one) && isSame(other, one)));
  const kept = all
    .filter((one) => !repeats.includes(one))
    .map((one) => {
      const twin = repeats.find((other) => isSame(one, other));
      return twin ? { ...one, month: one.month ?? twin.month, number: one.number ?? twin.number } : one;
    });
  const why = words(
    'This certificate was left out: another table has the same one, in more exact figures.',
    'Este certificado se omitió: otro cuadro tiene el mismo, en cifras más exactas.',
  );
  return { kept, warnings: repeats.map(({ place }) => fileRemark('LEFT_OUT', why, place)) };
}

/** The certificates up to a month as one, to date. A figure to date replaces what came before it. */
export function addedUpTo(all: readonly PlacedMeasurement[], last: Month, file: string): PlacedMeasurement[] {
  if (all.some(({ month, monthNumber }) => !month && monthNumber)) return [...all];
  const counted = all
    .filter(({ month = last }) => month <= last)
    .sort((a, b) => (a.month ?? '').localeCompare(b.month ?? ''));
  const sums = new Map<string, Placed<MeasuredLine>>();
  for (const { lines, cumulative, share, amount, place } of counted) {
    for (const line of (share ?? amount) ? [{ item: '', share, amount, place }] : lines) {
      const before = cumulative ? undefined : sums.get(line.item);
      const figure = FIGURES.find((one) => (line as MeasuredLine)[one] !== undefined) ?? 'quantity';
      const sum = total([before?.[figure] ?? '0', (line as MeasuredLine)[figure] ?? '0']).toFixed();
      sums.set(line.item, { item: line.item, [figure]: sum, place: line.place });
      if ((before && before[figure] === undefined) || (sums.has('') && sums.size > 1)) {
        const why = words(
          'This progress is stated otherwise than an earlier month’s, so they cannot be added up. Give the figures to date.',
          'Este avance se expresa de otro modo que el de un mes anterior, y no se pueden sumar. Indique los acumulados.',
        );
        throw new Refusal('INVALID_INPUT', why, { file, entry: line.place });
      }
    }
  }
  const [whole, place] = [sums.get(''), counted.at(-1)?.place];
  if (place === undefined) return [];
  return [
    {
      month: last,
      cumulative: true,
      place,
      lines: whole ? [] : [...sums.values()],
      share: whole?.share,
      amount: whole?.amount,
    },
  ];
}
