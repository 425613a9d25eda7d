import { type Day, decimal, type DecimalText, Field, Optional, pesos, Refusal, Shape, words } from '@redet/core';
import { ValueMethod } from '../methods/inputs';
import { art, monthsAfter } from '../regulation';
import { upTo } from '../streams';
import type { ValueEvent } from './events';

/** Art. 3. */
const MONTHS_BETWEEN_UPDATES = 3;

@Shape('A good or service on the list, with its value. It names no supplier, so that the list can be public.')
export class ReferenceValue {
  @Field('text', 'Its id.') id!: string;
  @Field('text', 'What it is.') description!: string;
  @Optional('text', 'What the value buys.') unit?: string;
  @Optional('text', 'Its heading in the list (rubro).') category?: string;
  @Field(ValueMethod, 'How the value was arrived at.') method!: ValueMethod;
  @Field('money', 'The value, with VAT, the financial cost and taxes.') value!: DecimalText;
  @Optional('money', 'The low end of its range, if it has one.') low?: DecimalText;
  @Optional('money', 'The high end of its range.') high?: DecimalText;
  @Field('date', 'The day of the value.') valuedOn!: Day;
  @Field('date', 'The last day to update it, three months on (art. 3).') updateDueOn!: Day;
  @Field('boolean', 'True once that day has passed.') stale!: boolean;
  @Field('integer', 'The revision that set it, in the stream `reference-value-ID`.') revision!: number;
}

/** Every value that a good or service has had by a day, the earliest first. */
export function valuesBy(events: readonly ValueEvent[], day: Day): ReferenceValue[] {
  return upTo(events, day).flatMap((event) => {
    const listed = listedBy(event);
    if (!listed) return [];
    const updateDueOn = monthsAfter(event.on, MONTHS_BETWEEN_UPDATES);
    return { ...listed, valuedOn: event.on, updateDueOn, stale: day > updateDueOn, revision: event.revision };
  });
}

export function valueOn(events: readonly ValueEvent[], day: Day): ReferenceValue | undefined {
  return valuesBy(events, day).at(-1);
}

function listedBy(
  event: ValueEvent,
): Omit<ReferenceValue, 'valuedOn' | 'updateDueOn' | 'stale' | 'revision'> | undefined {
  if (event.type === 'ReferenceValueSet') {
    const { id, description, unit, category } = event.data.entry;
    const { method, value, low, high } = event.data.figures;
    return { id, description, unit, category, method, value, low, high };
  }
  if (event.type !== 'AwardRecorded' || !event.data.figures.joinsList) return undefined;
  const { description, unit, category, check } = event.data.figures;
  return {
    id: check.referenceValue,
    description,
    unit,
    category,
    method: 'AWARDED',
    value: pesos(decimal(check.unitPrice)),
  };
}

export function unknownValue(id: string, field: string): Refusal {
  const why = words(
    `There is no reference value "${id}" at this point in time. Search the list for its id, or request a value.`,
    `No hay un valor de referencia "${id}" en ese momento. Búsquelo en el listado o solicítelo.`,
  );
  return new Refusal('UNKNOWN_REFERENCE_VALUE', why, { field, article: art(6) });
}
