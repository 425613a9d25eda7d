import { Entry, type EntryKind, Field, Optional, type Recorded, Shape } from '@redet/core';
import { calculateValue, streamsForInputs, surroundingsOn, ValueCalculation } from '../calculation';
import { ValueInputs } from '../methods/inputs';
import { art, within } from '../regulation';
import { checkIdLength, VALUE_PREFIX } from '../streams';
import { checkVoiding } from './events';

@Shape('Works out a reference value and puts it on the list from `on`. A later one with the same id updates it.')
class SetReferenceValue extends Entry {
  @Field('id', 'The id of the good or service, such as its catalogue code.', { article: art(3) }) id!: string;
  @Field('text', 'What it is, with its specification.', { article: art(3) }) description!: string;
  @Field('text', 'What the value buys: a ream, a month of service, a trip.', { maxLength: 120, article: art(18) })
  unit!: string;
  @Optional('text', 'Its heading in the list (rubro).', { maxLength: 200 }) category?: string;
  @Field(ValueInputs, 'The method and its inputs.', { article: art(3) }) inputs!: ValueInputs;
}

export type ReferenceValueSet = Recorded<'ReferenceValueSet', SetReferenceValue, ValueCalculation>;

export const setReferenceValue: EntryKind<SetReferenceValue, ValueCalculation> = {
  name: 'setReferenceValue',
  event: 'ReferenceValueSet',
  entry: SetReferenceValue,
  figures: ValueCalculation,
  role: 'approver',
  stream: ({ id }) => VALUE_PREFIX + id,
  reads: ({ inputs }) => streamsForInputs(inputs),
  checkVoiding,
  decide({ id, on, inputs }, _history, streams) {
    checkIdLength(id, 'id');
    const { calculation } = within('inputs', () => calculateValue(inputs, surroundingsOn(streams, on)));
    return { figures: calculation, warnings: calculation.warnings };
  },
};
