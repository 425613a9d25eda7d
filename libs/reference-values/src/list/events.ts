import { type Day, inEffect, type Recorded, Refusal, type Streams, words } from '@redet/core';
import type { AwardJustified, AwardNotified, AwardRecorded, AwardReported } from '../awards/entries';
import { upTo, VALUE_PREFIX } from '../streams';
import type { ReferenceValueRequested, ReferenceValueSet } from './entries';

export type FollowUp = AwardNotified | AwardJustified | AwardReported;

/** What the stream of one good or service holds. */
export type ValueEvent = ReferenceValueSet | ReferenceValueRequested | AwardRecorded | FollowUp;

export function eventsOf(streams: Streams, id: string, asOf: Day): ValueEvent[] {
  return upTo(streams(VALUE_PREFIX + id) as ValueEvent[], asOf);
}

export function eventsIn(history: readonly Recorded[]): ValueEvent[] {
  return inEffect(history) as ValueEvent[];
}

export function ofType<Type extends ValueEvent['type']>(
  events: readonly ValueEvent[],
  type: Type,
): Extract<ValueEvent, { type: Type }>[] {
  return events.filter((event): event is Extract<ValueEvent, { type: Type }> => event.type === type);
}

/** An entry stays while an award, or an award's follow-up, rests on it. */
export function checkVoiding(target: Recorded, history: readonly Recorded[]): void {
  const voided = target as ValueEvent;
  const dependent = eventsIn(history).find((event) => {
    if (event.type === 'AwardRecorded') {
      const { check, requestRevision } = event.data.figures;
      return check.valueRevision === voided.revision || requestRevision === voided.revision;
    }
    const { entry } = event.data;
    return voided.type === 'AwardRecorded' && 'award' in entry && entry.award === voided.data.entry.award;
  });
  if (!dependent) return;
  const { revision, type, on } = dependent;
  const why = words(
    `Revision ${revision} (${type}, ${on}) rests on this entry; void that one first.`,
    `El asiento ${revision} (${on}) se apoya en este; anúlelo primero.`,
  );
  throw new Refusal('ENTRY_IN_USE', why, { field: 'revision' });
}
